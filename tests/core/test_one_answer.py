"""Analyses that ask the same question get the same answer."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import seabasis
from seabasis.analyses.ships.sea_states import SeaStates
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.basis.directional.models import fit_models
from seabasis.core.conditionals.fitted import conditionals_of
from seabasis.core.posterior import fit_posterior
from seabasis.core.resampling import Resampling
from seabasis.core.series import Series, at_times_of
from seabasis.core.stats.years import year_counts
from seabasis.core.storms import Storms, storms_of
from seabasis.core.variables import HS, WIND_SPEED
from tests.support import SMALL, real_record

SETTINGS = SMALL | {"return_periods_yr": [100], "sampling_h": [1]}


@pytest.fixture(scope="module")
def record():
    return demo_record("ocean", 10).isel(time=slice(None, None, 3))


@pytest.mark.parametrize("coverage", [0.7, 0.95])
def test_sydneys_gumbel_fit_is_the_same_in_three_sections(coverage):
    buoy = real_record("nsw/sydney-*")
    checks = seabasis.classical_methods(buoy, **SETTINGS, extremes={"min_year_coverage": coverage})
    models = seabasis.return_values(
        buoy.hs, 100, sampling_h=1, replicates=50, min_year_coverage=coverage
    )
    rows = [
        models.query(
            "approach == 'annual_maxima' and distribution == 'gumbel' and estimator == 'mle'"
        ),
        checks["method_comparison"].query("method == 'ams'"),
        checks["combined_extremes"].query("by == 'year'"),
    ]
    first, *others = (row[["hs_m", "lower_m", "upper_m"]].to_numpy()[0] for row in rows)
    assert np.array(others) == pytest.approx(np.array([first, first]), rel=1e-3)
    assert {row.interval_method.item() for row in rows} == {"bootstrap-t of years"}


def test_the_period_at_a_height_is_the_same_in_contours_waves_operations_and_ships():
    buoy = real_record("ndbc-46035/*")
    model = conditionals_of(buoy)
    associated = seabasis.environmental_contours(buoy, **SETTINGS)["associated_values"].iloc[0]
    wave = seabasis.design_waves(buoy, **SETTINGS)["design_waves"].iloc[0]
    assert wave.tp_s == pytest.approx(associated.tp_s, rel=1e-3)
    assert SeaStates.of(buoy).median_period(associated.hs_m) == pytest.approx(associated.tp_s)
    operations = seabasis.marine_operations(buoy, **SETTINGS)["unrestricted_operations"].dropna(
        subset="hs_m"
    )
    assert operations.tp_p50_s.to_numpy() == pytest.approx(model.at("tp", operations.hs_m))


def test_contours_and_ships_choose_the_same_period(record):
    for share, chosen in ((0.6, "tp"), (0.4, "tz")):
        partly = record.assign(
            tp=record.tp.where(np.arange(record.time.size) < share * record.time.size)
        )
        assert conditionals_of(partly).period == SeaStates.of(partly).kind == chosen


def test_the_users_threshold_reaches_design_waves_and_operations(record):
    def answers(**extremes):
        keys = SETTINGS | {
            "extremes": extremes,
            "operations": {"durations_h": [24], "hs_limits_m": [2]},
        }
        iso = seabasis.marine_operations(record, **keys)["unrestricted_operations"].query(
            "rule == 'iso'"
        )
        return np.array(
            [seabasis.design_waves(record, **keys)["design_waves"].height_m[0], iso.hs_m.mean()]
        )

    assert (answers(threshold_m=3.0) != answers()).all()


def test_years_without_a_direction_keep_their_place_in_the_resampling(record):
    late = record.assign(direction=record.direction.where(record.time > record.time[9000]))
    series = Series.of(late)
    peaks = fit_models([series], {}, {"N": (270, 90)}).fitted["direction"].peaks
    assert len(peaks.coverage) == len(series.timeline.years) == len(storms_of(late).exposure())
    drawn = Resampling(1000).years(len(peaks.coverage))[1:]
    assert (drawn[:200] == year_counts(len(peaks.coverage), 200, 1)).all()


def test_storms_are_stored_whole(record, tmp_path):
    storms = storms_of(record, "wind_speed", 1, 36.0, 15.0)
    storms.save(tmp_path / "storms.npz")
    loaded = Storms.load(tmp_path / "storms.npz")
    assert (loaded.gap_h, loaded.threshold, loaded.series.reference["height_m"]) == (36, 15, 10)
    assert (loaded.peaks.values == storms.peaks.values).all()
    top = loaded.ranked[0]
    assert loaded.series.values[loaded.course(top)].max() == record.wind_speed.max()


def test_another_variables_own_times_are_matched_within_half_its_step():
    time = pd.date_range("2000", periods=60, freq="10min")
    hs = np.where(time.minute == 0, 2.0, np.nan)
    wind = np.where((time.minute == 50) & (time.hour < 5), time.hour, np.nan)
    found = at_times_of(
        xr.Dataset({"hs": ("time", hs), "wind_speed": ("time", wind)}, {"time": time})
    )
    np.testing.assert_array_equal(found.wind_speed, [np.nan, 0, 1, 2, 3, 4, *[np.nan] * 4])


def test_columns_get_their_unit_when_they_are_published():
    neutral = pd.DataFrame(
        columns=["value", "lower", "mean_value", "trend_value_decade", "values_per_year"]
    )
    assert list(HS.published(neutral)) == [
        "hs_m",
        "lower_m",
        "mean_m",
        "trend_m_decade",
        "values_per_year",
    ]
    assert list(WIND_SPEED.published(neutral))[:3] == ["wind_speed_ms", "lower_ms", "mean_ms"]
    assert list(WIND_SPEED.neutral(WIND_SPEED.published(neutral))) == list(neutral)


def test_the_predictive_level_is_passed_once_in_its_period_on_average(record):

    posterior = fit_posterior(storms_of(record).peaks)
    (level,) = posterior.predictive(np.array([100.0]))
    # Independently: each draw's own return period at that level, read off its curve.
    periods = np.geomspace(1, 1e7, 300)
    curves = np.vstack([posterior._levels(tail, periods) for tail in posterior.tails])
    rates = [np.exp(-np.interp(level, curve, np.log(periods), right=np.inf)) for curve in curves]
    assert np.mean(rates) == pytest.approx(0.01, rel=0.06)


@pytest.mark.parametrize("calendar", ["noleap", "360_day", "standard"])
def test_the_library_takes_scalars_lists_and_model_calendars(record, calendar):
    model = record.convert_calendar(calendar, align_on="date", use_cftime=True)
    (value,) = seabasis.design_value(model.hs, [100])
    assert value.estimate == pytest.approx(seabasis.design_value(record.hs).estimate, rel=0.03)
    assert len(seabasis.return_values(model.hs, 100, sampling_h=3, replicates=10)) == 72
    assert len(seabasis.trends(model, return_periods_yr=100)["trends"]) == 4
