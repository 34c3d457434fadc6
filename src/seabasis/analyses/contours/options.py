"""The choices behind a location's contours."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from seabasis.basis.terms import BasisName
from seabasis.core.conditionals.names import WIND, PeriodModelName
from seabasis.core.stats.years import LEVEL, YEAR_STARTS_IN
from seabasis.core.variables import STORM_GAP_H

MarginalName = Literal[
    "pareto_tail",
    "exponentiated_weibull",
    "weibull_mle",
    "weibull_moments",
    "weibull_lmoments",
    "weibull_lsq",
]
Method = Literal["iform", "isorm", "highest_density", "direct_iform"]


class Recipe(NamedTuple):
    """One way to draw a contour."""

    marginal: str
    conditional: str
    method: str

    @classmethod
    def of(cls, marginal: str, conditional: str, method: str) -> "Recipe":
        return (
            cls("", "", method) if method == "direct_iform" else cls(marginal, conditional, method)
        )

    @property
    def model(self) -> str:
        return f"{self.marginal}+{self.conditional}" if self.marginal else "projections"


@dataclass(frozen=True)
class Options:
    """The `contours` keys of a study, with the study's own settings that contours share."""

    marginal: MarginalName = "pareto_tail"
    period_model: PeriodModelName = "empirical"
    method: Method = "iform"
    margin: float | None = None
    weibull_location_m: float | None = None
    sea_state_h: float | None = None
    independence_factor: float = 1.0
    apply_steepness_limit: bool = False
    year_starts_in: int = YEAR_STARTS_IN
    storm_gap_h: float = STORM_GAP_H
    replicates: int = 200
    level: float = LEVEL
    seed: int = 1
    basis: BasisName = "predictive"
    """The curve to which `pareto_tail` is tied, unless there is a `margin`."""
    associated_with: str = "hs_m"
    """The column of the design curve at which associated values are given."""
    ceiling_m: float | None = None

    @property
    def tied_to(self) -> str:
        """The column of the design curve that gives the top."""
        return "predictive_m" if self.basis == "predictive" and self.margin is None else "hs_m"

    @property
    def recommended(self) -> Recipe:
        return Recipe.of(self.marginal, self.period_model, self.method)

    def usual(self, variable: str, method: str = "iform") -> Recipe:
        """The chosen joint model of Hs and a variable, drawn by some method."""
        return Recipe.of(self.marginal, self.conditional(variable), method)

    def conditional(self, variable: str) -> str:
        return "weibull" if variable == WIND else self.period_model
