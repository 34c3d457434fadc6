"""A NetCDF variable as columns, one for each height or depth, with its flags."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.records.audit import Audit
from seabasis.records.columns.flags import flagged_name, judge, qc_code_of
from seabasis.records.columns.legends import flag_meanings
from seabasis.records.columns.naming import code_of
from seabasis.records.formats.netcdf.files import Variable, attribute, meaning, numbers, quantity
from seabasis.records.formats.netcdf.levels import depths_of
from seabasis.records.formats.netcdf.points import Point
from seabasis.records.formats.numbers import Numbers
from seabasis.records.frames import Column, QcCode
from seabasis.records.options import ReadOptions

_NOTES = ("standard_name", "long_name", "convention", "comment", "description", "cell_methods")


def columns_of(
    point: Point, variable: Variable, options: ReadOptions, audit: Audit
) -> list[Column]:
    """One column, with its height where a coordinate gives it; for wind speed, also the others."""
    column = _column(point, variable, options, audit)
    if str(quantity(variable)).startswith("current"):
        column.level_m = _stated_depth(variable)
        return _at_each_depth(point, variable, options, audit) or [column]
    names = (*variable.dimensions, *attribute(variable, "coordinates").split())
    axis = next(
        (name for name in names if "height" in name.lower() and name in point.variables), None
    )
    if not str(quantity(variable)).startswith("wind"):
        return [column]
    if axis is None:
        column.level_m = _height_as_depth(point, variable)
        return [column]
    heights = numbers(point.variables[axis]).ravel()
    nearest = int(np.abs(heights - 10).argmin())
    column.level_m, others = float(heights[nearest]), []
    if quantity(variable) != "wind_direction" and axis in variable.dimensions:
        for index in np.flatnonzero(np.arange(len(heights)) != nearest):
            other = _column(
                replace(point, at={**point.at, axis: int(index)}), variable, options, audit
            )
            others.append(
                replace(
                    other,
                    label=f"{other.label} {heights[index]:g} m",
                    level_m=float(heights[index]),
                )
            )
    return [column, *others]


def _height_as_depth(point: Point, variable: Variable) -> float | None:
    """Copernicus gives an anemometer a negative depth."""
    if not point.free_axes(variable) or (depths := depths_of(point, variable)) is None:
        return None
    values, layer = point.layered(variable)
    depth = depths[np.bincount(layer[~np.isnan(values)], minlength=1).argmax()]
    return float(-depth) if depth < 0 else None


def _stated_depth(variable: Variable) -> float | None:
    texts = (attribute(variable, key) for key in ("depth_m", "sensor_depth", "depth", "z"))
    found = next(filter(None, (re.fullmatch(r"-?(\d+\.?\d*) ?m?", text) for text in texts)), None)
    return float(found[1]) if found else None


def _at_each_depth(
    point: Point, variable: Variable, options: ReadOptions, audit: Audit
) -> list[Column]:
    if (depths := depths_of(point, variable)) is None:
        return []
    layers = cache(lambda: point.read(variable).reshape(point.length, -1))

    def one(index: int) -> tuple[Floats, Ints]:
        return layers()[:, index].copy(), np.full(point.length, index)

    return [
        replace(
            _column(point, variable, options, audit, partial(one, index)),
            level_m=abs(float(depth)),
        )
        for index, depth in enumerate(depths)
        if not np.isnan(depth)
    ]


def _column(
    point: Point,
    variable: Variable,
    options: ReadOptions,
    audit: Audit,
    layer: Callable[[], tuple[Floats, Ints]] | None = None,
) -> Column:
    layered = cache(layer or partial(point.layered, variable))

    def read() -> Numbers:
        values = layered()[0]
        if variable.dtype != np.float64:  # single precision leaves digits that mean nothing
            values = np.where(np.abs(values) < 8, values.round(6), values.round(5))
        return Numbers(values, np.zeros(len(values), bool))

    def flags(_: str) -> Ints | None:
        verdicts = [
            _verdict(point, flag, layered()[1], options, audit)
            for flag in _flag_variables(point, variable, options)
        ]
        return np.max(verdicts, axis=0) if verdicts else None

    notes = [attribute(variable, key) for key in _NOTES]
    notes += [
        f"{key}: {attribute(variable, key)}" for key in variable.ncattrs() if "datum" in key.lower()
    ]
    notes += [f"relative to {attribute(variable, 'reference')}"] * (
        "reference" in variable.ncattrs()
    )
    description = "\n".join(notes)
    return Column(
        variable.name, read, meaning(variable), attribute(variable, "units"), description, flags
    )


def _flag_variables(point: Point, variable: Variable, options: ReadOptions) -> list[Variable]:
    if "flag" in options.columns:
        return [flag for flag in point.variables.values() if flag.name == options.columns["flag"]]
    if named := attribute(variable, "ancillary_variables").split():
        found = [point.variables[name] for name in named if name in point.variables]
    else:
        found = [
            v
            for v in point.variables.values()
            if flagged_name(v.name) in ("", code_of(variable.name))
        ]
    return [
        flag
        for flag in found
        if point.time_axis in flag.dimensions and point.is_series(flag)
        if not re.search(r"(?i)secondary|tests", flag.name)
        if _is_verdict(flag)
    ]


def _is_verdict(flag: Variable) -> bool:
    """Other ancillary variables give a source, a mode or a count."""
    qc_codes = set(map(qc_code_of, _meanings(flag)))
    is_named = flagged_name(flag.name) is not None or "quality" in attribute(flag, "standard_name")
    says_good = "good" in attribute(flag, "flag_meanings").lower()
    return is_named or says_good or bool(qc_codes & {QcCode.BAD, QcCode.DOUBTFUL})


def _meanings(flag: Variable) -> list[str]:
    text = attribute(flag, "flag_meanings")
    return [each.strip() for each in text.split(",")] if "," in text else text.split()


def _declared(flag: Variable, held: Floats) -> dict[int, str]:
    """What each code means. A sum of bits means the worst of them."""
    key = "flag_masks" if "flag_masks" in flag.ncattrs() else "flag_values"
    codes = [int(float(code)) for code in re.findall(r"-?\d+\.?\d*", attribute(flag, key))]
    meanings = dict(zip(codes, _meanings(flag), strict=False))
    if key == "flag_values":
        return meanings or flag_meanings([f"flag {attribute(flag, key)}" for key in flag.ncattrs()])
    worst_first = sorted(
        meanings, key=lambda bit: {QcCode.KEPT: 2, None: 1}.get(qc_code_of(meanings[bit]), 0)
    )
    return {
        code: next((meanings[bit] for bit in worst_first if code & bit), "good")
        for code in held[~np.isnan(held)].astype(int).tolist()
    }


def _verdict(point: Point, flag: Variable, layer: Ints, options: ReadOptions, audit: Audit) -> Ints:
    values = point.read(flag).reshape(point.length, -1)
    distinct, rows = np.unique(
        values[np.arange(point.length), layer % values.shape[1]], return_inverse=True
    )
    meanings = _declared(flag, distinct)
    audit.took("flag", flag.name)
    return judge(
        flag.name, distinct.tolist(), rows, audit, good=options.good_flags, meanings=meanings
    )
