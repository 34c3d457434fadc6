"""GRIB files give the values that ecCodes was given, at the right places and times."""

import gzip
import sys

import numpy as np
import pandas as pd
import pytest

import seabasis
from seabasis.errors import InputError
from seabasis.records.formats.grib import datasets
from seabasis.records.formats.gridded import datasets_of
from seabasis.records.formats.netcdf.files import numbers
from seabasis.records.formats.unpacking import members
from seabasis.records.places.grids import sea_points
from tests.records.formats.gribs import SWH, TIMES, U10, V10, box, eccodes, era5, hs_at, message
from tests.records.samples import audit
from tests.support import shared

SITE = {"latitude": 61.0, "longitude": -0.5}
HS = hs_at(np.arange(12), 61.0, -0.5)
GRID, LATITUDE, LONGITUDE = box(0.5)


def _read(folder, content, **settings):
    (path := folder / "data.grib").write_bytes(content)
    return seabasis.read(path, **(SITE | settings))


def _waves(hour, time=None, **keys):
    return message(SWH, time or TIMES[hour], hs_at(hour, LATITUDE, LONGITUDE), GRID, **keys)


def test_gfs_wave_gives_the_values_of_its_provider():
    record = seabasis.read(shared("data/formats/gfs-wave.grib2"), latitude=35, longitude=-70)
    assert record.time.item() == pd.Timestamp("2023-08-23 19:00").value
    expected = {"hs": 2.28, "direction_peak": 16.75, "direction_sea": 25.46, "wind_speed": 10.56}
    assert {name: record[name].item() for name in expected} == pytest.approx(expected, abs=0.005)
    assert record.hs_swell > record.hs_swell2 and "tp_sea" in record


@pytest.mark.parametrize("edition", [1, 2])
def test_era5_in_several_files_with_waves_and_wind_on_their_own_grids(tmp_path, edition):
    (tmp_path / "b.grib").write_bytes(era5(TIMES[:6], edition))
    (tmp_path / "a.grb.gz").write_bytes(gzip.compress(era5(TIMES[6:], edition)))
    record = seabasis.read(tmp_path, latitude=61.2, longitude=359.5)
    np.testing.assert_array_equal(record.time, TIMES)
    east = 61.25 - 64 + 0.01 * TIMES.hour  # of the finer grid's nearest node
    expected = {"hs": HS, "tp": 5 + 1.5 * HS, "te": 4 + 1.3 * HS, "direction": 250 + 5 * HS}
    expected |= {
        "wind_speed": np.hypot(east, 4),
        "wind_direction": np.degrees(np.arctan(-east / 4)),
    }
    for name, values in expected.items():
        np.testing.assert_allclose(record[name], values, atol=1e-3, err_msg=name)
    assert (record.latitude, record.longitude, record.wind_speed.height_m) == (61, -0.5, 10)
    assert audit(record).warnings == []


def test_land_and_the_points_of_a_box(tmp_path):
    with pytest.raises(InputError, match="land or ice"):
        _read(tmp_path, era5(TIMES[:2]), latitude=62, longitude=2)
    assert sea_points([tmp_path / "data.grib"], 61.9, 62, 0.4, 2) == [(62, 0.5), (62, 1)]


@pytest.mark.parametrize("edition", [1, 2])
def test_forecasts_are_read_at_their_valid_times_by_the_shortest_lead(tmp_path, edition):
    stale = (_waves(9, TIMES[0], edition=edition, step=step) for step in (6, 7))
    runs = (_waves(h, TIMES[h // 6 * 6], edition=edition, step=h % 6) for h in range(12))
    record = _read(tmp_path, b"".join([*stale, *runs]))
    np.testing.assert_array_equal(record.time, TIMES)
    np.testing.assert_allclose(record.hs, HS, atol=1e-3)
    assert any("shortest lead" in text for text in audit(record).assumptions)


def test_one_member_of_an_ensemble_is_read_with_a_warning(tmp_path):
    fields = (_waves(h + n, TIMES[h], number=n) for h in range(3) for n in (2, 0, 1))
    record = _read(tmp_path, b"".join(fields))
    np.testing.assert_allclose(record.hs, HS[:3], atol=1e-3)
    assert "only member 0" in audit(record).warnings[0]


def test_winds_aloft_and_the_wave_models_forcing_are_not_the_wind(tmp_path):
    flat = np.ones(LATITUDE.shape)
    aloft = [
        message(key, TIMES[0], 40 * flat, GRID, sample="regular_ll_pl_grib") for key in (131, 132)
    ]
    assert "wind_speed" not in _read(tmp_path, b"".join([_waves(0), *aloft]))
    forcing = message(140245, TIMES[0], 2 * flat, GRID)
    wind = [message(key, TIMES[0], speed * flat, GRID) for key, speed in ((U10, 0.3), (V10, 0.4))]
    record = _read(tmp_path, b"".join([_waves(0), forcing, *wind]))
    assert record.wind_speed.item() == pytest.approx(0.5)


def test_wavewatchs_own_use_of_wmos_codes(tmp_path):
    """Its current comes from, and it writes Tm01 under code 34 and Tm02 under 25."""
    values = {
        (0, 3): 2,
        (0, 11): 9,
        (0, 34): 7,
        (0, 25): 6.5,
        (1, 0): 315,
        (1, 2): 0.3,
        (1, 3): -0.3,
    }
    fields = (
        message(
            None,
            TIMES[0],
            value + 0 * LATITUDE,
            GRID,
            2,
            centre=7,
            discipline=10,
            parameterCategory=category,
            parameterNumber=number,
        )
        for (category, number), value in values.items()
    )
    record = _read(tmp_path, b"".join(fields))
    found = [record[name].item() for name in ("tp", "tz", "current_direction")]
    assert found == pytest.approx([9, 6.5, 135]) and "tm" not in record


def test_a_rotated_grids_components_are_turned_to_true_north(tmp_path):
    keys, latitude, _ = box(0.25, north=1, south=-1, west=19, east=21)
    keys |= {"latitudeOfSouthernPoleInDegrees": -30, "longitudeOfSouthernPoleInDegrees": 0}
    fields = (
        message(
            key,
            TIMES[0],
            value + 0 * latitude,
            keys,
            sample="rotated_ll_sfc_grib",
            uvRelativeToGrid=1,
        )
        for key, value in ((U10, 0), (V10, 10))
    )
    # The rotated equator is a great circle, and the wind blows from it towards the pole at 30 N 180
    # E.
    north = np.arcsin(np.cos(np.radians(20)) * np.cos(np.radians(30)))
    east = np.arcsin(np.sin(np.radians(20)) / np.cos(north))
    pole = np.radians(30)
    towards = np.arctan2(
        np.sin(east) * np.cos(pole),
        np.cos(north) * np.sin(pole) + np.sin(north) * np.cos(pole) * np.cos(east),
    )
    record = _read(
        tmp_path, b"".join(fields), latitude=np.degrees(north), longitude=np.degrees(east)
    )
    assert record.wind_direction.item() == pytest.approx(180 + np.degrees(towards), abs=0.1)
    assert record.wind_speed.item() == pytest.approx(10, abs=1e-3) and np.degrees(towards) > 20


def test_a_reduced_grid_and_one_scanned_by_columns_from_the_south(tmp_path):
    handle = eccodes.codes_grib_new_from_samples("reduced_gg_pl_32_grib1")
    latitude, longitude = (eccodes.codes_get_array(handle, k) for k in ("latitudes", "longitudes"))
    reduced = message(
        SWH,
        TIMES[0],
        3 + latitude / 50 + longitude / 400,
        {"indicatorOfTypeOfLevel": 1},
        sample="reduced_gg_pl_32_grib",
    )
    record = _read(tmp_path, reduced, latitude=-40, longitude=100)
    assert abs(record.latitude + 40) < 1.5 and abs(record.longitude - 100) < 1.5
    assert record.hs.item() == pytest.approx(
        3 + record.latitude / 50 + record.longitude / 400, abs=1e-3
    )
    turned = GRID | {"jScansPositively": 1, "jPointsAreConsecutive": 1}
    turned |= {"latitudeOfFirstGridPointInDegrees": 60, "latitudeOfLastGridPointInDegrees": 62}
    content = message(SWH, TIMES[0], hs_at(0, LATITUDE, LONGITUDE)[::-1].T, turned)
    assert _read(tmp_path, content, latitude=60.5).hs.item() == pytest.approx(
        hs_at(0, 60.5, -0.5), abs=1e-3
    )


def test_headings_padding_and_two_fields_in_one_message(tmp_path):
    east, north = (message(k, TIMES[0], v + 0 * LATITUDE, GRID, 2) for k, v in ((U10, 3), (V10, 4)))
    at = 16
    while north[at + 4] != 4:
        at += int.from_bytes(north[at : at + 4])
    body = east[16:-4] + north[at:]
    both = east[:8] + (16 + len(body)).to_bytes(8) + body
    content = (
        b"\x01\r\r\n123\r\r\nHJXA88 ECMF 311800\r\r\n" + _waves(0, edition=2) + bytes(77) + both
    )
    record = _read(tmp_path, content)
    assert [record.hs.item(), record.wind_speed.item()] == pytest.approx([HS[0], 5], abs=1e-3)


@pytest.mark.parametrize("edition", [1, 2])
def test_any_window_of_any_packing_is_what_eccodes_unpacks(tmp_path, edition, monkeypatch):
    rng, fields = np.random.default_rng(edition), []
    for hour, bits in enumerate([1, 7, 8, 11, 12, 16, 16, 23, 24, 25, 32, 16]):
        values = rng.normal(rng.normal(0, 5), 10 ** rng.uniform(-2, 2), LATITUDE.shape)
        values[rng.random(values.shape) < [0, 0.3, 0.9][hour % 3]] = np.nan
        keys = {"bitsPerValue": bits, "decimalScaleFactor": hour % 4 - 1}
        keys |= {"packingType": "grid_ccsds"} if (edition, hour) == (2, 11) else {}
        fields.append(message(SWH, TIMES[hour], values, GRID, edition, **keys))
    (path := tmp_path / "data.grib").write_bytes(b"".join(fields))
    expected = np.array(
        [eccodes.codes_get_values(eccodes.codes_new_from_message(f)) for f in fields]
    )
    expected = np.where(expected == 9999, np.nan, expected).reshape(12, *LATITUDE.shape)
    slow, values_of = [], datasets.values_of
    monkeypatch.setattr(datasets, "values_of", lambda *given: slow.append(1) or values_of(*given))
    with datasets_of(next(members(path))) as (dataset,):
        hs = dataset.variables["swh"]
        np.testing.assert_allclose(numbers(hs), expected, rtol=1e-6)
        assert len(slow) <= 3 and hs.chunking() == [1, 5, 7]
        for index in ((slice(2, 9), 4, 6), (3, slice(1, 3), slice(None, None, 2)), (0, 0, 0)):
            np.testing.assert_allclose(hs[index], expected[index], rtol=1e-6, strict=False)
            assert hs[index].shape == expected[index].shape


@pytest.mark.parametrize("edition", [1, 2])
def test_a_download_cut_short_is_refused(tmp_path, edition):
    content = _waves(0, edition=edition) + _waves(1, edition=edition)
    for lost in (1, 30, len(content) // 2 - 9, len(content) // 2 - 5):
        with pytest.raises(InputError, match=r"data\.grib: the GRIB file is truncated"):
            _read(tmp_path, content[:-lost])


def test_a_grid_beyond_the_limit_is_refused_before_it_is_unpacked(tmp_path):
    content = bytearray(_waves(0, edition=2))
    at = content.index((35).to_bytes(4), 37)
    content[at : at + 4] = (2 * 10**9).to_bytes(4)
    with pytest.raises(InputError, match="limit of 20,000,000 points"):
        _read(tmp_path, bytes(content))


def test_a_missing_extra_gives_the_command(tmp_path, monkeypatch):
    content = _waves(0)
    monkeypatch.setitem(sys.modules, "eccodes", None)
    with pytest.raises(InputError, match=r'data\.grib: .*pip install "seabasis\[grib\]"'):
        _read(tmp_path, content)
