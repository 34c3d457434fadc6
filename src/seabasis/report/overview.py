"""The criteria that open the report and close a run."""

import csv
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from seabasis.core.variables import LEADING
from seabasis.report.cells import as_typed
from seabasis.report.labels import CRITERIA, criterion, criterion_text, reference_of

_COMPANIONS = {
    "associated_values": {
        "tp_s": "Associated Tp (s)",
        "tz_s": "Associated Tz (s)",
        "wind_speed_ms": "Associated wind speed (m/s)",
    },
    "design_waves": {"height_m": "Maximum wave height (m)", "crest_m": "Maximum crest (m)"},
}
"""What stands under each Hs."""

Companions = dict[tuple[str, str], dict[str, str]]


def rows_of(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8", newline="") as file:
        return [row | {"location": as_typed(row["location"])} for row in csv.DictReader(file)]


def _period(row: Mapping[str, str]) -> str:
    return f"{float(row['return_period_yr']):,g}"


def _block(name: str, rows: list[dict[str, str]], companions: Companions) -> dict[str, Any]:
    locations: dict[str, list[dict[str, Any]]] = {}
    for row in rows:
        value, lower, upper, predictive = (
            criterion_text(name, row[key]) for key in ("value", "lower", "upper", "predictive")
        )
        beside = companions.get((row["location"], _period(row)), {})
        locations.setdefault(row["location"], []).append(
            {
                "period": _period(row),
                "value": value or "–",
                "interval": f"{lower} to {upper}" if lower and upper else "",
                "remark": row["caution"] if row["status"] == "ok" else row["status"],
                "reference": reference_of(row),
                "companions": {"Predictive value": predictive, **beside},
            }
        )
    title, unit = criterion(name).title, rows[0]["unit"]
    return {
        "variable": name,
        "symbol": LEADING[name].symbol if name in LEADING else title.lower(),
        "title": f"{title} ({unit})",
        "unit": unit,
        "periods": list(dict.fromkeys(map(_period, rows))),
        "locations": locations,
        "companions": [title for columns in _COMPANIONS.values() for title in columns.values()],
    }


def design_overview(tables: Mapping[str, Path]) -> list[dict[str, Any]]:
    """For each variable, each location's all-year design values and what goes with them."""
    companions: Companions = {}
    for name, columns in _COMPANIONS.items():
        for row in rows_of(tables[name]) if name in tables else ():
            found = {title: criterion_text("hs", row.get(key)) for key, title in columns.items()}
            companions.setdefault((row["location"], _period(row)), {}).update(found)
    criteria = rows_of(tables["criteria"]) if "criteria" in tables else []
    rows = [row for row in criteria if row["season"] == row["sector"] == "all"]
    return [
        _block(name, own, companions if name == "hs" else {})
        for name in dict.fromkeys([*CRITERIA, *(row["variable"] for row in rows)])
        if (own := [row for row in rows if row["variable"] == name])
    ]
