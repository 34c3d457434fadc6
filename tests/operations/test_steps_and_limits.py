"""Limits on variables with times of their own, and steps too coarse for a result."""

from functools import cache

import numpy as np
import pytest
import xarray as xr

import seabasis
from seabasis.analyses.operations.criteria import Limits, Site, weather_windows
from seabasis.analyses.operations.sequences import Step, completion_times
from seabasis.analyses.operations.uncertainty import ForecastUncertainty
from seabasis.analyses.operations.unrestricted import by_exceedance, by_return_period
from seabasis.analyses.operations.windows import window_statistics
from seabasis.analyses.operations.windows_result import windows_result
from seabasis.analyses.synthetic.forecasts import synthetic_archive
from seabasis.core.resampling import Resampling
from seabasis.core.resolution import TOO_COARSE, too_coarse
from seabasis.errors import InputError
from tests.support import real_record

_DAYS = 60


def _series(name, step_min, function, offset_min=0, start_day=0, days=_DAYS):
    minutes = np.arange(start_day * 1440 + offset_min, (start_day + days) * 1440, step_min)
    time = np.datetime64("2001-01-01", "ns") + minutes.astype("m8[m]")
    return xr.Dataset({name: ("time", function(minutes / 60) + 0.0 * minutes)}, {"time": time})


def _site(*parts):
    return Site(xr.merge(parts, join="outer", compat="no_conflicts"), resampling=Resampling(20))


def _row(site, hours, **limits):
    return weather_windows(site, [2], [hours], others=Limits(**limits)).iloc[0]


def _tide(hours):
    return np.sin(2 * np.pi * hours / 12.42)


CALM = _series("hs", 180, lambda hours: 1)


@pytest.mark.parametrize(
    ("limits", "spell_h", "period_h"),
    [
        ({"max_water_level_m": 0.5}, 12.42 * 2 / 3, 12.42),
        ({"min_water_level_m": 0.5}, 12.42 / 3, 12.42),
        ({"min_water_level_m": 0.0}, 12.42 / 2, 12.42),
        ({"min_water_level_m": -0.5, "max_water_level_m": 0.5}, 12.42 / 6, 6.21),
        ({"current_limit_ms": 0.5}, 12.42 / 6, 6.21),
    ],
)
def test_tidal_windows_are_those_of_the_sine_though_the_waves_are_three_hourly(
    limits, spell_h, period_h
):
    level = _series("water_level", 10, _tide, offset_min=5)
    current = _series("current_speed", 10, lambda hours: abs(_tide(hours)), offset_min=2)
    row = _row(_site(CALM, level, current), 1.5, **limits)
    # Nine samples span 80 minutes.
    assert row.probability == pytest.approx((spell_h - 4 / 3) / period_h, abs=0.005)
    assert row.workable_share == pytest.approx(spell_h / period_h, abs=0.005)
    assert row.length_mean_h == pytest.approx(spell_h, abs=0.03)


def test_a_squall_between_the_waves_times_closes_the_window():
    wind = _series("wind_speed", 10, lambda hours: np.where(hours % 24 == 1.5, 25, 5))
    site = _site(CALM, wind)
    assert _row(site, 24, wind_limit_ms=15).probability == 0
    assert _row(site, 12, wind_limit_ms=15).probability == pytest.approx(0.5, abs=0.01)
    steps = [Step(duration_h=24, hs_limit_m=2, wind_limit_ms=15)]
    assert np.isnan(completion_times(site, steps).completion_p50_h[0])


@pytest.mark.parametrize("offset_min", [0, 20])
def test_a_wind_sampled_less_often_stands_for_its_own_step(offset_min):
    wind = _series("wind_speed", 360, lambda hours: np.where(hours % 96 < 24, 25, 5), offset_min)
    site = _site(_series("hs", 60, lambda hours: 1), wind)
    row = _row(site, 24, wind_limit_ms=15)
    assert row.probability == pytest.approx((72 - 23) / 96, abs=0.01)
    assert TOO_COARSE not in row.status
    assert "the wind speed's step of 6 h is too coarse" in _row(site, 6, wind_limit_ms=15).status


def test_rough_waves_still_close_a_window_on_a_finer_variables_times():
    waves = _series("hs", 180, lambda hours: np.where(hours % 48 < 12, 3, 1))
    row = _row(_site(waves, _series("water_level", 10, _tide)), 12, max_water_level_m=2)
    assert row.probability == pytest.approx((36 - 12) / 48, abs=0.01)


def test_a_level_that_never_meets_the_waves_is_reported():
    site = _site(CALM, _series("water_level", 10, _tide, start_day=100))
    assert (
        _row(site, 3, max_water_level_m=1).status
        == "the record never has water level with its waves"
    )
    assert _row(site, 3, current_limit_ms=1).status == "the record has no current speed"


def test_a_tide_needs_an_hourly_step():
    for step_min, is_coarse in ((60, False), (180, True)):
        site = _site(CALM, _series("water_level", step_min, _tide))
        assert (TOO_COARSE in _row(site, 6, max_water_level_m=0.5).status) == is_coarse


def test_the_settings_reach_the_windows_and_the_steps():
    record = xr.merge(
        [CALM, _series("water_level", 30, _tide)], join="outer", compat="no_conflicts"
    )
    step = {"duration_h": 2, "min_water_level_m": 0.5}
    keys = {"hs_limits_m": [2], "durations_h": [1], "sequences": {"launch": [step]}}
    found = seabasis.marine_operations(record, operations=keys | {"max_water_level_m": 0})
    year = found["weather_windows"].iloc[0]
    assert year.other_limits == "water level at most 0 m"
    assert year.workable_share == pytest.approx(0.5, abs=0.01)
    assert found["sequence_times"].completion_mean_h[0] == pytest.approx(
        2 + 10.3**2 / 24.84, abs=0.4
    )
    with pytest.raises(InputError, match="must lie below"):
        seabasis.marine_operations(
            record, operations={"max_water_level_m": 0, "min_water_level_m": 1}
        )


@pytest.mark.parametrize(
    ("step_h", "shortest_h"),
    [(0.5, 0.5), (1, 1), (3, 3), (4, 8), (6, 12), (8, np.inf), (24, np.inf)],
)
def test_the_shortest_spell_that_a_step_can_show(step_h, shortest_h):
    assert too_coarse(step_h, min(0.9 * shortest_h, 9000))
    assert shortest_h == np.inf or not too_coarse(step_h, shortest_h)


@cache
def _north_sea(every):
    record = real_record("nora10/*")[["hs"]].sel(time=slice("1970", None))
    return Site(record.isel(time=slice(None, None, every)), resampling=Resampling(20))


def test_daily_data_flatters_every_result_and_each_says_so():
    def results(site):
        workable = site.values("hs") <= 2
        return {
            "probability": weather_windows(site, [2], [24]).iloc[0],
            "wait_mean_h": window_statistics(site.timeline, workable, [24]).iloc[0],
            "completion_mean_h": completion_times(site, [Step(duration_h=24, hs_limit_m=2)]).iloc[
                0
            ],
            "hs_m": by_exceedance(site, [72]).iloc[0],
            "upper_m": by_return_period(site, [72]).iloc[0],
        }

    fine, daily = results(_north_sea(1)), results(_north_sea(8))
    assert {row.status for row in fine.values()} == {"ok"}
    assert {row.status for row in daily.values()} == {"the step of 24 h is too coarse"}
    assert daily["probability"].probability > 1.25 * fine["probability"].probability
    assert daily["hs_m"].hs_m < 0.92 * fine["hs_m"].hs_m
    (warning,) = windows_result(_north_sea(8), [2], [24, 72], {}, Limits(), {}).warnings
    assert "too coarse for weather windows of 24, 72 h" in warning
    archive = synthetic_archive(_north_sea(1).record.isel(time=slice(-800, None)))
    assert TOO_COARSE in ForecastUncertainty(_north_sea(8), archive).alpha_factors([48]).status[0]


def test_years_of_a_coarse_step_are_not_hidden_by_later_fine_ones():
    early, late = (
        _series("hs", 360, lambda hours: 1),
        _series("hs", 60, lambda hours: 1, start_day=_DAYS),
    )
    table = weather_windows(Site(xr.concat([early, late], "time")), [2], [3, 24])
    assert table.status.str.contains("step of 6 h").tolist() == [True, False]
