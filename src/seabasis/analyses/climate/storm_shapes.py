"""Classes of storm by the course that Hs takes above the threshold."""

import numpy as np
import pandas as pd

from seabasis.arrays import Floats, Ints
from seabasis.core.stats.excursions import running_area

SHAPES = ("brief", "chain", "plateau", "quick_rise", "slow_rise", "symmetric")
PARTS = 12
_BRIEF_H = 12.0
_CHAIN_DIP = 0.4
_PLATEAU_FULLNESS = 0.65
_LOPSIDED = 0.1


def profiles(hours: Floats, excess: Floats, storms: pd.DataFrame) -> Floats:
    """`[storms, PARTS]`: the mean excess in equal parts of each storm, over that of its highest."""
    edges = storms.start_h.to_numpy()[:, None] + np.outer(
        storms.duration_h, np.linspace(0, 1, PARTS + 1)
    )
    areas = np.maximum(np.diff(running_area(hours, excess, edges)), 0)
    return areas / np.maximum(areas.max(axis=1, keepdims=True), 1e-12)


def classify(profile: Floats, storms: pd.DataFrame, step_h: Floats) -> Ints:
    """Each storm's index into `SHAPES`: the first class whose rule it meets."""
    before, after = np.maximum.accumulate(profile, 1), np.maximum.accumulate(profile[:, ::-1], 1)
    rules = [
        storms.duration_h < np.maximum(_BRIEF_H, 3 * step_h),
        (np.minimum(before, after[:, ::-1]) - profile).max(axis=1) > _CHAIN_DIP,
        storms.fullness > _PLATEAU_FULLNESS,
        storms.asymmetry < 0.5 - _LOPSIDED,
        storms.asymmetry > 0.5 + _LOPSIDED,
    ]
    return np.select(rules, range(len(rules)), len(rules))


def transitions(shape: Ints, followed: Ints) -> pd.DataFrame:
    """How often each class comes next, from the storms `followed` by another without a gap."""
    size = len(SHAPES)
    counts = np.bincount(shape[followed] * size + shape[followed + 1], minlength=size**2)
    table = pd.DataFrame(
        {"shape": np.repeat(SHAPES, size), "next_shape": np.tile(SHAPES, size), "storms": counts}
    )
    totals = table.groupby("shape").storms.transform("sum")
    return table.assign(probability=table.storms / totals)[totals > 0]
