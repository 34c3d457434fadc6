"""What the report says of an atlas: its ranges, its statuses, and the points of its maps."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.atlas.maps import Map
from seabasis.analyses.atlas.status import Status
from seabasis.analyses.atlas.survey import Survey
from seabasis.basis.design_checks import FAR_BEYOND, SHORT_RECORD_YR
from seabasis.core.variables import LEADING
from seabasis.records.places.positions import signed
from seabasis.results import Result

_MOST_READING_WARNINGS = 5


def _ranges(variable: str, own: Map) -> Iterator[dict[str, Any]]:
    layers, (latitude, longitude) = own.layers, own.positions
    for at, period in enumerate(own.method.return_periods_yr):
        value, lower, upper = (layers[name][at].astype(float) for name in own.method.levels[:3])
        row = {"variable": variable, "return_period_yr": period, "unit": LEADING[variable].unit}
        row["points"] = int(np.count_nonzero(~np.isnan(value)))
        if row["points"]:
            top = np.unravel_index(np.nanargmax(value), value.shape)
            row |= {
                "lowest": np.nanmin(value),
                "median": np.nanmedian(value),
                "highest": value[top],
                "highest_lower": lower[top],
                "highest_upper": upper[top],
                "highest_latitude": round(float(latitude[top]), 5),
                "highest_longitude": signed(longitude[top]),
                "median_width_percent": 100 * np.nanmedian((upper - lower) / value),
            }
        yield row


def _statuses(variable: str, own: Map) -> Iterator[dict[str, Any]]:
    counts = np.bincount(own.layers["status"].ravel(), minlength=len(Status))
    for status in Status:
        if counts[status] and status is not Status.OUTSIDE_BOX:
            yield {"variable": variable, "status": status.name.lower(), "points": counts[status]}


def _warnings(variable: str, own: Map) -> Iterator[str]:
    layers, method, status = own.layers, own.method, own.layers["status"]
    sea, symbol = (
        np.count_nonzero(status < Status.OUTSIDE_BOX) - (status == Status.LAND).sum(),
        (LEADING[variable].symbol),
    )
    if not sea:
        yield f"The atlas has no point with a valid {symbol}. Check its box, `units` and `columns`."
        return
    found = {
        "there is no design value: the record is too short, has too few storms, or failed": (
            (status > Status.LAND) & (status < Status.OUTSIDE_BOX)
        ),
        "ice or gaps hide some months or many storms": (
            (status == Status.ICE_SEASON) | (status == Status.GAPS)
        ),
        "one storm dominates the design value": layers["dominant_storm"] == 1,
        "values were dropped as spikes or flat lines": layers["faults"] > 0,
    }
    for text, where in found.items():
        if count := np.count_nonzero(where):
            yield f"Atlas of {symbol}: at {count:,} of {sea:,} points {text}."
    if not (status <= Status.GAPS).any():
        return
    years = round(float(np.median(layers["observed_years"][status <= Status.GAPS])))
    if years < SHORT_RECORD_YR:
        yield (
            f"Atlas of {symbol}: the record holds only {years} observed years, and may have missed "
            "the storms that govern design."
        )
    if far := [period for period in method.return_periods_yr if period > FAR_BEYOND * years]:
        yield (
            f"Atlas of {symbol}: from {far[0]:,.10g} years on, the return period is far beyond "
            f"the {years} observed years. Read those values with their intervals."
        )


def _points(own: Map) -> pd.DataFrame:
    """Every node, in the grid's order. The return periods follow each other in the columns."""
    columns = dict(zip(("latitude", "longitude"), own.positions, strict=True))
    columns |= {name: own.layers[name] for name in ("status", "mean", "dominant_storm")}
    for name in own.method.levels:
        columns |= {f"{name}_{at}": layer for at, layer in enumerate(own.layers[name])}
    return pd.DataFrame({name: np.ravel(values) for name, values in columns.items()})


def summary(maps: Mapping[str, Map], surveyed: Survey) -> Result:
    reading = dict.fromkeys(text for own in maps.values() for text in own.warnings)
    facts = {
        variable: {
            "shape": own.grid.shape,
            "return_periods_yr": own.method.return_periods_yr,
            "level": own.method.level,
            "basis": own.method.terms.basis,
            "allowance": own.method.terms.allowance(LEADING[variable]),
            "pool_km": own.method.pool_km,
            "sea_state_h": own.sea_state_h,
            **own.record,
            **own.reference,
        }
        for variable, own in maps.items()
    }
    return Result(
        {
            name: pd.DataFrame([row for each in maps.items() for row in rows(*each)])
            for name, rows in (("atlas_summary", _ranges), ("atlas_status", _statuses))
        },
        {variable: _points(own) for variable, own in maps.items()},
        {"maps": facts, "assumptions": surveyed.assumptions, "synthetic": surveyed.is_synthetic},
        [
            *surveyed.warnings,
            *[text for text in reading if text not in surveyed.warnings][:_MOST_READING_WARNINGS],
            *(text for each in maps.items() for text in _warnings(*each)),
        ],
    )
