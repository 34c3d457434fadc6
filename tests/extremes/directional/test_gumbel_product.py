import numpy as np
import pandas as pd
import pytest
from scipy import stats

from seabasis.core.maxima import fit_gumbels, product_level
from seabasis.core.stats.years import Timeline

# Table 1 of the study of within-year wave climate variability for ship design (see published.md):
# location and scale at four places, July to June, then the year.
TABLE = np.array(
    [
        [3.85, 0.73, 2.59, 0.53, 3.67, 0.75, 2.37, 0.23],
        [4.75, 1.04, 3.09, 1.08, 3.81, 0.72, 2.23, 0.29],
        [6.57, 1.29, 4.45, 1.41, 5.99, 1.38, 2.41, 0.34],
        [7.85, 1.46, 4.80, 1.07, 7.32, 1.30, 3.10, 0.45],
        [8.15, 1.32, 5.95, 1.37, 7.95, 1.23, 4.03, 0.59],
        [9.37, 2.10, 6.69, 1.55, 8.46, 1.28, 4.28, 0.49],
        [9.45, 1.98, 6.79, 1.60, 7.72, 1.44, 4.67, 0.82],
        [8.85, 1.70, 6.85, 1.64, 7.80, 1.28, 4.13, 0.52],
        [8.35, 1.67, 6.28, 1.29, 7.45, 1.59, 3.83, 0.50],
        [6.36, 1.19, 5.34, 0.97, 6.50, 1.68, 3.32, 0.36],
        [5.43, 1.04, 4.05, 0.79, 5.12, 1.24, 2.63, 0.32],
        [4.34, 0.90, 3.32, 0.69, 4.28, 0.79, 2.31, 0.21],
        [11.92, 1.42, 9.13, 1.34, 10.28, 1.28, 5.20, 0.60],
    ]
)
PLACES = TABLE.reshape(13, 4, 2).transpose(1, 0, 2)


def test_published_25_year_values():
    rate = -np.log(1 - 1 / 25)
    by_month, by_year = product_level(PLACES[:, :12], rate), product_level(PLACES[:, 12:], rate)
    assert by_month[:, 0] == pytest.approx([17.93, 13.96, 14.93, 7.46], abs=0.02)
    assert by_year[:, 0] == pytest.approx([16.45, 13.42, 14.38, 7.11], abs=0.02)


def test_level_solves_the_product_of_scipys_distributions():
    months, rates = PLACES[3, :12], np.array([2, 1, 1e-2, 1e-5])
    levels = product_level(months, rates)
    logs = stats.gumbel_r.logcdf(levels[:, None], months[:, 0], months[:, 1])
    assert -logs.sum(axis=1) == pytest.approx(rates)


def test_fits_match_scipy_and_skip_missing_years():
    maxima = np.random.default_rng(0).gumbel(6, 1, (30, 2))
    maxima[::4, 0], maxima[3:, 1] = np.nan, np.nan
    fitted, too_few = fit_gumbels(maxima)[0]
    assert fitted == pytest.approx(stats.gumbel_r.fit(maxima[np.isfinite(maxima[:, 0]), 0]), 1e-4)
    assert np.isnan(too_few).all()


def test_a_month_that_was_hardly_seen_has_no_maximum():
    time = pd.date_range("2000-07-01", "2000-09-05", freq="3h")
    maxima = Timeline(time.to_numpy()).monthly_maxima(time.day.to_numpy(float), 0.7)
    assert maxima[0, 6:8].tolist() == [31, 31]
    assert np.isnan(np.delete(maxima, [6, 7])).all()
