"""Design sea states: points along a contour."""

import numpy as np
import pandas as pd

from seabasis.analyses.contours.contour import Contour
from seabasis.analyses.contours.limits import steepness

SHARES_OF_TOP = np.array([0.6, 0.7, 0.8, 0.9, 0.95])


def upper_points(contour: Contour) -> pd.DataFrame:
    """Up the short-period side, over the top and down the long-period side."""
    heights = SHARES_OF_TOP * contour.top
    heights = heights[heights >= contour.hs[0]]
    low, high = contour.sides(heights)
    hs, period = np.r_[heights, contour.top, heights[::-1]], np.r_[low, contour.at_top, high[::-1]]
    side = ["short"] * len(heights) + ["top"] + ["long"] * len(heights)
    return pd.DataFrame(
        {
            "side": side,
            "hs_m": hs,
            "period_s": period,
            "steepness": steepness(hs, np.maximum(period, 0.1)),
        }
    )
