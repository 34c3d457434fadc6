"""What the rules of water level and current make for one location, made in memory."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import xarray as xr

from seabasis.api._site import Site, typed
from seabasis.config.analyses.tides import brief
from seabasis.current.profiles import Shapes
from seabasis.current.split import split_current
from seabasis.errors import AbsentError
from seabasis.extremes.on_tide.values import Brief
from seabasis.results import Result
from seabasis.steps import tides
from seabasis.tides.split import Split
from seabasis.water_level.extremes import Side, level_design
from seabasis.water_level.split import Choices, split_level


class LevelSite(Site):
    def __init__(self, record: xr.Dataset, settings: Mapping[str, Any], **location: Any) -> None:
        super().__init__(record, settings, "water_level", **location)
        self.brief = typed(Brief, brief(self.study, self.variable))

    @cached_property
    def split(self) -> Split:
        choices = Choices(**self.study.water_level.choices())
        return split_level(self.record, self.study.year_starts_in, choices)

    @cached_property
    def design(self) -> Result:
        listed = tides.from_list(self.record, self.variable, self.brief)
        return listed[0] if listed else level_design(Side(self.split, self.brief))

    @cached_property
    def result(self) -> Result:
        listed = tides.from_list(self.record, self.variable, self.brief)
        return (listed or tides.level_results(self.split, self.brief))[1]


class CurrentSite(Site):
    def __init__(self, record: xr.Dataset, settings: Mapping[str, Any], **location: Any) -> None:
        super().__init__(record, settings, "current_speed", **location)
        self.brief = typed(Brief, brief(self.study, self.variable))

    @cached_property
    def split(self) -> Split | None:
        """None without directions."""
        try:
            return split_current(self.record, self.study.year_starts_in)
        except AbsentError:
            return None

    @cached_property
    def design(self) -> Result:
        if listed := tides.from_list(self.record, self.variable, self.brief):
            return listed[0]
        return tides.speed_of(self.record, self.brief, self.study.year_starts_in)[1]

    @cached_property
    def result(self) -> Result:
        if listed := tides.from_list(self.record, self.variable, self.brief):
            return listed[1]
        shapes, month = (
            Shapes(**self.study.current.shapes(self.location.depth_m)),
            self.study.year_starts_in,
        )
        return tides.current_results(self.record, self.split, self.brief, shapes, month)[1]
