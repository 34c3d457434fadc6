"""Seas with a known truth."""

import numpy as np
import pandas as pd
from scipy import stats

from seabasis.analyses.ships.methods import SiteSeas
from seabasis.analyses.ships.route import zone_leg
from seabasis.analyses.ships.sea_states import SeaStates
from seabasis.core.conditionals.dependence import Dependence
from seabasis.core.conditionals.parametric import LognormalPeriod
from seabasis.core.stats.years import Timeline

NORTH_ATLANTIC_HS = (1.484, 3.041, 0.661)
NORTH_ATLANTIC_TZ = LognormalPeriod(
    Dependence("power", (0.70, 1.27, 0.131)), Dependence("exponential", (0.1334, 0.0264, -0.1906))
)
HEIGHTS = stats.weibull_min(1.484, loc=0.661, scale=3.041)


def atlantic_leg(hours=198, speed_kn=None):
    return zone_leg("atlantic", NORTH_ATLANTIC_HS, NORTH_ATLANTIC_TZ, hours, speed_kn)


def timeline(steps, step_h=3):
    return Timeline(np.datetime64("1990-07-01T00", "s") + np.arange(steps) * step_h * 3600)


def atlantic_states(years=10, seed=0):
    """Independent three-hourly draws from the North Atlantic model."""
    rng, steps = np.random.default_rng(seed), round(years * 2922)
    hs = HEIGHTS.rvs(steps, random_state=rng)
    tz = NORTH_ATLANTIC_TZ.value(hs, rng.standard_normal(steps))
    return SeaStates(timeline(steps), hs, tz, "tz")


def true_curve(periods, status="ok"):
    hs = HEIGHTS.isf(1 / (2922 * np.asarray(periods, float))) if status == "ok" else np.nan
    levels = {"hs_m": hs, "lower_m": 0.9 * hs, "upper_m": 1.1 * hs}
    return pd.DataFrame({"return_period_yr": periods, **levels, "status": status, "caution": ""})


def site_of(states, status="ok", **contours):
    wide = np.geomspace(0.5, 1e5, 107)
    return SiteSeas(states, true_curve([1.0, 100.0], status), true_curve(wide, status), **contours)


def equally_correlated(correlation, voyages=5000, seed=0, states=8):
    """Three records in which the voyages between gaps have a known correlation."""
    rng, length = np.random.default_rng(seed), 3 * states + 4
    scores = correlation**0.5 * rng.standard_normal((voyages, 1))
    scores = scores + (1 - correlation) ** 0.5 * rng.standard_normal((3, voyages, length))
    kept = np.tile(np.arange(length) < 3 * states, voyages)
    line = Timeline(timeline(voyages * length).time[kept])
    heights = stats.weibull_min.isf(stats.norm.sf(scores), 1.5).reshape(3, -1)[:, kept]
    return [(line, scale * hs) for scale, hs in zip((2.0, 3.0, 2.5), heights, strict=True)]
