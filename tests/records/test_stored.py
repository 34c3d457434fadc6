"""Stored records follow the CF conventions, and come back as they were."""

import tarfile

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import seabasis
from seabasis.core.variables import COMPONENTS, VARIABLES, variable_of
from seabasis.records.record import described, load_record, save_record
from tests.support import ROOT

_FURTHER = ("wind_speed_100m", "current_speed_12.5m", "current_direction_12.5m")


def _everything(start="1958-01-01T00:00:01"):
    time = pd.date_range(start, periods=48, freq="h")
    record = xr.Dataset(coords={"time": time.as_unit("ns"), "frequency": np.arange(1, 9) / 25})
    for name in (*VARIABLES, *_FURTHER):
        if name != "spectrum":
            low, high = variable_of(name).range
            record[name] = "time", low + (high - low) * (0.52 + np.sin(np.arange(48) / 9) / 100)
    record["spectrum"] = ("time", "frequency"), np.arange(48 * 8.0).reshape(48, 8) / 100
    record.hs[3] = np.nan
    record.wind_speed.attrs.update(height_m=10.0, averaging_s=600.0)
    record.water_level.attrs["datum"] = "LAT"
    record.current_speed.attrs["depth_m"] = 3.0
    return described(record.assign_attrs(latitude=60.0, longitude=2.0, depth_m=90.0, audit="{}"))


def _findings(path):
    from compliance_checker.cf.cf import CF1_8Check
    from compliance_checker.suite import CheckSuite

    suite = CheckSuite()
    suite.checkers = {"cf:1.8": CF1_8Check}
    with suite.load_dataset(str(path)) as dataset:
        groups, errors = suite.run_all(dataset, ["cf:1.8"])["cf:1.8"]
    assert not errors and len(groups) > 10
    return [text for group in groups if group.value[0] < group.value[1] for text in group.msgs]


@pytest.mark.filterwarnings("ignore")
def test_a_record_of_every_variable_passes_the_cf_checker(tmp_path):
    record = _everything()
    save_record(record, tmp_path / "record.nc")
    assert _findings(tmp_path / "record.nc") == []
    with xr.open_dataset(tmp_path / "record.nc") as stored:
        assert stored.time.standard_name == "time"
        assert stored.water_level.standard_name == "water_surface_height_above_reference_datum"
    record.to_netcdf(tmp_path / "plain.nc")
    assert any("int64" in text for text in _findings(tmp_path / "plain.nc"))


def test_every_standard_name_is_in_the_cf_table():
    from compliance_checker.cf.util import StandardNameTable

    table = StandardNameTable()
    names = {variable.standard_name for variable in (VARIABLES | COMPONENTS).values()} - {""}
    assert len(names) > 30 and [name for name in names if name not in table] == []


@pytest.mark.parametrize("start", ["1700-03-01T00:00:01", "2023-10-29T01:59:59"])
def test_a_record_comes_back_as_it_was(tmp_path, start):
    record = _everything(start)
    save_record(record, tmp_path / "record.nc")
    loaded = load_record(tmp_path / "record.nc")
    xr.testing.assert_equal(loaded, record)
    assert all(loaded[name].attrs == record[name].attrs for name in record)
    assert "title" not in loaded.attrs and record.attrs.items() <= loaded.attrs.items()


def test_a_stored_record_is_read_as_any_other_file(tmp_path):
    record = _everything()[["hs", "tp", "direction", "wind_speed", "spectrum"]].fillna(15.6)
    record["hs"], record["tp"] = record.hs / 8, record.tp / 2
    save_record(record, tmp_path / "record.nc")
    again = seabasis.read(tmp_path / "record.nc")
    for name in record:
        np.testing.assert_allclose(again[name], record[name], err_msg=name)


def test_a_record_stored_by_the_release_opens(tmp_path):
    with tarfile.open(ROOT / "tests/compatibility/release/study.tar.xz") as archive:
        member = next(each for each in archive if each.name.endswith("_own.nc"))
        archive.extract(member, tmp_path, filter="data")
    record = load_record(tmp_path / member.name)
    with xr.open_dataset(tmp_path / member.name) as plain:
        assert plain.time.encoding["dtype"] == np.int64
        xr.testing.assert_equal(record.hs, plain.hs)
