"""Quality control of the leading variables other than Hs, each at its own times."""

import numpy as np

from seabasis.arrays import Bools, Floats
from seabasis.core.variables import LEADING, Leading, variable_of
from seabasis.records.audit import Audit
from seabasis.records.frames import Fate
from seabasis.records.merging import Series
from seabasis.records.options import ReadOptions
from seabasis.records.quality import flat_lines, spikes, within
from seabasis.stats.excursions import runs_of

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


def faults(hours: Floats, values: Floats, variable: Leading) -> dict[Fate, Bools]:
    if not variable.has_true_zero:  # these checks go by ratios
        return {}
    flat = flat_lines(hours, values, None) | _dead_calms(hours, values)
    pace = TIDAL_PACE if variable.name == "current_speed" else 1
    return {Fate.FLAT: flat, Fate.SPIKE: spikes(pace * hours, values, variable.spike_rise)}


def check_others(
    series: Series, options: ReadOptions, audit: Audit, *, is_list: bool = False
) -> Bools:
    """Blank their faults, with what is observed with them. Returns where any has a value."""
    hours, valid = series.time.view(np.int64) / 3600, np.zeros(len(series.time), bool)
    excluded, trusted = within(series.time, options.exclude), within(series.time, options.keep)
    for name, variable in LEADING.items():
        if name == "hs" or name not in series.values:
            continue
        values = series.values[name]
        audit.drop(name, Fate.EXCLUDED.reason, (excluded & ~np.isnan(values)).sum())
        lost, rows = excluded.copy(), np.flatnonzero(~np.isnan(values) & ~excluded)
        for fate, found in (
            faults(hours[rows], values[rows], variable).items() if len(rows) and not is_list else ()
        ):
            faulty = rows[found & ~trusted[rows]]
            audit.drop(name, fate.reason, len(faulty))
            lost[faulty] = True
            if len(faulty) and values[faulty].max() >= np.quantile(values[rows], 0.999):
                top = faulty[values[faulty].argmax()]
                audit.warn(
                    f"A {variable.meaning} of {values[top]:.1f} {variable.unit} at "
                    f"{str(series.time[top])[:16].replace('T', ' ')} was dropped ({fate.reason}). "
                    "If the storm was real, restore it with `keep`."
                )
        for other, column in series.values.items():
            if variable_of(other).leader == name:
                column[lost] = np.nan
        valid |= ~np.isnan(values)
    return valid
