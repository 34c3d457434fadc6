"""A location's record against other records of the same sea."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.climate.density import density
from seabasis.analyses.climate.pairing import Pairs, clock_shift_h, lag_scan, pair
from seabasis.analyses.climate.roses import class_width, rose
from seabasis.analyses.climate.scores import circular_scores, high_seas, matched_peaks, scores
from seabasis.analyses.climate.states import Group, SeaStates
from seabasis.arrays import Floats
from seabasis.core.stats.distributions import gumbel_variate
from seabasis.core.stats.years import Timeline
from seabasis.core.variables import STORM_GAP_H, VARIABLES
from seabasis.results import Result

COMPARED = ("hs", "tp", "tz", "tm", "te", "direction", "wind_speed", "wind_direction")
_STORMS_SHOWN, _STORM_REACH_H = 6, 60
_QUANTILES = 120
_POOR_CORRELATION, _PEAK_BIAS, _DIRECTION_BIAS_DEG = 0.7, 0.05, 45
_FEWEST_PAIRS_TO_WARN = 48


def validate(
    record: xr.Dataset,
    sources: Mapping[str, xr.Dataset | str],
    *,
    tolerance_h: float | None = None,
    storm_gap_h: float = STORM_GAP_H,
) -> Result:
    """Score a record against each source. Text in place of a source says why it is missing."""
    own = SeaStates(record)
    parts = {
        name: _unpaired(source)
        if isinstance(source, str)
        else _against(own, SeaStates(source), name, tolerance_h, storm_gap_h)
        for name, source in sources.items()
    }
    return Result(
        _joined({name: part.tables for name, part in parts.items()}),
        _joined({name: part.details for name, part in parts.items()}),
        {"sources": {name: part.facts for name, part in parts.items()}},
        [warning for part in parts.values() for warning in part.warnings],
    )


def _joined(by_source: Mapping[str, Mapping[str, pd.DataFrame]]) -> dict[str, pd.DataFrame]:
    pieces: dict[str, list[pd.DataFrame]] = {}
    for source, frames in by_source.items():
        for name, frame in frames.items():
            pieces.setdefault(name, []).append(frame.assign(source=source)[["source", *frame]])
    return {name: pd.concat(frames, ignore_index=True) for name, frames in pieces.items()}


def _headline(found: Mapping[str, float], **more: Any) -> pd.DataFrame:
    unitless = ("pairs", "scatter_index", "correlation")
    row = {name if name in unitless else f"{name}_m": value for name, value in found.items()}
    return pd.DataFrame([row | more])


def _unpaired(status: str, **more: Any) -> Result:
    blank = {"start": "", "end": "", "clock_shift_h": np.nan, "status": status}
    return Result({"validation": _headline(scores(np.zeros(0), np.zeros(0)), **blank | more)})


def _against(
    own: SeaStates, other: SeaStates, name: str, tolerance_h: float | None, storm_gap_h: float
) -> Result:
    pairs = pair(own.timeline, other.timeline, tolerance_h)
    scan = lag_scan(own.timeline, own["hs"], other.timeline, other["hs"])
    shift_h = clock_shift_h(scan)
    if not len(pairs.own):
        result = _unpaired("no stamps in common", clock_shift_h=shift_h)
        result.warnings = [_why_unpaired(own.timeline, other.timeline, name)]
        result.warnings += _shift_warning(name, shift_h)
        return result

    a, b = own["hs"][pairs.own], other["hs"][pairs.other]
    paired = Timeline(own.timeline.time[pairs.own])
    start, end = np.datetime_as_string(paired.time[[0, -1]], "D")
    peaks = matched_peaks(paired, a, b, storm_gap_h)
    tables = {
        "validation": _headline(
            scores(a, b), start=str(start), end=str(end), clock_shift_h=shift_h, status="ok"
        ),
        "validation_scores": _all_scores(own, other, pairs, peaks),
        "validation_storms": peaks.assign(time=peaks.time.dt.strftime("%Y-%m-%dT%H:%MZ")),
    }
    details = {
        "lags": scan,
        "density": density(b, a),
        "quantiles": quantiles(own=a, other=b),
        "gaps": _gaps_by_height(a, b),
        "storms": _storm_series(own, other, peaks.time.to_numpy()[:_STORMS_SHOWN]),
    }
    facts = {
        "high_from_m": np.min((a + b)[high_seas(a, b)]) / 2,
        "highest_paired_m": a.max(),
        "highest_m": own["hs"].max(),
    }
    result = Result(tables, details, facts)
    _add_roses(result, own, other, pairs)
    result.warnings = _warnings(name, tables["validation_scores"], shift_h)
    return result


def _why_unpaired(own: Timeline, other: Timeline, name: str) -> str:
    overlap = own.time[0] <= other.time[-1] and other.time[0] <= own.time[-1]
    why = "no stamps are within `validation.tolerance_h`" if overlap else "they do not overlap"
    return f"The record could not be validated against '{name}': {why}."


def _all_scores(
    own: SeaStates, other: SeaStates, pairs: Pairs, peaks: pd.DataFrame
) -> pd.DataFrame:
    high, rows = high_seas(own["hs"][pairs.own], other["hs"][pairs.other]), []
    for name in COMPARED:
        a, b = own[name][pairs.own], other[name][pairs.other]
        measure = circular_scores if name.endswith("direction") else scores
        subsets = {"all": (a, b), "high_seas": (a[high], b[high])}
        if name == "hs":
            subsets["storm_peaks"] = peaks.own_m.to_numpy(), peaks.source_m.to_numpy()
        labels = {"variable": name, "unit": VARIABLES[name].cf_unit}
        rows += [{**labels, "subset": key, **measure(*both)} for key, both in subsets.items()]
    return pd.DataFrame([row for row in rows if row["pairs"]])


def quantiles(**series: Floats) -> pd.DataFrame:
    """Equally long series at the same ranks, which close up towards the largest value."""
    count = len(next(iter(series.values())))
    ends = np.geomspace(1, count, _QUANTILES), np.linspace(1, count, _QUANTILES // 4)
    rank = np.unique(np.concatenate(ends).round().astype(int))[::-1]
    ordered = {name: np.sort(values)[count - rank] for name, values in series.items()}
    return pd.DataFrame({"gumbel": gumbel_variate(rank / (count + 1)), **ordered})


def _gaps_by_height(own: Floats, other: Floats) -> pd.DataFrame:
    """The mean difference and the range that holds 90 % of them, in classes of the mean Hs."""
    pairs = pd.DataFrame({"hs_m": (own + other) / 2, "bias_m": own - other})
    classes = pairs.groupby((pairs.hs_m * 15 / max(pairs.hs_m.max(), 0.01)).astype(int))
    lower, upper = (classes.bias_m.quantile(share) for share in (0.05, 0.95))
    return classes.mean().assign(lower_m=lower, upper_m=upper)[classes.size() >= 5]


def _storm_series(own: SeaStates, other: SeaStates, times: Sequence[np.datetime64]) -> pd.DataFrame:
    """Both records around each peak, with a NaN in every gap so that no line bridges it."""
    pieces = []
    for time in times:
        peak_h = time.astype("datetime64[s]").astype(np.int64) / 3600
        for is_own, states in ((True, own), (False, other)):
            hours = states.timeline.hours
            near = slice(
                *np.searchsorted(hours, [peak_h - _STORM_REACH_H, peak_h + _STORM_REACH_H])
            )
            gaps = np.flatnonzero(np.diff(hours[near]) > 3 * states.timeline.local_step_h[near][1:])
            columns = {"hours": hours[near] - peak_h, "hs_m": states["hs"][near]}
            broken = {key: np.insert(values, gaps + 1, np.nan) for key, values in columns.items()}
            pieces.append(pd.DataFrame({"peak": time, "own": is_own, **broken}))
    return pd.concat(pieces, ignore_index=True)


def _add_roses(result: Result, own: SeaStates, other: SeaStates, pairs: Pairs) -> None:
    """Roses of the pairs at which both records have a direction."""
    sides = {True: (own, pairs.own), False: (other, pairs.other)}
    frames, widths = [], {}
    for name in ("hs", own.period_of() or "tp"):
        known = ~np.isnan(sum(s[name][at] + s["direction"][at] for s, at in sides.values()))
        if not known.any():
            continue
        widths[name] = class_width(own[name][pairs.own][known])
        for is_own, (states, at) in sides.items():
            group = Group(
                {"variable": name, "own": is_own},
                at[known],
                shares=np.ones(at.max(initial=0) + 1),
                whole_year=False,
            )
            frames.append(rose([group], states[name], states["direction"], widths[name]))
    result.facts["rose_widths"] = widths
    if frames:
        result.details["roses"] = pd.concat(frames, ignore_index=True)


def _shift_warning(name: str, shift_h: float) -> list[str]:
    if not abs(shift_h) > 0:
        return []
    return [
        f"The lag scan finds the stamps of '{name}' {abs(shift_h):g} h "
        f"{'later' if shift_h > 0 else 'earlier'} than the record's for the same seas. Check the "
        "time zone of both: until that is mended, their agreement is understated."
    ]


def _warnings(name: str, table: pd.DataFrame, shift_h: float) -> list[str]:
    rows = {(row.variable, row.subset): row for row in table.itertuples()}
    hs, peaks, found = rows["hs", "all"], rows["hs", "storm_peaks"], _shift_warning(name, shift_h)
    if not found and hs.pairs >= _FEWEST_PAIRS_TO_WARN and hs.correlation < _POOR_CORRELATION:
        found.append(
            f"The record agrees poorly with '{name}' (correlation of Hs {hs.correlation:.2f}). "
            "Check that both describe the same place and dates."
        )
    # Beyond two standard errors, so that a few storms do not raise it by chance.
    chance = 2 * peaks.scatter_index / np.sqrt(max(peaks.pairs - 1, 1))
    if peaks.pairs > 2 and abs(peaks.bias) > max(_PEAK_BIAS, chance) * peaks.source_mean > 0:
        found.append(
            f"In {peaks.pairs} storms, the record as read peaks "
            f"{100 * abs(peaks.bias) / peaks.source_mean:.0f} % "
            f"{'higher' if peaks.bias > 0 else 'lower'} than '{name}' ({peaks.bias:+.2f} m). "
            "Uncalibrated, its design values are likely to differ the same way."
        )
    turn = rows.get(("direction", "all"))
    if turn and turn.pairs >= _FEWEST_PAIRS_TO_WARN and abs(turn.bias) > _DIRECTION_BIAS_DEG:
        found.append(
            f"Wave directions differ from those of '{name}' by {abs(turn.bias):.0f}° on average. "
            "Check that both give the direction that waves come from."
        )
    return found
