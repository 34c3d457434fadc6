"""One point of a NetCDF file as a frame."""

import re
from dataclasses import replace
from functools import cache, partial

import numpy as np

from seabasis.arrays import Ints, Times
from seabasis.errors import InputError
from seabasis.records import limits
from seabasis.records.audit import Audit
from seabasis.records.flags import flagged_name, judge
from seabasis.records.frames import Column, Frame, synthetic_title
from seabasis.records.grids import Grid, grid_of
from seabasis.records.limits import NoDataError, check_limit
from seabasis.records.naming import PLACE, code_of
from seabasis.records.netcdf.files import (
    Variable,
    attribute,
    is_numeric,
    meaning,
    numbers,
    quantity,
    texts,
)
from seabasis.records.netcdf.points import Point, choose_node, choose_station, fixed_position
from seabasis.records.netcdf.spectra import is_spectrum, spectrum_at
from seabasis.records.numbers import Numbers
from seabasis.records.options import ReadOptions
from seabasis.records.positions import (
    on_land,
)
from seabasis.records.table_times import listed
from seabasis.records.times import from_origin, parse_times, to_utc


def netcdf_frame(
    name: str, variables: dict[str, Variable], options: ReadOptions, audit: Audit
) -> Frame:
    main = _main_variable(name, variables, options)
    clock = _time_variable(name, variables, main)
    time = _times(name, clock, options, audit)
    axis = next((d for d in clock.dimensions if d in main.dimensions), None)
    point = Point(variables, axis, len(time))
    frame = Frame(name, time, [], attributes=_stated(main.group()))
    choose_station(frame, point, main, options.station)
    grid = grid_of(variables, main, [axis or ""])
    node = choose_node(name, point, grid, options, audit) if grid else fixed_position(point, main)
    if node and np.isfinite(node).all():
        frame.attributes |= {"latitude": node[0], "longitude": node[1]}
    if not point.is_series(main) and not is_spectrum(main):
        raise InputError(
            f"{name}: '{main.name}' also varies along {', '.join(point.free_axes(main))}, so it is "
            "not one series. Give the file latitudes and longitudes, set `station`, or extract one."
        )
    for variable in filter(point.is_series, variables.values()):
        if axis is None or axis in variable.dimensions or quantity(variable) in PLACE:
            frame.columns += _at_each_height(point, variable, options, audit)
    frame.spectrum = spectrum_at(point)
    if grid and point.at and options.latitude is not None and options.longitude is not None:
        _note_land(frame, grid, main, (options.latitude, options.longitude))
    return frame


def _note_land(frame: Frame, grid: Grid, main: Variable, asked: tuple[float, float]) -> None:
    column = next((column for column in frame.columns if column.label == main.name), None)
    if column and quantity(main) in ("hs", None) and not (column.read().values > 0).any():
        sea = grid.sea(main)
        nearest = grid.position(grid.nearest(asked, sea)) if sea.any() else None
        frame.on_land = on_land(frame.name, asked, nearest)


def _main_variable(name: str, variables: dict[str, Variable], options: ReadOptions) -> Variable:
    """The wave height, or else whichever variable shows the file's time and place."""
    named = {str(label).lower(): role for role, label in options.columns.items()}

    def rank(variable: Variable) -> tuple[int, int]:
        found = meaning(variable)
        if role := named.get(variable.name.lower()):
            return (0 if role == "hs" else 3 if role != "time" else 9), 0
        if is_spectrum(variable):
            return 2, 0
        if not found or found.quantity in PLACE or variable.dimensions == (variable.name,):
            return 9, 0
        return (1 if found.quantity == "hs" else 3), found.rank

    main = min(filter(is_numeric, variables.values()), key=rank, default=None)
    if main is None or rank(main)[0] == 9:
        raise NoDataError(
            f"{name}: found no wave height among the variables ({listed(list(variables))}). "
            "Name it in the source's settings: `columns: {hs: NAME}`."
        )
    if not main.size:
        raise NoDataError(f"{name}: '{main.name}' holds no values. Check the download's period.")
    return main


def _time_variable(name: str, variables: dict[str, Variable], main: Variable) -> Variable:
    def axes(variable: Variable) -> set[str]:
        return set(variable.dimensions[:-1] if variable.dtype == "S1" else variable.dimensions)

    def rank(variable: Variable) -> tuple[bool, ...]:
        described = f"{variable.name} {attribute(variable, 'standard_name')}".lower()
        is_other = bool(re.search(r"reference|bound|bnds|period|step", described))
        return is_other, variable.size == 1, "valid" not in described, "time" not in described

    found = [
        variable
        for variable in variables.values()
        if " since " in attribute(variable, "units").lower()
        or code_of(variable.name) in ("time", "validtime", "datetime", "times", "date", "timeindex")
        if axes(variable) <= set(main.dimensions)
    ]
    if not found:
        raise InputError(
            f"{name}: '{main.name}' has no time. The file needs a variable with units such as "
            "'hours since 1970-01-01'."
        )
    clock = min(found, key=rank)
    if sum(size > 1 for size in clock.shape[: len(axes(clock))]) > 1:
        raise InputError(
            f"{name}: '{clock.name}' has several axes ({', '.join(clock.dimensions)}), as a set of "
            "forecasts has. Extract one series."
        )
    check_limit(name, max(clock.shape, default=1), limits.ROWS, "time steps")
    return clock


def _times(name: str, clock: Variable, options: ReadOptions, audit: Audit) -> Times:
    units, calendar = attribute(clock, "units"), attribute(clock, "calendar").lower() or "standard"
    audit.took("time", clock.name)
    if " since " in units.lower() and is_numeric(clock):
        try:
            time = from_origin(numbers(clock).ravel(), units, calendar)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        if "gregorian" not in calendar and calendar != "standard":
            audit.assume(f"Dates of the {calendar} calendar are taken as real ones.")
        if clock.dtype == np.float32:  # too coarse for a date, by up to minutes
            snapped = (time + np.timedelta64(150, "s")).astype("M8[5m]").astype("M8[s]")
            time = snapped if len(np.unique(snapped)) == len(np.unique(time)) else time
        time = to_utc(time, options.time_zone, "UTC", audit)
    else:
        time = parse_times(
            texts(clock),
            lambda row: f"{name}, time step {row + 1}",
            label=units,
            date_format=options.date_format,
            time_zone=options.time_zone,
            audit=audit,
        )
    if np.isnat(time).all():
        raise InputError(f"{name}: cannot read the times in '{clock.name}'. Give it CF units.")
    audit.drop("hs", "no readable time", np.isnat(time).sum())
    return time


def _stated(dataset: Variable) -> dict[str, float | str]:
    """The global attributes worth keeping."""
    stated = dataset.__dict__
    found = synthetic_title(str(stated.get("title", "")))
    for key, names in (
        ("latitude", ["latitude"]),
        ("longitude", ["longitude"]),
        ("depth_m", ["depth_m", "water_depth", "bottom_depth"]),
    ):
        for text in (str(stated[name]) for name in names if name in stated):
            if match := re.fullmatch(r"\s*(-?\d+\.?\d*)\s*m?\s*", text):
                found.setdefault(key, float(match[1]))
    if ("latitude" in found) != ("longitude" in found):
        found = {key: value for key, value in found.items() if key not in PLACE}
    return found


def _at_each_height(
    point: Point, variable: Variable, options: ReadOptions, audit: Audit
) -> list[Column]:
    """One column, with its height where a coordinate gives it; for wind speed, also the others."""
    column = _column(point, variable, options, audit)
    names = (*variable.dimensions, *attribute(variable, "coordinates").split())
    axis = next(
        (name for name in names if "height" in name.lower() and name in point.variables), None
    )
    if axis is None or not str(quantity(variable)).startswith("wind"):
        return [column]
    heights = numbers(point.variables[axis]).ravel()
    nearest = int(np.abs(heights - 10).argmin())
    column.level_m, others = float(heights[nearest]), []
    if quantity(variable) == "wind_speed" and axis in variable.dimensions:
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


def _column(point: Point, variable: Variable, options: ReadOptions, audit: Audit) -> Column:
    layered = cache(partial(point.layered, variable))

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

    keys = ("standard_name", "long_name", "convention", "comment", "description", "cell_methods")
    description = "\n".join(attribute(variable, key) for key in keys)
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
        if "flag_masks" not in flag.ncattrs() and not re.search(r"(?i)secondary|tests", flag.name)
        if "good" in attribute(flag, "flag_meanings").lower() or flagged_name(flag.name) is not None
    ]


def _verdict(point: Point, flag: Variable, layer: Ints, options: ReadOptions, audit: Audit) -> Ints:
    values = point.read(flag).reshape(point.length, -1)
    distinct, rows = np.unique(
        values[np.arange(point.length), layer % values.shape[1]], return_inverse=True
    )
    codes = map(int, re.findall(r"-?\d+", attribute(flag, "flag_values")))
    meanings = dict(zip(codes, attribute(flag, "flag_meanings").split(), strict=False))
    audit.took("flag", flag.name)
    return judge(
        flag.name, distinct.tolist(), rows, audit, good=options.good_flags, meanings=meanings
    )
