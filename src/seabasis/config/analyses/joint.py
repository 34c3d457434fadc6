"""Settings of the joint criteria and of responses."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from seabasis.config.base import Settings, as_list
from seabasis.config.files import File
from seabasis.config.registry import Analysis

_Variable = Literal["hs", "wind_speed", "current_speed", "water_level"]
_Period = Annotated[float, Field(ge=0.5, le=100_000)]


class Responses(Settings):
    file: File
    """A Python file of functions from sea states to a response. A run executes it."""
    names: Annotated[list[str], BeforeValidator(as_list)] = []
    """The functions to use. Without it, all that take one argument and do not start with `_`."""
    units: dict[str, str] = {}
    """A label for each response's unit, by name. Nothing is converted."""


def _file_alone(given: Any) -> Any:
    return given if given is None or isinstance(given, dict) else {"file": given}


class Joint(Settings):
    by_sector: bool = False
    """Also give what goes with each sector's design Hs and wind speed."""
    combinations: dict[str, Annotated[dict[_Variable, _Period], Field(min_length=2)]] = {
        "NORSOK, wind and waves": {
            "hs": 100,
            "wind_speed": 100,
            "current_speed": 10,
            "water_level": 100,
        },
        "NORSOK, current": {"hs": 10, "wind_speed": 10, "current_speed": 100, "water_level": 100},
    }
    """Customary combinations to compare with: by name, a return period for each variable."""
    responses: Annotated[Responses | None, BeforeValidator(_file_alone)] = None
    """The user's own responses. `responses: loads.py` is short for `{file: loads.py}`."""

    def led_by_sector(self, study: Any) -> list[str]:
        return ["hs", "wind_speed"] if self.by_sector and study.sectors else []

    def choices(self, study: Any, location: Any) -> dict[str, Any]:
        """The arguments of `analyses.joint.result.Choices`."""
        return {
            "return_periods_yr": study.return_periods_yr,
            "combinations": self.combinations,
            "sectors": study.sectors if self.by_sector else {},
            "crest_model": study.waves.crest_model,
            "depth_m": location.depth_m,
        }


class JointKeys(Settings):
    """The study's top-level keys for this topic."""

    joint: Joint = Joint()
    """Joint criteria, and the return values of responses."""


ANALYSES = [Analysis("joint", 98, JointKeys)]
