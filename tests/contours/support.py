"""A known joint model, records drawn from it, and checks on rings."""

import numpy as np
import pandas as pd
import xarray as xr
from scipy import special
from scipy.signal import lfilter

from seabasis.analyses.contours.joint import JointModel
from seabasis.analyses.contours.marginals import Weibull
from seabasis.core.conditionals.dependence import Dependence
from seabasis.core.conditionals.parametric import LognormalPeriod, WeibullWind

# Vanem and Bitner-Gregersen (2012).
NORTH_ATLANTIC = JointModel(
    Weibull(shape=1.471, scale=2.776, location=0.8888),
    LognormalPeriod(
        Dependence("power", (0.1, 1.489, 0.1901)),
        Dependence("exponential", (0.04, 0.1748, -0.2243)),
    ),
)
# Natskår, Moan and Alvær (2015), table 2.
SKARV_WIND = WeibullWind.from_coefficients(1.23, 0.55, 1.17, 0.0, 5.19, 0.61)


def simulated(years, seed=0, memory=0.0):
    """A 3-hourly record of the known model; `memory` is the correlation of successive scores."""
    rng, count = np.random.default_rng(seed), round(2922 * years)
    scores = lfilter([np.sqrt(1 - memory**2)], [1, -memory], rng.standard_normal((3, count)))
    hs = NORTH_ATLANTIC.marginal.height(scores[0])
    variables = {
        "hs": hs,
        "tz": NORTH_ATLANTIC.conditional.value(hs, scores[1]),
        "wind_speed": SKARV_WIND.value(hs, scores[2]),
        "direction": rng.uniform(0, 180, count),
    }
    time = pd.date_range("1990-07-01", periods=count, freq="3h")
    return xr.Dataset(
        {name: ("time", values) for name, values in variables.items()}, {"time": time}
    )


def true_curve(factor=1.0, share_of_time=1.0):
    periods = np.unique([*np.geomspace(0.5, 1e5, 40), 1, 25, 100, 10_000])
    hs = factor * NORTH_ATLANTIC.marginal.height(
        -special.ndtri(1 / (2922 * share_of_time * periods))
    )
    return pd.DataFrame(
        {"return_period_yr": periods, "hs_m": hs, "lower_m": 0.9 * hs, "upper_m": 1.15 * hs}
    )


def assert_simple_ring(hs, other):
    """Closed, and no two sides that are not neighbours cross."""
    points = np.column_stack([hs, other])
    assert np.isfinite(points).all() and (points >= 0).all()
    assert np.array_equal(points[0], points[-1])
    assert len(np.unique(points, axis=0)) == len(points) - 1
    start, along = points[:-1], np.diff(points, axis=0)

    def side(ends):
        offset = ends - start[:, None]
        return along[:, None, 0] * offset[..., 1] - along[:, None, 1] * offset[..., 0]

    straddles = side(start) * side(points[1:]) < -1e-18
    assert not (straddles & straddles.T).any()
