"""A return curve, whichever method made it, and the rows that it gives `criteria.csv`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.variables import Leading

POSTERIOR = "posterior"
TIED_BOOTSTRAP = "bootstrap of years, tied to the posterior"
BOOTSTRAP_T = "bootstrap-t of years"
PERCENTILE = "percentile bootstrap of years"
WIDENED_PERCENTILE = "widened percentile bootstrap of years"
ASYMPTOTIC = "asymptotic normal"
"""The values of the column `interval_method`."""

CURVE_PERIODS_YR = np.geomspace(0.5, 100_000, 107)
CRITERIA_COLUMNS = [
    *("variable", "season", "sector", "return_period_yr", "value", "lower", "upper", "predictive"),
    *("unit", "status", "caution", "interval_method"),
]


@dataclass(frozen=True)
class ReturnCurve:
    """The level exceeded on average once in each period. NaN where `status` is not "ok"."""

    periods_yr: Floats
    value: Floats
    lower: Floats
    upper: Floats
    interval_method: str
    status: Any = "ok"
    """One text, or one for each period; likewise `caution`."""
    caution: Any = None
    predictive: Floats | None = field(default=None, kw_only=True)
    """The level whose rate, averaged over the uncertainty, is one over the period."""

    @classmethod
    def refused(cls, periods_yr: ArrayLike, status: str) -> "ReturnCurve":
        periods = np.asarray(periods_yr, float)
        return cls(periods, periods * np.nan, periods * np.nan, periods * np.nan, "", status)

    def table(self) -> pd.DataFrame:
        columns = {
            "return_period_yr": self.periods_yr,
            **{name: getattr(self, name) for name in ("value", "lower", "upper", "status")},
            **{name: getattr(self, name) for name in ("caution", "predictive", "interval_method")},
        }
        return pd.DataFrame({name: each for name, each in columns.items() if each is not None})


def criteria_rows(
    values: pd.DataFrame, variable: Leading, reference: Mapping[str, float]
) -> pd.DataFrame:
    """From a table of design values by season and sector. `reference` is the series' own."""
    rows = variable.neutral(values).assign(variable=variable.name, unit=variable.unit)
    stated = [name for name in ("sea_state_h", "allowance") if name in rows]
    return rows[CRITERIA_COLUMNS + stated].assign(**reference)
