"""Quality control of the variables other than Hs that have times of their own."""

import numpy as np

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.stats.excursions import runs_of
from seabasis.core.variables import PLAIN, WITH_OWN_TIMES, Leading, Plain, variable_of
from seabasis.records.audit import Audit
from seabasis.records.frames import QcCode
from seabasis.records.merging import Series
from seabasis.records.options import ReadOptions
from seabasis.records.quality.plain import plain_faults
from seabasis.records.quality.waves import flat_lines, spikes, within

DEAD_CALM_H = 48.0
"""No real calm reads exactly zero for this long; a stalled sensor does."""
TIDAL_PACE = 3
"""A tidal stream goes from slack to full in 3 h, so a spike's neighbours must be this much nearer.
"""


def _dead_calms(hours: Floats, values: Floats) -> Bools:
    dead = np.zeros(len(values), bool)
    for start, end in zip(*runs_of(values == 0), strict=True):
        dead[start:end] = hours[end - 1] - hours[start] >= DEAD_CALM_H
    return dead


def faults(hours: Floats, values: Floats, variable: Leading) -> dict[QcCode, Bools]:
    if isinstance(variable, Plain):
        return plain_faults(hours, values, variable)
    if not variable.has_true_zero:  # these checks go by ratios
        return {}
    flat = flat_lines(hours, values, None) | _dead_calms(hours, values)
    pace = TIDAL_PACE if variable.name == "current_speed" else 1
    return {QcCode.FLAT: flat, QcCode.SPIKE: spikes(pace * hours, values, variable.spike_rise)}


def _among_the_extremes(values: Floats, rows: Ints, faulty: Ints, variable: Leading) -> list[int]:
    """Of each tail that has design values: the dropped row that would have counted most."""
    tails = variable.tails if isinstance(variable, Plain) else ("high",)
    found = []
    for signed in (values if tail == "high" else -values for tail in tails if len(faulty)):
        if signed[faulty].max() >= np.quantile(signed[rows], 0.999):
            found.append(int(faulty[signed[faulty].argmax()]))
    return found


def check_others(
    series: Series, options: ReadOptions, audit: Audit, *, is_list: bool = False
) -> Bools:
    """Blank their faults, with what is observed with them. Returns where any has a value."""
    hours, valid = series.time.view(np.int64) / 3600, np.zeros(len(series.time), bool)
    excluded, trusted = within(series.time, options.exclude), within(series.time, options.keep)
    for name, variable in WITH_OWN_TIMES.items():
        if name == "hs" or name not in series.values:
            continue
        values = series.values[name]
        audit.drop(name, QcCode.EXCLUDED.reason, (excluded & ~np.isnan(values)).sum())
        lost, rows = excluded.copy(), np.flatnonzero(~np.isnan(values) & ~excluded)
        for qc_code, found in (
            faults(hours[rows], values[rows], variable).items() if len(rows) and not is_list else ()
        ):
            faulty = rows[found & ~trusted[rows]]
            audit.drop(name, qc_code.reason, len(faulty))
            lost[faulty] = True
            for top in _among_the_extremes(values, rows, faulty, variable):
                article, what = (
                    "An" if name[0] == "a" else "A",
                    "it" if name in PLAIN else "the storm",
                )
                audit.warn(
                    f"{article} {variable.meaning} of {values[top]:.1f} {variable.unit} at "
                    f"{str(series.time[top])[:16].replace('T', ' ')} was dropped "
                    f"({qc_code.reason}). If {what} was real, restore it with `keep`."
                )
        for other, column in series.values.items():
            if variable_of(other).leader == name:
                column[lost] = np.nan
        valid |= ~np.isnan(values)
    return valid
