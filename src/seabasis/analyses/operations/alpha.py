"""The lognormal model of forecast error, the alpha factor, and the published values.

Formulas and tables are from Natskår, Moan and Alvær (2015).
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats

NORWEGIAN_SEA = "published Norwegian Sea table (Natskår et al. 2015), not this site"

# Table 4: hours, then the mean and deviation of the log ratio, from the Skarv field in 2011.
_NORWEGIAN_SEA = np.array(
    [
        (24, 0.055, 0.112),
        (48, 0.066, 0.119),
        (72, 0.079, 0.134),
        (96, 0.084, 0.153),
        (120, 0.095, 0.176),
        (144, 0.111, 0.204),
        (168, 0.127, 0.224),
    ]
)
NORWEGIAN_SEA_DURATIONS_H: list[float] = _NORWEGIAN_SEA[:, 0].tolist()

# Table 1: one forecast and no monitoring. DNV's depend on the design Hs.
STANDARDS = ("dnv_2m", "dnv_4m", "dnv_6m", "noble_denton")
STANDARD_ALPHAS = {
    12.0: (0.76, 0.79, 0.80, 0.69),
    24.0: (0.73, 0.76, 0.78, 0.65),
    48.0: (0.68, 0.71, 0.74, 0.59),
    72.0: (0.63, 0.68, 0.72, 0.54),
}


@dataclass(frozen=True)
class ErrorModel:
    """The highest Hs that comes, over the highest that was forecast, is lognormal."""

    mu_ln: Any
    sigma_ln: Any
    """Numbers, or arrays that broadcast against the methods' arguments."""

    @classmethod
    def from_moments(cls, mean: Floats, deviation: Floats) -> Self:
        """From those of the ratio itself (eq. 16)."""
        variance = np.log1p((deviation / mean) ** 2)
        return cls(np.log(mean) - variance / 2, np.sqrt(variance))

    def design_hs(self, forecast_hs_m: ArrayLike, exceedance: ArrayLike = 0.1) -> Floats:
        """The Hs that is exceeded with this probability, given the highest forecast (eq. 26)."""
        factor = np.exp(self.mu_ln - self.sigma_ln * special.ndtri(exceedance))
        return np.asarray(forecast_hs_m) * factor

    def exceedance(self, forecast_hs_m: ArrayLike, design_hs_m: ArrayLike) -> Floats:
        """The probability that the design Hs is exceeded, given the highest forecast (eq. 22)."""
        margin = np.log(np.divide(design_hs_m, forecast_hs_m)) - self.mu_ln
        return special.ndtr(-margin / np.maximum(self.sigma_ln, 1e-12))

    def alpha(self, exceedance: float = 0.1) -> Floats:
        """The highest forecast that may be accepted, over the design Hs."""
        return 1 / self.design_hs(1.0, exceedance)


def norwegian_sea_model(duration_h: float) -> ErrorModel:
    """Interpolated in the published table. Under 24 h it is the 24 h row; past 168 h, NaN."""
    hours, *parameters = _NORWEGIAN_SEA.T
    return ErrorModel(*(np.interp(duration_h, hours, each, right=np.nan) for each in parameters))


def standard_alphas(duration_h: float) -> dict[str, float]:
    """The standards' factors at the next tabulated duration; NaN past 72 h."""
    rows = (row for hours, row in STANDARD_ALPHAS.items() if duration_h <= hours)
    return dict(zip(STANDARDS, next(rows, (np.nan,) * len(STANDARDS)), strict=True))
