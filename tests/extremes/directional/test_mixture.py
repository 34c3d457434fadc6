import numpy as np
import pandas as pd
import pytest
from scipy import stats

from seabasis.analyses.checks.mixture import (
    concentration,
    direction_given_hs,
    sector_mixture,
    von_mises_density,
)
from seabasis.config.cells import equal_sectors
from seabasis.core.stats.years import Timeline


def test_concentrations_of_the_wmo_reviews_tables_3_3_and_3_4():
    # The classes from 0, 0.5 and 1.5 m. The others do not follow from its two-digit variances.
    lengths = 1 - np.array([0.60, 0.68, 0.13])
    assert concentration(lengths) == pytest.approx([0.8, 0.7, 4.2], abs=0.1)


def test_fits_match_scipy_in_each_class():
    rng = np.random.default_rng(0)
    hs = rng.gamma(3, 0.6, 5000)
    angle = rng.vonmises(0.3 * hs - 0.5, hs)
    classes = direction_given_hs(hs, np.degrees(angle) % 360, np.ones(5000))
    assert classes["count"].min() >= 100 and classes["count"].sum() == 5000
    for row in classes.itertuples():
        own = angle[(hs >= row.hs_from_m) & (hs <= row.hs_to_m)]
        kappa, mean, _ = stats.vonmises.fit(own, fscale=1)
        assert row.concentration == pytest.approx(kappa, rel=1e-3)
        assert row.mean_direction_deg == pytest.approx(np.degrees(mean) % 360)
        density = von_mises_density(own * 180 / np.pi, row.mean_direction_deg, kappa)
        assert density == pytest.approx(np.radians(stats.vonmises.pdf(own, kappa, mean)))


def test_sectors_share_out_a_known_exponential_tail():
    rng, time = np.random.default_rng(1), pd.date_range("2000", "2020", freq="3h").to_numpy()
    hs, angle = rng.exponential(size=len(time)), rng.vonmises(0, 1, len(time))
    periods = np.geomspace(0.5, 1e5, 107)
    curve = pd.DataFrame({"return_period_yr": periods, "hs_m": np.log(2922 * periods)})
    design = curve.iloc[[46]].assign(status="ok")
    data = Timeline(time), hs, np.degrees(angle) % 360
    table = sector_mixture(*data, equal_sectors(4), design, curve).tables["sector_mixture"]
    weights = np.diff(stats.vonmises.cdf(np.radians([-45, 45, 135, 225, 315]), 1))
    expected = design.hs_m.item() + np.log(weights)
    assert table.weight.to_numpy() == pytest.approx(weights, abs=0.01)
    assert table.hs_m.to_numpy() == pytest.approx(expected, abs=0.4)
    assert table.von_mises_hs_m.to_numpy() == pytest.approx(expected, abs=0.4)
    assert np.exp(table.hs_m - design.hs_m.item()).sum() == pytest.approx(1, abs=0.02)
