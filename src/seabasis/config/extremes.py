"""Settings of the ensemble and of the bootstrap."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from seabasis.config.base import HeightOrAuto, Positive, Settings, Share
from seabasis.core.stats.years import LEAST_COVERAGE, LEVEL
from seabasis.core.variables import STORM_GAP_H

MOST_REPLICATES = 20_000

_Approach = Literal["all_states", "peaks", "annual_maxima"]
_Distribution = Literal[
    "weibull", "gamma", "gev", "lognormal", "gumbel", "pareto", "exponential", "weibull_excess"
]


class Extremes(Settings):
    threshold_m: HeightOrAuto = "auto"
    """The Hs of the peaks over threshold."""
    storm_gap_h: Positive = STORM_GAP_H
    """Declustering: two peaks of Hs within this time belong to one storm."""
    floor_m: HeightOrAuto = "auto"
    """The all-sea-states fits use values above this; `auto` is the median."""
    min_year_coverage: Annotated[float, Field(gt=0, le=1)] = LEAST_COVERAGE
    """The share of its storm season that a year must cover to have an annual maximum."""
    sampling_method: Literal["pick", "average"] = "pick"
    """How a record is thinned to each sampling rate."""
    shortlist: dict[_Approach, Annotated[list[_Distribution], Field(min_length=1)]] = {}
    """Your own distributions for an approach, such as `{peaks: [weibull, gumbel]}`."""

    @field_validator("shortlist")
    @classmethod
    def _excess_only_on_peaks(cls, shortlist: dict[str, list[str]]) -> dict[str, list[str]]:
        for approach, names in shortlist.items():
            for name in {"pareto", "exponential", "weibull_excess"}.intersection(names):
                if approach != "peaks":
                    raise ValueError(f"`{name}` is fitted to `peaks` only, not to `{approach}`")
        return shortlist


class Bootstrap(Settings):
    replicates: Annotated[int, Field(ge=10)] = 1000
    """How often the years are resampled."""
    level: Share = LEVEL
    """The confidence level of every interval."""
    seed: Annotated[int, Field(ge=0)] = 1
    """The same seed gives the same tables."""

    @field_validator("replicates")
    @classmethod
    def _within_limit(cls, replicates: int) -> int:
        if replicates > MOST_REPLICATES:
            raise ValueError(
                f"{replicates:,} replicates are past the limit of {MOST_REPLICATES:,}. More than a "
                "few thousand only cost time: the record's length sets the interval's width"
            )
        return replicates
