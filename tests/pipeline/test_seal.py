import os

import pytest

from seabasis.config.loading import load_study
from seabasis.core.folders.digests import digest_of
from seabasis.core.folders.receipts import STATE, Receipt
from seabasis.pipeline import seal
from tests.support import write_study


def swap(path):
    """For other content of the same size and time."""
    stamp = path.stat().st_mtime_ns
    path.write_text(path.read_text().upper())
    os.utime(path, ns=(stamp, stamp))


CHANGES = {
    "data": lambda at, _: swap(at / "a.csv"),
    "a new file for the pattern": lambda at, _: (at / "b.csv").write_text("more"),
    "setting": lambda at, _: write_study(at, locations={"a": {"files": "*.csv"}}, title="New"),
    "result": lambda at, _: swap(at / "tables/t.csv"),
    "deleted result": lambda at, _: (at / "tables/t.csv").unlink(),
    "imported module": lambda at, _: swap(at / "helper.py"),
    "receipt": lambda at, _: next((at / STATE / "receipts").iterdir()).unlink(),
    "damaged seal": lambda at, _: (at / seal.SEAL).write_text("[1"),
    "library": lambda _, patch: patch.setattr(seal, "library_versions", dict),
    "code": lambda _, patch: patch.setattr(seal, "whole_code_hash", str),
}


@pytest.mark.parametrize("change", CHANGES)
def test_any_change_breaks_the_seal(tmp_path, monkeypatch, change):
    def now():
        return seal.Seal(tmp_path, load_study(study), None)

    monkeypatch.chdir(tmp_path)
    (tmp_path / "tables").mkdir()
    for name in ("a.csv", "tables/t.csv", "helper.py"):
        (tmp_path / name).write_text("text")
    study = write_study(tmp_path, locations={"a": {"files": "*.csv"}})
    made, watched = ({name: digest_of(name)} for name in ("tables/t.csv", "helper.py"))
    Receipt("logs/t.log", "", {}, made, watched=watched).save(tmp_path)
    now().set(afterwards=now())
    assert now().holds()
    CHANGES[change](tmp_path, monkeypatch)
    assert not now().holds()


def test_a_run_during_which_a_file_changed_is_not_sealed(tmp_path):
    (data := tmp_path / "a.csv").write_text("text")
    loaded = load_study(write_study(tmp_path, locations={"a": {"files": "a.csv"}}))
    before = seal.Seal(tmp_path, loaded, None)
    swap(data)
    before.set(afterwards=seal.Seal(tmp_path, loaded, None))
    assert not before.holds()
