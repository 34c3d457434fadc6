"""The conditional models' names, which a study's settings need without the models."""

from typing import Literal

PeriodModelName = Literal[
    "empirical", "lognormal_exponential", "lognormal_power", "lognormal_logarithm"
]
HeightModelName = Literal["empirical", "weibull"]
WIND = "wind_speed"
