"""The design values, climate and status of each point of a tile."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

import numpy as np

from seabasis.analyses.atlas.fields import Block
from seabasis.analyses.atlas.pooling import Borrowed
from seabasis.analyses.atlas.series import PERCENTILES, Checker, climate
from seabasis.analyses.atlas.stacking import stacked
from seabasis.analyses.atlas.status import Status
from seabasis.analyses.atlas.storms import Declustering
from seabasis.analyses.atlas.tails import SHAPE_CLASSES, PosteriorBatches
from seabasis.arrays import Floats, Ints, load_arrays, save_arrays
from seabasis.basis.design_checks import (
    CHECKED_PERIOD_YR,
    DOMINANT_SHARE,
    LEAST_OBSERVED_SHARE,
)
from seabasis.basis.design_fit import LONGEST_STEP_H
from seabasis.basis.terms import Terms
from seabasis.core.posterior import FEWEST_YEARS, LONGEST_PERIOD_YR, Posterior
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.stats.years import LEVEL, YEAR_STARTS_IN, Timeline
from seabasis.core.tails import TailPrior
from seabasis.core.variables import LEADING
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.options import ReadOptions

CLIMATE = ("mean", "deviation", *(f"p{p}" for p in PERCENTILES), "max", "observed_years")
_BATCH = 3
"""Points. More no longer fit in the processor's cache."""
_SUSPECT_SHARE, _SCREENED_FROM_YR = 0.05, 15
"""A longer record is fitted without its largest storm only if a rough estimate falls by more."""
_THINNED = slice(2, None, 5)


@dataclass(frozen=True)
class Method:
    """The study's settings for one variable."""

    return_periods_yr: list[float]
    storm_gap_h: float
    prior: TailPrior
    terms: Terms = field(default_factory=Terms)
    level: float = LEVEL
    year_starts_in: int = YEAR_STARTS_IN
    pool_km: float | None = None

    @property
    def levels(self) -> list[str]:
        """The predictive value nearly doubles a point's cost, so it must be asked for."""
        return ["value", "lower", "upper", *["predictive"] * (self.terms.basis == "predictive")]


@dataclass
class Tile:
    points: Ints
    """Those with any value, as indices into the flattened grid."""
    layers: dict[str, Any]
    """Each is `[points]` or `[points, return periods]`."""
    record: dict[str, Any]
    """Its `start`, `end` and `step_h`; nothing for a tile of land."""
    warnings: list[str]

    def save(self, path: Path) -> None:
        save_arrays(path, vars(self))

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(**load_arrays(path))


def _status(posterior: Posterior, is_iced: bool) -> Status:
    peaks = posterior.peaks
    if posterior.status != "ok":
        return Status.RECORD_TOO_SHORT if peaks.years < FEWEST_YEARS else Status.TOO_FEW_STORMS
    if peaks.unseen_months or is_iced:
        return Status.ICE_SEASON
    return Status.GAPS if peaks.years < LEAST_OBSERVED_SHARE * peaks.span_yr else Status.OK


def _rough_fall(posterior: Posterior) -> float:
    """Of the checked value without the largest storm, by taking its likelihood out of the draws."""
    levels, weights = [], []
    for tail in posterior.tails[::2]:
        draws = tail.draws._replace(
            tail=tail.draws.tail[_THINNED], scale=tail.draws.scale[_THINNED]
        )
        excess = posterior.peaks.smooth[0] - tail.threshold
        around = draws.survival(excess * np.array([0.97, 1.03]))
        weight = 1 / np.maximum(around[:, 0] - around[:, 1], 1e-30)
        y = np.log(tail.storms / posterior.peaks.years * CHECKED_PERIOD_YR)
        levels.append(tail.threshold + draws.excess(np.full((1, 1), y))[:, 0])
        weights.append(weight / weight.sum())
    pooled = np.concatenate(levels)
    without = weighted_quantiles(pooled, [0.5], weights=np.concatenate(weights))[0]
    return float(1 - without / np.median(pooled))


def _design(
    posterior: Posterior, method: Method, batches: PosteriorBatches, borrowed: Floats | None
) -> dict[str, Any]:
    periods, peaks, terms = np.array(method.return_periods_yr), posterior.peaks, method.terms
    within = np.minimum(periods, LONGEST_PERIOD_YR)
    asked = np.union1d(within, [CHECKED_PERIOD_YR])
    found = posterior.limits(asked, method.level)
    levels, whole = found[:, asked.searchsorted(within)], found[0, asked == CHECKED_PERIOD_YR][0]
    if "predictive" in method.levels:
        levels = np.vstack([levels, posterior.predictive(within)])
    if not np.isfinite(levels).all():
        return {"status": Status.FAILED}
    is_dominated = False
    if peaks.years < _SCREENED_FROM_YR or _rough_fall(posterior) > _SUSPECT_SHARE:
        (rest,) = batches.posteriors([peaks.without_largest()], borrowed)
        without = rest.limits(np.array([CHECKED_PERIOD_YR]), LEVEL)[0, 0]
        is_dominated = whole - without > DOMINANT_SHARE * whole
    levels[:, (periods > within) | (periods * len(peaks.values) < peaks.years)] = np.nan
    raised = np.minimum(levels * terms.factor, posterior.ceiling.level)
    return {"dominant_storm": is_dominated, **dict(zip(method.levels, raised, strict=True))}


def _empty_layers(count: int, method: Method) -> dict[str, Any]:
    by_period = count, len(method.return_periods_yr)
    return {
        **{name: np.full(by_period, np.nan, np.float32) for name in method.levels},
        **{name: np.full(count, np.nan, np.float32) for name in (*CLIMATE, "dominant_storm")},
        "faults": np.full(count, np.nan, np.float32),
        "status": np.full(count, Status.RECORD_TOO_SHORT, np.int8),
    }


def analyse(
    blocks: Iterable[Block],
    variable: str,
    method: Method,
    options: ReadOptions,
    audit: Audit,
    borrowed: Borrowed | None = None,
) -> Tile:
    """To pool, call it twice. Without `borrowed` it then gives the layer `shape` to pool."""
    time, points, values = stacked(blocks, variable, audit)
    layers = _empty_layers(len(points), method)
    if method.pool_km and not borrowed:
        layers["shape"] = np.full((len(points), SHAPE_CLASSES), np.nan, np.float32)
    if not len(points):
        return Tile(points, layers, {}, audit.warnings)
    if (step_h := Timeline(time).step_h) > LONGEST_STEP_H:
        raise InputError(
            f"the atlas's values of {variable} are {step_h / 24:.0f} days apart, which shows no "
            "storms. Use files of single sea states, not of monthly means or maxima."
        )
    checker = Checker(time, LEADING[variable], options, method.year_starts_in)
    declustering = Declustering(time, method.storm_gap_h, method.terms)
    batches = PosteriorBatches(method.prior, method.terms.limits)

    def put(row: int, found: dict[str, Any]) -> None:
        for name, value in found.items():
            layers[name][row] = value

    def batch(rows: Sequence[int], own: Floats) -> None:
        checked = dict(zip(rows, map(checker.checked, own), strict=True))
        series = {row: each.series for row, each in checked.items() if each.series}
        for row, each in checked.items():
            put(row, {"status": Status.LAND} if each.is_land else {"faults": each.faults})
            put(row, climate(each.series) if each.series else {})
        peaks = declustering.peaks([*series.values()], own[np.isin(rows, [*series])])
        lent = borrowed.of(points[[*series]]) if borrowed else None
        for at, (row, fit) in enumerate(zip(series, batches.posteriors(peaks, lent), strict=True)):
            layers["status"][row] = _status(fit, checked[row].is_iced)
            if fit.status == "ok" and "shape" in layers:
                layers["shape"][row] = batches.shape_likelihood(fit)
            elif fit.status == "ok":
                put(row, _design(fit, method, batches, None if lent is None else lent[[at]]))

    waiting = np.array_split(np.arange(len(points)), -(-len(points) // _BATCH))
    for rows in waiting:
        try:
            batch(rows.tolist(), values[rows])
        except (ArithmeticError, IndexError, ValueError) as error:  # one point must not end a sea
            if len(rows) > 1:
                waiting += np.split(rows, len(rows))
            else:
                layers["status"][rows] = Status.FAILED
                audit.warn(f"Some points failed ({type(error).__name__}: {error}).")
    record = {"start": str(time[0]), "end": str(time[-1]), "step_h": step_h}
    return Tile(points, layers, record, audit.warnings)
