from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from seabasis.analyses.operations.alpha import NORWEGIAN_SEA
from seabasis.analyses.operations.criteria import Limits, Site, weather_windows
from seabasis.analyses.operations.forecasts_result import forecasts_result
from seabasis.analyses.operations.maximum_errors import MaximumErrors
from seabasis.analyses.operations.restricted import Restricted, restricted_operations
from seabasis.analyses.operations.uncertainty import ForecastUncertainty
from seabasis.analyses.operations.verification import Maxima, lead_errors, period_maxima
from seabasis.analyses.operations.windows import WHOLE_YEAR
from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.analyses.synthetic.forecasts import Errors, synthetic_archive
from seabasis.core.resampling import Resampling
from tests.operations.seas import site_with

# One error for the whole of each forecast, so that the maximum has that error too.
ONE_ERROR = Errors(0.06, 0, 0.13, 0, memory_h=1e6, shared=0)


@cache
def sea():
    hs = 2 * np.exp(0.4 * red_noise(np.random.default_rng(1), 6 * 2922, 12))
    return site_with(hs, "3h", replicates=200, tp=5 + 2 * hs)


def forecast(leads, hs, issued="2000-07-01"):
    return pd.DataFrame(
        {"issued": pd.Timestamp(issued), "lead_h": np.array(leads, float), "hs": hs}
    )


def errors_of(ratio, duration_h=72):
    ones = np.ones(len(ratio))
    maxima = Maxima(12.0 * np.arange(len(ratio)), ones.astype(int), 2 * ones, 2 * ratio)
    return MaximumErrors(maxima, duration_h, Resampling(300)), ones > 0


def test_lead_errors_recover_the_model():
    model = Errors()
    table = lead_errors(sea(), synthetic_archive(sea().record, model, years=6))
    days = table.lead_h / 24
    spread = model.deviation + model.deviation_per_day * days
    ratio = stats.lognorm(spread, scale=np.exp(model.mean + model.mean_per_day * days))
    assert table.hs_ratio_mean.to_numpy() == pytest.approx(ratio.mean(), rel=0.02)
    assert table.hs_ratio_deviation.to_numpy() == pytest.approx(ratio.std(), rel=0.07)
    assert table.period_ratio_deviation[0] == pytest.approx(0.1, rel=0.05)


def test_additive_errors_and_correlation_are_those_of_a_plain_join():
    archive = synthetic_archive(sea().record)
    row = lead_errors(sea(), archive).set_index("lead_h").loc[78]
    at_lead = archive[archive.lead_h == 78]
    actual = sea().record.hs.sel(time=(at_lead.issued + pd.Timedelta(hours=78)).to_numpy()).values
    assert row.hs_bias_m == pytest.approx((actual - at_lead.hs).mean())
    assert row.hs_deviation_m == pytest.approx((actual - at_lead.hs).std())
    assert row.hs_correlation == pytest.approx(np.corrcoef(actual, at_lead.hs)[0, 1])


def test_the_lognormal_model_of_the_maximum_is_recovered():
    archive = synthetic_archive(sea().record, ONE_ERROR, years=6)
    *fine, coarse = ForecastUncertainty(sea(), archive).alpha_factors([24, 72, 168]).itertuples()
    # Past 72 h the forecasts are six-hourly, and miss the peaks between their steps.
    assert 0 < coarse.mu_ln - fine[-1].mu_ln < 0.01
    for row in fine:
        assert (row.mu_ln, row.sigma_ln) == pytest.approx((0.06, 0.13), abs=0.006)
        assert row.alpha == pytest.approx(np.exp(-0.06 - 1.28155 * 0.13), abs=0.007)
        assert (row.fit, row.status) == ("adequate", "ok")


def test_a_peak_between_lead_steps_counts_and_one_past_the_period_does_not():
    hs = np.ones(60)
    hs[[10, 25]] = 3, 9
    maxima = period_maxima(site_with(hs), forecast([0, 3, 6, 12, 24, 36], [1, 1, 2, 1, 1, 8]), 24)
    assert (maxima.forecast.tolist(), maxima.actual.tolist()) == ([2], [3])


@pytest.mark.parametrize(
    ("hs", "leads"),
    [
        ([1] * 99, [0, 12, 24, 36]),
        ([1] * 99, [0, 6, 42, 48]),
        ([1] * 99, [36, 42, 48]),
        ([1] * 40, [0, 24, 48]),
        ([1] * 20 + [np.nan] * 9 + [1] * 60, [0, 24, 48]),
    ],
)
def test_a_period_that_forecast_or_record_does_not_span_is_left_out(hs, leads):
    assert not len(period_maxima(site_with(hs), forecast(leads, 1.0), 48).actual)


def test_the_four_moments_are_scipys():
    ratio = np.random.default_rng(1).lognormal(0, 0.3, 500)
    errors, every = errors_of(ratio)
    row = errors.moments(every)
    found = [row[f"ratio_{name}"] for name in ("mean", "deviation", "skewness", "kurtosis")]
    kurtosis = stats.kurtosis(ratio, fisher=False)
    assert found == pytest.approx([ratio.mean(), ratio.std(ddof=1), stats.skew(ratio), kurtosis])
    assert row["alpha"] == pytest.approx(errors.lognormal(every, 0.1)["alpha"])
    assert row["difference_mean_m"] == pytest.approx(2 * ratio.mean() - 2)


def test_overlapping_forecasts_get_honest_intervals_and_few_false_alarms():
    rng, rows = np.random.default_rng(2), []
    for _ in range(150):
        errors, every = errors_of(np.exp(0.05 + 0.12 * red_noise(rng, 1460, 4)))
        rows.append(errors.lognormal(every, 0.1))
    table, truth = pd.DataFrame(rows), np.exp(-0.05 - 1.28155 * 0.12)
    assert 0.83 < ((table.alpha_lower < truth) & (truth < table.alpha_upper)).mean() < 0.96
    assert (table.fit == "poor").mean() < 0.08


def test_errors_that_are_not_lognormal_fail_the_check():
    rng = np.random.default_rng(3)
    errors, every = errors_of(0.9 + rng.exponential(0.15, 1000))
    assert errors.lognormal(every, 0.1)["fit"] == "poor"


def test_the_groups_divide_the_forecasts():
    uncertainty = ForecastUncertainty(sea(), synthetic_archive(sea().record))
    counts = uncertainty.maximum_errors([24], [2, 4]).set_index("forecast_group").forecasts
    assert counts[["0 to 2 m", "2 to 4 m", "over 4 m"]].sum() == counts["all"] > 1400


def test_without_an_archive_the_published_table_is_labelled():
    result = forecasts_result(ForecastUncertainty(sea(), None), [3], [72, 200], [2], {}, Limits())
    assert all((table.source == NORWEGIAN_SEA).all() for table in result.tables.values())
    assert result.tables["alpha_factors"].status.tolist()[1] == "the published table ends at 168 h"


def test_a_short_archive_warns_and_is_not_stretched_past_its_horizon():
    archive = synthetic_archive(sea().record, years=0.2).query("lead_h <= 48")
    result = forecasts_result(ForecastUncertainty(sea(), archive), [3], [24, 72], [2], {}, Limits())
    assert result.tables["alpha_factors"].alpha.isna().tolist() == [False, True]
    assert "no alpha factor for 72 h" in result.warnings[0]
    assert "days of forecasts" in result.warnings[1]


def test_a_restricted_operation_waits_for_its_reference_period_at_the_reduced_limit():
    row = restricted_operations(ForecastUncertainty(sea(), None), {"lift": Restricted(3, 48)}).iloc[
        0
    ]
    assert (row.reference_h, row.operational_limit_m) == pytest.approx((72, 3 * 0.778), abs=0.005)
    reduced, full = weather_windows(sea(), [row.operational_limit_m, 3], [72]).wait_mean_h
    assert row.extra_wait_h == pytest.approx(reduced - full)
    assert row.extra_wait_h > 0


def test_the_operational_limit_never_passes_the_design_hs():
    archive = synthetic_archive(sea().record, Errors(-0.4, 0, 0.05, 0))
    operations = {"derived": Restricted(3, 24, 0), "given": Restricted(3, 24, 0, alpha=0.5)}
    table = restricted_operations(ForecastUncertainty(sea(), archive), operations)
    assert table.operational_limit_m.tolist() == [3, 1.5]


def test_a_season_without_forecasts_plans_with_the_all_year_factor():
    site = Site(sea().record, resampling=Resampling(50))
    seasons = {**WHOLE_YEAR, "autumn": [9, 10]}
    uncertainty = ForecastUncertainty(
        site, synthetic_archive(site.record, years=0.4), seasons=seasons
    )
    table = restricted_operations(uncertainty, {"lift": Restricted(3, 24)})
    assert table.alpha[1] == table.alpha[0]
    assert table.source[1].endswith("all seasons")
