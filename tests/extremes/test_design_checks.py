import numpy as np
import pandas as pd
import pytest
from scipy import stats

import seabasis
from seabasis.analyses.checks.agreement import disagreement
from seabasis.core.tails import TailPrior
from tests.extremes.storm_records import series_of, typical_heights, typical_series

HS = typical_series()


def warnings_of(hs, *arguments, **options):
    return " ".join(seabasis.design_value(hs, *arguments, **options).warnings)


def test_an_ordinary_record_has_no_warning():
    value = seabasis.design_value(HS)
    assert (value.caution, value.warnings) == ("", ())
    assert not warnings_of(HS, threshold_m=5)


def test_a_dominant_storm_is_named():
    hs = HS.copy()
    hs["1999-12-26 06:00"] = 13.0
    assert "One storm dominates: without the 13.0 m of 1999-12-26" in warnings_of(hs)


def test_two_populations_are_seen_even_when_the_prior_rules_them_out():
    cyclones = typical_heights(12, stats.norm(11, 2.5))
    hs = series_of(np.random.default_rng(0).permutation(np.r_[typical_heights(600), cyclones]), 30)
    assert "two populations" in warnings_of(hs)
    none = TailPrior(second_population_probability=0)
    assert "two populations" in warnings_of(hs, prior=none)


@pytest.mark.parametrize(
    ("hs", "period", "caution", "warning"),
    [
        (HS, 10_000, "far beyond the 30 observed years", "At 10,000 years"),
        (typical_series(4), 1, "only 4 observed years", "holds only 4 observed years"),
        (HS[HS.index.month > 2], 10, "hardly any data in Jan, Feb", "any data in Jan, Feb"),
        (HS[HS.index.year % 2 == 0], 10, "gaps hide 50% of the storms", "Gaps hide about 50%"),
    ],
)
def test_a_weak_record_is_said_to_be_weak(hs, period, caution, warning):
    value = seabasis.design_value(hs, period)
    assert (value.status, value.caution) == ("ok", caution)
    assert warning in " ".join(value.warnings)


def test_a_threshold_outside_the_advised_range_is_questioned():
    assert "leaves 20.0 storms a year" in warnings_of(HS, threshold_m=3)


def test_the_ensemble_disagrees_only_when_far_off_and_outside_the_interval():
    beside = pd.DataFrame(
        [(1, 6.0, 5.8, 6.2, 6.4), (100, 10.0, 9.0, 12.0, 11.5), (1000, 12.0, 10.5, 15.0, 10.0)],
        columns=["return_period_yr", "value", "lower", "upper", "mean_value"],
    )
    assert disagreement(beside[:2]) == []
    assert "its mean is 10.0 m against 12.0 m at 1,000 years, outside" in disagreement(beside)[0]
