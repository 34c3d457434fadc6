"""Any variable's design values at the return periods of IEC 61400-3."""

import numpy as np
import pandas as pd

from seabasis.analyses.offshore_wind.options import RETURN_PERIODS_YR
from seabasis.basis.terms import levels_at
from seabasis.results import Result


def design_levels(design: Result | str) -> pd.DataFrame:
    """At `RETURN_PERIODS_YR`. A string says why there is no design result."""
    table = pd.DataFrame({"return_period_yr": RETURN_PERIODS_YR})
    if isinstance(design, str):
        return table.assign(value=np.nan, lower=np.nan, upper=np.nan, status=design, caution="")
    curve = design.details["curve"]
    nearest = curve.iloc[curve.return_period_yr.searchsorted(np.multiply(RETURN_PERIODS_YR, 0.999))]
    levels = {
        name: levels_at(design, RETURN_PERIODS_YR, name) for name in ("value", "lower", "upper")
    }
    caution = nearest.caution.fillna("").to_numpy()
    return table.assign(**levels, status=nearest.status.to_numpy(), caution=caution)
