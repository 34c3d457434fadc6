"""What the smooth models look like: their parameters, their storms, and how sites agree."""

import numpy as np
import pandas as pd

from seabasis.arrays import Floats
from seabasis.basis.directional.bootstrap import Replicates, resamples_years
from seabasis.basis.directional.fourier import PENALTIES
from seabasis.basis.directional.models import NARROW_WIDTH_DEG, Modelled
from seabasis.basis.directional.peaks import SitePeaks
from seabasis.basis.directional.smooth import ANGLES, SmoothModel, refit
from seabasis.core.stats.years import interval

_MOST_POINTS = 4000


def constant_of(modelled: Modelled) -> SmoothModel | None:
    """The order-0 model over the same threshold."""
    return refit(modelled.fit, modelled.peaks, np.ones(len(modelled.peaks.values)), order=0)


def parameter_table(
    covariate: str, modelled: Modelled, replicates: Replicates, level: float
) -> pd.DataFrame:
    estimate = np.array(modelled.fit.parameters(ANGLES))
    lower, upper = interval(replicates.parameters, level)
    columns = {"covariate": covariate, "angle_deg": ANGLES}
    for row, (name, unit) in enumerate(
        (("threshold", "_value"), ("shape", ""), ("scale", "_value"))
    ):
        columns[f"{name}{unit}"] = estimate[row]
        columns[f"{name}_lower{unit}"] = np.minimum(lower[row], estimate[row])
        columns[f"{name}_upper{unit}"] = np.maximum(upper[row], estimate[row])
    constant = constant_of(modelled)
    _, shape, scale = constant.parameters(ANGLES) if constant else np.full((3, len(ANGLES)), np.nan)
    return pd.DataFrame({**columns, "constant_shape": shape, "constant_scale_value": scale})


def fit_summary(covariate: str, modelled: Modelled, replicates: Replicates) -> dict[str, object]:
    peaks, fit = modelled.peaks, modelled.fit
    held_out = "sites" if len(np.unique(peaks.site)) > 1 else "years"
    return {
        "covariate": covariate,
        "years": peaks.observed_years,
        "peaks": len(peaks.values),
        "exceedances": int((peaks.values > fit.threshold(peaks.angle)).sum()),
        "quantile": fit.quantile,
        "neighbours": fit.neighbours,
        "floor_value": fit.floor_m or np.nan,
        "order": fit.order,
        "penalty": fit.penalty,
        "held_out": held_out if len(fit.scores) else "none",
        "resampled": "years" if resamples_years(peaks) else "storms",
        "replicates": int(np.isfinite(replicates.parameters[:, 0, 0]).sum()),
    }


def validation_scores(covariate: str, modelled: Modelled) -> pd.DataFrame:
    scores = modelled.fit.scores
    penalties = np.array(PENALTIES[: len(scores)])
    return pd.DataFrame({"covariate": covariate, "penalty": penalties, "loss": scores})


def peak_points(covariate: str, peaks: SitePeaks) -> pd.DataFrame:
    """The peaks to draw: all of the highest, and a thinned sample of the rest."""
    descending = np.argsort(-peaks.values, kind="stable")
    rest = descending[_MOST_POINTS // 4 :: len(descending) // _MOST_POINTS + 1]
    at = np.concatenate([descending[: _MOST_POINTS // 4], rest])
    return pd.DataFrame(
        {"covariate": covariate, "angle_deg": peaks.angle[at], "value": peaks.values[at]}
    )


def median_dissipation(modelled: Modelled, narrow_reach: Floats) -> pd.DataFrame:
    """How high storms are at or beyond an angle from their peak's direction, over their peak."""
    peaks, count = modelled.peaks, narrow_reach.shape[1]
    over = np.flatnonzero(peaks.values > modelled.fit.threshold(peaks.angle))
    own, turns = (
        (peaks.angle[over, None] // NARROW_WIDTH_DEG).astype(int),
        np.arange(count // 2 + 1),
    )
    sides = [narrow_reach[over[:, None], (own + side * turns) % count] for side in (-1, 1)]
    beyond = np.maximum.accumulate(np.maximum(*sides)[:, ::-1], axis=1)[:, ::-1]
    thirds = np.array_split(np.argsort(peaks.values[over], kind="stable"), 3)
    return pd.concat(
        pd.DataFrame(
            {
                "from_value": peaks.values[over[third]].min(),
                "to_value": peaks.values[over[third]].max(),
                "turn_deg": NARROW_WIDTH_DEG * turns,
                "dissipation": np.median(beyond[third] / peaks.values[over[third], None], axis=0),
            }
        )
        for third in thirds
    )
