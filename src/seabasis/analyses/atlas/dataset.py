"""The atlas as a CF dataset."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from seabasis.analyses.atlas.maps import Map
from seabasis.analyses.atlas.series import PERCENTILES
from seabasis.analyses.atlas.status import Status
from seabasis.analyses.atlas.survey import same_grid
from seabasis.basis.design_checks import CHECKED_PERIOD_YR, DOMINANT_SHARE
from seabasis.core.variables import LEADING
from seabasis.records.cf import global_attributes

FORMAT_VERSION = 1
PERIOD = "return_period_yr"

_MEANINGS = {
    "value": "return value of {}",
    "lower": "lower limit of the return value of {}",
    "upper": "upper limit of the return value of {}",
    "predictive": "predictive return value of {}",
    "mean": "mean of {}",
    "deviation": "standard deviation of {}",
    **{f"p{p}": f"{p}th percentile of {{}}" for p in PERCENTILES},
    "max": "largest recorded {}",
    "observed_years": "observed years of {}",
    "faults": "values of {} that were dropped as spikes or flat lines",
    "dominant_storm": "whether one storm dominates the return value of {}",
    "status": "status of the return value of {}",
}


def _attributes(variable: str, layer: str, own: Map) -> dict[str, Any]:
    known, method = LEADING[variable], own.method
    found: dict[str, Any] = {"long_name": _MEANINGS[layer].format(known.meaning)}
    if layer == "status":
        names = " ".join(each.name.lower() for each in Status)
        return found | {"flag_values": np.array([*Status], np.int8), "flag_meanings": names}
    if layer == "dominant_storm":
        return found | {
            "flag_values": np.array([0, 1], np.int8),
            "flag_meanings": "no yes",
            "comment": f"Without the largest storm, the {CHECKED_PERIOD_YR:g}-year value falls "
            f"by more than {100 * DOMINANT_SHARE:g} %.",
        }
    if layer in ("observed_years", "faults"):
        return found | {"units": "1" if layer == "faults" else "Julian_year"}
    found |= {"units": known.cf_unit, **own.reference}
    if layer in ("lower", "upper"):
        found["confidence_level"] = method.level
    if layer in method.levels and method.terms.factor != 1:
        found["allowance_factor"] = method.terms.factor
    if layer in method.levels and variable == "hs" and own.sea_state_h:
        found["sea_state_h"] = own.sea_state_h
    if layer in method.levels and method.pool_km:
        found["shape_pooled_within_km"] = method.pool_km
    if layer == "value":
        beside = (*method.levels[1:], "status", "dominant_storm")
        found["standard_name"] = known.standard_name
        found["ancillary_variables"] = " ".join(f"{variable}_{name}" for name in beside)
        found |= {f"record_{key}": value for key, value in own.record.items()}
    return found


def _layers(variable: str, own: Map) -> xr.Dataset:
    found = xr.Dataset(coords=own.coordinates)
    mapping = {"grid_mapping": "crs"} if own.projection else {}
    for layer, values in own.layers.items():
        axes = (PERIOD, *own.grid.dimensions)[-values.ndim :]
        stored: dict[str, Any] = {"zlib": True, "complevel": 1}
        if layer == "dominant_storm":
            stored |= {"dtype": "int8", "_FillValue": -1}
        found[variable if layer == "value" else f"{variable}_{layer}"] = xr.Variable(
            axes, values, _attributes(variable, layer, own) | mapping, stored
        )
    return found.assign(crs=xr.Variable((), np.int32(0), own.projection)) if mapping else found


def _set_apart(layers: xr.Dataset, variable: str, own: Map) -> xr.Dataset:
    """A grid of its own gets names of its own."""
    names = {*own.coordinates, *own.grid.dimensions, *["crs"] * bool(own.projection)}
    for each in layers.data_vars.values():
        if "grid_mapping" in each.attrs:
            each.attrs["grid_mapping"] = f"{variable}_crs"
    return layers.rename({name: f"{variable}_{name}" for name in names})


def as_dataset(maps: Mapping[str, Map], warnings: list[str], is_synthetic: bool) -> xr.Dataset:
    (name, first), *others = maps.items()
    period = {"long_name": "return period", "units": "Julian_year"}
    periods = np.array(first.method.return_periods_yr, float)
    found = _layers(name, first).assign_coords({PERIOD: (PERIOD, periods, period)})
    for name, own in others:
        if same_grid(own.grid, first.grid):
            own.grid, own.coordinates, own.projection = (
                first.grid,
                first.coordinates,
                first.projection,
            )
            found.update(_layers(name, own))
        else:
            found.update(_set_apart(_layers(name, own), name, own))
    for coordinate in found.coords:
        found[coordinate].encoding["_FillValue"] = None
    return found.assign_attrs(
        global_attributes(f"{'Synthetic atlas' if is_synthetic else 'Atlas'} of design values"),
        source="Peaks over threshold at each point of the grid",
        format_version=np.int32(FORMAT_VERSION),
        **({"comment": "\n".join(warnings)} if warnings else {}),
    )


def save_atlas(atlas: xr.Dataset, path: Path) -> None:
    atlas.to_netcdf(path, engine="netcdf4")
