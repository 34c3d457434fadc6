"""The terms on which design values are stated, and the curve that derived criteria follow.

A design result's levels already hold the sea-state duration, the allowance and the ceiling.
`on_basis` adds the choice between the best estimate and the predictive value.
"""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.ceilings import Ceiling, Limits
from seabasis.core.variables import LEADING, Leading
from seabasis.results import Result

BasisName = Literal["best_estimate", "predictive"]
LEVELS = ["value", "lower", "upper", "predictive"]
TERM_FACTS = (
    *("variable", "basis", "sea_state_h", "sea_state_factor", "ceiling", "ceiling_cause"),
    *("allowance", "allowance_factor", "allowance_rise"),
)
"""The facts that a result takes over from the design result that it is tied to."""


@dataclass(frozen=True)
class Terms:
    """The `design` keys of a study, for one variable at one location."""

    basis: BasisName | None = None
    sea_state_h: float | None = None
    record_values: Literal["snapshots", "means"] | None = None
    factor: float = 1.0
    """The climate allowance, as a factor; `rise` is one that is added."""
    rise: float = 0.0
    limits: Limits = field(default_factory=Limits)

    def applied(self, curve: pd.DataFrame, ceiling: Ceiling) -> pd.DataFrame:
        """A neutral table with the allowance, which lifts nothing over the ceiling."""
        raised = {name: curve[name] * self.factor for name in LEVELS}
        return curve.assign(
            **{name: each.clip(upper=ceiling.level) + self.rise for name, each in raised.items()}
        )

    def allowance(self, variable: Leading) -> str:
        """As it is shown: "+4 %", "+0.25 m", or nothing."""
        if self.rise:
            return f"{self.rise:+g} {variable.unit}"
        return "" if self.factor == 1 else f"{100 * (self.factor - 1):+.3g} %"

    def facts(
        self, variable: Leading, ceiling: Ceiling, sea_state_h: float | None = None
    ) -> dict[str, Any]:
        """What a design result must hold for the functions below."""
        return {
            "variable": variable.name,
            "basis": self.basis or "best_estimate",
            "contour_basis": self.basis or "predictive",
            "sea_state_h": sea_state_h,
            "sea_state_factor": 1.0,
            "allowance": self.allowance(variable),
            "allowance_factor": self.factor,
            "allowance_rise": self.rise,
            "ceiling": ceiling.level + self.rise if np.isfinite(ceiling.level) else None,
            "ceiling_cause": ceiling.cause,
        }


def _variable(design: Result) -> Leading:
    return LEADING[design.facts.get("variable", "hs")]


def on_basis(design: Result, basis: BasisName | None = None) -> Result:
    """A design or directional result whose value column is the one that `design.basis` names.

    Every derived criterion reads `tables["design_values"]` and `details["curve"]` through this.
    """
    if (basis or design.facts.get("basis")) != "predictive":
        return design
    value, _, upper, predictive = map(_variable(design).column, LEVELS)

    def swapped(table: pd.DataFrame) -> pd.DataFrame:
        if not {value, upper, predictive} <= set(table):
            return table
        higher = np.maximum(table[upper], table[predictive])
        return table.assign(**{value: table[predictive], upper: higher})

    return replace(design.mapped(swapped), facts=design.facts | {"basis": "predictive"})


def levels_at(design: Result, periods_yr: ArrayLike, column: str = "value") -> Floats:
    """The `value`, `lower` or `upper` of `on_basis` at any periods; NaN beyond the curve's ends."""
    design, name = on_basis(design), _variable(design).column(column)
    rows = pd.concat([design.tables["design_values"], design.details["curve"]])
    rows = rows.dropna(subset=name).sort_values("return_period_yr")
    if rows.empty:
        return np.full(np.shape(periods_yr), np.nan)
    known = np.log(rows.return_period_yr), rows[name]
    return np.asarray(np.interp(np.log(np.asarray(periods_yr, float)), *known, np.nan, np.nan))


def as_designed(design: Result, recorded: ArrayLike) -> Floats:
    """Storm peaks as the record has them, in the design's sea-state duration and allowance."""
    facts = design.facts
    factor = facts.get("sea_state_factor", 1.0) * facts.get("allowance_factor", 1.0)
    raised = np.asarray(recorded, float) * factor + facts.get("allowance_rise", 0.0)
    return np.minimum(raised, facts.get("ceiling") or np.inf)


def stated(design: Result) -> str:
    """One sentence for a section that follows the design curve."""
    facts = design.facts
    kind = "predictive" if facts.get("basis") == "predictive" else "best-estimate"
    text = f"These follow the {kind} {_variable(design).symbol}"
    if facts.get("sea_state_h"):
        text += f" of {facts['sea_state_h']:.3g}-hour sea states"
    if facts.get("allowance"):
        text += f", with a climate allowance of {facts['allowance']}"
    return f"{text}."
