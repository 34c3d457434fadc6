"""Tying the smooth models to the all-year, omnidirectional design curve.

A model has an all-year curve of its own. The change of height that carries that curve onto the
design curve is applied to each season and sector. It keeps their order and their shares of the
storms, so none exceeds the design value and together they account for it.
"""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import special

from seabasis.arrays import Floats
from seabasis.basis.directional.curves import levels_at


def carried(heights: Floats, own: Floats, target: Floats) -> Floats:
    """`heights` under the rising map that takes `own` to `target` and leaves low seas alone."""
    low = min(own[0], target[0]) / 2
    before, after = (np.concatenate([[0, low], x, [10 * x[-1]]]) for x in (own, target))
    return np.interp(heights, before, after)


@dataclass(frozen=True)
class Anchor:
    """The design curve where it has values, by ascending return period."""

    periods_yr: Floats
    values: Floats
    lower: Floats
    upper: Floats
    level: float
    predictive: Floats | None = None
    ceiling: float = np.inf

    @classmethod
    def of(cls, curve: pd.DataFrame, level: float, ceiling: float | None = None) -> "Anchor | None":
        columns = ["return_period_yr", "value", "lower", "upper"]
        known = curve.dropna(subset=columns).drop_duplicates(columns[0]).sort_values(columns[0])
        if not len(known):
            return None
        periods, hs, lower, upper = known[columns].to_numpy(float).T
        predictive = known.predictive.to_numpy(float) if "predictive" in known else None
        return cls(periods, hs, lower, upper, level, predictive, ceiling or np.inf)

    def on_predictive(self) -> "Anchor":
        """The predictive curve, with no spread: it already holds the all-year uncertainty."""
        curve = self.values if self.predictive is None else self.predictive
        return replace(self, values=curve, lower=curve, upper=curve)

    def tie(self, heights: Floats, whole: Floats) -> Floats:
        """Heights from a model whose all-year, omnidirectional curve is `whole`."""
        tied = carried(heights, levels_at(whole, self.periods_yr), self.values)
        return np.minimum(tied, self.ceiling)

    def tie_replicates(self, curves: Floats) -> Floats:
        """Tie each replicate to a design curve that ranks as high in its interval as it does."""
        own = levels_at(curves[:, 0], self.periods_yr)
        good = np.flatnonzero(np.isfinite(own[:, 0]))
        rank = own[good].argsort(axis=0).argsort(axis=0)
        reach = special.ndtri((rank + 0.5) / len(good)) / special.ndtri((1 + self.level) / 2)
        ratio = np.where(reach > 0, self.upper / self.values, self.values / self.lower)
        targets = np.maximum.accumulate(self.values * ratio**reach, axis=1)
        tied = curves.copy()
        for row, target in zip(good, targets, strict=True):
            tied[row] = carried(curves[row], own[row], target)
        return np.minimum(tied, self.ceiling)
