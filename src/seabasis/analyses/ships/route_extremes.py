"""Return values of Hs for a ship whose time is shared between locations.

A ship that spends the share w of its time at a location meets that share of its storms, so the
route's distribution of annual maxima is the product of the locations' own, each to the power w.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from seabasis.analyses.ships.methods import SiteSeas
from seabasis.analyses.ships.route import level_at
from seabasis.analyses.ships.sea_states import HS_EDGES_M, storm_rate
from seabasis.arrays import Floats
from seabasis.core.curves import PERCENTILE, POSTERIOR
from seabasis.core.maxima import (
    FEWEST_MAXIMA,
    fit_gumbels,
    product_level,
)
from seabasis.core.resampling import Resampling
from seabasis.core.stats.years import interval

_METHODS = {"year": PERCENTILE, "month": PERCENTILE, "design": POSTERIOR}


def shared_level(gumbels: Sequence[Floats], shares: Floats, rates: Floats) -> Floats:
    """`[..., rates]` from each location's Gumbel parameters `[..., parts, 2]`."""
    # A Gumbel distribution to the power w is the same one, moved by its scale times ln w.
    moved = [
        parameters + np.log(share) * parameters[..., 1:] * [1, 0]
        for parameters, share in zip(gumbels, shares, strict=True)
    ]
    return product_level(np.concatenate(moved, axis=-2), rates)


def _rows(
    by: str, periods: Floats, levels: Sequence[Floats | float], status: str | list[str]
) -> pd.DataFrame:
    columns = dict(zip(("hs_m", "lower_m", "upper_m"), levels, strict=True))
    return pd.DataFrame(
        {
            "by": by,
            "return_period_yr": periods,
            **columns,
            "interval_method": _METHODS.get(by, ""),
            "status": status,
        }
    )


def from_maxima(
    by: str,
    sites: Sequence[tuple[str, SiteSeas]],
    shares: Floats,
    periods: Floats,
    resampling: Resampling,
    min_coverage: float,
) -> pd.DataFrame:
    """`by` is `year` or `month`. A replicate draws the same years at every location."""
    all_states = [site.states for _, site in sites]
    years = np.unique(np.concatenate([states.timeline.years for states in all_states]))
    counts, gumbels = resampling.years(len(years)), []
    for (name, site), states in zip(sites, all_states, strict=True):
        if by == "year":
            maxima = site.storms.annual_maxima(min_coverage)[:, None]
            seen = site.storms.peaks.exposure[:, None]
        else:
            maxima = states.timeline.monthly_maxima(states.hs, min_coverage)
            seen = states.timeline.coverage()
        gumbels.append(
            fit_gumbels(maxima, counts[:, np.searchsorted(years, states.timeline.years)], seen)
        )
        if np.isnan(gumbels[-1][0]).any():
            status = f"too few maxima at {name} ({FEWEST_MAXIMA} are needed)"
            return _rows(by, periods, [np.nan] * 3, status)
    levels = shared_level(gumbels, shares, 1 / periods)
    return _rows(by, periods, [levels[0], *interval(levels[1:], resampling.level)], "ok")


def from_design_values(
    sites: Sequence[tuple[str, SiteSeas]], shares: Floats, periods: Floats
) -> pd.DataFrame:
    """The same sharing of the locations' design curves, and of their bounds."""
    status = ["ok"] * len(periods)
    for name, site in sites:
        for row, own in enumerate(site.design_values.status):
            status[row] = status[row] if own == "ok" else f"{name}: {own}"
    levels = []
    for column in ("hs_m", "lower_m", "upper_m"):
        rates = [storm_rate(site.design_curve, HS_EDGES_M, column) for _, site in sites]
        total = shares @ [np.full(len(HS_EDGES_M), np.nan) if r is None else r for r in rates]
        levels.append(np.where(np.array(status) == "ok", level_at(total, periods), np.nan))
    return _rows("design", periods, levels, status)


def from_sea_states(levels: Floats, periods: Floats) -> pd.DataFrame:
    return _rows("sea_states", periods, [levels, np.nan, np.nan], "ok")
