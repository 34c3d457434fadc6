import numpy as np
import pytest
from scipy import stats

from seabasis.core.intervals import level_limits
from seabasis.core.stats.estimators import estimate
from seabasis.core.stats.years import interval, year_counts


@pytest.mark.parametrize(
    ("approach", "distribution", "model", "per_year"),
    [
        ("peaks", "pareto", stats.genpareto(-0.1, 5, 1.2), 4),
        ("annual_maxima", "gumbel", stats.gumbel_r(8, 1), 1),
    ],
)
def test_intervals_reach_their_level_where_plain_percentiles_fall_short(
    approach, distribution, model, per_year
):
    rng, years = np.random.default_rng(0), 25
    drawn = np.vstack([np.ones(years), year_counts(years, 300, 1)])
    truth = model.isf(1 / (100 * per_year))
    held = []
    for _ in range(300):
        x = np.sort(model.rvs(years * per_year, random_state=rng))
        weights = drawn[:, rng.permutation(len(x)) % years]
        parameters = estimate(distribution, "mle", x, weights, threshold=5).parameters
        rate = weights.sum(axis=1) / years
        levels, *ours = level_limits(
            approach, distribution, parameters, rate, np.array([100.0]), 0.9, years
        )
        held.append([low < truth < high for low, high in (ours, interval(levels[1:], 0.9))])
    ours, plain = np.mean(held, axis=0).ravel()
    assert plain < 0.87 < ours < 0.96
