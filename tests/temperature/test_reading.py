"""Temperatures, salinity and pressure from files, on synthetic series and on NDBC's."""

import json

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import seabasis
from benchmarks.temperature import CLIMATES, simulate
from seabasis.records.columns.plain import plain_variable
from tests.support import shared

TIME = pd.date_range("2001", periods=1461 * 10, freq="6h", name="time")
AIR = pd.Series(simulate(CLIMATES["subarctic air"], 10, np.random.default_rng(1)).round(1), TIME)
SEA = pd.Series(simulate(CLIMATES["shelf sea"], 10, np.random.default_rng(1)).round(1), TIME)
HS = pd.Series(2 + np.sin(np.arange(len(TIME)) / 7), TIME)


def read(tmp_path, held, **settings):
    pd.DataFrame({"hs": HS, **held}).to_csv(tmp_path / "a.csv")
    record = seabasis.read(tmp_path / "a.csv", **settings)
    return record, json.loads(record.attrs["audit"])


@pytest.mark.parametrize(
    ("label", "factor", "offset"),
    [
        ("Air temperature (°C)", 1, 0),
        ("ATMP", 1, 0),
        ("air_temp_f", 1.8, 32),
        ("AirTemp [degF]", 1.8, 32),
        ("Air temperature (K)", 1, 273.15),
        ("t2m", 1, 273.15),
        ("temperature_2m (°C)", 1, 0),
    ],
)
def test_every_scale_gives_celsius(tmp_path, label, factor, offset):
    record, audit = read(tmp_path, {label: factor * AIR + offset})
    assert record.air_temperature.values == pytest.approx(AIR.values, abs=1e-6)
    assert not audit["warnings"]


def test_fahrenheit_is_never_guessed(tmp_path):
    columns = {"water temp": 1.8 * SEA + 32}
    record, audit = read(tmp_path, columns)
    assert "sea_temperature" not in record
    assert "units: {sea_temperature: ...}" in audit["warnings"][0]
    assert "If it is in °F" in read(tmp_path, {"air temp": 1.8 * AIR + 22})[1]["warnings"][0]
    record, _ = read(tmp_path, columns, units={"sea_temperature": "F"})
    assert record.sea_temperature.values == pytest.approx(SEA.values)


@pytest.mark.parametrize(
    "label",
    [
        "temp",
        "DEWP",
        "dew point temperature",
        "air temp max",
        "SST QC",
        "battery temperature",
        "ta",
    ],
)
def test_a_doubtful_name_is_none_of_ours(label):
    assert plain_variable(label) is None


def test_a_column_can_be_named_or_left_out(tmp_path):
    named = {"sea_temperature": "temp", "air_temperature": None}
    record, _ = read(tmp_path, {"temp": SEA, "atmp": AIR}, columns=named)
    assert ("sea_temperature" in record, "air_temperature" in record) == (True, False)


def test_nines_are_fills_except_where_the_series_passes_through_them(tmp_path):
    pressure = (1004 + 8 * np.sin(np.arange(len(TIME)) / 9)).round()
    filled = AIR.mask(np.arange(len(AIR)) % 50 == 7, 999.0)
    record, audit = read(tmp_path, {"atmp": filled, "pres": pd.Series(100 * pressure, TIME)})
    assert audit["dropped"]["air_temperature"] == {"fill value": (filled == 999).sum()}
    assert record.air_pressure.values == pytest.approx(pressure)
    assert read(tmp_path, {"pres": pd.Series(pressure, TIME)})[0].air_pressure.count() == len(TIME)


def test_a_netcdf_file_of_temperatures_alone_is_a_record(tmp_path):
    stated = {"standard_name": "sea_surface_temperature", "units": "K"}
    variables = {
        "a": ("time", SEA + 273.15, stated),
        "so": ("time", 30 + SEA / 5, {"units": "1e-3"}),
    }
    xr.Dataset(variables, {"time": TIME}).to_netcdf(tmp_path / "a.nc")
    record = seabasis.read(tmp_path / "a.nc")
    assert set(record) == {"sea_temperature", "salinity"}
    assert record.sea_temperature.values == pytest.approx(SEA.values)


@pytest.mark.parametrize("length", [1, 2, 4])
@pytest.mark.parametrize("size", [-12, 12])
def test_a_spike_does_not_become_a_design_value(tmp_path, length, size):
    def design(values, **settings):
        record, audit = read(tmp_path, {"sst": values}, **settings)
        tail = "sea_temperature" + "_low" * (size < 0)
        return seabasis.design_value(record.sea_temperature, variable=tail).estimate, audit

    start = TIME.get_loc(pd.Timestamp("2005-08-10" if size > 0 else "2005-02-10"))
    spiked = SEA.copy()
    spiked.iloc[start : start + length] += size * 0.6
    (clean, _), (found, audit) = design(SEA), design(spiked)
    assert found == pytest.approx(clean, abs=0.02)
    assert "was dropped (spike)" in audit["warnings"][0]
    assert abs(design(spiked, keep=["2005-02", "2005-08"])[0] - clean) > 1


def test_a_front_and_a_true_heat_wave_are_kept(tmp_path):
    air = AIR.copy()
    air["2003-01-10":"2003-01-14"] -= 9
    air["2004-08-01":"2004-08-10"] += 9 * np.hanning(40)
    assert read(tmp_path, {"atmp": air})[0].air_temperature.count() == len(air)


def test_a_stuck_sensor_is_dropped(tmp_path):
    air = AIR.copy()
    air["2003-06-01":"2003-06-05"] = 9.0
    assert read(tmp_path, {"atmp": air})[1]["dropped"]["air_temperature"]["flat line"] >= 20


def test_the_known_faults_of_a_real_buoy_are_no_annual_extreme():
    """44014 read 30 °C in November 1999, and between 4 and 26 °C within days in November 2003."""
    extremes = seabasis.temperatures(seabasis.read(shared("data/ndbc-44014")))[
        "temperature_extremes"
    ]
    sea = extremes[extremes.variable.str.startswith("sea")]
    assert not sea.time.dt.strftime("%Y-%m").isin(["1999-11", "2003-11"]).any()
    assert extremes.query("variable == 'air_temperature_low'").value.min() == -8.6  # February 2015
