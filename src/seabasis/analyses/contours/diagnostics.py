"""How well each part of the joint models fits, and how much the Weibull location matters."""

from contextlib import suppress
from typing import get_args

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.contours.joint import iform_radius, isorm_radius
from seabasis.analyses.contours.marginals import Weibull
from seabasis.analyses.contours.options import WIND, MarginalName, PeriodModelName
from seabasis.analyses.contours.site import SiteContours
from seabasis.core.conditionals.classes import TREND
from seabasis.core.stats.estimators import ESTIMATORS
from seabasis.errors import InputError

OBSERVED = "observed"
PROBABILITIES = np.array([0.01, 0.5, 0.99])
_QUANTILE_COLUMNS = ["lower", "median", "upper"]
_LOCATION_QUANTILES = (0.001, 0.02, 0.1, 0.25)


def marginal_fits(site: SiteContours) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each marginal's parameters and error in the upper tenth, and its quantiles for a plot."""
    heights = site.fits.heights
    seen = -special.ndtri(heights.exceedance)
    scores = np.linspace(max(seen[0], -2), seen[-1], 60)
    observed, upper = np.interp(scores, seen, heights.values), scores > special.ndtri(0.9)
    quantiles, rows = {"exceedance": special.ndtr(-scores), OBSERVED: observed}, []
    for name in get_args(MarginalName):
        row: dict[str, object] = {"variable": "hs", "model": name}
        try:
            marginal = site.fits.marginal(name)
            quantiles[name] = marginal.height(scores)
            error = _percent_error(quantiles[name][upper], observed[upper])
            row |= {"parameters": str(marginal), "error_percent": error, "status": "ok"}
        except InputError as failure:
            row["status"] = str(failure)
        rows.append(row)
    return pd.DataFrame(rows), pd.DataFrame(quantiles)


def _percent_error(fitted: np.ndarray, observed: np.ndarray) -> float:
    if not observed.size:
        return np.nan
    return float(100 * np.sqrt(np.mean((fitted - observed) ** 2)) / observed.mean())


def conditional_fits(
    site: SiteContours, variable: str, top_m: float
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each conditional's parameters and error, and its quantiles beside those of the classes."""
    classes = site.conditionals.classes[variable]
    below = np.cumsum(np.pad(classes.histogram.sum(axis=0), ((0, 0), (1, 0))), axis=1)
    seen = np.array([np.interp(PROBABILITIES, row / row[-1], classes.bin_edges) for row in below])
    if variable != WIND:
        seen = np.exp(seen + TREND * classes.log_hs[:, None])
    hs, scores = np.linspace(classes.hs[0], top_m, 60), special.ndtri(PROBABILITIES)

    def frame(name: str, heights: np.ndarray, values: np.ndarray) -> pd.DataFrame:
        table = pd.DataFrame(values, columns=_QUANTILE_COLUMNS)
        return table.assign(variable=variable, model=name, hs_m=heights)

    rows, curves = [], [frame(OBSERVED, classes.hs, seen)]
    for name in ["weibull"] if variable == WIND else get_args(PeriodModelName):
        model = site.conditionals.model(variable, name)
        error = _percent_error(model.value(classes.hs[:, None], scores), seen)
        rows.append((variable, name, str(model), error, "ok"))
        curves.append(frame(name, hs, model.value(hs[:, None], scores)))
    columns = ["variable", "model", "parameters", "error_percent", "status"]
    return pd.DataFrame(rows, columns=columns), pd.concat(curves)


def location_sensitivity(site: SiteContours, periods_yr: list[float]) -> pd.DataFrame:
    """The top of the Weibull contours with the location free, at zero, and among the calm seas."""
    heights, rows = site.fits.heights, []
    calm = np.interp(_LOCATION_QUANTILES, 1 - heights.exceedance, heights.values)
    # Between two rounding steps, so that no height ties with the location.
    fixed = np.unique(np.append(0, (np.floor(calm / heights.step) + 0.5) * heights.step))
    probabilities = {at: site.fits.one_year / at for at in periods_yr}
    for estimator in ESTIMATORS:
        for location in (None, *map(float, fixed)):
            with suppress(InputError):  # `joint_models` has the status of a fit that fails
                fit = Weibull.fit(heights, estimator, location)
                model = estimator, location is not None, fit.location, fit.shape, fit.scale
                rows += [
                    (*model, at, *fit.height([iform_radius(chance), isorm_radius(chance)]))
                    for at, chance in probabilities.items()
                    if chance < 0.25
                ]
    columns = ["estimator", "fixed", "location_m", "shape", "scale_m", "return_period_yr"]
    return pd.DataFrame(rows, columns=[*columns, "iform_hs_m", "isorm_hs_m"])
