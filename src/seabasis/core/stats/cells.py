"""Seasons and direction sectors, and the cells that they divide a record into."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from seabasis.arrays import Bools, Floats, Ints

ALL = "all"
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

Seasons = Mapping[str, Sequence[int]]
Sectors = Mapping[str, Sequence[float]]
"""Each sector's edges in degrees, clockwise from the first (included) to the second."""


def in_sector(direction: Floats, edges: Sequence[float]) -> Bools:
    """Which directions lie in a sector, which may cross north. A missing direction lies in none."""
    return (direction - edges[0]) % 360 < sector_width(edges)


def sector_width(edges: Sequence[float]) -> float:
    return (edges[1] - edges[0]) % 360 or 360.0


class Cell(NamedTuple):
    season: str = ALL
    sector: str = ALL
    months: Sequence[int] = tuple(range(1, 13))
    edges: Sequence[float] | None = None

    def holds(self, month: Ints, direction: Floats | None) -> Bools:
        inside = np.isin(month, self.months)
        if self.edges is None:
            return inside
        return inside & (False if direction is None else in_sector(direction, self.edges))


def cells(seasons: Seasons, sectors: Sectors, cross: bool = False) -> list[Cell]:
    """The whole record, each season, each sector and, with `cross`, every pair of the two."""
    found = [Cell()]
    found += [Cell(season=name, months=months) for name, months in seasons.items()]
    found += [Cell(sector=name, edges=edges) for name, edges in sectors.items()]
    if cross:
        found += [
            Cell(season, sector, months, edges)
            for season, months in seasons.items()
            for sector, edges in sectors.items()
        ]
    return found


def month_cells(seasons: Seasons) -> list[Cell]:
    """Each month whose name is not already a season's."""
    return [Cell(name, months=[at]) for at, name in enumerate(MONTHS, 1) if name not in seasons]
