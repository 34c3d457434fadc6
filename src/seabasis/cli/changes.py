"""Which headline criteria a run has moved."""

import csv
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from seabasis.core.folders.digests import write_whole
from seabasis.core.folders.receipts import STATE
from seabasis.core.variables import LEADING
from seabasis.report.cells import as_typed

_CRITERIA, _BEFORE = Path("tables/criteria.csv"), STATE / "criteria-before.csv"

Key = tuple[str, str, float]
"""Location, variable and return period."""
Criterion = tuple[str, float | None, float | None, float | None]
"""Unit, value and limits, as they are shown."""


def remember_criteria(out: Path) -> None:
    """Before a run. They are kept through runs that do not finish."""
    if not (out / _BEFORE).exists():
        with suppress(OSError, UnicodeError):
            write_whole(out / _BEFORE, (out / _CRITERIA).read_text("utf-8"))


def _headlines(table: Path) -> dict[Key, Criterion]:
    def shown(cell: str) -> float | None:
        return round(float(cell), 2) if cell else None

    with table.open(encoding="utf-8", newline="") as file:
        return {
            (as_typed(row["location"]), row["variable"], float(row["return_period_yr"])): (
                row["unit"],
                shown(row["value"]),
                shown(row["lower"]),
                shown(row["upper"]),
            )
            for row in csv.DictReader(file)
            if row["season"] == row["sector"] == "all"
        }


def _text(value: float | None) -> str:
    return "none" if value is None else f"{value:z.2f}"


def _change(before: Criterion, now: Criterion) -> str:
    (_, old, *old_limits), (unit, new, *limits) = before, now
    if old is None or new is None:
        return f"{_text(old)} to {_text(new)} ({unit})"
    if old == new:
        first, second = (" to ".join(map(_text, each)) for each in (old_limits, limits))
        return f"still {_text(new)} {unit}, but its interval is {second}, not {first}"
    share = f", {100 * (new - old) / abs(old):+.1f} %" if old else ""
    return f"{_text(old)} to {_text(new)} {unit} ({new - old:+.2f} {unit}{share})"


def _subject(location: str, variable: str) -> str:
    return f"{location}, {LEADING[variable].symbol if variable in LEADING else variable}"


def _lines(before: dict[Key, Criterion], now: dict[Key, Criterion]) -> Iterator[str]:
    def size(key: Key) -> float:
        old, new = before[key][1], now[key][1]
        return abs(new / old - 1) if old and new is not None else float("inf")

    moved = [key for key in now if key in before and before[key] != now[key]]
    for key in sorted(moved, key=size, reverse=True):
        yield f"{_subject(*key[:2])}, {key[2]:,g} yr: {_change(before[key], now[key])}"
    for word, ours, others in (("gone", before, now), ("new", now, before)):
        periods: dict[tuple[str, str], list[str]] = {}
        for key in (key for key in ours if key not in others):
            periods.setdefault(key[:2], []).append(f"{key[2]:,g}")
        for subject, own in periods.items():
            yield f"{_subject(*subject)}, {' / '.join(own)} yr: {word}"


def moved_criteria(out: Path) -> list[str] | None:
    """After a run: a line for each, the largest move first. None if there was no earlier run."""
    try:
        return list(_lines(_headlines(out / _BEFORE), _headlines(out / _CRITERIA)))
    except (OSError, ValueError, KeyError, TypeError, csv.Error):  # or the table was not ours
        return None
    finally:
        (out / _BEFORE).unlink(missing_ok=True)
