"""Responses from the user's RAOs at one location, and the sea states that their limits allow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seabasis.analyses.ships.joining import Labels, joined
from seabasis.analyses.ships.methods import OMITTED, Analysis, SiteSeas
from seabasis.analyses.ships.rao import Rao
from seabasis.analyses.ships.sea_states import SeaStates
from seabasis.analyses.ships.short_term import Conditions, Response
from seabasis.arrays import Bools, Floats
from seabasis.core.stats.cells import ALL
from seabasis.results import Result

_TABLED_TP_S = np.geomspace(1.0, 45.0, 600)
_LISTED_TP_S = np.arange(3, 22.5, 0.5)


@dataclass(frozen=True)
class Motion:
    ship: str
    name: str
    rao: Rao
    conditions: Conditions = field(default_factory=Conditions)
    unit: str = ""
    limit: float | None = None
    limit_on: str = "significant"
    """`significant` (twice the deviation), `rms`, or `maximum` (the 3-hour extreme)."""

    @cached_property
    def response(self) -> Response:
        return Response(self.rao, self.conditions)

    def limiting_hs(self, tp: ArrayLike) -> Floats:
        """The highest Hs that keeps the limit at all of the ship's headings; NaN for a NaN Tp."""
        statistics = self.response.statistics(1.0, _TABLED_TP_S)
        a_metre = {
            "rms": statistics.deviation,
            "significant": 2 * statistics.deviation,
            "maximum": statistics.most_probable_extreme(),
        }[self.limit_on].max(axis=1)
        return (self.limit or np.inf) / np.maximum(
            np.interp(np.asarray(tp, float), _TABLED_TP_S, a_metre), 1e-12
        )


def criteria(motions: Sequence[Motion], states: SeaStates) -> Iterator[tuple[Labels, Bools]]:
    """Which sea states keep each limit, and all of a ship's limits if it has several."""
    limited = [motion for motion in motions if motion.limit]
    for ship in dict.fromkeys(motion.ship for motion in limited):
        kept = {
            each.name: states.hs <= each.limiting_hs(each.conditions.tp(states.period, states.kind))
            for each in limited
            if each.ship == ship
        }
        for name, workable in kept.items():
            yield {"ship": ship, "response": name}, workable
        if len(kept) > 1:
            yield {"ship": ship, "response": ALL}, np.all(list(kept.values()), axis=0)


def _one_motion(motion: Motion, site: SiteSeas) -> Result:
    analysis = Analysis(site, motion.response, motion.response)
    tp = _LISTED_TP_S if motion.limit else np.zeros(0)
    limits = {"limit": motion.limit or np.nan, "limit_on": motion.limit_on}
    tables = {
        "ship_motions": analysis.return_values,
        "contour_response": analysis.contours,
        "motion_limits": pd.DataFrame({**limits, "tp_s": tp, "hs_m": motion.limiting_hs(tp)}),
    }
    caution = motion.rao.caution
    return Result(tables, {"lines": analysis.lines()}, warnings=[caution] if caution else [])


def motion_result(motions: Sequence[Motion], site: SiteSeas) -> Result:
    if not site.states.has_periods:
        return Result(omitted=OMITTED)
    result = joined(
        [
            ({"ship": each.ship, "response": each.name, "unit": each.unit}, _one_motion(each, site))
            for each in motions
        ]
    )
    if result.tables["motion_limits"].empty:
        del result.tables["motion_limits"]
    result.details["contours"] = site.recommended_contours
    result.facts["conditions"] = {each.ship: each.conditions.description for each in motions}
    result.facts["head_seas"] = ", ".join(
        dict.fromkeys(f"{each.rao.head_seas_deg:g}° in {each.rao.name}" for each in motions)
    )
    return result
