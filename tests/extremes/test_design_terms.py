"""Ceilings, the allowance, the basis and the sea-state duration."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

import seabasis
from benchmarks.design_climates import CLIMATES, record
from benchmarks.sea_states import highest_waves, means
from seabasis.basis.design_result import design_result
from seabasis.basis.terms import Terms, levels_at, on_basis
from seabasis.core.ceilings import Limits
from seabasis.core.series import Series
from seabasis.core.storms import decluster
from seabasis.core.variables import HS
from seabasis.core.waves.long_term import sampling_noise
from seabasis.errors import InputError
from seabasis.pipeline.steps.storm_climates import storm_climates
from tests.directional_truth import Sea
from tests.extremes.storm_records import typical_series

TYPICAL = typical_series(10)
HOURLY = record(CLIMATES["short tail"], 12, "none", np.random.default_rng(3))
LEVELS = ["hs_m", "lower_m", "upper_m", "predictive_m"]
QUICK = {"bootstrap": {"replicates": 20}, "return_periods_yr": [1, 100, 10_000], "sectors": 4}


@pytest.fixture(scope="module")
def sea():
    site = Sea(seasonal_swing=0.3).series(8, 1)
    spread = np.exp(0.1 * np.random.default_rng(1).standard_normal(len(site.hs)))
    columns = {"hs": site.hs, "direction": site.direction, "tp": 5 * site.hs**0.4 * spread}
    return xr.Dataset({name: ("time", each) for name, each in columns.items()}, {"time": site.time})


@settings(derandomize=True, max_examples=50)
@given(st.floats(1, 29), st.floats(2, 60))
def test_a_ceiling_keeps_the_record_and_the_order_of_levels(largest, depth_m):
    ceiling, levels = Limits(depth_m=depth_m).ceiling(HS, largest), np.linspace(0, 90, 181)
    held = ceiling.hold(levels)
    assert largest < ceiling.level <= 30 and held.max() <= ceiling.level + 1e-12
    assert (np.diff(held) >= 0).all() and (held <= levels + 1e-12).all()
    assert held[levels <= largest] == pytest.approx(levels[levels <= largest])
    assert bool(ceiling.passed) == (0.6 * depth_m <= largest)
    below = held < 0.999 * ceiling.level
    assert ceiling.freed(held[below]) == pytest.approx(levels[below])


def test_a_ceiling_that_binds_is_named_and_leaves_low_values_alone():
    free, held = (seabasis.design_value(TYPICAL, [1, 10_000], depth_m=d) for d in (None, 16))
    assert held[0].estimate == free[0].estimate and "ceiling" not in held[0].caution
    assert max(held[1].upper, held[1].predictive) <= 9.6 < free[1].estimate
    assert held[1].caution.startswith("held under the ceiling of 9.6 m")
    assert any("0.6 times the depth of 16 m" in text for text in held[1].warnings)


def test_a_ceiling_that_the_record_passes_gives_way_with_a_warning():
    value = seabasis.design_value(TYPICAL, 100, depth_m=5)
    assert value.estimate == seabasis.design_value(TYPICAL, 100).estimate
    assert "exceeds the ceiling of 3.0 m" in value.warnings[0]


def test_the_allowance_raises_every_level_but_not_past_the_ceiling():
    plain, raised = (seabasis.design_value(TYPICAL, 100, allowance=a) for a in (None, 1.04))
    for name in ("estimate", "lower", "upper", "predictive"):
        assert getattr(raised, name) == pytest.approx(1.04 * getattr(plain, name))
    assert (plain.allowance, raised.allowance) == ("", "+4 %")
    assert seabasis.design_value(TYPICAL, 1e4, allowance=1.2, depth_m=16).upper == 9.6


def test_derived_criteria_follow_the_basis():
    storms = decluster(Series.checked(TYPICAL))
    best, foreseen = (
        design_result(storms, [100], 0.9, terms=Terms(name)) for name in (None, "predictive")
    )
    row = best.tables["design_values"].iloc[0]
    assert foreseen.tables["design_values"].hs_m[0] == row.hs_m < row.predictive_m
    assert on_basis(foreseen).tables["design_values"].hs_m[0] == row.predictive_m
    assert [levels_at(each, 100) for each in (best, foreseen)] == [row.hs_m, row.predictive_m]


def test_seasons_months_sectors_and_contours_keep_the_terms(sea):
    depth_m = round(float(sea.hs.max()) / 0.55, 1)
    keys = {**QUICK, "depth_m": depth_m, "design": {"allowance": {"hs": 1.04}}}
    found = seabasis.criteria(sea, directional={"monthly": True}, **keys)
    values = found["design_values"].query("status == 'ok'")
    assert {"dec-feb", "jan", "jul"} < set(values.season)
    assert values[LEVELS].max().max() <= 0.6 * depth_m + 1e-6
    assert found["directional_criteria"].hs_m.max() <= 0.6 * depth_m + 1e-6
    assert (values.predictive_m >= values.hs_m - 0.02).all()
    assert set(zip(values.sea_state_h, values.allowance, strict=True)) == {(3, "climate +4 %")}
    parts = found["composite_exceedance"].query("return_period_yr == 100").set_index("by").parts
    assert parts.to_dict() == {"sector": 4, "season": 4, "month": 12}
    rings = seabasis.environmental_contours(sea, **keys | {"seasons": {}, "sectors": 0})
    assert rings["contours"].hs_m.max() == pytest.approx(0.6 * depth_m, abs=1e-3)


def test_the_predictive_rates_of_the_sectors_add_up_to_that_of_the_whole(sea):
    periods = np.geomspace(10, 1e5, 17)
    keys = QUICK | {"return_periods_yr": periods, "seasons": {}}
    values = seabasis.criteria(sea, **keys)["design_values"]
    level = values.query("sector == 'all'").predictive_m.iloc[4]
    rates = [
        np.exp(-np.interp(level, own.predictive_m, np.log(periods)))
        for _, own in values.query("sector != 'all'").groupby("sector")
    ]
    assert sum(rates) * periods[4] == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize(
    ("basis", "column"), [(None, "predictive_hs_m"), ("best_estimate", "design_hs_m")]
)
def test_the_contour_is_tied_to_the_predictive_value_unless_told(sea, basis, column):
    keys = QUICK | {"seasons": {}, "sectors": 0, "return_periods_yr": 100}
    checks = seabasis.environmental_contours(sea, design={"basis": basis}, **keys)["contour_checks"]
    own = checks.query("recommended").iloc[0]
    assert own.top_hs_m == pytest.approx(own[column], rel=1e-3)
    assert own.predictive_hs_m > 1.02 * own.design_hs_m


def test_a_longer_sea_state_is_the_energy_mean():
    hs = pd.Series(np.tile(np.r_[np.ones(60), 2, 8, 2, np.ones(57)], 200), HOURLY.index[:24_000])
    storms = decluster(Series.checked(hs))
    peaks = design_result(storms, [1], 0.9, terms=Terms(sea_state_h=3)).facts["sea_state_factor"]
    assert 8 * peaks == pytest.approx(np.sqrt([72 / 3, 69 / 3, 69 / 3]).mean(), rel=1e-3)


@pytest.mark.parametrize(
    ("given", "wanted_h", "values"),
    [
        (HOURLY, 3, None),
        (HOURLY[::3], 1, None),
        (HOURLY[::6], 1, "snapshots"),
        (means(HOURLY, 3), 1, "means"),
    ],
)
def test_a_converted_value_is_that_of_a_record_of_that_duration(given, wanted_h, values):
    wanted = seabasis.design_value(means(HOURLY, wanted_h), 1).estimate
    found = seabasis.design_value(given, 1, sea_state_h=wanted_h, record_values=values)
    assert found.sea_state_h == wanted_h
    assert found.estimate == pytest.approx(wanted, rel=0.015)
    assert seabasis.design_value(given, 1).estimate != pytest.approx(wanted, rel=0.015)


def test_the_duration_is_stated_and_is_only_for_waves():
    assert seabasis.design_value(TYPICAL).sea_state_h == 6
    with pytest.raises(InputError, match="sea_state_h is for Hs"):
        seabasis.design_value(TYPICAL, variable="wind_speed", sea_state_h=3)


def test_the_highest_wave_does_not_depend_on_the_duration_of_hs():
    storms = decluster(Series.checked(HOURLY))
    own, converted = (
        storm_climates(storms, design_result(storms, [1], 0.9, terms=Terms(sea_state_h=hours)))
        for hours in (None, 6)
    )
    assert converted["hs_m"].peaks == pytest.approx(own["hs_m"].peaks)


def test_sampling_noise_is_measured_and_not_counted_twice():
    rng = np.random.default_rng(1)
    clean = record(replace(CLIMATES["Weibull process"], step_h=1), 12, "none", rng)
    noisy = clean * np.exp(0.06 * rng.standard_normal(len(clean)))
    found = [sampling_noise(np.arange(len(clean)), hs.to_numpy(), 1) for hs in (clean, noisy)]
    assert found == pytest.approx([0, 0.06], abs=0.005)
    given, twice = highest_waves(noisy)
    assert twice / given == pytest.approx(1.023, abs=0.005)


def test_zeros_that_stand_for_gaps_do_not_count_as_observed():
    gappy = HOURLY.mask(HOURLY.index.year % 3 == 0)
    assert seabasis.design_value(gappy.fillna(0)) == seabasis.design_value(gappy)
