"""Sea states outside a contour, against the number that a correct model would leave there."""

from functools import cached_property

import numpy as np

from seabasis.analyses.contours.contour import Contour
from seabasis.analyses.contours.joint import share_outside
from seabasis.analyses.contours.site import SiteContours
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.errors import InputError


def count_storms(hours: Floats, storm_gap_h: float) -> int:
    """Into how many groups ascending times fall, when a longer gap parts two groups."""
    return int((np.diff(hours, prepend=-np.inf) > storm_gap_h).sum())


class Outside:
    """Counts a record's pairs of Hs and one variable against any number of contours."""

    def __init__(self, site: SiteContours, variable: str) -> None:
        known = np.isfinite(site.variables[variable])
        self._site, self._variable = site, variable
        self._other, self._hours = site.variables[variable][known], site.timeline.hours[known]
        self._step_h = site.timeline.local_step_h[known]
        self._heights, self._height = np.unique(site.hs[known], return_inverse=True)
        self._is_high = site.hs[known] > np.median(site.hs)

    def _indices(self, contour: Contour) -> Ints:
        low, high = contour.sides(self._heights)
        return np.flatnonzero(
            (self._other < low[self._height]) | (self._other > high[self._height])
        )

    def _storms(self, indices: Ints) -> int:
        return count_storms(self._hours[indices], self._site.options.storm_gap_h)

    @cached_property
    def hours_per_storm(self) -> float:
        """How long the record stays outside, measured on a contour that it leaves often."""
        site = self._site
        try:
            contour = site.contour(1.0, self._variable, site.options.usual(self._variable))
        except InputError:
            return site.timeline.step_h
        outside = self._indices(contour)
        hours = self._step_h[outside].sum() + site.timeline.step_h
        return float(hours / (self._storms(outside) + 1))

    def _expected_hours(self, method: str, period_yr: float) -> float:
        observed_h = float(self._step_h.sum())
        if method != "direct_iform":
            return observed_h * share_outside(method, self._site.fits.one_year / period_yr)
        # An IFORM contour of storms, each of which takes up a gap on either side.
        storm_h = 2 * self._site.options.storm_gap_h
        share = share_outside("iform", min(storm_h / HOURS_PER_YEAR / period_yr, 0.5))
        return observed_h / storm_h * share * self.hours_per_storm

    def check(self, contour: Contour, method: str, period_yr: float) -> dict[str, float]:
        outside, expected = self._indices(contour), self._expected_hours(method, period_yr)
        return {
            "hours_outside": float(self._step_h[outside].sum()),
            "hours_expected": expected,
            "storms_outside": self._storms(outside),
            "storms_expected": expected / self.hours_per_storm,
            "high_storms_outside": self._storms(outside[self._is_high[outside]]),
        }
