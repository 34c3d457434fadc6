"""A location's forecast uncertainty and weather-restricted operations, as tables."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.operations.alpha import (
    NORWEGIAN_SEA_DURATIONS_H,
    STANDARD_ALPHAS,
    ErrorModel,
)
from seabasis.analyses.operations.criteria import Limits
from seabasis.analyses.operations.restricted import (
    LONGEST_RESTRICTED_H,
    Restricted,
    restricted_operations,
    usual_operations,
)
from seabasis.analyses.operations.uncertainty import SYNTHETIC_ARCHIVE, ForecastUncertainty
from seabasis.analyses.operations.verification import lead_errors, period_names
from seabasis.core.stats.cells import ALL
from seabasis.results import Result

_FORECAST_HEIGHTS_M = np.arange(1, 17) / 2
_PLOTTED_QUANTILES = 200
_NEARLY_A_YEAR_D = 330
_UNDERSTATED_RISK = 1.2
_PLAUSIBLE_RATIO = 1.5


def forecasts_result(
    uncertainty: ForecastUncertainty,
    hs_limits_m: Sequence[float],
    durations_h: Sequence[float],
    groups_m: Sequence[float],
    named: Mapping[str, Restricted],
    others: Limits,
    show_published: bool = False,
) -> Result:
    operations = named or usual_operations(hs_limits_m, durations_h)
    factors = uncertainty.alpha_factors(durations_h)
    shown_h = sorted({*durations_h, *STANDARD_ALPHAS, *NORWEGIAN_SEA_DURATIONS_H})
    curve = uncertainty.alpha_factors(shown_h)
    design_hs = sorted({*hs_limits_m, *(each.design_hs_m for each in operations.values())})
    result = Result(
        {
            "alpha_factors": factors,
            **_given_a_forecast(factors, design_hs),
            "restricted_operations": restricted_operations(uncertainty, operations, others),
        },
        {"curve": curve, "risk": _risk(curve[curve.season == ALL], design_hs[-1])},
        {
            "source": uncertainty.source,
            "synthetic": uncertainty.source == SYNTHETIC_ARCHIVE,
            "exceedance": uncertainty.exceedance,
            "level": uncertainty.site.resampling.level,
            "longest_restricted_h": LONGEST_RESTRICTED_H,
            "named": bool(named),
            "show_published": show_published,
            "other_limits": others.describe(),
        },
    )
    if uncertainty.archive is not None:
        spanned = curve[(curve.season == ALL) & (curve.forecasts > 0)].duration_h
        maxima = uncertainty.maximum_errors(sorted({*durations_h, *spanned}), groups_m)
        result.tables["forecast_maximum_errors"] = maxima
        _add_archive(result, uncertainty, uncertainty.archive)
    return result


def _given_a_forecast(factors: pd.DataFrame, design_hs_m: list[float]) -> dict[str, pd.DataFrame]:
    keys = ["season", "duration_h", "forecast_hs_m", "design_hs_m"]
    heights = factors.merge(pd.DataFrame({"forecast_hs_m": _FORECAST_HEIGHTS_M}), how="cross")
    pairs = heights.merge(pd.DataFrame({"design_hs_m": design_hs_m}, dtype=float), how="cross")
    pairs = pairs[pairs.forecast_hs_m <= np.maximum(pairs.design_hs_m, _FORECAST_HEIGHTS_M[0])]
    model = ErrorModel(pairs.mu_ln, pairs.sigma_ln)
    pairs["probability"] = model.exceedance(pairs.forecast_hs_m, pairs.design_hs_m)
    heights["design_hs_m"] = heights.forecast_hs_m / heights.alpha
    return {
        "forecast_design_hs": heights[[*keys, "exceedance", "source", "status"]],
        "forecast_exceedance": pairs[[*keys, "probability", "source", "status"]],
    }


def _risk(factors: pd.DataFrame, design_hs_m: float) -> pd.DataFrame:
    """Smooth curves of the probability that one design Hs is exceeded."""
    heights = pd.DataFrame({"forecast_hs_m": design_hs_m * np.linspace(0.4, 1, 40)})
    rows = factors[["duration_h", "mu_ln", "sigma_ln"]].dropna().merge(heights, how="cross")
    probability = ErrorModel(rows.mu_ln, rows.sigma_ln).exceedance(rows.forecast_hs_m, design_hs_m)
    return rows.assign(design_hs_m=design_hs_m, probability=probability)


def _add_archive(result: Result, uncertainty: ForecastUncertainty, archive: pd.DataFrame) -> None:
    errors = lead_errors(uncertainty.site, archive)
    result.tables["forecast_errors"] = errors.assign(source=uncertainty.source)
    factors = result.tables["alpha_factors"]
    fitted = factors[(factors.season == ALL) & factors.alpha.notna()]
    if len(fitted):
        result.details["quantiles"] = pd.concat(
            _quantiles(uncertainty.errors(hours).ratio).assign(duration_h=hours)
            for hours in fitted.duration_h
        )
    names = period_names(uncertainty.site, archive)
    result.facts |= {
        "forecasts": archive.issued.nunique(),
        "first": f"{archive.issued.min():%Y-%m-%d}",
        "last": f"{archive.issued.max():%Y-%m-%d}",
        "period_assumed": bool(names and names[0] != names[1]),
        "period_unmatched": names is None and len(archive.columns) > 3,
    }
    result.warnings += _warnings(uncertainty, factors[factors.season == ALL])


def _quantiles(ratio: np.ndarray) -> pd.DataFrame:
    """Points of a normal probability plot, evenly spread along it so that the tails all show."""
    score = special.ndtri((np.arange(len(ratio)) + 0.5) / len(ratio))
    at = np.unique(np.searchsorted(score, np.linspace(score[0], score[-1], _PLOTTED_QUANTILES)))
    return pd.DataFrame({"score": score[at], "ratio": np.sort(ratio)[at]})


def _hours(factors: pd.DataFrame) -> str:
    return ", ".join(f"{hours:g}" for hours in factors.duration_h) + " h"


def _warnings(uncertainty: ForecastUncertainty, factors: pd.DataFrame) -> list[str]:
    if uncertainty.source == SYNTHETIC_ARCHIVE:
        return ["The alpha factors come from a synthetic forecast archive. Do not plan with them."]
    warnings = []
    if len(missing := factors[factors.alpha.isna()]):
        warnings.append(
            f"There is no alpha factor for {_hours(missing)}: {missing.status.iloc[0]}."
        )
    if len(fitted := factors[factors.alpha.notna()]):
        issued = uncertainty.errors(fitted.duration_h.iloc[0]).maxima
        days = (issued.issued_h[-1] - issued.issued_h[0]) / 24
        if days < _NEARLY_A_YEAR_D:
            warnings.append(
                f"The alpha factors rest on {days:.0f} days of forecasts. Other seasons may differ."
            )
    if (factors.mu_ln.abs() > np.log(_PLAUSIBLE_RATIO)).any():
        warnings.append(
            "The forecasts and the record differ by more than half on average. Check that the "
            "archive is for this place, in metres and in UTC."
        )
    risky = factors[factors.observed_exceedance_lower > _UNDERSTATED_RISK * factors.exceedance]
    if len(risky):
        warnings.append(
            f"The lognormal model understates the forecasts' errors for {_hours(risky)}. Use "
            "`empirical_alpha` of alpha_factors.csv there."
        )
    return warnings
