"""What each method returns."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.curves import ASYMPTOTIC


@dataclass
class Estimate:
    """A method's level at each return period: the Hs exceeded on average once in that time."""

    hs_m: Floats
    basis: str
    """The fitted numbers behind it, in a few words."""
    interval: tuple[Floats | float, Floats | float] = (np.nan, np.nan)
    period_interval: tuple[Floats | float, Floats | float] = (np.nan, np.nan)
    """The range of the return period that the level may have."""
    region: pd.DataFrame = field(default_factory=pd.DataFrame)
    """The outline of the joint range of height and return period."""
    interval_method: str = ASYMPTOTIC


def normal_reach(level: float) -> float:
    """The half-width, in deviations, of a central normal interval."""
    return float(special.ndtri((1 + level) / 2))
