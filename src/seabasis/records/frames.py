"""What each format hands over, before its columns are understood, and what they become."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from seabasis.arrays import Floats, Ints, Times
from seabasis.core.variables import COMPONENTS, LEADING
from seabasis.records.columns.naming import Meaning
from seabasis.records.formats.numbers import Numbers


class QcCode(IntEnum):
    """What became of a value."""

    KEPT = 0
    DOUBTFUL = 1
    BAD = 2
    RANGE = 3
    ZERO = 4
    UNREADABLE = 5
    FILL = 6
    EMPTY = 7
    UNUSED = 8
    EXCLUDED = 9
    SPIKE = 10
    FLAT = 11
    STEEP = 12
    SEASON = 13
    ABSENT = 14
    """Of the Hs at a time that only a file of other variables has."""

    @property
    def reason(self) -> str:
        return _REASONS[self]


_REASONS = (
    "kept",
    "flagged doubtful by the provider",
    "flagged bad by the provider",
    "out of range",
    "zero",
    "not a number",
    "fill value",
    "no value",
    "outside the period of use",
    "excluded by the user",
    "spike",
    "flat line",
    "too steep",
    "far out of season",
    "not in the file",
)


@dataclass
class Column:
    label: str
    read: Callable[[], Numbers]
    meaning: Meaning | None = None
    units: str = ""
    description: str = ""
    """CF names and comments, which may say which way a direction points."""
    flags: Callable[[str], Ints | None] = lambda variable: None
    """The provider's verdict, as `QcCode`, on each value of the variable read from this column."""
    level_m: float | None = None
    """The height of a wind, or the depth of a current, that a coordinate of the file gives."""
    is_time: bool = False


class Spectrum(NamedTuple):
    frequency: Floats
    density: Floats


@dataclass
class Frame:
    """One table, or one point of one NetCDF file."""

    name: str
    time: Times
    columns: list[Column]
    preamble: list[str] = field(default_factory=list)
    attributes: dict[str, float | str] = field(default_factory=dict)
    spectrum: Spectrum | None = None
    stations: tuple[list[str], Ints] | None = None
    """The stations' names, and each row's index among them."""
    on_land: str = ""
    """Set where a grid has no waves at the point: the error if no other file has any."""
    at_station: bool = False
    """Whether the file holds the station that was asked for."""
    station: str = ""
    """The name of its only station."""
    identity: str = ""
    """Further text that may name its station."""
    convention: str | None = None
    """Of all its directions, where it states one that outranks their own names."""
    datums: list[str] = field(default_factory=list)
    """Those that its rows name."""
    hint: str = ""
    """What to try if no column is understood."""


@dataclass
class Piece:
    """A frame as the record's variables, in its units. Only `hs` keeps values that are to go."""

    name: str
    time: Times
    values: dict[str, Floats]
    qc_code: Ints | None
    """Of each `hs`; None for a file of other variables."""
    attributes: dict[str, float | str]
    spectrum: Spectrum | None
    labels: list[str]
    on_land: str
    wind: dict[str, float] = field(default_factory=dict)
    """What the file states of its wind: `height_m` and `averaging_s`."""
    datum: str | None = None
    current_depth_m: float | None = None
    at_station: bool = False
    station: str = ""
    hint: str = ""
    unused: list[str] = field(default_factory=list)
    """The columns that were not read."""

    @property
    def leads(self) -> bool:
        """Whether it holds a variable with times of its own."""
        return any(name in LEADING or name in COMPONENTS for name in self.values)


def synthetic_title(title: str) -> dict[str, float | str]:
    """The attribute that marks a record whose file opens by calling itself synthetic."""
    marked = re.match(r"(?i)\W*(synthetic\b(?![ -]aperture).*)", title)
    return {"title": marked[1].strip()} if marked else {}
