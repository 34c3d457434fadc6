"""Statistics of storms, and of the calms between them, by threshold and season."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.climate.storm_shapes import PARTS, SHAPES, classify, profiles, transitions
from seabasis.arrays import Floats
from seabasis.core.resolution import coarse_reasons, coarsest_step_h, too_coarse
from seabasis.core.stats.cells import ALL, Seasons
from seabasis.core.stats.excursions import excursions
from seabasis.core.stats.rounding import between_values
from seabasis.core.stats.seasonal_cycle import LONGEST_STEP_H
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.stats.years import HOURS_PER_YEAR, LEAST_MONTH_H, Timeline
from seabasis.results import Result

FEWEST_STORMS = 5
STORM_COLUMNS = ("peak_m", "duration_h", "asymmetry")
CALM_COLUMNS = ("calm_lowest_m", "calm_h")
_AUTOMATIC_SHARES = (0.5, 0.75, 0.9)
_PERCENTILES = (5, 25, 50, 75, 95)
_DURATION_EDGES_H = (0, 25, 50, 75, np.inf)
_MOST_POINTS = 3000
LEAST_MONTH_SHARE = LEAST_MONTH_H / (HOURS_PER_YEAR / 12)


def automatic_thresholds(timeline: Timeline, hs: Floats) -> list[float]:
    """The 50, 75 and 90 % points of Hs, to 0.1 m."""
    levels = weighted_quantiles(hs, _AUTOMATIC_SHARES, weights=timeline.weights())
    return np.unique(np.maximum(levels.round(1), 0.1)).tolist()


def storms_and_calms(
    timeline: Timeline, hs: Floats, seasons: Seasons, thresholds_m: Sequence[float] | None = None
) -> Result:
    if timeline.step_h > LONGEST_STEP_H:
        return Result(omitted="The record's step is longer than a day, so it shows no storms.")
    tables: dict[str, list[dict[str, Any]]] = defaultdict(list)
    details = defaultdict(list)
    observed = timeline.coverage().sum(axis=0)
    step_h = coarsest_step_h(timeline.local_step_h, np.minimum(timeline.duration_h, LONGEST_STEP_H))
    statuses = []
    for threshold in thresholds_m or automatic_thresholds(timeline, hs):
        storms, profile = _storms(timeline, hs, threshold)
        # Each weight becomes a number a year, so that a month with gaps keeps its due.
        seen = np.maximum(observed, LEAST_MONTH_SHARE)[storms.month - 1]
        storms = storms.assign(weight=storms.weight / seen, calm_weight=storms.calm_weight / seen)
        status = too_coarse(step_h, _usual_spell_h(storms, step_h)) or "ok"
        statuses.append(status)
        for season, months in {ALL: range(1, 13), **seasons}.items():
            own = storms[storms.month.isin(months)]
            covered = observed[np.asarray(months) - 1].min() >= LEAST_MONTH_SHARE
            for name, rows in _season_tables(own, covered).items():
                tables[name] += [
                    {
                        "threshold_m": threshold,
                        "season": season,
                        **row,
                        "status": row.get("status", status),
                    }
                    for row in rows
                ]
        if len(storms) >= FEWEST_STORMS:
            followed = np.flatnonzero(np.diff(storms.index) == 2)
            matrix = transitions(storms["shape"].to_numpy(), followed).to_dict("records")
            tables["storm_transitions"] += [
                {"threshold_m": threshold, **row, "status": status} for row in matrix
            ]
            for name, frame in _details(storms, profile).items():
                details[name].append(frame.assign(threshold_m=threshold))
    reasons = coarse_reasons(statuses)
    return Result(
        {name: pd.DataFrame(rows) for name, rows in tables.items() if rows},
        {name: pd.concat(frames) for name, frames in details.items()},
        {"too_coarse": f"{reasons}: it misses brief storms and calms, and lengthens the others."}
        if reasons
        else {},
        omitted="" if details else f"The record holds fewer than {FEWEST_STORMS} whole storms.",
    )


def _usual_spell_h(storms: pd.DataFrame, step_h: float) -> float:
    """The mean storm, but at least a step: its crossings are interpolated."""
    return max(storms.duration_h.mean(), step_h) if len(storms) else np.inf


def _storms(timeline: Timeline, hs: Floats, threshold: float) -> tuple[pd.DataFrame, Floats]:
    """Each whole storm with the calm after it, and its profile."""
    # Values equal to the threshold are calm; a level just above them gives each crossing a time.
    level = between_values(hs, threshold) if np.isclose(hs, threshold).any() else threshold
    spells = excursions(timeline.hours, hs, level, timeline.local_step_h)
    storms = spells[spells.storm & spells.whole]
    calms = spells[spells.whole].reindex(storms.index + 1).set_axis(storms.index)
    profile, at = profiles(timeline.hours, hs - level, storms), storms.stamp.to_numpy()
    return storms.assign(
        peak_m=storms.extreme,
        calm_lowest_m=calms.extreme,
        calm_h=calms.duration_h,
        # The calm is seen only if the storm before it is too.
        calm_weight=calms.weight * storms.weight,
        month=timeline.month[at],
        shape=classify(profile, storms, timeline.local_step_h[at]),
    ), profile


def _season_tables(storms: pd.DataFrame, covered: bool) -> dict[str, list[dict[str, Any]]]:
    if len(storms) < FEWEST_STORMS:
        status = f"fewer than {FEWEST_STORMS} whole storms"
        return {"storms_calms": [{"statistic": "mean", "storms": len(storms), "status": status}]}
    found = {
        **{name: _summary(storms[name], storms.weight) for name in STORM_COLUMNS},
        **{name: _summary(storms[name], storms.calm_weight) for name in CALM_COLUMNS},
    }
    counts = {"storms": len(storms), "storms_per_year": storms.weight.sum() if covered else np.nan}
    correlation = storms[list(found)].corr(min_periods=FEWEST_STORMS)
    return {
        "storms_calms": [
            {"statistic": statistic, **row, **counts}
            for statistic, row in pd.DataFrame(found).to_dict("index").items()
        ],
        "storm_correlations": [
            {"first": first, "second": second, "correlation": correlation.at[first, second]}
            for first, second in combinations(found, 2)
        ],
        "storm_peaks_by_duration": list(_peaks_by_duration(storms)),
        "storm_shapes": list(_shapes(storms)),
    }


def _summary(column: pd.Series, weight: pd.Series) -> dict[str, float]:
    known = column.notna().to_numpy()
    values, weights = column.to_numpy()[known], weight.to_numpy()[known]
    if len(values) < 2:
        return {}
    levels = weighted_quantiles(values, np.divide(_PERCENTILES, 100), weights=weights)
    return {
        "mean": np.average(values, weights=weights),
        "deviation": float(np.sqrt(np.cov(values, aweights=weights))),
        **{f"p{percent:02}": level for percent, level in zip(_PERCENTILES, levels, strict=True)},
        "maximum": values.max(),
    }


def _peaks_by_duration(storms: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """The Gumbel distribution of the peak in each class of duration, by moments."""
    duration, every = storms.duration_h.to_numpy(), storms.peak_m.to_numpy()
    for shortest, longest in pairwise(_DURATION_EDGES_H):
        peaks = every[(duration >= shortest) & (duration < longest)]
        if len(peaks) >= FEWEST_STORMS:
            scale = peaks.std(ddof=1) * np.sqrt(6) / np.pi
            yield {
                "duration_from_h": shortest,
                "storms": len(peaks),
                "location_m": peaks.mean() - np.euler_gamma * scale,
                "scale_m": scale,
            }


def _shapes(storms: pd.DataFrame) -> Iterator[dict[str, Any]]:
    shape, weight = storms["shape"].to_numpy(), storms.weight.to_numpy()
    for index in np.unique(shape):
        own = shape == index
        yield {
            "shape": SHAPES[index],
            "storms": own.sum(),
            "share_percent": 100 * weight[own].sum() / weight.sum(),
            **{
                f"mean_{name}": np.average(storms[name].to_numpy()[own], weights=weight[own])
                for name in ("peak_m", "duration_h")
            },
        }


def _details(storms: pd.DataFrame, profile: Floats) -> dict[str, pd.DataFrame]:
    exceedance = np.geomspace(1, max(2 / len(storms), 1e-3), 25)
    lengths = pd.DataFrame({"exceedance": exceedance})
    for name, weight in (("duration_h", "weight"), ("calm_h", "calm_weight")):
        if len(known := storms.dropna(subset=name)):
            values, weights = known[name].to_numpy(), known[weight].to_numpy()
            lengths[name] = weighted_quantiles(values, 1 - exceedance, weights=weights)
    means = pd.DataFrame(profile, columns=(np.arange(PARTS) + 0.5) / PARTS)
    means = means.groupby(np.take(SHAPES, storms["shape"])).mean().rename_axis("shape")
    return {
        "lengths": lengths,
        "points": storms[["peak_m", "duration_h"]][:: len(storms) // _MOST_POINTS + 1],
        "profiles": means.stack().rename_axis(["shape", "time"]).reset_index(name="excess"),
    }
