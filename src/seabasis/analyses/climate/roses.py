"""How often each direction occurs, in classes of height, period or speed."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from seabasis.analyses.climate.states import Columns, Group, class_of, edge_of, tabulate
from seabasis.arrays import Floats

PETALS = 12
"""Directions stored in steps of 10, 15 or 30 degrees fill twelve petals evenly, but not sixteen."""
CLASSES = 6
_WIDTHS = (0.05, 0.1, 0.2, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 10.0)


def class_width(values: Floats) -> float:
    """The finest round width that leaves few values to the open top class."""
    top = np.nanquantile(values, 0.95)
    return next((width for width in _WIDTHS if width * (CLASSES - 1) >= 0.9 * top), _WIDTHS[-1])


def rose(groups: Iterable[Group], values: Floats, direction: Floats, width: float) -> pd.DataFrame:
    """The share of time in each petal and class, among the states that have both variables."""
    petal_deg = 360 / PETALS
    size = np.minimum(class_of(values, width), CLASSES - 1)
    petal = class_of((direction + petal_deg / 2) % 360, petal_deg)
    key = np.where((size < 0) | (petal < 0), -1, petal % PETALS * CLASSES + size)

    def rows(whole: Group) -> Iterator[Columns]:
        group = whole.where(key[whole.index] >= 0)
        share = np.bincount(key[group.index], group.weight)
        filled = np.flatnonzero(share)
        petals, sizes = np.divmod(filled, CLASSES)
        yield {
            "coming_from_deg": petals * petal_deg,
            "class_from": edge_of(sizes, width),
            "class_to": np.where(sizes == CLASSES - 1, np.nan, edge_of(sizes + 1, width)),
            "time_percent": 100 * share[filled] / share.sum(),
        }

    return tabulate(groups, rows)
