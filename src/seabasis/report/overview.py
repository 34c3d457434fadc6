"""The criteria that open the report and close a run."""

import csv
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from seabasis.core.variables import LEADING, Leading
from seabasis.report.cells import as_typed
from seabasis.report.labels import averaging_time

_COMPANIONS = {
    "associated_values": {
        "tp_s": "Tp (s)",
        "tz_s": "Tz (s)",
        "wind_speed_ms": "Median wind at this Hs (m/s)",
    },
    "design_waves": {"height_m": "Highest wave (m)", "crest_m": "Crest (m)"},
}
"""What goes with each Hs."""

Companions = dict[tuple[str, str], dict[str, str]]


def _rows(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8", newline="") as file:
        return [row | {"location": as_typed(row["location"])} for row in csv.DictReader(file)]


def _rounded(cell: str | None) -> str:
    return f"{float(cell):.1f}" if cell else ""


def _period(row: Mapping[str, str]) -> str:
    return f"{float(row['return_period_yr']):,g}"


def _block(variable: Leading, rows: list[dict[str, str]], companions: Companions) -> dict[str, Any]:
    locations: dict[str, list[dict[str, Any]]] = {}
    for row in rows:
        value, lower, upper = (_rounded(row[key]) for key in ("value", "lower", "upper"))
        beside = dict(companions.get((row["location"], _period(row)), {}))
        if row.get("averaging_s"):
            beside["Mean over"] = averaging_time(float(row["averaging_s"]))
            beside["At height (m)"] = f"{float(row['height_m']):g}"
        locations.setdefault(row["location"], []).append(
            {
                "period": _period(row),
                "value": value or "–",
                "interval": f"{lower} to {upper}" if lower and upper else "",
                "remark": row["caution"] if row["status"] == "ok" else row["status"],
                "companions": beside,
            }
        )
    cells = [cell for own in locations.values() for cell in own]
    return {
        "variable": variable.name,
        **{key: getattr(variable, key) for key in ("symbol", "label", "meaning", "unit")},
        "periods": list(dict.fromkeys(map(_period, rows))),
        "locations": locations,
        "companions": list(dict.fromkeys(title for cell in cells for title in cell["companions"])),
    }


def design_overview(tables: Mapping[str, Path]) -> list[dict[str, Any]]:
    """For each variable, each location's all-year design values and what goes with them."""
    companions: Companions = {}
    for name, columns in _COMPANIONS.items():
        for row in _rows(tables[name]) if name in tables else ():
            found = {title: _rounded(row[key]) for key, title in columns.items() if row.get(key)}
            companions.setdefault((row["location"], _period(row)), {}).update(found)
    rows = [row for row in _rows(tables["criteria"]) if row["season"] == row["sector"] == "all"]
    return [
        _block(variable, own, companions if name == "hs" else {})
        for name, variable in LEADING.items()
        if (own := [row for row in rows if row["variable"] == name])
    ]
