import numpy as np
import pytest
import xarray as xr

import seabasis
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.errors import InputError
from seabasis.records.record import save_record

SITES = ["ocean", "shelf", "coast"]


@pytest.mark.parametrize("name", SITES)
def test_sea_states_are_physical(name):
    record = demo_record(name, 20)
    np.testing.assert_allclose(np.hypot(record.hs_sea, record.hs_swell), record.hs, atol=0.0051)
    # The average-steepness limits of DNV-RP-C205.
    for period, span, limits in (
        ("tz", (6, 12), (1 / 10, 1 / 15)),
        ("tp", (8, 15), (1 / 15, 0.04)),
    ):
        steepness = 2 * np.pi * record.hs / (9.81 * record[period] ** 2)
        assert (steepness <= np.interp(record[period], span, limits)).all()
    assert (record.tz < record.tp).all()
    monthly = record.hs.groupby("time.month").mean()
    assert monthly.sel(month=1) > 1.5 * monthly.sel(month=7)
    assert "Synthetic" in record.title


@pytest.mark.parametrize("name", ["shelf", "coast"])
def test_a_record_is_the_end_of_any_longer_one(name):
    short = demo_record(name, 1)
    xr.testing.assert_equal(short, demo_record(name, 3).sel(time=short.time))


def test_storms_raise_the_level_at_the_coast():
    daily = demo_record("coast", 3)[["hs", "water_level"]].coarsen(time=25, boundary="trim").mean()
    assert xr.corr(daily.hs, daily.water_level) > 0.35


def test_correlation_falls_along_the_route():
    ocean, shelf, coast = (demo_record(name, 5).hs for name in SITES)
    assert 0.95 > xr.corr(ocean, shelf) > xr.corr(ocean, coast) > 0.5


@pytest.mark.parametrize("years", [1, 30])
def test_buoy_is_a_gappy_noisy_view_of_the_ocean(years):
    buoy, ocean = xr.align(demo_record("ocean-buoy", years), demo_record("ocean", 8))
    assert 0.6 < buoy.time.size / (8766 * min(years, 8)) < 0.95
    assert 0.95 < xr.corr(buoy.hs, ocean.hs) < 0.995


def test_unknown_name_is_refused():
    with pytest.raises(InputError, match="'ocean'"):
        demo_record("ocaen", 1)


@pytest.mark.parametrize("name", ["coast", "ocean-buoy"])
def test_quality_control_leaves_a_record_untouched(name, tmp_path):
    record = demo_record(name, 10)
    save_record(record, tmp_path / "record.nc")
    read = seabasis.read(tmp_path / "record.nc")
    for key in record:
        np.testing.assert_allclose(read[key], record[key])
