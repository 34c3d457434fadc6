"""The locations of a study side by side."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from seabasis.core.stats.cells import ALL
from seabasis.results import Result

_SITE = ["latitude", "longitude", "depth_m", "observed_yr"]
_OF_SOURCES = {
    "latitude_deg": "latitude",
    "longitude_deg": "longitude",
    "observed_years": "observed_yr",
}
_CLIMATE = ["hs_mean_m", "hs_p99_m", "hs_max_m", "direction_mean_deg", "power_kw_m"]


class Located(NamedTuple):
    """A location's results. Those that failed, or were not run, are None."""

    climate: Result | None
    design: Result | None
    contours: Result | None = None
    data: Result | None = None
    """With `design`, it puts a location on the map when there is no `climate`."""


def _all_year(table: pd.DataFrame) -> pd.DataFrame:
    for column in {"season", "sector"}.intersection(table):
        table = table[table[column] == ALL]
    return table


def _row(place: Located) -> dict[str, Any] | None:
    if place.climate:
        facts, year = place.climate.facts, place.climate.tables["climate_statistics"].iloc[0]
        known = {**facts["site"], "observed_yr": facts["observed_years"], **year[_CLIMATE]}
    elif place.data and place.design:
        known = dict(place.data.tables["sources"].iloc[0].rename(_OF_SOURCES).dropna())
    else:
        return None
    return {key: known.get(key, np.nan) for key in (*_SITE, *_CLIMATE)}


def side_by_side(places: Mapping[str, Located]) -> Result:
    """One row for each location with waves, with its sectors, values and contours."""
    rows, pieces, failed = [], [], []
    for name, place in places.items():
        if row := _row(place):
            rows.append({"location": name, **row})
            pieces += [(key, frame.assign(location=name)) for key, frame in _frames(place).items()]
        else:
            failed.append(name)
    if len(rows) < 2:
        return Result(omitted="Fewer than two locations have results to set side by side.")
    details = {
        key: pd.concat([frame for own, frame in pieces if own == key], ignore_index=True)
        for key in dict(pieces)
    }
    return Result({"locations": pd.DataFrame(rows)}, details, {"failed": failed})


def _frames(place: Located) -> dict[str, pd.DataFrame]:
    frames = {}
    if place.climate:
        statistics = place.climate.tables["climate_statistics"]
        shares = statistics[statistics.season == ALL].set_index("sector").time_percent.drop(ALL)
        if len(shares):
            every = shares.reindex(place.climate.facts["sectors"], fill_value=0.0)
            frames["sectors"] = every.reset_index()
    if place.design and "design_values" in place.design.tables:
        values = _all_year(place.design.tables["design_values"])
        frames["design"] = values[["return_period_yr", "hs_m", "lower_m", "upper_m"]]
    if place.contours and len(contours := place.contours.tables.get("contours", pd.DataFrame())):
        contours = _all_year(contours[contours.recommended]).dropna(subset=["hs_m", "period_s"])
        if len(contours):
            frames["contours"] = contours
    return frames
