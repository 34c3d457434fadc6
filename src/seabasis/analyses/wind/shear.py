"""The power law that a record's own heights follow."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.arrays import Bools, Floats
from seabasis.core.series import Series, at_times_of
from seabasis.core.stats.cells import ALL, Sectors, in_sector
from seabasis.core.variables import WIND_SPEED, level_of

HIGHEST_M = 250.0
"""Above this the wind leaves the surface layer, and no power law holds."""
STRONG_SHARE = 0.02
_FEWEST_TIMES = 50


def speeds_by_height(record: xr.Dataset) -> dict[float, Floats]:
    """Ascending heights in metres, each with its speeds at the wind's valid times."""
    record = at_times_of(record, WIND_SPEED.name)
    own = Series.of(record, WIND_SPEED.name)
    found = {own.reference["height_m"]: own.values}
    for name in map(str, record.data_vars):
        variable, height_m = level_of(name)
        if variable == WIND_SPEED.name and height_m:
            found.setdefault(height_m, np.asarray(record[name], float))
    return dict(sorted(found.items()))


def fit_shear(record: xr.Dataset, sectors: Sectors) -> pd.DataFrame:
    """The mean speed at each height, with the exponent that fits those up to `HIGHEST_M`.

    For all winds, by sector, and for the strongest. Empty with fewer than two such heights.
    """
    by_height, series = speeds_by_height(record), Series.of(record, WIND_SPEED.name)
    heights, speeds = np.array(list(by_height)), np.array(list(by_height.values()))
    low = heights <= HIGHEST_M
    known = np.isfinite(speeds[low]).all(axis=0)
    if low.sum() < 2 or known.sum() < _FEWEST_TIMES:
        return pd.DataFrame()
    # Chosen by one height alone, the strongest winds would favour that height.
    layer = speeds[low].mean(axis=0)
    strong = layer >= np.quantile(layer[known], 1 - max(STRONG_SHARE, _FEWEST_TIMES / known.sum()))
    samples = [("all", ALL, known), ("strong", ALL, known & strong)]
    samples += [
        ("all", name, known & in_sector(series.direction, edges)) for name, edges in sectors.items()
    ]

    def rows(winds: str, sector: str, inside: Bools) -> Iterator[dict[str, object]]:
        weights = series.timeline.duration_h * inside * np.isfinite(speeds)
        means = (np.nan_to_num(speeds) * weights).sum(axis=1) / np.maximum(
            weights.sum(axis=1), 1e-9
        )
        if inside.sum() < _FEWEST_TIMES or not (means[low] > 0).all():
            return
        exponent, offset = np.polyfit(np.log(heights[low]), np.log(means[low]), 1)
        for height, mean in zip(heights, means, strict=True):
            yield {
                "winds": winds,
                "sector": sector,
                "count": int(inside.sum()),
                "exponent": exponent,
                "height_m": height,
                "mean_ms": mean or np.nan,
                "fitted_ms": np.exp(offset) * height**exponent if height <= HIGHEST_M else np.nan,
            }

    return pd.DataFrame([row for sample in samples for row in rows(*sample)])
