"""Checks of a series: spikes, flat lines and steepness, and the largest values in context."""

from collections.abc import Sequence

import numpy as np

from seabasis.arrays import Bools, Floats, Ints, Times
from seabasis.core.calms import calms
from seabasis.core.stats.excursions import runs_of
from seabasis.core.variables import HS, PERIODS
from seabasis.core.waves.spectra import GRAVITY
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.frames import QcCode
from seabasis.records.merging import Series
from seabasis.records.options import ReadOptions, bounds
from seabasis.records.quality.largest import list_largest

STEEPEST = {"tz": 1 / 7, "tp": 1 / 9}
"""Hs over the deep-water length of each period. Design seas reach 1/10 and 1/15."""
SPIKE_RATIOS = (2.5, 4.0, 4.0)
"""Over both neighbours, for one, two and three values in a row."""
SPIKE_REACH_H = 3.0
FLAT_H, FLAT_VALUES = 12.0, 8


def within(time: Times, periods: Sequence[Sequence[object]]) -> Bools:
    inside = np.zeros(len(time), bool)
    for first, last in map(bounds, periods):
        inside |= (time >= np.datetime64(first, "s")) & (time <= np.datetime64(last, "s"))
    return inside


def _above_neighbours(
    hours: Floats, hs: Floats, rises: Ints, width: int, ratio: float, rise: float
) -> Ints:
    """The rows of runs of `width` values, after a rise, that stand above those on both sides."""
    starts = rises[rises + width + 1 < len(hs)]
    runs, ends = starts[:, None] + np.arange(1, width + 1), starts + width + 1
    lowest, beside = hs[runs].min(axis=1), np.maximum(hs[starts], hs[ends])
    is_near = hours[ends] - hours[starts] <= 2 * SPIKE_REACH_H + 0.5
    return runs[is_near & (lowest > ratio * beside) & (lowest > beside + rise)].ravel()


def _least_ratio(hs: Floats) -> float:
    """Eight standard deviations of the change from one value to the next. No spike is less."""
    stride = 1 + len(hs) // 20_000
    changes = np.abs(np.log((hs[1::stride] + 1e-9) / (hs[:-1:stride] + 1e-9)))  # wind has calms
    return float(np.exp(8 * 1.48 * np.median(changes))) if len(hs) > 2 else 1.0


def _beside_gap(hours: Floats, hs: Floats, ratio: float, rise: float) -> Ints:
    """The rows next to a gap or an end that stand far above their only neighbour."""
    gaps = np.flatnonzero(np.diff(hours) > SPIKE_REACH_H)
    firsts, lasts = np.r_[0, gaps + 1], np.r_[gaps, len(hs) - 1]
    firsts, lasts = firsts[firsts < lasts], lasts[firsts < lasts]
    rows, beside = np.r_[firsts, lasts], hs[np.r_[firsts + 1, lasts - 1]]
    return rows[(hs[rows] > ratio * beside) & (hs[rows] > beside + rise)]


def spikes(hours: Floats, hs: Floats, rise: float = HS.spike_rise) -> Bools:
    least, rises = _least_ratio(hs), np.flatnonzero(np.diff(hs) > rise)
    found = [_beside_gap(hours, hs, max(SPIKE_RATIOS[-1], least), rise)]
    for width, ratio in enumerate(SPIKE_RATIOS, 1):
        found.append(_above_neighbours(hours, hs, rises, width, max(ratio, least), rise))
    rows = np.concatenate(found)
    # A true value between two false lows is no spike, so look at the day around it too.
    around = hs[(rows[:, None] + np.r_[-12:-2, 3:13]) % len(hs)]
    is_spike = np.zeros(len(hs), bool)
    is_spike[rows] = hs[rows] > 2 * np.median(around, axis=1)
    return is_spike


def flat_lines(hours: Floats, hs: Floats, period: Floats | None) -> Bools:
    """All but the first of a run of equal heights that rounding does not explain."""
    flat = np.zeros(len(hs), bool)
    repeats = (hs[1:] == hs[:-1]) & (np.diff(hours) <= 12)
    starts, ends = runs_of(repeats)
    ends = ends + 1
    long = (ends - starts >= FLAT_VALUES) & (hours[ends - 1] - hours[starts] >= FLAT_H)
    for start, end in zip(starts[long], ends[long], strict=True):
        levels = np.unique(hs[max(start - 100, 0) : end + 100])  # rounding changes over the years
        rounding = np.quantile(np.diff(levels), 0.25) if len(levels) > 1 else np.inf
        lasts_h = hours[end - 1] - hours[start]
        is_frozen = period is not None and np.ptp(period[start:end]) == 0
        # The more rounding steps a height spans, the sooner a real sea leaves it.
        flat[start + 1 : end] = lasts_h * hs[start] / rounding > (1000 if is_frozen else 2000)
    return flat


def too_steep(hs: Floats, period: Floats, limit: float) -> Bools:
    return hs > limit * GRAVITY / (2 * np.pi) * period**2


def _settle_zeros(series: Series, options: ReadOptions, audit: Audit) -> None:
    """Keep the zeros that are calms. A calm has no period or direction."""
    qc_code, hs = series.qc_code, series.values["hs"]
    zeros = np.flatnonzero(qc_code == QcCode.ZERO)
    if not len(zeros) or options.zeros == "missing":
        return
    kept, iced = zeros, 0
    if options.zeros is None:
        rows = np.flatnonzero((qc_code == QcCode.KEPT) | (qc_code == QcCode.ZERO))
        is_calm, is_ice = calms(series.time[rows], hs[rows])
        kept, iced = rows[is_calm | is_ice], int(is_ice.sum())
        if len(zeros) - len(kept) > 0.02 * len(rows):
            audit.warn(
                f"{len(zeros) - len(kept):,} wave heights of exactly zero were dropped as missing, "
                "as the sea does not fall to them. If they are calms or ice, set `zeros: calm`."
            )
    if iced:
        audit.warn(
            f"{iced:,} wave heights of exactly zero return in the same season of most years, and "
            "were kept as calms under ice. If they are gaps, set `zeros: missing`."
        )
    elif len(kept):
        audit.assume(f"{len(kept):,} wave heights of exactly zero are calms (`zeros`).")
    qc_code[kept] = QcCode.KEPT
    for name in series.values.keys() & {*PERIODS, "direction", "direction_peak", "spread"}:
        series.values[name][kept] = np.nan


def check(series: Series, options: ReadOptions, audit: Audit, *, is_list: bool = False) -> None:
    """Give each height its QC code, blank impossible periods, and list the largest values."""
    hs, qc_code = series.values["hs"], series.qc_code
    hours = series.time.view(np.int64) / 3600
    trusted = within(series.time, options.keep)
    flagged = (qc_code == QcCode.DOUBTFUL) | (qc_code == QcCode.BAD)
    qc_code[trusted & flagged & (hs > 0) & (hs <= HS.range[1])] = QcCode.KEPT
    if not is_list:
        _settle_zeros(series, options, audit)
    qc_code[within(series.time, options.exclude) & (qc_code < QcCode.ZERO)] = QcCode.EXCLUDED
    rows = np.flatnonzero(qc_code == QcCode.KEPT)
    if len(rows) and not is_list:
        every = slice(None) if len(rows) == len(hs) else rows  # a slice copies nothing
        period = next(
            (series.values[n][every] for n in ("tz", "tm", "tp") if n in series.values), None
        )
        usable, checked = (hours[every], hs[every]), ~trusted[every]
        flat = flat_lines(*usable, period) & checked
        if flat.mean() > 0.5:
            audit.warn("Hs is constant for most of the record. It was kept, but is no real sea.")
        else:
            qc_code[rows[flat]] = QcCode.FLAT
        qc_code[rows[spikes(*usable) & checked]] = QcCode.SPIKE
    steep = _blank_steep(series, (qc_code == QcCode.KEPT) & ~trusted, options, audit)
    if not is_list:
        list_largest(series, hours, steep, trusted, audit)
    elif lost := np.count_nonzero((qc_code != QcCode.KEPT) & (qc_code < QcCode.EMPTY)):
        audit.warn(f"{lost:,} of the listed wave heights are flagged, fills or out of range.")


def _blank_steep(series: Series, checked: Bools, options: ReadOptions, audit: Audit) -> Bools:
    """Either number could be wrong. The height is kept, since losing a storm is the worse error."""
    steep = np.zeros(len(checked), bool)
    for name, limit in STEEPEST.items():
        if name not in series.values:
            continue
        period = series.values[name]
        found = checked & too_steep(series.values["hs"], period, limit)
        share = found.sum() / max((checked & ~np.isnan(period)).sum(), 1)
        message = (
            f"{share:.0%} of the sea states are steeper than waves can be, given Hs and {name}."
        )
        if share > 0.5 and found.sum() >= 24 and "hs" not in options.units:
            raise InputError(
                f"{audit.files[0]}: {message} Hs may be in feet. State its unit, as in "
                "`units: {hs: ft}`, or name the right columns in `columns`."
            )
        if share > 0.02:
            audit.warn(f"{message} Check the unit of Hs (`units`) and the columns.")
        period[found] = np.nan
        audit.drop(name, QcCode.STEEP.reason, found.sum())
        steep |= found
    return steep
