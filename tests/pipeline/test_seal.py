import json
import os

import pytest

from seabasis.config.loading import load_study
from seabasis.folders.digests import digest_of, signature_of
from seabasis.folders.receipts import STATE, Receipt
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
    "stray file": lambda at, _: (at / "tables/mine.csv").write_text("mine"),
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
    for name in ("a.csv", "tables/t.csv"):
        (tmp_path / name).write_text("text")
    study, data = write_study(tmp_path, locations={"a": {"files": "*.csv"}}), tmp_path / "a.csv"
    Receipt("tables", {}, "logs/t.log", "", {}, {"tables/t.csv": digest_of("tables/t.csv")}).save()
    inputs = {str(data): (signature_of(data), digest_of(data))}
    (STATE / "inputs.json").write_text(json.dumps(inputs))
    (STATE / "run.json").write_text(json.dumps({"study": seal.study_hash(load_study(study))}))
    now().set()
    assert now().holds()
    CHANGES[change](tmp_path, monkeypatch)
    assert not now().holds()
