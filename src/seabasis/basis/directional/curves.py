"""From the model of storm peaks to the return values of any season or sector.

The record's storms recur as a Poisson process (Ewans and Jonathan 2008, section 3.4). A storm over
the threshold comes back with a new peak from the Pareto distribution, and with the dissipation that
it had. A storm under the threshold comes back as it was.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats, Ints
from seabasis.basis.directional.peaks import SitePeaks
from seabasis.basis.directional.smooth import SmoothModel
from seabasis.core.stats.distributions import stretch, unstretch

PERIODS_YR = np.geomspace(0.01, 1e7, 109)
"""A curve is a cell's level at each of these; 0 where the cell is not entered that often."""
_GRID = np.linspace(0, 1, 113)
_FLANKS_PER_YEAR, _FEWEST_FLANKS = 6.0, 10
_TRUST_IN_DISSIPATION = 3.0
"""In storms: how much evidence it takes to go halfway to the flanks' observed growth."""
_CALM_TOP, _CALM_SHAPE = 8, -0.1


@dataclass(frozen=True)
class CellClimate:
    """The largest value that each storm brings to a cell: Pareto above `start`, or that."""

    peak: Ints
    """Each storm's row in the peaks."""
    rate: Floats
    start: Floats
    scale: Floats
    """0 for a storm that comes back as it was."""
    shape: Floats

    def chances(self, levels: Floats) -> Floats:
        """`[levels, storms]`: the probability that each storm exceeds each level."""
        chance = (self.start > levels[:, None]).astype(float)
        chance[:, self.scale > 0] = self._tails(levels)
        return chance

    def _tails(self, levels: Floats) -> Floats:
        varies = self.scale > 0
        z = np.maximum(levels[:, None] - self.start[varies], 0) / self.scale[varies]
        with np.errstate(divide="ignore"):
            return np.exp(-unstretch(z, self.shape[varies]))

    def exceedances(self, levels: Floats) -> Floats:
        """Storms a year that exceed each of the ascending `levels`."""
        varies = self.scale > 0
        bins = np.searchsorted(levels, self.start[~varies])
        fixed = np.cumsum(np.bincount(bins, self.rate[~varies], len(levels) + 1)[:0:-1])[::-1]
        return fixed + self._tails(levels) @ self.rate[varies]

    def curve(self) -> Floats:
        if not len(self.peak):
            return np.zeros(len(PERIODS_YR))
        rarest = np.log(PERIODS_YR[-1] * self.rate.sum())
        low, high = self.start.mean(), (self.start + self.scale * stretch(rarest, self.shape)).max()
        levels = np.concatenate([low * _GRID[:-1:8], low * (1.001 * high / low) ** _GRID])
        rates = np.maximum(self.exceedances(levels), 1e-3 / PERIODS_YR[-1])
        return np.interp(np.log(PERIODS_YR), -np.log(rates), levels)


@dataclass(frozen=True)
class StormClimate:
    """Each storm's yearly rate, its peak, and the model's parameters where it peaked."""

    rate: Floats
    values: Floats
    threshold: Floats
    shape: Floats
    scale: Floats

    @classmethod
    def of(cls, model: SmoothModel, peaks: SitePeaks, rate: Floats | None = None) -> "StormClimate":
        rate = peaks.rates() if rate is None else rate
        threshold, shape, scale = model.parameters(peaks.angle)
        return cls(
            rate, peaks.values * peaks.unit, threshold * peaks.unit, shape, scale * peaks.unit
        )

    def within(self, reach: Floats) -> CellClimate:
        """The storms of the cell in which they rose to `reach`."""
        peak = np.flatnonzero((reach > 0) & (self.rate > 0))
        peak = peak[np.argsort(-reach[peak], kind="stable")]
        height, rate, shape = reach[peak], self.rate[peak], self.shape[peak]
        dissipation = height / self.values[peak]
        start, scale = dissipation * self.threshold[peak], dissipation * self.scale[peak]
        redrawn = height > start + 1e-9
        if (flank := redrawn & (dissipation < 1 - 1e-9)).any():
            # Only flanks that are high for this cell are extrapolated: the rest is other weather.
            ordinary = max(int((np.cumsum(rate) < _FLANKS_PER_YEAR).sum()), _FEWEST_FLANKS)
            lift = flank * np.maximum(height[min(ordinary, len(peak) - 1)] - start, 0)
            start, scale = start + lift, scale + shape * lift
            redrawn = height > start + 1e-9
            flank &= redrawn
            expected = scale[flank] / (1 - np.minimum(shape[flank], 0.5))
            scale[flank] *= _growth((height - start)[flank], expected, rate[flank])
        start, scale = np.where(redrawn, start, height), scale * redrawn
        if len(calm := np.flatnonzero(~redrawn)[: _CALM_TOP + 1]) > _CALM_TOP:
            # The highest of the rest get a tail of their own, so that no cell ends at its record.
            top, base = calm[:-1], height[calm[-1]]
            excess = np.average(height[top] - base, weights=rate[top])
            start[top], scale[top], shape[top] = base, excess * (1 - _CALM_SHAPE), _CALM_SHAPE
        return CellClimate(peak, rate, start, scale, shape)

    def curves(self, reach: Floats) -> Floats:
        """`[cells, PERIODS_YR]`. The first cell is the whole, which no other may exceed."""
        curves = np.array([self.within(column).curve() for column in reach.T])
        return np.minimum(curves, curves[0])

    def composite_rates(self, reach: Floats, levels: Floats) -> Floats:
        """Storms a year that exceed any cell's level, for each column of `levels[cells, :]`.

        A storm that exceeds several counts once. A NaN level leaves its cell out.
        """
        chances = np.zeros((levels.shape[1], len(self.rate)))
        for column, own in zip(reach.T, levels, strict=True):
            cell = self.within(column)
            chances[:, cell.peak] = np.fmax(chances[:, cell.peak], cell.chances(own))
        return chances @ self.rate


def _growth(excess: Floats, expected: Floats, rate: Floats) -> float:
    """How far flanks rose, as a share of what they would if they grew in step with their peaks."""
    if not len(excess):
        return 1.0
    share = min(float(rate @ excess / (rate @ expected)), 1.0)
    return float(share ** (len(excess) / (len(excess) + _TRUST_IN_DISSIPATION)))


def levels_at(curves: Floats, periods_yr: ArrayLike) -> Floats:
    """`[..., periods]` from `[..., PERIODS_YR]`."""
    position = np.interp(np.log(periods_yr), np.log(PERIODS_YR), np.arange(len(PERIODS_YR)))
    below = np.minimum(position.astype(int), len(PERIODS_YR) - 2)
    return curves[..., below] + (position - below) * (curves[..., below + 1] - curves[..., below])
