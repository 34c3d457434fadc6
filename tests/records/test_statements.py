"""What a file states outranks short names, and the numbers check the reading."""

import numpy as np
import pandas as pd
import pytest

from seabasis import InputError
from seabasis.records.columns.flags import qc_code_of
from seabasis.records.columns.statements import meaning_of
from tests.records.samples import SEA, assert_is, audit, read_netcdf, read_text, said, sea, table

HS, TP, DIRECTION = (SEA[name] for name in SEA)
WAVE = "sea_surface_wave_"


@pytest.mark.parametrize(
    ("stated", "variable"),
    [
        (("swh", "m", "", "Significant height of wind waves"), "hs_sea"),
        (("swh", "m", "", "Significant height of combined wind waves and swell"), "hs"),
        (("hs", "m", "", "significant height of wind and swell waves"), "hs"),
        (("swdir", "degree", "", "Direction of swell waves"), "direction_swell"),
        (("wvper", "s", "", "Mean period of wind waves"), "tm_sea"),
        (("VHM0_SW2", "m", "", "Significant wave height"), "hs_swell2"),
        (("tp", "s", "", "Mean wave period"), "tm"),
        (("tp", "s", "", "Wave period"), "tp"),
        (("tm", "s", "", "Peak wave period"), "tp"),
        (("tm02", "s", f"{WAVE}mean_period", "Mean wave period"), "tz"),
        (("dir", "degree", "", "Wind direction"), "wind_direction"),
        (("dir", "degree", "", "Current direction"), "current_direction"),
        (("wdir", "degree", "", "Mean wave direction"), "direction"),
        (("dp", "degree", f"{WAVE}from_direction", ""), "direction_peak"),
        (("hs", "m", f"{WAVE}maximum_height", ""), "hmax"),
        (("hmax", "m", f"{WAVE}maximum_crest_height", ""), None),
        (("hs", "m", "", "Snow depth"), None),
        (("hs", "m", f"{WAVE}significant_height standard_error", ""), None),
        (("tp", "", "", "Total precipitation"), None),
        (("ws", "m/s", "wind_speed_of_gust", ""), None),
        (("wind", "m/s", "", "Wind gust"), None),
        (("dp", "", "dew_point_temperature", ""), None),
        (("te", "m2 s", "", ""), None),
        (("Te (kW/m)", "", "", ""), None),
        (("tz", "count", "", ""), None),
        (("tp", "1", "", ""), None),
        (("dp", "hPa", "", ""), None),
        (("Wave energy", "", "", ""), None),
        (("zeta", "s-1", "", "vorticity"), None),
        (("t_m_s", "", "", ""), "tm"),
        (("H_s (m)", "", "", ""), "hs"),
        (("hs_wind", "", "", ""), "hs_sea"),
        (("ws_tp", "", "", ""), "tp_sea"),
        (("sw_hs", "", "", ""), "hs_swell"),
        (("Pk Per", "", "", ""), "tp"),
        (("UpcrossPeriod", "", "", ""), "tz"),
        (("wspd1", "", "", ""), "wind_speed"),
        (("T_z", "", "", ""), "tz"),
    ],
)
def test_meanings(stated, variable):
    found = meaning_of(*stated)
    assert (found and found.variable) == variable


def test_a_legend_above_the_table(tmp_path):
    legend = "H1 : significant wave height (cm)\nTp : mean wave period (s)\n"
    legend += "D = wave direction, going to\n"
    text = table({"H1": 100 * HS, "Tp": TP, "D": (DIRECTION + 180) % 360}, legend)
    assert_is(read_text(tmp_path, text), SEA.rename(columns={"tp": "tm"}))


def test_flag_words():
    good = "good_data no_qc_performed not_evaluated probably_good_data no_error value_changed pass"
    bad = "sensor_nonfunctional out_of_range not_good not_valid spike broken failed_range_check"
    assert not any(qc_code_of(word) != 0 for word in good.split())
    assert all(qc_code_of(word) for word in f"{bad} suspect_or_of_high_interest no_data".split())


@pytest.mark.parametrize(
    ("declared", "kept"),
    [
        ({"flag_values": [0, 1, 2], "flag_meanings": "ok buoy_adrift maintenance"}, 474),
        ({"flag_values": [2, 1, 0], "flag_meanings": "interpolated failed good"}, 477),
        ({"flag_values": [0, 1], "flag_meanings": "good bad"}, 474),
        ({"flag_masks": [1, 2], "flag_meanings": "adjusted spike_detected"}, 477),
        ({"comment": "0: good, 1: good after repair, 2: bad"}, 477),
    ],
)
def test_declared_flags(tmp_path, declared, kept):
    flags = np.r_[1, 1, 1, 2, 2, 2, np.zeros(474)].astype(np.int8)
    variables = {"hs": (HS, {"ancillary_variables": "qc"}), "qc": (flags, declared)}
    assert read_netcdf(tmp_path, variables).hs.size == kept


def test_flags_declared_above_a_table(tmp_path):
    text = table(
        {"Hs": HS, "Flag": np.r_[2, 2, 3, np.ones(477, int)]},
        "Flags:\n1 = good\n2 = bad\n3 = estimated\n",
    )
    assert read_text(tmp_path, text).hs.size == 478


@pytest.mark.parametrize(
    ("attrs", "own", "written"),
    [
        ({"Directional_convention": "cartesian"}, f"{WAVE}to_direction", 270 - DIRECTION),
        ({"Directional_convention": "nautical"}, f"{WAVE}to_direction", DIRECTION),
        ({"wave_direction_convention": "oceanographic"}, "", DIRECTION + 180),
        ({"comment": "A hindcast. Wave directions are going to."}, "", DIRECTION + 180),
        ({"Conventions": "CF-1.8", "comment": "Converted from GRIB to NetCDF"}, "", DIRECTION),
    ],
)
def test_global_conventions(tmp_path, attrs, own, written):
    variables = {"hs": (HS, {}), "dir": (written % 360, {"standard_name": own})}
    assert_is(read_netcdf(tmp_path, variables, attrs), SEA[["hs", "direction"]])


def test_dead_columns(tmp_path):
    assert_is(read_text(tmp_path, table({"Hm0": 1.0, "H13": HS, "Tp": TP, "Dir": DIRECTION})))
    record = read_text(tmp_path, table({"Hs": HS, "Dir": 0}))
    assert "direction" not in record
    assert "throughout" in said(record)
    frame = sea(600, step="3h")
    frame.iloc[:300, 2] = 180
    record = read_text(tmp_path, frame.to_csv())
    assert record.direction.isnull().values.tolist() == [True] * 300 + [False] * 300


@pytest.mark.parametrize("fault", [lambda d: d + 180, lambda d: 270 - d, lambda d: 90 - d])
def test_components_overrule_a_direction(tmp_path, fault):
    east, north = (-4 * HS * f(np.radians(DIRECTION)) for f in (np.sin, np.cos))
    text = table({"u10": east, "v10": north, "Wind direction": fault(DIRECTION) % 360})
    record = read_text(tmp_path, text)
    np.testing.assert_allclose(record.wind_direction, DIRECTION)
    assert "turned" in said(record)
    assert "disagrees" in said(read_text(tmp_path, text, wind_convention="from"))


def test_periods_and_partitions_must_agree(tmp_path):
    record = read_text(tmp_path, table({"Hs": HS, "Tp": 0.75 * TP, "Tz": TP}))
    np.testing.assert_allclose(record.tp, TP)
    assert "exchanged" in said(record)
    record = read_text(tmp_path, table({"Hs": 0.6 * HS, "Hs swell": HS, "Hmax": 0.5 * HS}))
    assert "hs_swell" not in record
    assert "partitions add up to 1.67" in said(record)
    assert "highest wave is 0.83" in said(record)


@pytest.mark.parametrize("order", ["bgg", "gbg", "bg", "gb", "bbggg"])
def test_the_garbled_copy_loses_with_its_row(tmp_path, order):
    copies = {"g": SEA[100:101], "b": SEA[100:101].assign(hs=0.3, tp=20.0)}
    frame = pd.concat([SEA[:100], *(copies[each] for each in order), SEA[101:]])
    assert_is(read_text(tmp_path, frame.to_csv()))


@pytest.mark.parametrize("names", [["c1", "c2", "c3"], ["fala", "okres", "kierunek"], False])
def test_plain_behaviour_is_taken_and_said(tmp_path, names):
    record = read_text(tmp_path, SEA.to_csv(header=names))
    assert_is(record, SEA[["hs", "tp"]])
    assert "known by their numbers" in said(record)


def test_behaviour_tells_hs_from_hmax_and_tp_from_tz(tmp_path):
    columns = {"a": 1.7 * HS, "b": 0.72 * TP, "c": HS, "d": TP, "e": DIRECTION}
    assert_is(read_text(tmp_path, table(columns)), SEA[["hs", "tp"]].assign(tz=0.72 * TP))


def test_unclear_behaviour_is_ranked(tmp_path):
    with pytest.raises(InputError, match=r"'a' \(median.*'b'.*`columns: \{hs: a\}`"):
        read_text(tmp_path, table({"a": HS, "b": 1.1 * HS, "c": TP}))
    with pytest.raises(InputError, match="no significant wave height"):
        read_text(tmp_path, table({"rain": HS, "temp": TP, "Spd80Std": HS, "Spd80": TP}))


def test_unused_columns_are_listed(tmp_path):
    record = read_text(tmp_path, SEA.assign(DEWP=9.0, Hs_QC=1, lat=5.0, lon=3.0).to_csv())
    assert audit(record).unused == ["DEWP"]
