import os
import shutil

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import seabasis
from benchmarks.temperature import CLIMATES, simulate, trials, truth
from seabasis.analyses.temperature.physics import (
    air_density,
    freezing_point_c,
    icing_rate_cm_h,
    water_density,
)
from tests.support import ROOT, command, run_study, table, undescribed, write_study

TIME = pd.date_range("2001", periods=1461 * 12, freq="6h", name="time")


def series(climate, shift=0.0):
    values = simulate(CLIMATES[climate], 12, np.random.default_rng(3)) + shift
    return pd.Series(values.round(1), TIME)


def design(values, variable, **keywords):
    return seabasis.design_value(values, variable=variable, **keywords)


def test_it_beats_a_gev_of_the_annual_extremes_and_covers_the_truth():
    climates = [CLIMATES[name] for name in ("coastal air", "shelf sea")]
    found = pd.concat(trials(own, 20, truth(own, 4000)) for own in climates)
    assert (found.ours**2).mean() < 0.7 * (found.gev**2).mean()
    assert 0.85 <= found.covered.mean() < 1


def test_lows_mirror_highs_and_the_hemisphere_does_not_matter():
    air = series("coastal air")
    low, high = design(air, "air_temperature_low"), design(-air, "air_temperature")
    assert (low.estimate, low.lower, low.upper) == pytest.approx(
        (-high.estimate, -high.upper, -high.lower), abs=0.01
    )
    assert low.lower < low.predictive < low.estimate < low.upper
    southern = design(air.shift(freq="182D"), "air_temperature_low")
    assert southern.estimate == pytest.approx(low.estimate, abs=0.1)


def test_a_year_that_missed_its_winter_gives_no_low():
    air = series("coastal air")
    record = xr.Dataset({"air_temperature": air.drop(air["2004-11":"2005-03"].index)})
    extremes = seabasis.temperatures(record)["temperature_extremes"]
    lows = extremes[extremes.variable == "air_temperature_low"]
    assert not lows.time.between("2004-07", "2005-06").any()
    assert extremes.query("variable == 'air_temperature'").time.dt.year.nunique() == 12


def test_the_records_coldest_value_counts_even_in_a_year_with_gaps():
    air = series("coastal air")
    air["2005-01-20"] = air.min() - 2
    gappy = air.drop(air["2004-11":"2005-01-15"].index).drop(air["2005-02":"2005-03"].index)
    extremes = seabasis.temperatures(xr.Dataset({"air_temperature": gappy}))["temperature_extremes"]
    assert extremes.value.min() == air.min()


def test_the_sea_does_not_cool_below_freezing():
    sea = series("shelf sea")
    found = design(sea - sea.min() - 1.7, "sea_temperature_low", return_period=10_000)
    assert -2 <= found.lower <= found.estimate < -1.7


def test_a_short_record_has_a_status_and_an_idle_keyword_is_refused():
    air = series("coastal air")
    assert "too few annual" in design(air[:"2003"], "air_temperature").status
    with pytest.raises(seabasis.InputError, match="threshold is not for air temperature"):
        design(air, "air_temperature", threshold=20)


def test_densities_match_published_values():
    assert air_density(15, 1013.25) == pytest.approx(1.2250, abs=1e-4)  # the standard atmosphere
    # UNESCO's (1983) check values.
    found = water_density([5, 25, 5], [35, 35, 0])
    assert found == pytest.approx([1027.675, 1023.343, 999.967], abs=0.01)
    assert freezing_point_c(35) == pytest.approx(-1.922, abs=0.02)


def test_the_icing_rate_follows_overlands_predictor():
    freezing = freezing_point_c(35)
    # The predictors at which Overland and others (1986) part their classes, second-hand.
    rates = icing_rate_cm_h([2.06, 4.52, 7.0], freezing - 10, freezing, 35)
    assert rates == pytest.approx([0.7, 2, 4], rel=0.01)
    warmer = icing_rate_cm_h(20, freezing - 10, freezing + 10, 35)
    assert warmer == pytest.approx(icing_rate_cm_h(5, freezing - 10, freezing, 35))
    assert warmer == pytest.approx(1.365 + 0.7275 + 0.23)
    assert icing_rate_cm_h(30, -1, 2, 35) == 0


@pytest.fixture(scope="module")
def cold():
    wind = 9 + 6 * np.sin(np.arange(len(TIME)) / 5)
    columns = {
        "air_temperature": series("subarctic air", -2),
        "sea_temperature": series("shelf sea", -3),
        "salinity": (33 + np.sin(np.arange(len(TIME)) / 40)).round(2),
        "air_pressure": (1020 - wind).round(1),
        "wind_speed": wind.round(2),
    }
    return pd.DataFrame(columns, TIME)


def test_a_run_gives_the_librarys_tables_and_a_chapter(tmp_path, cold):
    cold.to_csv(tmp_path / "cold.csv")
    cold[["sea_temperature"]].to_csv(tmp_path / "sea.csv")
    places = {name: {"files": [f"{name}.csv"]} for name in ("cold", "sea")}
    out = run_study(tmp_path, locations=places, analyses=["temperature"])
    own = seabasis.temperatures(seabasis.read(tmp_path / "cold.csv"), return_periods_yr=[1, 100])
    criteria = table(out, "criteria").query("location == 'cold'")
    assert criteria.value.tolist() == pytest.approx(own["criteria"].value.tolist(), rel=1e-6)
    assert criteria.value.iloc[3] == pytest.approx(
        design(cold.air_temperature, "air_temperature_low").estimate, rel=1e-6
    )
    assert set(criteria.variable) == {
        f"{medium}_temperature{tail}" for medium in ("air", "sea") for tail in ("", "_low")
    }
    statistics = table(out, "temperature_statistics").query("location == 'cold'")
    january = statistics.query("season == 'jan'").set_index("variable")
    assert january["mean"].air_temperature == pytest.approx(
        cold.air_temperature[TIME.month == 1].mean(), abs=1e-3
    )
    assert {"air_density", "water_density", "salinity"} <= set(january.index)
    icing = table(out, "icing").set_index("season")
    assert icing.filter(like="percent").sum(axis=1).tolist() == pytest.approx([100] * 13)
    assert icing.none_percent["aug"] == 100 > icing.none_percent["feb"]
    assert "Spray icing" in (out / "report.html").read_text("utf-8")
    assert undescribed(out) == []


NEW_ROW = """_PLAIN = [
    Plain(
        *("deck_temperature", "temperature", "deck temperature", (-70.0, 90.0)),
        **dict(symbol="deck temperature", codes="tdeck", words="deck temp", usual=(-40.0, 50.0)),
        **dict(spike_rise=9.0, stuck_h=48.0, tails=("high",)),
    ),"""


def test_a_new_plain_variable_is_one_row_of_one_file(tmp_path, cold):
    for name in ("src", "workflow", "profiles"):
        shutil.copytree(ROOT / name, tmp_path / name)
    variables = tmp_path / "src/seabasis/core/variables.py"
    variables.write_text(variables.read_text("utf-8").replace("_PLAIN = [", NEW_ROW), "utf-8")
    cold.air_temperature.rename("TDECK").to_csv(tmp_path / "a.csv")
    study = write_study(tmp_path, locations={"a": {"files": ["a.csv"]}}, analyses=["temperature"])
    done = command(
        "run", study, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path / "src")}
    )
    assert done.returncode == 0, done.stderr
    assert "Design high deck temperature in °C" in done.stdout
