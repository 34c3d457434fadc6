import numpy as np
import xarray as xr

from seabasis.analyses.synthetic.demo import demo_record
from seabasis.records import large
from seabasis.records.record import load_record, save_record


def test_a_record_left_on_disk_reads_as_one_in_memory(tmp_path, monkeypatch):
    save_record(demo_record("ocean", 1), path := tmp_path / "a.nc")
    whole = load_record(path)
    monkeypatch.setattr(large, "LARGE_BYTES", 0)
    lazy, rows = load_record(path), np.random.default_rng(0).random(whole.sizes["time"]) < 0.3
    xr.testing.assert_identical(lazy.isel(time=rows), whole.isel(time=rows))
    assert not np.shares_memory(lazy.hs.to_numpy(), lazy.hs.to_numpy())
