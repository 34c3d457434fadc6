"""Planning an atlas from the files' headers: which hold what, and which job reads which part."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from seabasis.analyses.atlas import tiling
from seabasis.analyses.atlas.fields import COMPONENTS_OF, Field, Share, fields_in
from seabasis.analyses.atlas.tiling import Tiling, pane_of
from seabasis.core.variables import HS, LEADING
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.wind_levels import reference_of
from seabasis.records.frames import synthetic_title
from seabasis.records.options import ReadOptions
from seabasis.records.places.grids import SpatialGrid

SLAB_VALUES, _MOST_SLABS = 300_000_000, 64
_SAME_DEGREES = 1e-3

Slab = list[tuple[int, Share]]
"""What one job reads: files, by their number, each with a share of its times."""


@dataclass(frozen=True)
class Layout:
    """Of one variable."""

    files: list[int]
    """The numbers of the files that hold it."""
    tiling: Tiling
    tiles: int
    slabs: list[Slab]
    """None are needed where each tile can read its own chunks."""
    reference: dict[str, float]
    """What the values refer to, such as the wind's `height_m`."""


@dataclass(frozen=True)
class Survey:
    layouts: dict[str, Layout]
    warnings: list[str]
    assumptions: list[str]
    is_synthetic: bool


def same_grid(one: SpatialGrid, other: SpatialGrid) -> bool:
    pairs = (one.latitude, other.latitude), (one.longitude, other.longitude)
    return all(
        a.shape == b.shape and np.allclose(a, b, 0, _SAME_DEGREES, equal_nan=True) for a, b in pairs
    )


@dataclass
class _Holdings:
    """What the files seen so far hold of one variable."""

    name: str
    grid: SpatialGrid
    chunk: list[int]
    times: dict[int, int] = field(default_factory=dict)
    roles: set[str] = field(default_factory=set)
    stated: dict[str, dict[str, float]] = field(default_factory=dict)
    is_packed: bool = False

    def add(self, number: int, found: Field) -> None:
        if not same_grid(self.grid, found.grid):
            raise InputError(
                f"{found.dataset.name}: its grid is not that of {self.name}. An atlas takes one "
                "grid for each variable: list only its files, and make another study for the rest."
            )
        chunk = found.chunk
        self.chunk = np.maximum(self.chunk, [chunk[a] for a in found.grid.dimensions]).tolist()
        self.times[number] = self.times.get(number, 0) + int(found.in_use.sum())
        self.roles |= set(found.columns)
        self.stated[found.dataset.name] = found.reference
        self.is_packed |= found.is_packed

    def layout(self, box: tuple[float, float, float, float], reference: dict[str, float]) -> Layout:
        grid, times = self.grid, sum(self.times.values())
        capacity = min(max(tiling.TILE_VALUES // times, 1), tiling.MOST_TILE_POINTS)
        divided = Tiling(box, pane_of(grid.shape, self.chunk, capacity), capacity)
        if not (panes := divided.panes(grid)):
            raise InputError(
                f"{self.name}: the atlas's box holds no point of the grid, which lies at latitudes "
                f"{np.nanmin(grid.latitude):g} to {np.nanmax(grid.latitude):g} and longitudes "
                f"{np.nanmin(grid.longitude):g} to {np.nanmax(grid.longitude):g}. Widen it."
            )
        tiles, points = panes[-1].tiles.stop, sum(len(pane.points) for pane in panes)
        is_direct = tiles == 1 or (tiles == len(panes) and not self.is_packed)
        count = min(math.ceil(times * points / SLAB_VALUES), _MOST_SLABS)
        slabs = [] if is_direct else self._slabs(times / count)
        return Layout(list(self.times), divided, tiles, slabs, reference)

    def _slabs(self, size: float) -> list[Slab]:
        """Of about `size` times each. Only a file that is larger than that is divided."""
        slabs: dict[int, Slab] = {}
        before = 0.0
        for number, times in self.times.items():
            parts = 1 if self.is_packed else max(round(times / size), 1)
            for part in range(parts):
                middle = before + times / parts / 2
                share = part / parts, (part + 1) / parts
                slabs.setdefault(int(middle // size), []).append((number, share))
                before += times / parts
        return list(slabs.values())


def survey(
    files: Sequence[str],
    variables: Sequence[str],
    box: tuple[float, float, float, float],
    options: ReadOptions,
) -> Survey:
    """No series is read. `box` is south, north, west and east in degrees."""
    audit, held, unused, is_synthetic = Audit(), dict[str, _Holdings](), [], False
    for number, path in enumerate(files):
        is_known = False
        for fields in fields_in(path, options, audit):
            is_known |= bool(fields)
            for name, found in fields.items():
                if name in variables and found.in_use.any():
                    first = _Holdings(found.dataset.name, found.grid, [1] * len(found.grid.shape))
                    held.setdefault(name, first).add(number, found)
                    title = found.stored.group().__dict__.get("title", "")
                    is_synthetic |= bool(synthetic_title(str(title)))
        unused += [] if is_known else [Path(path).name]
    for name, own in list(held.items()):
        if name not in own.roles and not own.roles >= set(COMPONENTS_OF[name]):
            audit.warn(
                f"{own.name} has one component of the wind, and no file has the other. If it is "
                f"the speed, name it: `columns: {{wind_speed: NAME}}`."
            )
            del held[name]
    if not held:
        wanted = " or ".join(LEADING[name].meaning for name in variables)
        raise InputError(
            f"{Path(files[0]).name}: found no NetCDF, GRIB or Zarr grid of {wanted} for the atlas. "
            "Check its `start` and `end`, or name the variable: `columns: {hs: NAME}`."
        )
    if unused:
        more = f" and {len(unused) - 1} more" * (len(unused) > 1)
        audit.warn(f"The atlas found no grid of Hs or wind in {unused[0]}{more}.")
    if is_synthetic:
        audit.warn("The grid is synthetic, by its own title. Its values are not for design.")
    layouts = {
        name: held[name].layout(box, _reference(name, held[name], options, audit))
        for name in COMPONENTS_OF
        if name in held
    }
    return Survey(layouts, audit.warnings, audit.assumptions, is_synthetic)


def _reference(name: str, held: _Holdings, options: ReadOptions, audit: Audit) -> dict[str, float]:
    if name == HS.name:
        return {}
    given = {key: float(value) for key, value in options.wind.items() if value}
    stated, assumed = reference_of(held.stated, given, audit), dict(LEADING[name].assumed)
    for key in sorted(assumed.keys() - stated.keys()):
        audit.warn(
            f"The files do not state the wind's `{key}`, so {assumed[key]:g} is assumed. Set it "
            "under `atlas.wind`."
        )
    return assumed | stated
