"""The IFORM contour of wind speed, Hs and period: a closed surface, cut into slices of wind."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from seabasis.analyses.contours.joint import exceedance_probability, iform_radius
from seabasis.analyses.contours.limits import LONGEST_PERIOD_S
from seabasis.analyses.contours.marginals import TiedTail
from seabasis.analyses.contours.samples import Heights
from seabasis.analyses.joint.margins import TIED_PERIODS_YR
from seabasis.analyses.joint.recorded import Recorded
from seabasis.analyses.joint.sea import Sea, TooShortError
from seabasis.analyses.joint.wave_wind import wave_wind_table
from seabasis.arrays import Floats
from seabasis.core.conditionals.classes import FEWEST_PAIRS, class_edges
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.conditionals.names import WIND

_SLICE_STEP_MS = 5
_AROUND = np.linspace(0, 2 * np.pi, 49)
_ALONG = np.linspace(0, np.pi, 361)
_WIND_SCORE_LIMIT = 4.0
_PERIOD_CLASSES = 0.01
"""The share of the highest seas whose correlation of period and wind holds beyond the record."""


@dataclass(frozen=True)
class Surface:
    """Each function gives a quantile at a standard normal score."""

    wind: Callable[[Floats], Floats]
    height: Callable[[Floats, Floats], Floats]
    """From the wind and a score."""
    period: Callable[[Floats, Floats, Floats], Floats]
    """From Hs, the wind and a score."""
    sea_state_h: float

    @classmethod
    def of(cls, sea: Sea) -> Self:
        """Its largest wind and its largest Hs are the design values."""
        conditionals, wind, hs = sea.conditionals, sea.driver(WIND), sea.driver("hs")
        given = conditionals.hs_given_wind() if conditionals else None
        if not (conditionals and given and sea.periods and WIND in conditionals.classes):
            raise TooShortError("too few sea states with wind and a period")
        step_h = min(hs.timeline.step_h, 24)
        marginal = TiedTail.fit(
            Heights.of(wind.storms.series.values),
            exceedance_probability(1, step_h) / TIED_PERIODS_YR,
            wind.curve.value,
        )
        free = cls(marginal.height, given.value, _period_given_wind(sea, conditionals), step_h)
        tops = np.array([free._meridian(at)[2].max() for at in TIED_PERIODS_YR])
        return replace(free, height=lambda u, score: hs.curve.tie(given.value(u, score), tops))

    def radius(self, period_yr: float) -> float:
        return iform_radius(exceedance_probability(period_yr, self.sea_state_h))

    def _meridian(self, period_yr: float) -> tuple[Floats, Floats, Floats]:
        """The wind's score, the wind and the largest Hs with it, from the strongest wind down."""
        radius = self.radius(period_yr)
        wind = self.wind(score := radius * np.cos(_ALONG))
        return score, wind, self.height(wind, radius * np.sin(_ALONG))

    def _points(self, period_yr: float, scores: Floats, angles: Floats) -> pd.DataFrame:
        across = np.sqrt(np.maximum(self.radius(period_yr) ** 2 - scores**2, 0))[:, None]
        wind = np.repeat(self.wind(scores), len(angles))
        hs = self.height(wind, (across * np.cos(angles)).ravel())
        period = self.period(hs, wind, (across * np.sin(angles)).ravel())
        return pd.DataFrame({"wind_speed_ms": wind.round(6), "hs_m": hs, "period_s": period})

    def _slice_scores(self, period_yr: float) -> Floats:
        score, wind, _ = self._meridian(period_yr)
        speeds = np.arange(_SLICE_STEP_MS, wind[0], _SLICE_STEP_MS)
        return np.interp(speeds, wind[::-1], score[::-1])

    def slices(self, period_yr: float) -> pd.DataFrame:
        """A closed ring of Hs and period at each round wind speed."""
        rings = self._points(period_yr, self._slice_scores(period_yr), _AROUND)
        return rings.assign(wind_speed_ms=rings.wind_speed_ms.round())

    def design_points(self, period_yr: float) -> pd.DataFrame:
        """The top of each slice, the largest Hs and the largest wind."""
        score, _, hs = self._meridian(period_yr)
        tops = self._slice_scores(period_yr)
        points = self._points(period_yr, np.r_[tops, score[hs.argmax()], score[0]], np.zeros(1))
        points.loc[: len(tops) - 1, "wind_speed_ms"] = points.wind_speed_ms.round()
        points.insert(0, "point", ["top of slice"] * len(tops) + ["largest hs", "largest wind"])
        return points

    def points(self, period_yr: float) -> pd.DataFrame:
        """All over the surface."""
        return self._points(period_yr, self.radius(period_yr) * np.cos(_ALONG[::3]), _AROUND)


def _period_given_wind(
    sea: Sea, conditionals: Conditionals
) -> Callable[[Floats, Floats, Floats], Floats]:
    """The core's period given Hs, with a score that is correlated with the wind's given Hs.

    A sea is steeper when its wind is strong for its height.
    """
    recorded, name = Recorded.of(sea, ["hs", WIND, "tp"]), str(conditionals.period)
    usual = wave_wind_table(sea)

    def wind_score(hs: Floats, wind: Floats) -> Floats:
        middle, spread = (
            np.interp(hs, usual.hs_m, usual[key]) for key in ("wind_speed_ms", "wind_deviation_ms")
        )
        return np.clip((wind - middle) / (spread + 1e-6), -_WIND_SCORE_LIMIT, _WIND_SCORE_LIMIT)

    known = np.isfinite(recorded.period_score)
    hs, wind = recorded.driven("hs")[known], recorded.driven(WIND)[known]
    if len(hs) < FEWEST_PAIRS:
        raise TooShortError("too few sea states with wind and a period")
    edges = class_edges(hs)
    edges = edges[edges < np.quantile(hs, 1 - _PERIOD_CLASSES)][::2]
    scores = pd.DataFrame({"wind": wind_score(hs, wind), "period": recorded.period_score[known]})
    classes = scores.assign(hs=hs).groupby(np.searchsorted(edges, hs))
    heights = classes.hs.mean().to_numpy()
    slopes = np.nan_to_num([each.wind.corr(each.period) for _, each in classes])

    def period(hs: Floats, wind: Floats, score: Floats) -> Floats:
        slope = np.interp(hs, heights, slopes)
        score = slope * wind_score(hs, wind) + np.sqrt(1 - slope**2) * score
        return np.minimum(conditionals.at(name, hs, score), LONGEST_PERIOD_S)

    return period
