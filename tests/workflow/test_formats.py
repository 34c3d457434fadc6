"""A Zarr folder as a study's input."""

import json

import pytest

from seabasis.core.folders.digests import digest_of
from tests.records.samples import sea
from tests.support import command, table, write_study


@pytest.mark.filterwarnings("ignore:.*(Zarr|onsolidated)")
def test_a_store_is_one_input_whose_change_reruns_the_study(tmp_path):
    store, out = tmp_path / "sea.zarr", tmp_path / "results"
    study = write_study(tmp_path, locations={"site": {"files": ["sea.zarr"]}}, analyses=[])
    highest = []
    for factor in (1, 2):
        record = sea().to_xarray()
        record.assign(hs=factor * record.hs).to_zarr(store, mode="w")
        done = command("run", study, "--out", out, "--cores", 1)
        assert done.returncode == 0, done.stdout + done.stderr
        highest.append(table(out, "sources").hs_max_m.item())
        assert digest_of(store) in (out / "provenance.json").read_text()
    assert highest[1] == pytest.approx(2 * highest[0])
    facts = json.loads(command("inspect", ".", "--json", cwd=tmp_path).stdout)
    assert facts["files"] == ["sea.zarr"]
