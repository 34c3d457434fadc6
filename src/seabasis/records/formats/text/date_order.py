"""Dates from their fields, and whether 01/02 is January or February."""

from collections.abc import Callable

import numpy as np

from seabasis.arrays import Floats, Ints, Times
from seabasis.errors import InputError
from seabasis.records.audit import Audit

FIRST_SHORT_YEAR = 1940
NAT = np.datetime64("NaT", "s")
_ORDERS = {
    "day-first": ("last", "middle", "first"),
    "month-first": ("last", "first", "middle"),
    "year-first": ("first", "middle", "last"),
}
_SETTLE = "Set `date_format` to day-first, month-first or a pattern such as '%d/%m/%Y %H:%M'."


def calendar_days(year: Ints | Floats, month: Ints | Floats, day: Ints | Floats) -> Times:
    """Midnight of each date; NaT where there is no such date."""
    year = np.where((year >= 0) & (year < 100), (year - 40) % 100 + FIRST_SHORT_YEAR, year)
    valid = (year >= 1000) & (year < 10000) & (month >= 1) & (month <= 12) & (day >= 1) & (day < 32)
    months = np.where(valid, (year.astype(float) - 1970) * 12 + month - 1, 0).astype(np.int64)
    # A table of months is much quicker than NumPy's calendar on every row.
    first = months.min(initial=0)
    starts = np.arange(first, months.max(initial=0) + 2).astype("M8[M]").astype("M8[D]")
    days = starts[months - first] + np.where(valid, day - 1, 0).astype(np.int64)
    return np.where(valid & (days < starts[months - first + 1]), days.astype("M8[s]"), NAT)


def ordered_days(
    fields: dict[str, Ints], stated: str | None, place: Callable[[int], str], audit: Audit
) -> Times:
    """Each row's date. Where its shape leaves the order open, the whole column decides."""
    days = calendar_days(fields["year"], fields["month"], fields["day"])
    rows = np.flatnonzero(fields["first"] >= 0)
    if not len(rows):
        return days
    readings = {
        order: calendar_days(*(fields[name][rows] for name in names))
        for order, names in _ORDERS.items()
    }
    if not stated:
        _refuse_half_converted(fields, place(rows[0]))
    days[rows] = _decide(readings, stated, lambda index: place(rows[index]), audit)
    return days


def _refuse_half_converted(fields: dict[str, Ints], place: str) -> None:
    """A spreadsheet in another locale swaps the dates it can, and leaves the others as text."""
    converted = fields["day"][fields["day"] > 0]
    as_text = np.maximum(fields["first"], fields["middle"])[fields["first"] >= 0]
    if len(converted) and converted.max() <= 12 and as_text.min() > 12:
        raise InputError(
            f"{place}: dates after the 12th are text and the others are not, so a spreadsheet has "
            "probably swapped day and month in those. Use the provider's own file."
        )


def _decide(
    readings: dict[str, Times], stated: str | None, place: Callable[[int], str], audit: Audit
) -> Times:
    possible = np.any([~np.isnat(days) for days in readings.values()], axis=0)
    misfits = {order: np.isnat(days) & possible for order, days in readings.items()}
    if stated:
        if misfits[stated].mean() > 0.01:
            row = int(misfits[stated].argmax())
            raise InputError(f"{place(row)}: this date is not {stated}. {_SETTLE}")
        return readings[stated]
    fitting = [order for order in readings if not misfits[order].any()]
    nearly = [order for order in readings if misfits[order].mean() < 0.002]
    if not fitting and len(nearly) != 1:
        return _with_one_turn(readings["day-first"], readings["month-first"], place, audit)
    best, *others = sorted(nearly, key=lambda order: _breaks(readings[order]))
    days = readings[best]
    rivals = [readings[o] for o in others if not np.array_equal(readings[o], days, equal_nan=True)]
    if rivals:
        distinct = len(np.unique(days))
        is_dense = distinct > 28 or len(days) >= 2 * distinct
        if not is_dense or _breaks(rivals[0]) <= 3 * _breaks(days):
            raise InputError(
                f"{place(0)}: the dates are ambiguous: they can be read {best} or {others[0]}. "
                + _SETTLE
            )
        say = audit.warn if distinct <= 12 else audit.assume
        say(f"Dates were read {best}, the only order in which the days follow each other.")
    elif not others:
        audit.assume(f"Dates are {best}: no other order fits them all.")
    return days


def _breaks(days: Times) -> int:
    distinct = np.unique(days[~np.isnat(days)])
    return int((np.diff(distinct) > np.timedelta64(1, "D")).sum())


def _with_one_turn(
    day_first: Times, month_first: Times, place: Callable[[int], str], audit: Audit
) -> Times:
    """Read a column that changes order once, if one turning row alone keeps it in sequence."""
    only_day = np.isnat(month_first) & ~np.isnat(day_first)
    only_month = np.isnat(day_first) & ~np.isnat(month_first)
    names = ["day-first", "month-first"]
    before, after, early, late = day_first, month_first, only_day, only_month
    if only_month.argmax() < only_day.argmax():
        before, after, early, late, names = after, before, late, early, names[::-1]
    low, high = len(early) - int(early[::-1].argmax()), int(late.argmax())
    if early.any() and late.any() and low <= high:
        old, new = (days[low - 1 : high + 1].astype(np.int64) / 86400 for days in (before, after))
        # The days travelled from row to row, for a turn at each row in between.
        travelled = (
            np.r_[0, np.cumsum(np.abs(np.diff(old[:-1])))]
            + np.abs(new[1:] - old[:-1])
            + np.r_[np.cumsum(np.abs(np.diff(new[1:]))[::-1])[::-1], 0]
        )
        turns = low + np.flatnonzero(travelled == abs(new[-1] - old[0]))
        if len(turns) and (before[turns[0] : turns[-1]] == after[turns[0] : turns[-1]]).all():
            turn = int(turns[0])
            audit.warn(
                f"{place(turn)}: the dates turn from {names[0]} to {names[1]} here. Each part "
                "was read in its own order, which keeps the rows in sequence."
            )
            return np.concatenate([before[:turn], after[turn:]])
    raise InputError(
        f"{place(high)}: the date order is mixed: this row is {names[1]}, but "
        f"{place(int(early.argmax()))} is {names[0]}. Write all dates in one order, or split the "
        "file where it turns."
    )
