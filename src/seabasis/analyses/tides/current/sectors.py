"""Extremes of current by direction: the residual's storms, as vectors, on every tide."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seabasis.analyses.tides.current.speed import RESIDUAL
from seabasis.analyses.tides.current.split import towards, vector
from seabasis.analyses.tides.cycles import STEP, nodal_times
from seabasis.analyses.tides.extremes.replay import Course, Tide
from seabasis.analyses.tides.extremes.values import Extremes, TidalSettings
from seabasis.analyses.tides.extremes.weather import Weather
from seabasis.analyses.tides.harmonics import Signal
from seabasis.analyses.tides.split import Split
from seabasis.arrays import Floats
from seabasis.core.series import Series
from seabasis.core.stats.cells import sector_width
from seabasis.core.stats.years import Timeline


@dataclass(frozen=True)
class Flow:
    split: Split
    brief: TidalSettings

    @cached_property
    def tide(self) -> Tide:
        """With the mean flow."""
        split, time = self.split, nodal_times(self.split.time[-1])
        values = (split.mean + split.predict(time)).astype(np.complex64)
        return Tide(Timeline(time).hours, values, split.harmonics.prediction_error)

    @cached_property
    def residual(self) -> Extremes:
        """The speed of all that is not tide, which includes the mean flow."""
        speed = np.abs(self.split.mean + self.split.residual)
        series = Series.on(self.split.timeline, speed, variable=RESIDUAL)
        return Extremes(Weather(series, self.brief.automatic))

    def towards(self, edges: tuple[float, float] | None) -> Extremes:
        """The total current in a sector. Its storms are those of the residual's reach into it."""
        split, half = self.split, sector_width(edges or (0, 360)) / 2
        middle = (edges[0] if edges else 0) + half
        off = (towards(split.residual) - middle + 180) % 360 - 180
        nearest = vector(np.ones(len(off)), middle + np.clip(off, -half, half))
        reach = (split.residual * nearest.conj()).real
        series = Series.on(split.timeline, reach, variable=RESIDUAL)
        east, north = np.sin(np.radians(middle)), np.cos(np.radians(middle))

        def measure(flow: Signal) -> Floats:
            speed = np.abs(flow)
            if half >= 180:
                return speed
            along = flow.real * float(east) + flow.imag * float(north)
            return speed * (along >= speed * float(np.cos(np.radians(half))))

        place = np.round((split.time - split.time[0]) / STEP).astype(int)
        growth = np.maximum(reach - series.origin, 0) * nearest
        course = Course(place, split.residual, growth, measure)
        return Extremes(Weather(series, self.brief.automatic), course, self.tide)
