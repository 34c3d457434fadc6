"""Statistics of the error in the highest Hs of an operation period.

Neighbouring forecasts cover the same storms, so whole blocks of issue times are resampled.
"""

from typing import Any

import numpy as np
from scipy import special

from seabasis.analyses.operations.alpha import ErrorModel
from seabasis.analyses.operations.verification import FEWEST_FORECASTS, Maxima
from seabasis.arrays import Bools, Floats
from seabasis.core.resampling import FEWEST_BLOCKS, Resampling, block_sums, with_bounds

SHORT_ARCHIVE = "archive too short for intervals"
_SHORTEST_BLOCK_H = 14 * 24.0
_PERIODS_IN_A_BLOCK = 3
_MOST_BLOCKS = 100
_CHECKED_SHARES = np.linspace(0.05, 0.95, 19)
_SIGNIFICANCE = 0.05
_HARMLESS_GAP = 0.03
"""A long archive rejects any model, so the gap between the distributions must also matter."""
_MOMENTS = ("mean", "deviation", "skewness", "kurtosis")


class MaximumErrors:
    """One duration's errors. Each method describes the forecasts that are `inside` some cell."""

    def __init__(self, maxima: Maxima, duration_h: float, resampling: Resampling) -> None:
        self.maxima, self._resampling = maxima, resampling
        self.ratio = maxima.actual / maxima.forecast
        since = maxima.issued_h - maxima.issued_h[:1]
        length = max(_SHORTEST_BLOCK_H, _PERIODS_IN_A_BLOCK * duration_h)
        occupied, block = np.unique(since // length, return_inverse=True)
        self._block = block // (len(occupied) // _MOST_BLOCKS + 1)
        self._blocks = int(self._block.max(initial=0)) + 1

    def _means(self, inside: Bools, *values: Floats) -> Floats:
        """`[1 + replicates, len(values)]`: the sample's, then each replicate's."""
        sums = block_sums(self._block[inside], self._blocks, np.ones(inside.sum()), *values)
        totals = self._resampling.totals(sums)
        return totals[:, 1:] / totals[:, :1]

    def _moments(self, inside: Bools, values: Floats) -> Floats:
        centre = values[inside].mean()
        offset = values[inside] - centre
        m1, m2, m3, m4 = self._means(inside, *np.vander(offset, 5, increasing=True).T[1:]).T
        variance = np.maximum(m2 - m1**2, 0)
        third = m3 - 3 * m1 * m2 + 2 * m1**3
        fourth = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
        spread = np.where(variance > 1e-20, variance, np.nan)
        deviation = np.sqrt(variance * len(offset) / (len(offset) - 1))
        return np.column_stack([centre + m1, deviation, third / spread**1.5, fourth / spread**2])

    def _blocks_in(self, inside: Bools) -> int:
        return int(np.count_nonzero(np.bincount(self._block[inside])))

    def _bounded(self, inside: Bools, values: Floats) -> Floats:
        return np.array([values[0], *self._resampling.bounds(values[1:], self._blocks_in(inside))])

    def status(self, inside: Bools) -> str:
        if inside.sum() < FEWEST_FORECASTS:
            return f"fewer than {FEWEST_FORECASTS} forecasts span this duration within the record"
        return "ok" if self._blocks_in(inside) >= FEWEST_BLOCKS else SHORT_ARCHIVE

    @np.errstate(invalid="ignore", divide="ignore")
    def moments(self, inside: Bools, exceedance: float = 0.1) -> dict[str, Any]:
        """Four moments of the difference and of the ratio, and alpha. A normal's kurtosis is 3."""
        row: dict[str, Any] = {"forecasts": int(inside.sum())}
        difference = self.maxima.actual - self.maxima.forecast
        for model, values in (("difference", difference), ("ratio", self.ratio)):
            found = np.full((3, 4), np.nan)
            if row["forecasts"] >= FEWEST_FORECASTS:
                found = self._bounded(inside, self._moments(inside, values))
            for moment, three in zip(_MOMENTS, found.T, strict=True):
                in_metres = model == "difference" and moment in _MOMENTS[:2]
                row |= with_bounds(f"{model}_{moment}", three, "_m" if in_metres else "")
        fitted = ErrorModel.from_moments(row["ratio_mean"], row["ratio_deviation"])
        return row | {"alpha": float(fitted.alpha(exceedance)), "status": self.status(inside)}

    @np.errstate(invalid="ignore", divide="ignore")
    def lognormal(self, inside: Bools, exceedance: float) -> dict[str, Any]:
        """The model, its alpha factor, and how the archive bears them out."""
        row = {"forecasts": int(inside.sum()), "status": self.status(inside)}
        if inside.sum() < FEWEST_FORECASTS:
            return row
        ratio = self.ratio[inside]
        models = ErrorModel.from_moments(*self._moments(inside, self.ratio).T[:2])
        alphas = models.alpha(exceedance)
        passed = self._means(inside, (ratio > 1 / alphas[0] + 1e-12) * 1.0)[:, 0]
        return row | {
            "mu_ln": models.mu_ln[0],
            "sigma_ln": models.sigma_ln[0],
            **with_bounds("alpha", self._bounded(inside, alphas)),
            "empirical_alpha": 1 / np.quantile(ratio, 1 - exceedance),
            **with_bounds("observed_exceedance", self._bounded(inside, passed)),
            **self._fit(inside, models),
        }

    def _fit(self, inside: Bools, models: ErrorModel) -> dict[str, Any]:
        """A Kolmogorov-Smirnov test whose null distribution is that of the refitted replicates."""
        if models.sigma_ln[0] < 1e-6:
            return {"fit": "not checked"}
        levels = np.exp(models.mu_ln[0] + models.sigma_ln[0] * special.ndtri(_CHECKED_SHARES))
        above = self._means(inside, *(self.ratio[inside] > levels[:, None]) * 1.0)
        gaps = above - models.exceedance(1.0, levels[:, None]).T
        gap = np.abs(gaps[0]).max()
        if self._blocks_in(inside) < FEWEST_BLOCKS:
            return {"fit_gap": gap, "fit": "not checked"}
        chance = np.abs(gaps[1:] - gaps[0]).max(axis=1)
        p_value = np.mean(chance[~np.isnan(chance)] >= gap)
        poor = p_value < _SIGNIFICANCE and gap > _HARMLESS_GAP
        return {"fit_gap": gap, "fit_p_value": p_value, "fit": "poor" if poor else "adequate"}
