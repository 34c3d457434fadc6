"""Contours of Hs with water level or current, by direct sampling (Huseby et al. 2013).

Each straight line that touches the contour is crossed by one simulated storm in the return period.
So the contour counts storms, holds the tide, and reaches each variable's design value.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from seabasis.analyses.joint.model import Model
from seabasis.analyses.joint.simulation import return_levels
from seabasis.core.variables import VARIABLES

_NORMALS = np.radians(np.arange(-30, 121, 7.5))
"""From high Hs with a low companion, round to a high companion with low Hs."""
_RAYS = np.radians(np.arange(-20, 111, 1.0))


def pair_contours(model: Model, other: str, periods_yr: Sequence[float]) -> pd.DataFrame:
    """The severe side of each contour, as an open line."""
    simulation, periods = model.shared(["hs", other]), np.asarray(periods_yr, float)
    values = np.array([simulation.column(name) for name in ("hs", other)])
    seen = simulation.recorded.states()
    centre = np.array([[np.median(seen[name])] for name in ("hs", other)])
    tops = [
        return_levels(simulation.maxima(v), simulation.drawn.rate, periods[-1:]) for v in values
    ]
    scale = np.maximum(np.array(tops) - centre, 1e-9)
    scaled = ((values - centre) / scale).astype(np.float32)
    reach = np.array(
        [
            return_levels(simulation.maxima(normal @ scaled), simulation.drawn.rate, periods)
            for normal in np.column_stack([np.cos(_NORMALS), np.sin(_NORMALS)]).astype(np.float32)
        ]
    )
    facing = np.maximum(np.cos(_RAYS[:, None] - _NORMALS), 1e-9)
    frames = []
    for at, own in zip(periods, reach.T, strict=True):
        radius = (np.maximum(own, 0) / facing).min(axis=1)
        hs, value = centre + scale * radius * np.array([np.cos(_RAYS), np.sin(_RAYS)])
        possible = (hs >= 0) & (value >= VARIABLES[other].range[0])
        line = {"return_period_yr": at, "hs_m": hs[possible], "value": value[possible]}
        frames.append(pd.DataFrame({"variable": other, **line, "unit": VARIABLES[other].unit}))
    return pd.concat(frames, ignore_index=True)
