"""Hs given wind speed.

Swell skews Hs upwards in light winds, and fetch or depth skews it downwards in storms. No Weibull
follows both, so by default each class of wind keeps its own quantiles, as the periods do.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.conditionals.classes import Classes
from seabasis.core.conditionals.empirical import (
    SCORES,
    class_quantiles,
    held_spread,
    node_before,
    smoother,
)
from seabasis.core.conditionals.names import HeightModelName
from seabasis.core.conditionals.parametric import Conditional, WeibullWind

_LEAST_ROOT = 0.1
_TAIL_SIZE = 0.25  # smaller than the periods', since these tails vary more in shape between seas
_WEIBULL_EXPONENTS = np.linspace(0.1, 2.5, 121)
_GROWTH_LIMITS = (0.3, 2.0)  # from a sea limited by depth to a fully developed one
_GROWTH_CLASSES = 6


@dataclass(frozen=True)
class EmpiricalHeight:
    wind_ms: Floats
    root_hs: Floats
    """`[wind_ms, SCORES]`. Its tails are normal, which makes the upper one of Hs exponential."""
    growth: float
    """Above the highest class, the median Hs grows as the wind to this power."""

    @classmethod
    def fit(cls, classes: Classes) -> Self:
        wind, middle = classes.hs, [len(SCORES) // 2]
        counts = classes.histogram.sum(axis=0)
        quantiles = np.array(
            [class_quantiles(each, classes.bin_edges, 0.0, _TAIL_SIZE) for each in counts]
        )
        smooth = np.sort(smoother(wind, classes.weight) @ quantiles, axis=1)
        # The medians are sure enough as they are, and smoothing would straighten their curve.
        median = quantiles[:, middle]
        spread = held_spread(smooth - smooth[:, middle], classes.count)
        top = slice(-_GROWTH_CLASSES, None)
        slope = np.polyfit(
            np.log(wind[top]), 2 * np.log(median[top, 0]), 1, w=np.sqrt(classes.weight[top])
        )[0]
        return cls(wind, median + spread, float(np.clip(slope, *_GROWTH_LIMITS)))

    def value(self, wind_ms: ArrayLike, score: ArrayLike, /) -> Floats:
        row, up = node_before(self.wind_ms, wind_ms)
        column, right = node_before(SCORES, score)
        below, above = (
            (1 - right) * self.root_hs[at, column] + right * self.root_hs[at, column + 1]
            for at in (row, row + 1)
        )
        beyond = np.maximum(np.asarray(wind_ms, float) / self.wind_ms[-1], 1)
        rise = self.root_hs[-1, len(SCORES) // 2] * (beyond ** (self.growth / 2) - 1)
        return np.maximum((1 - up) * below + up * above + rise, _LEAST_ROOT) ** 2

    def __str__(self) -> str:
        return (
            f"quantiles of {len(self.wind_ms)} classes; above {self.wind_ms[-1]:.1f} m/s, the "
            f"median Hs grows as U^{self.growth:.2f}"
        )


def fit_height(classes: Classes, name: HeightModelName = "empirical") -> Conditional:
    """From `Classes.of_height`. `weibull` has the form of Li, Gao and Moan (2015)."""
    if name == "weibull":
        return WeibullWind.fit(classes, _WEIBULL_EXPONENTS)
    return EmpiricalHeight.fit(classes)
