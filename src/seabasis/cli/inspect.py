"""`seabasis inspect`."""

import calendar
import json
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import Annotated, Any

import typer

from seabasis.cli.options import Latitude, Longitude, Settings, parse_settings
from seabasis.core.variables import WITH_OWN_TIMES

_WIDTH = 100


def inspect(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="One record's files.")],
    lat: Latitude = None,
    lon: Longitude = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    settings: Settings = None,
) -> None:
    """Show what was read from the files, and what was dropped."""
    # Imported here to keep `--help` quick.
    from seabasis.records.description import survey
    from seabasis.records.reading import read

    given = {"latitude": lat, "longitude": lon, **parse_settings(settings)}
    facts, coverage = survey(read(files, **given))
    by_year = coverage.groupby("year").coverage_percent
    facts["coverage"] = {str(year): months.tolist() for year, months in by_year}
    text = json.dumps(facts, indent=1) if as_json else "\n".join(_account(facts))
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))


def _stamp(time: str) -> str:
    return time[:16].replace("T", " ")


def _table(title: str, rows: Iterable[Sequence[object]]) -> list[str]:
    """Aligned columns, those of numbers to the right."""
    cells = [[str(cell) for cell in row] for row in rows]
    if not cells:
        return []
    columns = [
        [
            (cell.rjust if _is_numeric(column[-1]) else cell.ljust)(max(map(len, column)))
            for cell in column
        ]
        for column in zip(*cells, strict=True)
    ]
    return ["", title, *("  " + "  ".join(row).rstrip() for row in zip(*columns, strict=True))]


def _is_numeric(cell: str) -> bool:
    return bool(cell) and not cell.strip("0123456789,.-")


def _remarks(title: str, remarks: list[str]) -> list[str]:
    items = [
        textwrap.fill(text, _WIDTH, initial_indent="  - ", subsequent_indent="    ")
        for text in remarks
    ]
    return ["", title, *items] if items else []


def _overview(facts: dict[str, Any]) -> list[tuple[str, str]]:
    files = facts["files"]
    rows = [
        ("Files", ", ".join(files[:3]) + f" and {len(files) - 3} more" * (len(files) > 3)),
    ]
    if facts["start"]:
        rows.append(("Period", f"{_stamp(facts['start'])} to {_stamp(facts['end'])} UTC"))
    if kind := facts["sample_kind"]:
        listed = f"{facts['valid']:,} {kind.replace('_', ' ')}"
        rows.append(("List", f"{listed} of {facts['observed_years']:g} years"))
    else:
        rows += [
            (
                "Sea states" if "hs" in facts["series"] else "Values",
                f"{facts['valid']:,} valid, every {facts['step_h']:g} h",
            ),
            (
                "Coverage",
                f"{facts['coverage_percent']:g} %, or {facts['observed_years']:.2f} years; "
                f"the longest gap is {facts['longest_gap_h'] / 24:,.1f} days",
            ),
        ]
    for name, own in facts["series"].items():
        symbol, unit = WITH_OWN_TIMES[name].symbol, WITH_OWN_TIMES[name].unit
        text = f"mean {own['mean']:.2f} {unit}, highest {own['max']:.2f} {unit}"
        if name == "water_level":
            text += f", lowest {own['min']:.2f} {unit}, above {own.get('datum', 'its own zero')}"
        if "depth_m" in own:
            text += f", at {own['depth_m']:g} m depth"
        if own["valid"] != facts["valid"] and not kind:
            text += f"; {own['valid']:,} valid, every {own['step_h']:g} h"
        rows.append((symbol.capitalize(), text))
    if facts["direction_mean"] is not None:
        rows.append(("Direction", f"from {facts['direction_mean']:.0f} degrees, by energy"))
    if facts["latitude"] is not None:
        rows.append(
            ("Position", f"latitude {facts['latitude']:g}, longitude {facts['longitude']:g}")
        )
    if facts["depth_m"] is not None:
        rows.append(("Water depth", f"{facts['depth_m']:g} m"))
    return rows


def _account(facts: dict[str, Any]) -> list[str]:
    around = ("before_2_m", "before_1_m", "hs_m", "after_1_m", "after_2_m")
    largest = [
        [
            _stamp(peak["time"]),
            *("-" if peak[k] is None else f"{peak[k]:.2f}" for k in around),
            peak["verdict"],
        ]
        for peak in facts["largest"]
    ]
    months = calendar.month_abbr[1:]
    coverage = [
        [year, *(f"{share:.0f}" for share in row)] for year, row in facts["coverage"].items()
    ]
    dropped = [(row["variable"], f"{row['count']:,}", row["reason"]) for row in facts["dropped"]]
    return [
        *_table("Synthetic record" if facts["synthetic"] else "Record", _overview(facts))[1:],
        *_table("Read", (column.values() for column in facts["columns"])),
        *_remarks("Not used", [", ".join(unused)] if (unused := facts["unused_columns"]) else []),
        *_remarks("Assumed", facts["assumptions"]),
        *(_table("Dropped", dropped) or ["", "Nothing was dropped."]),
        *_table(
            "Largest values (m)",
            [["UTC", "", "before", "Hs", "after", "", ""], *largest] if largest else [],
        ),
        *_table("Coverage (%)", [["", *months], *coverage] if coverage else []),
        *_remarks("Warnings", facts["warnings"]),
    ]
