"""The heights of winds and the depths of currents along a NetCDF variable's vertical axis."""

import re

import numpy as np

from seabasis.arrays import Floats
from seabasis.records.formats.netcdf.files import Variable, attribute, is_numeric, numbers
from seabasis.records.formats.netcdf.points import Point

_DEPTH = re.compile(r"(?i)depth[uv]?\d?|deph|z|lev(el)?|(bin|cell|sensor|nominal)_?depth")
_TO_METRES = {"cm": 0.01, "centimeters": 0.01, "ft": 0.3048, "feet": 0.3048}


def depths_of(point: Point, variable: Variable) -> Floats | None:
    """Metres below the surface of each of a variable's layers; a moving sensor's median."""
    named = {*variable.dimensions, *attribute(variable, "coordinates").split()}
    layers = point.free_axes(variable)
    for axis in point.variables.values():
        is_depth = _DEPTH.fullmatch(axis.name) or attribute(axis, "standard_name") == "depth"
        is_own = axis.name in named or (axis.ndim > 1 and set(axis.dimensions) <= named)
        is_sea_bed = "floor" in attribute(axis, "standard_name")
        units = attribute(axis, "units").lower()
        is_length = units in _TO_METRES or units.startswith("m") or "dep" in axis.name.lower()
        if not (is_depth and is_numeric(axis) and is_length) or is_sea_bed:
            continue
        if point.free_axes(axis) != layers or not (is_own or layers or axis.ndim == 0):
            continue
        if point.time_axis in axis.dimensions:
            depths = np.ma.median(
                np.ma.masked_invalid(point.read(axis).reshape(point.length, -1)), axis=0
            ).filled(np.nan)
        else:
            depths = numbers(axis, point.at).ravel()
        upward = attribute(axis, "positive").lower() == "up"
        return (depths * _TO_METRES.get(units, 1) * (-1 if upward else 1)).round(2)
    return None
