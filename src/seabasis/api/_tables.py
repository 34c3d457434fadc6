"""What an analysis's top-level function returns."""

import io
from collections.abc import Mapping
from functools import cached_property, partial
from typing import TYPE_CHECKING

import pandas as pd
import xarray as xr

from seabasis.core.variables import leading
from seabasis.errors import InputError, suggestion
from seabasis.results import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Tables(dict[str, pd.DataFrame]):
    """An analysis's tables, by the names and with the columns that a run gives them for Hs."""

    def __init__(self, record: xr.Dataset, variable: str, sections: Mapping[str, Result]) -> None:
        self._record, self._variable, self._sections = record, variable, sections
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
        from seabasis.pipeline.steps.sections import draw_on
        from seabasis.report.drawing import Canvas  # tables alone need no Matplotlib

        record = self._record
        canvas = Canvas(
            "",
            "",
            record,
            "synthetic" in str(record.attrs.get("title")).lower(),
            leading(self._variable),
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
