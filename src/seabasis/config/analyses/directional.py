"""Settings of the seasonal and directional criteria."""

from typing import Annotated, Any, Literal

from pydantic import Field, ValidationInfo, ValidatorFunctionWrapHandler, field_validator

from seabasis.config.base import HeightOrAuto, Positive, Settings, Share, unless_auto
from seabasis.config.cells import Sectors
from seabasis.config.registry import Analysis
from seabasis.core.stats.cells import Cell, month_cells
from seabasis.core.stats.compass import divides_compass
from seabasis.errors import suggestion

DEFAULT_REPLICATES = 200


class SectorCost(Settings):
    above_m: Annotated[float, Field(ge=0, lt=30)] = 0
    """Designing a sector up to this Hs costs nothing."""
    power: Annotated[float, Field(gt=0, le=10)] = 2
    """Above it, the cost grows as this power."""
    of: Literal["excess", "height"] = "excess"
    """What is raised to the power: the excess over `above_m`, or the whole height."""


class Criteria(Settings):
    period_yr: Annotated[float, Field(ge=1, le=10_000)] = 100
    """The criteria are for the largest Hs in this many years."""
    non_exceedance: Annotated[float, Field(ge=0.05, le=0.99)] = 0.5
    """The probability that it stays under the omnidirectional criterion; 0.5 is its median."""
    sectors: Sectors = {}
    """Design sectors that fill the compass: a count, `{name: [from, to]}`, or `auto` (`{}`)."""
    min_width_deg: Annotated[float, Field(ge=10, le=360)] = 45
    """The narrowest automatic sector. Their edges are multiples of 10 degrees."""
    most_sectors: Annotated[int, Field(ge=1, le=36)] = 6
    """The largest number of automatic sectors."""
    cost: SectorCost = SectorCost()
    """The cost of a sector, whose sum the risk-cost criteria minimise."""

    @field_validator("sectors", mode="wrap")
    @classmethod
    def _fill_the_compass(cls, given: Any, checked: ValidatorFunctionWrapHandler) -> Any:
        sectors = checked({} if given == "auto" else given)
        if sectors and not divides_compass(sectors):
            raise ValueError(
                "design sectors must fill the compass without overlap: let each one start where "
                "the one before ends"
            )
        return sectors


class Directional(Settings):
    monthly: bool = False
    """Also give design values for each month, beside the seasons."""
    storm_threshold_m: HeightOrAuto = "auto"
    """The Hs, in a group the median Hs, that bounds a storm. No threshold falls under it."""
    quantile: Share | None = None
    """The threshold's quantile of nearby peaks. By default about 15 storms a year exceed it."""
    neighbours: Annotated[int, Field(ge=10)] | None = None
    """How many peaks count as nearest. By default a sixteenth of them, and 30 storms or more."""
    order: Annotated[int, Field(ge=0, le=10)] = 10
    """The highest harmonic of the Pareto shape and scale."""
    penalty: Positive | None = None
    """The weight of their roughness. By default it is chosen by cross-validation."""
    replicates: Annotated[int, Field(ge=10, le=2000)] | None = None
    """The smooth models' bootstrap size. By default 200, or `bootstrap.replicates` if fewer."""
    criteria: Criteria = Criteria()
    """The three sets of criteria by design sector."""

    def tuning(self, variable: str = "hs") -> dict[str, Any]:
        """For `SmoothSettings`. The keys in metres are for Hs alone, here and in `brief`."""
        floor = unless_auto(self.storm_threshold_m) if variable == "hs" else None
        return self.model_dump(include={"order", "quantile", "neighbours", "penalty"}) | {
            "floor_m": floor
        }

    def cells(self, study: Any) -> list[Cell]:
        return study.cells() + (month_cells(study.seasons) if self.monthly else [])

    def brief(self, variable: str = "hs") -> dict[str, Any]:
        return self.criteria.model_dump(exclude=set() if variable == "hs" else {"cost"})

    def replicates_within(self, most: int) -> int:
        return self.replicates or min(DEFAULT_REPLICATES, most)


class DirectionalKeys(Settings):
    """The study's top-level keys for this topic."""

    directional: Directional = Directional()
    """The smooth models by direction and day of the year."""
    groups: dict[str, list[str]] = {}
    """Neighbouring locations whose storms are pooled in one directional model: `{name: [a, b]}`."""

    @field_validator("groups")
    @classmethod
    def _hold_known_locations(
        cls, groups: dict[str, list[str]], info: ValidationInfo
    ) -> dict[str, list[str]]:
        if (locations := info.data.get("locations")) is None:  # they have an error of their own
            return groups
        for name, members in groups.items():
            if name in locations:
                raise ValueError(f"'{name}' is also a location; give the group another name")
            for member in members:
                if member not in locations:
                    hint = suggestion(member, locations)
                    raise ValueError(f"'{member}' in group '{name}' is not a location. {hint}")
            if len(set(members)) < max(len(members), 2):
                raise ValueError(f"group '{name}' needs two or more locations, each named once")
        return groups


ANALYSES = [Analysis("directional", 40, DirectionalKeys)]
