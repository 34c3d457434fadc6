"""Design sectors, the distribution of their T-year maxima, and their criteria, as tables."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from seabasis.arrays import Floats
from seabasis.basis.directional.cell_values import FEWEST_STORMS, storm_counts
from seabasis.basis.directional.criteria import Cost, three_criteria
from seabasis.basis.directional.curves import StormClimate, levels_at
from seabasis.basis.directional.design_sectors import homogeneous_arcs
from seabasis.basis.directional.models import NARROW_SECTORS, NARROW_WIDTH_DEG, Models
from seabasis.basis.directional.smooth import SmoothModel
from seabasis.basis.directional.tie import Anchor
from seabasis.core.stats.cells import ALL, Sectors
from seabasis.results import Result

PROBABILITIES = np.array([0.01, 0.025, *np.arange(5, 100, 5) / 100, 0.975, 0.99])
CRITERIA_COLUMNS = (
    *("model", "strategy", "sector", "from_deg", "to_deg", "period_yr", "value"),
    *("non_exceedance", "all_sector_non_exceedance", "cost", "status"),
)
MAXIMA_COLUMNS = ("model", "sector", "period_yr", "non_exceedance", "value")


@dataclass(frozen=True)
class SectorTargets:
    """What the criteria are asked to meet."""

    period_yr: float = 100.0
    non_exceedance: float = 0.5
    """Of the largest value in that period, from all directions."""
    sectors: Sectors | None = None
    """The user's design sectors, as they were given to `fit_models`."""
    min_width_deg: float = 45.0
    most_sectors: int = 6
    cost: Cost = field(default_factory=Cost)

    def return_period(self, non_exceedance: Floats | float) -> Floats:
        return -self.period_yr / np.log(np.asarray(non_exceedance))


def _automatic_sectors(
    models: Models, medians: Floats, brief: SectorTargets
) -> tuple[Sectors, Floats]:
    """Their edges by name, and each storm's reach in them."""
    assert models.narrow_reach is not None
    usable = (
        np.array(storm_counts(models.fitted["direction"], models.narrow_reach)) >= FEWEST_STORMS
    )
    least_width = int(np.ceil(brief.min_width_deg / NARROW_WIDTH_DEG))
    starts = homogeneous_arcs(medians, usable, least_width, brief.most_sectors)
    sectors, reach = {}, []
    for start, end in zip(starts, [*starts[1:], starts[0] + len(medians)], strict=True):
        members = np.arange(start, end) % len(medians)
        edges = NARROW_SECTORS[members[0]][0], NARROW_SECTORS[members[-1]][1]
        sectors[f"{edges[0]:g} to {edges[1]:g}"] = edges
        reach.append(models.narrow_reach[:, members].max(axis=1))
    return sectors, np.column_stack(reach)


def _criteria_rows(
    model: str, curves: Floats, sectors: Sectors, storms: list[int], brief: SectorTargets
) -> list[tuple[object, ...]]:
    usable = np.array(storms) >= FEWEST_STORMS
    if not usable.any():
        return []
    height = float(levels_at(curves[0], brief.return_period(brief.non_exceedance)))
    designs = three_criteria(curves[1:][usable], height, brief.period_yr, brief.cost)
    rows: list[tuple[object, ...]] = []
    for strategy, design in designs.items():
        totals = np.exp(-design.risk.sum()), brief.cost(design.hs).sum()
        own = zip(design.hs, np.exp(-design.risk), strict=True)
        for (name, edges), count in zip(sectors.items(), storms, strict=True):
            values, status = (
                (np.nan, np.nan),
                f"too few storms ({count} of the {FEWEST_STORMS} needed)",
            )
            if count >= FEWEST_STORMS:
                values, status = next(own), "ok"
            rows.append((model, strategy, name, *edges, brief.period_yr, *values, *totals, status))
    return rows


def directional_criteria(
    models: Models, constant: SmoothModel | None, brief: SectorTargets, anchor: Anchor | None
) -> Result:
    """The constant model takes the directional one's tie, so that their difference is kept."""
    part = models.fitted["direction"]
    assert models.narrow_reach is not None and models.design_reach is not None
    climates = {"directional": StormClimate.of(part.fit, part.peaks)}
    if constant:
        climates["constant"] = StormClimate.of(constant, part.peaks)
    whole = climates["directional"].within(part.peaks.values).curve()

    def curves_of(reach: Floats) -> dict[str, Floats]:
        with_whole = np.column_stack([part.peaks.values, reach])
        own = {name: climate.curves(with_whole) for name, climate in climates.items()}
        return {name: anchor.tie(each, whole) if anchor else each for name, each in own.items()}

    medians = {
        name: levels_at(curves[1:], brief.return_period(0.5))
        for name, curves in curves_of(models.narrow_reach).items()
    }
    sectors, reach = (
        (brief.sectors, models.design_reach)
        if brief.sectors
        else _automatic_sectors(models, medians["directional"], brief)
    )
    storms, criteria, maxima = storm_counts(part, reach), [], []
    for model, curves in curves_of(reach).items():
        criteria += _criteria_rows(model, curves, sectors, storms, brief)
        quantiles = levels_at(curves, brief.return_period(PROBABILITIES))
        maxima += [
            (model, name, brief.period_yr, *point)
            for name, count, row in zip([ALL, *sectors], [np.inf, *storms], quantiles, strict=True)
            for point in zip(PROBABILITIES, row, strict=True)
            if count >= FEWEST_STORMS
        ]
    tables = {
        "directional_criteria": pd.DataFrame(criteria, columns=list(CRITERIA_COLUMNS)),
        "directional_maxima": pd.DataFrame(maxima, columns=list(MAXIMA_COLUMNS)),
    }
    narrow = pd.DataFrame({"angle_deg": np.mean(NARROW_SECTORS, axis=1), **medians})
    facts = {"automatic_sectors": not brief.sectors, "non_exceedance": brief.non_exceedance}
    return Result(tables, {"narrow_sectors": narrow}, facts)
