"""A response's return values at one location, by design sea state, contour and all sea states."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.ships.long_term import LongTerm, long_term
from seabasis.analyses.ships.sea_states import Scatter, SeaStates
from seabasis.analyses.ships.short_term import Response
from seabasis.arrays import Floats
from seabasis.core.series import Series
from seabasis.core.storms import Storms, decluster

OMITTED = "A ship's response depends on the wave period, and the record has too few periods."
METHODS = ("design_sea_state", "contour", "all_sea_states")
CONTOUR_KEYS = ["model", "method", "recommended", "return_period_yr", "period"]
CONTOUR_COLUMNS = [*CONTOUR_KEYS, "hs_m", "period_s"]
SEA_STATE_COLUMNS = ["amplitude", "hs_m", "tp_s", "heading_deg"]
_CONTOUR_POINTS = 720


@dataclass(frozen=True)
class SiteSeas:
    """What is known of a location's seas."""

    states: SeaStates
    design_values: pd.DataFrame
    """return_period_yr, hs_m, status and caution for the whole year."""
    design_curve: pd.DataFrame
    """The same columns over a wide range of return periods."""
    contours: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=CONTOUR_COLUMNS))
    given_storms: Storms | None = None

    @cached_property
    def storms(self) -> Storms:
        return self.given_storms or decluster(Series.on(self.states.timeline, self.states.hs))

    @cached_property
    def scatter(self) -> Scatter:
        return self.states.scatter(self.design_curve)

    @property
    def recommended_contours(self) -> pd.DataFrame:
        points = self.contours[self.contours.recommended.astype(bool)]
        return points[["return_period_yr", "hs_m", "period_s", "period"]].dropna()

    def status_at(self, return_period_yr: float) -> str:
        """`ok` when the record and its design curve support the scatter table this far out."""
        if self.states.status != "ok":
            return self.states.status
        distance = np.abs(np.log(self.design_curve.return_period_yr.to_numpy() / return_period_yr))
        return str(self.design_curve.status.iloc[distance.argmin()])


def governing(response: Response, hs: Floats, tp: Floats) -> dict[str, float]:
    """The sea state and heading that give the largest most probable extreme."""
    extremes = response.statistics(hs, tp).most_probable_extreme()
    state, heading = np.unravel_index(np.nanargmax(extremes), extremes.shape)
    found = extremes[state, heading], hs[state], tp[state], response.conditions.headings[heading]
    return dict(zip(SEA_STATE_COLUMNS, map(float, found), strict=True))


def along_contours(response: Response, contours: pd.DataFrame) -> pd.DataFrame:
    """The governing point of each contour."""
    rows = []
    for keys, points in contours.dropna(subset=["hs_m", "period_s"]).groupby(
        CONTOUR_KEYS, sort=False
    ):
        # A contour with few corners can be governed by a point between two of them.
        between = -(-_CONTOUR_POINTS // len(points))
        place, corners = np.arange(len(points) * between) / between, np.arange(len(points))
        hs, period = (np.interp(place, corners, points[name]) for name in ("hs_m", "period_s"))
        row = dict(zip(CONTOUR_KEYS, keys, strict=True))
        ratio = float(response.conditions.tp(1.0, str(row["period"])))
        point = governing(response, hs, period * ratio)
        rows.append({**row, "period_s": point["tp_s"] / ratio, **point})
    return pd.DataFrame(rows, columns=[*CONTOUR_KEYS, "period_s", *SEA_STATE_COLUMNS])


@dataclass(frozen=True)
class Analysis:
    site: SiteSeas
    response: Response
    """At every heading sailed, for the all-sea-states method."""
    in_extreme_seas: Response
    """At the headings among which the other two methods take the worst."""

    @cached_property
    def long_term(self) -> LongTerm | str:
        """The distribution of amplitudes, or why there is none."""
        status = self.site.states.status
        return long_term([(self.response, self.site.scatter)]) if status == "ok" else status

    @cached_property
    def contours(self) -> pd.DataFrame:
        return along_contours(self.in_extreme_seas, self.site.contours)

    def _design_sea_state(self, design: Any) -> dict[str, Any]:
        if design.status != "ok":
            return {"status": design.status}
        hs = np.array([design.hs_m])
        tp = self.response.conditions.tp(self.site.states.median_period(hs), self.site.states.kind)
        return governing(self.in_extreme_seas, hs, tp)

    def _contour(self, design: Any) -> dict[str, Any]:
        at_period = np.isclose(
            self.contours.return_period_yr.astype(float), design.return_period_yr
        )
        found = self.contours[at_period & self.contours.recommended.astype(bool)]
        return dict(found.iloc[0][SEA_STATE_COLUMNS]) if len(found) else {"status": "no contour"}

    def _all_sea_states(self, design: Any) -> dict[str, Any]:
        if isinstance(self.long_term, str):
            return {"status": self.long_term}
        if design.status != "ok":
            return {"status": design.status}
        return {"amplitude": float(self.long_term.extreme(design.return_period_yr))}

    @cached_property
    def return_values(self) -> pd.DataFrame:
        methods = self._design_sea_state, self._contour, self._all_sea_states
        rows = [
            {"method": name, "return_period_yr": design.return_period_yr, "status": "ok"}
            | {"caution": design.caution}
            | method(design)
            for name, method in zip(METHODS, methods, strict=True)
            for design in self.site.design_values.itertuples()
        ]
        return pd.DataFrame(
            rows, columns=["method", "return_period_yr", *SEA_STATE_COLUMNS, "status", "caution"]
        )

    def lines(self) -> pd.DataFrame:
        """The most probable extreme on a grid that holds the recommended contours."""
        points = self.site.recommended_contours
        if points.empty:
            return pd.DataFrame({"hs_m": [], "period_s": [], "amplitude": []})
        hs, period = np.meshgrid(
            np.linspace(0, 1.15 * points.hs_m.max(), 40),
            np.linspace(1.5, min(1.1 * points.period_s.max(), 30), 70),
        )
        tp = self.response.conditions.tp(period, points.period.iloc[0])
        amplitude = self.in_extreme_seas.extreme(hs, tp).ravel()
        return pd.DataFrame(
            {"hs_m": hs.ravel(), "period_s": period.ravel(), "amplitude": amplitude}
        )
