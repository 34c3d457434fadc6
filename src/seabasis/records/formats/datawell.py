"""Datawell's history of spectral parameters (.his), which has no header."""

from dataclasses import replace

import numpy as np

from seabasis.records.audit import Audit
from seabasis.records.formats.tables import Table

_NAMES = "Time Tp Dirp Sprp Tz Hs TI T1 Tc Tdw2 Tdw1 Tpc nu eps QP Ss Tref Tsea Bat"
_UNITS = "- s deg deg s cm s s s s s s - - - - degC degC -"


def named_as_datawell(table: Table, audit: Audit) -> Table:
    """Known by its 19 columns, and by periods and bandwidths in the order that any spectrum has."""
    names = _NAMES.split()
    if any(table.names) or len(table.names) != len(names):
        return table
    tz, t1, tc, eps = (table.parsed(names.index(name)).values for name in ("Tz", "T1", "Tc", "eps"))
    measured = (tz > 0) & np.isfinite(t1 + tc + eps)
    fits = (tc <= tz) & (tz <= t1) & (t1 < 2 * tz) & (eps >= 0) & (eps <= 1)
    if not measured.any() or fits[measured].mean() < 0.8:
        return table
    audit.assume(
        "Files without a header were read as Datawell's .his, with Hs in centimetres. A buoy "
        "with a compass gives directions from magnetic north, and they were not corrected."
    )
    return replace(table, names=names, units=[unit.strip("-") for unit in _UNITS.split()])
