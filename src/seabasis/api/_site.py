"""What the rules of a run make for one location, made in memory and only when asked for."""

import io
from collections.abc import Mapping
from functools import cached_property, partial
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, TypeVar

import pandas as pd
import xarray as xr
from pydantic import TypeAdapter

from seabasis.config.base import as_list
from seabasis.config.loading import study_of_keywords
from seabasis.contours.options import Options
from seabasis.core.basis import Terms
from seabasis.core.conditionals.fitted import Conditionals, conditionals_of
from seabasis.core.lists import Listed
from seabasis.core.resampling import Resampling
from seabasis.core.storms import Storms, storms_of
from seabasis.core.tails import TailPrior
from seabasis.core.variables import leading
from seabasis.errors import InputError, suggestion
from seabasis.extremes.cyclone_passes import Tracks
from seabasis.extremes.design_result import design_result
from seabasis.extremes.directional.criteria_tables import Brief
from seabasis.extremes.directional.result import bootstrap_models
from seabasis.extremes.directional.smooth import Tuning
from seabasis.results import Result
from seabasis.steps import contours, directional, smooth

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_Kind = TypeVar("_Kind")
_OF_LOCATION = ("depth_m", "cyclone_tracks", "latitude", "longitude")
"""A location's keys that may stand among a function's settings."""


def typed(kind: type[_Kind], settings: Mapping[str, Any]) -> _Kind:
    return TypeAdapter(kind).validate_python(settings)


class Site:
    def __init__(
        self, record: xr.Dataset, settings: Mapping[str, Any], variable: str = "hs", **location: Any
    ) -> None:
        if not isinstance(record, xr.Dataset):
            raise InputError("record must be an xarray Dataset, such as seabasis.read(path).")
        self.record, self.variable = record, leading(variable).name
        location |= {key: settings[key] for key in _OF_LOCATION if key in settings}
        settings = {key: value for key, value in settings.items() if key not in _OF_LOCATION}
        if isinstance(files := location.get("cyclone_tracks"), list | tuple | PurePath):
            location["cyclone_tracks"] = [str(each) for each in as_list(files)]
        self.study: Any = study_of_keywords(settings, location)
        self.resampling = Resampling(**dict(self.study.bootstrap))
        self.prior = TailPrior(**self.study.prior(variable))
        self.location = self.study.locations["record"]
        self.terms = typed(Terms, self.study.design.terms(variable, self.location.depth_m))

    @cached_property
    def storms(self) -> Storms:
        study, name = self.study, self.variable
        return storms_of(
            self.record,
            name,
            study.year_starts_in,
            study.storm_gap_h(name),
            study.threshold("record", name),
        )

    @cached_property
    def conditionals(self) -> Conditionals:
        return conditionals_of(
            self.record, self.study.year_starts_in, self.study.contours.period_model
        )

    @cached_property
    def design(self) -> Result:
        study, name = self.study, self.variable
        return design_result(
            Listed.of(self.record, name) or self.storms,
            study.return_periods_yr,
            self.resampling.level,
            self.prior,
            self.terms,
            Tracks(**study.design.tracks(self.location)).passes(self.record),
            study.threshold("record", name),
        )

    @cached_property
    def directional(self) -> Result:
        study, keys, name = self.study, self.study.directional, self.variable
        tuning = typed(Tuning, keys.tuning(name))
        models = smooth.fit(
            [self.storms],
            study.seasons,
            study.sectors,
            study.cross,
            keys.criteria.sectors,
            tuning,
            keys.monthly,
        )
        drawn = bootstrap_models(
            models, keys.replicates_within(self.resampling.replicates), self.resampling.seed
        )
        brief = typed(Brief, keys.brief(name))
        return directional.with_criteria(
            models, drawn, self.design, name, keys.cells(study), brief, self.resampling.level
        )

    def contours(self, by_cell: bool = False, wind: Result | None = None) -> Result:
        cells = self.study.cells()
        parts = self.directional if by_cell and len(cells) > 1 else None
        options = typed(Options, self.study.contour_options())
        return contours.contours(
            self.record, self.conditionals, self.design, parts, cells, options, wind
        )


class Tables(dict[str, pd.DataFrame]):
    """An analysis's tables, by the names and with the columns that a run gives them for Hs."""

    def __init__(self, site: Site, **sections: Result) -> None:
        self._site, self._sections = site, sections
        self.warnings = [
            text
            for result in sections.values()
            for text in (*result.warnings, result.omitted)
            if text
        ]
        """What the report would say, and why any part is missing."""
        for result in sections.values():
            for name, table in result.tables.items():
                parts = [each for each in (self.get(name), table) if each is not None and len(each)]
                self[name] = pd.concat(parts or [table], ignore_index=True)

    def __missing__(self, name: str) -> pd.DataFrame:
        raise KeyError(
            f"no table '{name}'. {suggestion(name, self)} {' '.join(self.warnings)}".strip()
        )

    def __repr__(self) -> str:
        sizes = [f"{name}: {len(table):,} rows" for name, table in self.items()]
        return "\n".join([*sizes, *(f"Warning: {text}" for text in self.warnings)])

    @cached_property
    def figures(self) -> dict[str, "Figure"]:
        """The report's figures, by name."""
        from seabasis.report.drawing import Canvas  # tables alone need no Matplotlib
        from seabasis.steps.sections import draw_on

        record = self._site.record
        canvas = Canvas(
            "",
            "",
            record,
            "synthetic" in str(record.attrs.get("title")).lower(),
            leading(self._site.variable),
        )
        canvas.kept = {}
        for section, result in self._sections.items():
            draw_on(canvas, section, result)
        for figure in canvas.kept.values():
            vars(figure)["_repr_png_"] = partial(_png, figure)  # so that a notebook shows it
        return canvas.kept

    def plot(self, name: str | None = None) -> "Figure":
        """One of `figures`; by default the first."""
        if not self.figures:
            raise InputError(f"there is nothing to plot. {' '.join(self.warnings)}")
        if name and name not in self.figures:
            raise InputError(f"no figure '{name}'. {suggestion(name, self.figures)}")
        return self.figures[name or next(iter(self.figures))]


def _png(figure: "Figure") -> bytes:
    figure.savefig(picture := io.BytesIO(), format="png")
    return picture.getvalue()
