"""Settings of the contours."""

from typing import Annotated

from pydantic import Field

from seabasis.analyses.contours.options import MarginalName, Method
from seabasis.config.base import Settings
from seabasis.config.registry import Analysis
from seabasis.core.conditionals.names import PeriodModelName


class Contours(Settings):
    """The recommended contour, and what all contours share."""

    marginal: MarginalName = "pareto_tail"
    """The recommended model of Hs. `pareto_tail` is tied to the design curve."""
    period_model: PeriodModelName = "empirical"
    """The model of the period given Hs, for contours, design waves, operations and ships."""
    method: Method = "iform"
    """The recommended way to draw the contour."""
    margin: Annotated[float, Field(ge=0, le=0.5)] | None = None
    """In place of `design.basis`: the top follows a Weibull fit to all sea states, up to this share
    above the design value. 0 ties it to the design value.
    """
    weibull_location_m: Annotated[float, Field(ge=0, lt=10)] | None = None
    """A fixed location for the Weibull models of Hs. Without it, the location is fitted."""
    sea_state_h: Annotated[float, Field(gt=0, le=24)] | None = None
    """The duration of a sea state. Without it, that of the design value."""
    independence_factor: Annotated[float, Field(ge=1, le=100)] = 1
    """One in this many sea states counts as independent."""
    apply_steepness_limit: bool = False
    """Cut the contours at the steepness limit, which is otherwise only drawn."""


class ContourKeys(Settings):
    """The study's top-level keys for this topic."""

    contours: Contours = Contours()


ANALYSES = [Analysis("contours", 50, ContourKeys)]
