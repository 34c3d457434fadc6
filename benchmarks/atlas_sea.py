"""A synthetic sea whose return values are known, and smooth from point to point.

Every point meets the same storms. A storm's strength is a Gaussian field, which each point turns
into a peak by its own generalised Pareto distribution. Between storms Hs stays under them all.
"""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import netCDF4
import numpy as np
from scipy import signal, special

from seabasis.arrays import Bools, Floats, Times

STEP_H, FIRST_YEAR = 3, 1990
_SLOT = 48
"""Steps. Each holds at most one storm, in its middle."""
_PULSE = np.r_[np.linspace(0, 1, 8)[1:], np.linspace(1, 0, 12)[1:-1]]
_STORM_SHARE = 0.4
STORMS_PER_YEAR = _STORM_SHARE * 8766 / STEP_H / _SLOT
_WAVES, _BEND = 24, 4.0
_PACKING = 0.001


@dataclass(frozen=True)
class Sea:
    rows: int
    columns: int
    years: int = 30
    seed: int = 0
    storm_cells: float = 12.0
    """The correlation length of a storm's strength."""
    bend: float = 0.0
    """Changes the slope of the tail by this share, from about one storm in two years on."""
    has_coast: bool = True
    """With land in the south-east, an island, and ice in the north from January to March."""

    @cached_property
    def _place(self) -> tuple[Floats, ...]:
        return np.meshgrid(
            np.linspace(0, 1, self.rows), np.linspace(0, 1, self.columns), indexing="ij"
        )

    @property
    def coordinates(self) -> dict[str, Floats]:
        return {
            "latitude": 45 + 0.25 * np.arange(self.rows),
            "longitude": -20 + 0.25 * np.arange(self.columns),
        }

    @cached_property
    def land(self) -> Bools:
        y, x = self._place
        coast = x > 0.72 + 0.5 * y + 0.05 * np.sin(14 * y)
        return (coast | (np.hypot(x - 0.45, y - 0.55) < 0.07)) & self.has_coast

    @cached_property
    def ice(self) -> Bools:
        y, x = self._place
        return (y > 0.97 - 0.1 * x) & ~self.land & self.has_coast

    @cached_property
    def tail(self) -> tuple[Floats, Floats, Floats]:
        """The threshold and the scale in metres, and the shape."""
        y, x = self._place
        threshold = 4.2 - 2 * x + 0.8 * np.sin(np.pi * y)
        return threshold, 0.33 * threshold, -0.2 + 0.2 * x * (1 - 0.5 * y)

    def _peak(self, log_storms: Floats | float) -> Floats:
        threshold, scale, shape = self.tail
        excess, at_bend = (y * special.exprel(shape * y) for y in (log_storms, _BEND))
        return threshold + scale * (excess + self.bend * np.maximum(excess - at_bend, 0))

    def truth(self, period_yr: float) -> Floats:
        return np.where(self.land, np.nan, self._peak(np.log(STORMS_PER_YEAR * period_yr)))

    def year(self, number: int) -> tuple[Times, Floats]:
        """The times, and Hs as `[time, rows, columns]`."""
        rng, start = np.random.default_rng([self.seed, number]), FIRST_YEAR + number
        time = np.arange(f"{start}", f"{start + 1}", STEP_H, dtype="datetime64[h]")
        winter = np.cos(2 * np.pi * np.arange(len(time)) / len(time))
        lags = self.rows + self.columns
        weather = signal.lfilter([0.44], [1, -0.9], rng.standard_normal(len(time) + lags))
        calm = (0.15 + 0.8 * special.ndtr(weather - 0.6)).astype(np.float32)
        windows = np.lib.stride_tricks.sliding_window_view
        hs = windows(windows(calm, self.columns), self.rows, axis=0)[: len(time)].swapaxes(1, 2)
        hs = hs * self.tail[0].astype(np.float32)
        cells = np.indices((self.rows, self.columns)).reshape(2, -1).astype(np.float32)
        slots = np.arange(0, len(time) - _SLOT + 1, _SLOT)
        chance = STORMS_PER_YEAR / len(slots) * (1 + 0.6 * winter[slots + _SLOT // 2])
        for first in slots[rng.random(len(slots)) < chance] + _SLOT // 3:
            numbers = rng.standard_normal((_WAVES, 2)).astype(np.float32) / self.storm_cells
            phase, (a, b) = numbers @ cells, rng.standard_normal((2, _WAVES))
            field = (a @ np.cos(phase) + b @ np.sin(phase)) / np.sqrt(_WAVES)
            peak = self._peak(-special.log_ndtr(-field).reshape(self.land.shape))
            own = hs[first : first + len(_PULSE)]
            own += _PULSE[:, None, None] * (peak - own)
        hs[:, self.land] = np.nan
        hs[: 90 * 24 // STEP_H, self.ice] = np.nan
        return time, hs

    def whole(self) -> tuple[Times, Floats]:
        time, hs = zip(*map(self.year, range(self.years)), strict=True)
        return np.concatenate(time), np.concatenate(hs)

    def write(self, folder: Path, compress: bool = True) -> None:
        """As hindcasts come: a file for each year, 16 bits, and a chunk for each map."""
        for number in range(self.years):
            time, hs = self.year(number)
            with netCDF4.Dataset(folder / f"sea-{FIRST_YEAR + number}.nc", "w") as file:
                file.title = "Synthetic sea"
                for name, values in {"time": time.astype(float), **self.coordinates}.items():
                    file.createDimension(name, len(values))
                    file.createVariable(name, "f8", name)[:] = values
                file["time"].units = "hours since 1970-01-01"
                stored = file.createVariable(
                    *("swh", "i2", tuple(file.dimensions)),
                    zlib=compress,
                    complevel=1,
                    chunksizes=(1, self.rows, self.columns),
                    fill_value=-32767,
                )
                stored.setncatts({"units": "m", "scale_factor": _PACKING})
                stored.set_auto_maskandscale(False)
                stored[:] = np.rint(np.fmax(hs / _PACKING, -32767)).astype("i2")
