"""What a reader must know of a location's contours before signing."""

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.contours.site import SiteContours

_NAMES = {"tp": "Tp", "tz": "Tz", "wind_speed": "Wind speed"}
_LEAST_REACH = 0.7
_UNLIKELY = 0.001
_ALLOWED_FACTOR = 3
"""The expected number of storms is rough, so only a clear excess is reported."""


def findings(site: SiteContours, checks: pd.DataFrame) -> list[str]:
    found = []
    if site.conditionals.tz_from:
        found.append(
            f"The record has little or no Tp and Tz. The contours take Tz from its mean period "
            f"({site.conditionals.tz_from.capitalize()}) by a JONSWAP spectrum."
        )
    found += _extrapolations(site)
    own = checks[checks.recommended]
    for status, rows in own[own.status != "ok"].groupby("status"):
        periods = ", ".join(f"{at:,g}" for at in rows.return_period_yr)
        found.append(f"There is no contour at {periods} years: {status}.")
    drawn = own[own.status == "ok"]
    return found + _disagreements(site, drawn)[:1] + _excesses(drawn)[-1:]


def _extrapolations(site: SiteContours) -> list[str]:
    """Variables that the record lacks in its storms."""
    found = []
    for name, values in site.variables.items():
        highest = site.hs[np.isfinite(values)].max()
        if highest < _LEAST_REACH * site.hs.max():
            found.append(
                f"{_NAMES[name]} is known only for Hs up to {highest:.1f} m, of "
                f"{site.hs.max():.1f} m on record, so its contours and associated values "
                "are extrapolated."
            )
    return found


def _disagreements(site: SiteContours, drawn: pd.DataFrame) -> list[str]:
    return [
        f"The recommended {at:,g}-year contour reaches {top:.1f} m, outside the interval of the "
        f"design value ({site.design(at):.1f} m), because of the study's `contours` settings."
        for at, top in zip(drawn.return_period_yr, drawn.top_hs_m, strict=True)
        if top < 0.995 * site.design(at, "lower_m")
        or top > 1.005 * max(site.design(at, name) for name in ("upper_m", "predictive_m"))
    ]


def _excesses(drawn: pd.DataFrame) -> list[str]:
    """Half of the expected storms have an Hs above the median."""
    return [
        f"{row.high_storms_outside:.0f} storms in the record leave the recommended "
        f"{row.return_period_yr:,g}-year contour at an Hs above the median, where about "
        f"{row.storms_expected / 2:.1f} would be expected. Look at them in the figure: they may be "
        "faulty periods, or seas that the model misses."
        for row in drawn.itertuples()
        if row.high_storms_outside > 2
        and special.gammainc(row.high_storms_outside, _ALLOWED_FACTOR * row.storms_expected / 2)
        < _UNLIKELY
    ]
