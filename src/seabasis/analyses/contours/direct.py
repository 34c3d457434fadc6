"""Direct-IFORM: storm return levels in many directions of the plane, with no joint model."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from seabasis.analyses.contours.contour import Contour
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.declustering import storm_peaks
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.estimators import estimate
from seabasis.errors import InputError

_ANGLES = np.radians(np.arange(0, 360, 10))
_NORMALS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_CANDIDATES = 0.03
_PEAKS_PER_YEAR = 5
_FEWEST_PEAKS = 10
_SHAPE_LIMITS = (-0.5, 0.1)
_USUAL_SHAPE, _PRIOR_STORMS = -0.1, 70
"""The lowest of neighbouring levels wins, so noisy shapes would shrink the contour."""


@dataclass(frozen=True)
class _Tail:
    threshold: float
    peaks: Floats
    """Ascending."""
    year: Ints


@dataclass(frozen=True)
class DirectIform:
    centre: Floats
    scale: Floats
    """Of Hs and the other variable."""
    tails: list[_Tail]
    observed_years: Floats
    """The observed share of each year."""

    @classmethod
    def fit(
        cls, hours: Floats, pairs: Floats, year: Ints, observed_years: Floats, storm_gap_h: float
    ) -> Self:
        """`pairs` is `[2, n]`: Hs and the other variable, with none missing."""
        centre, scale = np.median(pairs, axis=1), pairs.std(axis=1)
        scaled = (pairs - centre[:, None]) / scale[:, None]
        wanted = max(round(_PEAKS_PER_YEAR * observed_years.sum()), 2 * _FEWEST_PEAKS)
        tails = []
        for normal in _NORMALS:
            projected = normal @ scaled
            floor = np.quantile(projected[:: len(projected) // 20_000 + 1], 1 - _CANDIDATES)
            peaks = storm_peaks(hours, projected, floor - 1e-9, storm_gap_h)
            if len(peaks) <= _FEWEST_PEAKS:
                raise InputError("too few storms")
            peaks = peaks[projected[peaks].argsort(kind="stable")][-wanted - 1 :]
            tails.append(_Tail(projected[peaks[0]] - 1e-9, projected[peaks[1:]], year[peaks[1:]]))
        return cls(centre, scale, tails, observed_years)

    def levels(self, return_periods_yr: Floats, year_counts: Floats | None = None) -> Floats:
        """`[replicates, return periods, directions]`; one replicate without `year_counts`."""
        counts = np.ones((1, len(self.observed_years))) if year_counts is None else year_counts
        years, levels = np.maximum(counts @ self.observed_years, 1e-9), []
        for tail in self.tails:
            weights = counts[:, tail.year]
            storms = np.maximum(weights.sum(axis=1), 1)
            fit = estimate("pareto", "lmoments", tail.peaks, weights, threshold=tail.threshold)
            # Peaks tied on one rounded value have no shape of their own: their tail is short.
            own = np.where(fit.ok, fit.parameters[:, 1], -1)
            shape = (storms * own + _PRIOR_STORMS * _USUAL_SHAPE) / (storms + _PRIOR_STORMS)
            shape = np.clip(shape, *_SHAPE_LIMITS)
            scale = weights @ (tail.peaks - tail.threshold) / storms * (1 - shape)
            parameters = np.column_stack([scale, shape, np.full(len(shape), tail.threshold)])
            exceedance = (years / storms)[:, None] / return_periods_yr
            level = DISTRIBUTIONS["pareto"].level(parameters[:, None], exceedance)
            levels.append(np.where(exceedance <= 1, level, np.nan))
        return np.stack(levels, axis=-1)

    def contour(self, levels: Floats) -> Contour:
        """The intersection of the half-planes below one level for each direction."""
        if np.isnan(levels).any():
            raise InputError("the return period is shorter than the time between storms")
        # The last two sides keep both variables positive.
        normals = np.vstack([_NORMALS, -np.eye(2)])
        levels = np.append(levels, self.centre / self.scale)
        first, second = np.triu_indices(len(normals), 1)
        pairs = np.stack([normals[first], normals[second]], axis=1)
        meet = np.abs(np.linalg.det(pairs)) > 1e-6
        sides = np.column_stack([levels[first], levels[second]])[meet, :, None]
        corners = np.linalg.solve(pairs[meet], sides)[..., 0]
        corners = corners[(corners @ normals.T <= levels + 1e-9).all(axis=1)]
        height = np.unique(corners[:, 0].round(9))
        if len(height) < 2:
            raise InputError("the half-planes have no common part")
        leaning = np.abs(normals[:, 1]) > 1e-6
        (up, across), levels = normals[leaning].T, levels[leaning]
        bound = (levels - height[:, None] * up) / across
        low, high = bound[:, across < 0].max(axis=1), bound[:, across > 0].min(axis=1)
        hs = np.maximum(self.centre[0] + self.scale[0] * height, 0)
        low, high = np.maximum(self.centre[1] + self.scale[1] * np.array([low, high]), 0)
        return Contour(hs, np.minimum(low, high), high)
