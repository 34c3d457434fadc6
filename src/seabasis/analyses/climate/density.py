"""Clouds of points reduced to a grid, so that figures cost the same for any record."""

import numpy as np
import pandas as pd

from seabasis.analyses.climate.states import class_of
from seabasis.arrays import Floats
from seabasis.core.stats.rounding import resolution

_MOST_CELLS = 70


def _width(values: Floats) -> float:
    """A whole number of rounding steps, or the cells would show stripes."""
    width, step = max(float(values.max()), 0.1) / _MOST_CELLS, resolution(values)
    return float(np.ceil(width / step) * step) if step else width


def density(x: Floats, y: Floats, width: float | None = None) -> pd.DataFrame:
    """The cells that hold any point: their lower corner `x` and `y`, their size, and the count."""
    known = (x >= 0) & (y >= 0)
    if not known.any():
        return pd.DataFrame({name: np.zeros(0) for name in ("x", "y", "dx", "dy", "count")})
    x, y = x[known], y[known]
    dx, dy = width or _width(x), width or _width(y)
    column, row = class_of(x, dx), class_of(y, dy)
    count = np.bincount(column * (row.max() + 1) + row)
    filled = np.flatnonzero(count)
    columns, rows = np.divmod(filled, row.max() + 1)
    cells = {"x": columns * dx, "y": rows * dy, "dx": dx, "dy": dy, "count": count[filled]}
    return pd.DataFrame(cells)
