"""Numbers printed in the WMO's review of extreme wave heights, in its mean heights."""

import numpy as np
import pytest

from seabasis.analyses.checks.classical.annual import Gumbel, largest_of
from seabasis.analyses.checks.classical.annual_cycle import (
    by_random_parameters,
    expected_largest_score,
)
from seabasis.analyses.checks.classical.initial import Lognormal, idm
from seabasis.core.maxima import gumbel_curve
from seabasis.core.resampling import Resampling

BALTIC = Lognormal(0.66, 1 / 1.8)
MEDIANS_OF_50_AND_100_YEARS = np.array([50, 100]) / np.log(2)


def by_idm(initial, interval_h, *periods):
    return idm(initial, interval_h, np.array(periods, float), 1e4, 0.9).hs_m


@pytest.mark.parametrize(
    ("step_h", "printed"), [(3, [5.5, 9.4]), (6, [5.0, 8.8]), (12, [4.5, 8.1])]
)
def test_table_1_1(step_h, printed):
    assert by_idm(Lognormal(1, 0.5), step_h, 1, 100) == pytest.approx(printed, abs=0.1)


def test_baltic_hundred_year_value():
    assert by_idm(Lognormal(0.66, 1 / 1.81), 6, 100) == pytest.approx([7.3], abs=0.05)


# The table prints s = 1.8, but its first row is that of chapter 1, where s = 1.81.
@pytest.mark.parametrize(("step_h", "s", "printed"), [(6, 1.81, [6.7, 7.3]), (24, 1.8, [5.7, 6.2])])
def test_table_9_1_idm(step_h, s, printed):
    assert by_idm(Lognormal(0.66, 1 / s), step_h, 50, 100) == pytest.approx(printed, abs=0.1)


@pytest.mark.parametrize(
    ("count", "a", "b", "medians"),
    [(1460, 1.73, 3.96, [6.4, 6.8]), (365, 1.97, 3.14, [5.3, 5.6]), (146, 2.14, 2.65, [4.6, 5.0])],
)
def test_table_9_1_ams_from_the_initial_distribution(count, a, b, medians):
    model = largest_of(BALTIC, count)
    assert (1 / model.scale_m, model.location_m) == pytest.approx((a, b), abs=0.01)
    assert model.level(MEDIANS_OF_50_AND_100_YEARS) == pytest.approx(medians, abs=0.1)


def test_table_9_1_ams_from_the_sample():
    model = Gumbel(3.25, 1 / 2.5)
    assert model.level(MEDIANS_OF_50_AND_100_YEARS) == pytest.approx([5.0, 5.2], abs=0.05)
    # The published limits of 4.6 and 5.6 m are symmetric; a bootstrap-t reaches further up.
    maxima = model.quantile((np.arange(35) + 0.5) / 35)
    curve = gumbel_curve(maxima, np.ones(35), [100], Resampling(level=0.95))
    assert curve.lower[0] == pytest.approx(4.6, abs=0.1)
    assert 5.6 < curve.upper[0] < 5.85


def test_highest_of_a_thousand_rayleigh_waves():
    model = Gumbel(2 * np.sqrt(np.log(1000) / np.pi), 1 / np.sqrt(np.pi * np.log(1000)))
    assert model.quantile([0.05, 0.5, 0.95, 0.99]) == pytest.approx(
        [2.73, 3.05, 3.61, 3.95], abs=0.01
    )


@pytest.mark.parametrize(
    ("mean", "deviation", "years", "printed"),
    [(1.20, 0.20, 35, 1.62), (1.21, 0.16, 35, 1.54), (0.99, 0.16, 15, 1.27)],
)
def test_table_8_3(mean, deviation, years, printed):
    assert mean + deviation * expected_largest_score(years) == pytest.approx(printed, abs=0.01)


def test_table_8_6_winter_by_method_c():
    mean, _, _ = by_random_parameters(np.full(2, 0.77), np.full(2, 1 / 1.74), 180, 0.9)
    assert mean == pytest.approx(3.3, abs=0.05)
