"""Direction given Hs as a von Mises distribution, and sector extremes as parts of one mixture.

After chapter 3 of WMO's review of extreme wind wave heights.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import special

from seabasis.arrays import Floats
from seabasis.basis.directional.cell_values import TOO_RARE
from seabasis.basis.directional.models import FEWEST_YEARS
from seabasis.core.series import Series
from seabasis.core.stats.cells import Sectors, in_sector, sector_width
from seabasis.core.stats.circular import circular_deviation, circular_mean, resultant_length
from seabasis.core.stats.roots import invert
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline
from seabasis.results import Result

FEWEST_STATES = 100
_CLASS_WIDTHS_M, _MOST_CLASSES = (0.1, 0.25, 0.5, 1.0, 2.0, 5.0), 12
_CONCENTRATIONS = np.geomspace(1e-4, 1e4, 2000)
_COMPASS_DEG = np.arange(2.5, 360, 5)


def concentration(length: Floats) -> Floats:
    """The likelihood estimate of von Mises' kappa from a mean resultant length."""

    def expected_length(kappa: Floats) -> Floats:
        return special.i1e(kappa) / special.i0e(kappa)

    return invert(expected_length, _CONCENTRATIONS, np.clip(length, 1e-4, 0.9999))


def von_mises_density(angle: Floats, mean: Floats, kappa: Floats) -> Floats:
    """Per degree."""
    return np.exp(kappa * (np.cos(np.radians(angle - mean)) - 1)) / (360 * special.i0e(kappa))


def _class_starts(hs: Floats) -> Floats:
    """Classes of one round width. One with too few sea states joins the class below."""
    top = np.sort(hs)[-FEWEST_STATES]
    width = next((w for w in _CLASS_WIDTHS_M if top / w < _MOST_CLASSES), _CLASS_WIDTHS_M[-1])
    starts: list[float] = []
    classed = 0
    for start in (width * np.arange(int(top / width), 0, -1)).round(2):
        above = int((hs >= start).sum())
        if min(above - classed, len(hs) - above) >= FEWEST_STATES:
            starts, classed = [start, *starts], above
    return np.array([0.0, *starts])


def direction_given_hs(hs: Floats, direction: Floats, hours: Floats) -> pd.DataFrame:
    """Circular statistics and the von Mises fit for each class of Hs, weighted by time."""
    starts = _class_starts(hs)
    member, rows = np.searchsorted(starts, hs, "right") - 1, []
    for index, (start, end) in enumerate(zip(starts, [*starts[1:], hs.max()], strict=True)):
        own = direction[member == index], hours[member == index]
        spread = circular_mean(*own), resultant_length(*own), circular_deviation(*own)
        rows.append((start, end, len(own[0]), *spread))
    columns = ["hs_from_m", "hs_to_m", "count", "mean_direction_deg", "resultant_length"]
    table = pd.DataFrame(rows, columns=[*columns, "deviation_deg"])
    return table.assign(concentration=concentration(table.resultant_length.to_numpy()))


def _von_mises_shares(classes: pd.DataFrame, edges: Sequence[float]) -> Floats:
    width = sector_width(edges)
    angles = edges[0] + width * (np.arange(720) + 0.5) / 720
    mean, kappa = classes[["mean_direction_deg", "concentration"]].fillna(0).to_numpy().T
    return width * von_mises_density(angles[:, None], mean, kappa).mean(axis=0)


def _time_above(hs: Floats, hours: Floats, curve: pd.DataFrame) -> tuple[Floats, Floats] | None:
    """Heights, and the share of time above them: as observed, then falling as the design curve."""
    periods, design = curve.dropna(subset="hs_m")[["return_period_yr", "hs_m"]].to_numpy().T
    if not len(design) or not (hs > design[0]).any():
        return None
    low = np.linspace(0, design[0], 200)
    below = np.cumsum(np.bincount(np.searchsorted(low, hs), hours, len(low)))[: len(low)]
    observed = 1 - below / hours.sum()
    tail = observed[-1] * periods[0] / periods
    return np.concatenate([low[:-1], design]), np.concatenate([observed[:-1], tail])


def _sector_levels(heights: Floats, above: Floats, share: Floats, design: Floats) -> Floats:
    """Where the sector's part of the time above falls to the whole's at each design value."""
    part = np.cumsum((share * -np.diff(above, append=0))[::-1])[::-1]
    wanted = np.interp(design, heights, np.log(above))
    levels = np.interp(-wanted, -np.log(np.maximum(part, 1e-30)), heights, left=np.nan)
    return np.minimum(levels, design)


def sector_mixture(
    timeline: Timeline,
    hs: Floats,
    direction: Floats,
    sectors: Sectors,
    design_values: pd.DataFrame,
    design_curve: pd.DataFrame,
) -> Result:
    """The tables `direction_given_hs` and `sector_mixture`; none without enough directions."""
    series = Series.on(timeline, hs, direction)
    timeline, hs, direction = series.timeline, series.values, series.direction
    known = np.isfinite(direction)
    if known.sum() < FEWEST_STATES:
        return Result()
    whole = _time_above(hs, timeline.duration_h, design_curve)
    hs, direction, hours = hs[known], direction[known], timeline.duration_h[known]
    classes = direction_given_hs(hs, direction, hours)
    starts = classes.hs_from_m.to_numpy()
    member = np.searchsorted(starts, hs, "right") - 1
    highest = _highest_class(classes, direction[member == len(starts) - 1])
    result = Result({"direction_given_hs": classes}, {"highest": highest})
    if whole is None or not sectors or hours.sum() < FEWEST_YEARS * HOURS_PER_YEAR:
        return result
    at, rows = np.searchsorted(starts, whole[0], "right") - 1, []
    for name, edges in sectors.items():
        inside = hours * in_sector(direction, edges)
        shares = np.bincount(member, inside) / np.bincount(member, hours)
        observed, modelled = (
            _sector_levels(*whole, share[at], design_values.hs_m.to_numpy())
            for share in (shares, _von_mises_shares(classes, edges))
        )
        columns = {
            "sector": name,
            "weight": inside.sum() / hours.sum(),
            "mean_hs_m": inside @ hs / inside.sum() if inside.any() else np.nan,
            "return_period_yr": design_values.return_period_yr.to_numpy(),
            "hs_m": observed,
            "von_mises_hs_m": modelled,
            "status": np.select(
                [design_values.hs_m.isna(), np.isnan(observed)],
                [design_values.status, TOO_RARE],
                "ok",
            ),
        }
        rows.append(pd.DataFrame(columns))
    result.tables["sector_mixture"] = pd.concat(rows, ignore_index=True)
    return result


def _highest_class(classes: pd.DataFrame, direction: Floats) -> pd.DataFrame:
    """The observed and the fitted density of direction in the highest class."""
    top = classes.iloc[-1].fillna(0)
    counts = np.bincount((direction % 360 // 15).astype(int) % 24, minlength=24)
    columns = {
        "angle_deg": _COMPASS_DEG,
        "observed": np.repeat(counts / counts.sum() / 15, 3),
        "von_mises": von_mises_density(_COMPASS_DEG, top.mean_direction_deg, top.concentration),
    }
    return pd.DataFrame(columns)
