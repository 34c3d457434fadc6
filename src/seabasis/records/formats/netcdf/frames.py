"""One point of a NetCDF file as a frame."""

import re

import numpy as np

from seabasis.arrays import Times
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.naming import PLACE, code_of, is_water
from seabasis.records.columns.plain import plain_variable
from seabasis.records.formats import limits
from seabasis.records.formats.limits import NoDataError, check_limit
from seabasis.records.formats.netcdf.columns import columns_of
from seabasis.records.formats.netcdf.files import (
    Variable,
    attribute,
    is_numeric,
    meaning,
    numbers,
    quantity,
    texts,
)
from seabasis.records.formats.netcdf.points import (
    Point,
    choose_node,
    choose_station,
    fixed_position,
)
from seabasis.records.formats.netcdf.spectra import is_spectrum, spectrum_at
from seabasis.records.frames import Column, Frame, synthetic_title
from seabasis.records.options import ReadOptions
from seabasis.records.places.grids import SpatialGrid, grid_of
from seabasis.records.places.positions import (
    on_land,
)
from seabasis.records.times.stamps import from_origin, parse_times, to_utc
from seabasis.records.times.tables import listed

_TELLING_KEY = re.compile(
    r"(?i)direction|_convention|(?<!horizontal_)(?<!geodetic_)datum|anemometer|(sensor|instrument)_depth"
)


def netcdf_frame(
    name: str, variables: dict[str, Variable], options: ReadOptions, audit: Audit
) -> Frame:
    main = main_variable(name, variables, options)
    clock = time_variable(name, variables, main)
    time = times_of(name, clock, options, audit)
    axis = next((d for d in clock.dimensions if d in main.dimensions), None)
    point = Point(variables, axis, len(time))
    frame = Frame(name, time, [], attributes=_stated(main.group()))
    _note_global_statements(frame, main.group().__dict__)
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
            frame.columns += columns_of(point, variable, options, audit)
    for column in frame.columns:
        column.is_time = column.label == clock.name
    frame.spectrum = spectrum_at(point)
    if grid and point.at and options.latitude is not None and options.longitude is not None:
        _note_land(frame, grid, main, (options.latitude, options.longitude))
    return frame


def _has_sea(column: Column) -> bool:
    name = column.meaning.quantity if column.meaning else "hs"
    if is_water(name):
        return not np.isnan(column.read().values).all()
    return name != "hs" or bool((column.read().values > 0).any())


def _note_global_statements(frame: Frame, stated: dict[str, object]) -> None:
    """The attributes on directions, datum and instruments count as notes above a table do."""
    for key, value in stated.items():
        text = str(value)[:2000]
        if key.lower() == "directional_convention":  # SWAN's
            frame.convention = {"cartesian": "cartesian", "nautical": "from"}.get(text.lower())
        if _TELLING_KEY.search(key):
            frame.preamble.append(f"{key.replace('_', ' ')}: {text}")
        elif key.lower() in ("comment", "comments", "note", "notes", "summary", "description"):
            sentences = re.split(r"(?<=[.;])\s", text)
            frame.preamble += [
                each for each in sentences if re.search("(?i)directions|datum|convention", each)
            ]
        elif re.search(r"(?i)station|platform|site|wmo|title|^id$", key):
            frame.identity += f" {text}"


def _note_land(frame: Frame, grid: SpatialGrid, main: Variable, asked: tuple[float, float]) -> None:
    column = next((column for column in frame.columns if column.label == main.name), None)
    if column and not _has_sea(column):
        sea = grid.sea(main)
        nearest = grid.position(grid.nearest(asked, sea)) if sea.any() else None
        frame.on_land = on_land(frame.name, asked, nearest)


def main_variable(name: str, variables: dict[str, Variable], options: ReadOptions) -> Variable:
    """The wave height, or else whichever variable shows the file's time and place."""
    named = {str(label).lower(): role for role, label in options.columns.items()}

    def rank(variable: Variable) -> tuple[int, int]:
        found = meaning(variable)
        if role := named.get(variable.name.lower()):
            return (0 if role == "hs" else 3 if role != "time" else 9), 0
        if is_spectrum(variable):
            return 2, 0
        names = (attribute(variable, key) for key in ("standard_name", "long_name"))
        if not found and plain_variable(variable.name, *names):
            return 4, 0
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


def time_variable(name: str, variables: dict[str, Variable], main: Variable) -> Variable:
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


def times_of(name: str, clock: Variable, options: ReadOptions, audit: Audit) -> Times:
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
