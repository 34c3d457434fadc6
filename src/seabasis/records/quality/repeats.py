"""Which copy of a repeated time stamp to believe."""

import numpy as np

from seabasis.arrays import Bools, Floats, Ints, Times
from seabasis.core.variables import Leading
from seabasis.errors import InputError
from seabasis.records.audit import Audit

_SAME_HS = 0.02
"""Repeats within this share, or a rounding step, agree."""
_OTHER_SITE = 0.08
"""Files whose heights usually differ by this share are of other places or instruments."""
_MOST_JUDGED = 20_000
_REACH_S = 6 * 3600


def _differ(one: Floats, other: Floats, variable: Leading) -> Bools:
    share, step = (_OTHER_SITE, 0.11) if variable.name == "wind_speed" else (_SAME_HS, 0.051)
    return np.abs(one - other) > np.maximum(share * np.abs(other) * variable.has_true_zero, step)


def best_copies(time: Times, values: Floats, variable: Leading) -> Ints:
    """For each of the sorted rows, the row that stands for its stamp.

    That is the first copy, unless more agree with another, or another clearly fits the stamps
    on both sides better.
    """
    is_first = np.r_[True, time[1:] != time[:-1]][: len(time)]
    starts, stamp = np.flatnonzero(is_first), np.cumsum(is_first) - 1
    best = starts.copy()
    disputed = np.unique(stamp[_differ(values, values[starts][stamp], variable)])
    if 0 < len(disputed) <= _MOST_JUDGED:
        seconds, ends = time.view(np.int64), np.r_[starts[1:], len(time)]
        settled = np.delete(starts, disputed)
        usual = np.quantile(np.abs(np.diff(values[settled])), 0.9) if len(settled) > 2 else np.inf
        for index, after in zip(disputed, np.searchsorted(settled, starts[disputed]), strict=True):
            copies = values[starts[index] : min(ends[index], starts[index] + 50)]
            votes = (~_differ(copies[:, None], copies, variable)).sum(axis=1)
            tied = np.flatnonzero(votes == votes.max())
            near = settled[max(after - 1, 0) : after + 1]
            near = near[np.abs(seconds[near] - seconds[starts[index]]) <= _REACH_S]
            misfit = np.abs(copies[tied] - values[near].mean()) if len(near) else np.zeros(1)
            is_clear = misfit[0] > max(2 * misfit.min(), 2 * usual)
            best[index] += tied[misfit.argmin() if is_clear else 0]
    return best[stamp]


def account_for_repeats(
    variable: Leading,
    time: Times,
    values: Floats,
    best: Ints,
    files: list[str],
    origin: Ints,
    audit: Audit,
) -> None:
    """Count the copies that lost, and refuse files that are several records."""
    lost = np.flatnonzero(best != np.arange(len(best)))
    taken = values[best[lost]]
    differs = _differ(values[lost], taken, variable)
    audit.drop(variable.name, "repeated time stamp", (~differs).sum())
    audit.drop(variable.name, "repeated time stamp with another value", differs.sum())
    if not differs.any():
        return
    gap = np.abs(values[lost] - taken)
    worst, is_hs = lost[gap.argmax()], variable.name == "hs"
    one, other = (files[origin[row]] for row in sorted((best[worst], worst)))
    where = one if one == other else f"{one} and {other}"
    what = "wave heights" if is_hs else f"{variable.meaning}s"
    example = (
        f"at {str(time[worst]).replace('T', ' ')[:16]}, {values[best[worst]]:.2f} "
        f"{variable.unit} and {values[worst]:.2f} {variable.unit}"
    )
    is_other_site = np.median(gap / np.maximum(np.abs(taken), 0.01)) > _OTHER_SITE
    is_systematic = differs.sum() >= max(24, 0.3 * (len(time) - len(lost)))
    if is_systematic and (one == other or (is_hs and (is_other_site or "sheet '" in one))):
        raise InputError(
            f"{where}: {differs.sum():,} time stamps repeat with other {what} ({example}). "
            "Either these are several records, so choose one by its files, `sheet` or `station`; "
            "or the time of day was not found, so name it in `columns`."
        )
    is_grave = (
        differs.sum() >= 24 or gap.max() > variable.spike_rise / 4 or (is_hs and one != other)
    )
    (audit.warn if is_grave else audit.assume)(
        f"{where}: {differs.sum():,} repeated time stamps have differing {what} (most {example}). "
        "The copy that others or its neighbours bear out was kept, and else the first."
    )
