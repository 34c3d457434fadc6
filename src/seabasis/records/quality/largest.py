"""The largest wave heights among their neighbours, so that none goes or stays unseen."""

from typing import Any

import numpy as np

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.variables import HS
from seabasis.records.audit import Audit
from seabasis.records.frames import QcCode
from seabasis.records.merging import Series

LISTED = 10
SUSPECT_RATIO, SUSPECT_M, SUSPECT_REACH_H = 1.5, 1.5, 6.0
OUTLIER_RATIO = 1.7
"""Of the highest storm over the next."""
_ADVICE = {
    "dropped": "If a storm was real, restore it with `keep`.",
    "suspect": "They are in the analysis; remove false ones with `exclude`.",
}


def _storm_peaks(hours: Floats, hs: Floats, rows: Ints, count: int) -> list[int]:
    """The highest of `rows`, no two from one storm."""
    heights, times = hs[rows], hours[rows]
    peaks: list[int] = []
    while len(peaks) < count and len(rows) and heights[top := heights.argmax()] > 0:
        peaks.append(int(rows[top]))
        first, last = np.searchsorted(
            times, times[top] + np.array([-HS.storm_gap_h, HS.storm_gap_h])
        )
        heights[first : last + 1] = 0
    return peaks


def list_largest(series: Series, hours: Floats, steep: Bools, trusted: Bools, audit: Audit) -> None:
    hs, qc_code = series.values["hs"], series.qc_code
    kept = np.flatnonzero(qc_code == QcCode.KEPT)
    high = kept[hs[kept] >= np.quantile(hs[kept[::100]], 0.9)] if len(kept) > 50_000 else kept
    peaks = _storm_peaks(hours, hs, high, LISTED)
    if not peaks:
        return
    lost = np.flatnonzero((qc_code != QcCode.KEPT) & (hs >= hs[peaks[-1]]) & np.isfinite(hs))
    dropped = _storm_peaks(hours, hs, lost, LISTED)
    for row in sorted(peaks + dropped, key=lambda row: -hs[row]):
        entry = _in_context(series, hours, kept, row)
        near = [entry[key] for key in ("before_1_m", "after_1_m") if entry[key] is not None]
        if qc_code[row] != QcCode.KEPT:
            entry["verdict"] = f"dropped: {QcCode(qc_code[row]).reason}"
        elif trusted[row]:
            entry["verdict"] = "kept by the user"
        elif steep[row]:
            entry["verdict"] = "suspect: too steep for its period"
        elif near and hs[row] > max(SUSPECT_RATIO * max(near), max(near) + SUSPECT_M):
            entry["verdict"] = "suspect: far above its neighbours"
        elif len(peaks) > 3 and row == peaks[0] and hs[row] > OUTLIER_RATIO * hs[peaks[1]]:
            entry["verdict"] = "suspect: far above every other storm"
        else:
            entry["verdict"] = "kept"
        audit.largest.append(entry)
    _warn_of_largest(audit)


def _in_context(series: Series, hours: Floats, kept: Ints, row: int) -> dict[str, Any]:
    hs = series.values["hs"]
    before, after = np.searchsorted(kept, [row, row + 1])
    places = {
        "before_2_m": before - 2,
        "before_1_m": before - 1,
        "after_1_m": after,
        "after_2_m": after + 1,
    }
    entry: dict[str, Any] = {"time": f"{series.time[row]}Z", "hs_m": round(float(hs[row]), 3)}
    for key, place in places.items():
        reach_h = SUSPECT_REACH_H * (2 if "2" in key else 1)
        is_near = 0 <= place < len(kept) and abs(hours[kept[place]] - hours[row]) <= reach_h
        entry[key] = round(float(hs[kept[place]]), 3) if is_near else None
    return entry


def _warn_of_largest(audit: Audit) -> None:
    for verdict, advice in _ADVICE.items():
        found = []
        for peak in audit.largest:
            kind, _, cause = peak["verdict"].partition(": ")
            if kind == verdict and cause != QcCode.EXCLUDED.reason:
                time = peak["time"][:16].replace("T", " ")
                found.append(f"{peak['hs_m']:.2f} m at {time} ({cause})")
        if found:
            shown = "; ".join(found[:3]) + f"; and {len(found) - 3} more" * (len(found) > 3)
            audit.warn(f"Among the largest wave heights, {verdict}: {shown}. {advice}")
