"""What a section module draws on."""

import re
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seabasis.core.variables import HS, Leading
from seabasis.report.labels import heading
from seabasis.report.pictures import picture
from seabasis.report.section import Section
from seabasis.report.style import GREY

if TYPE_CHECKING:
    import xarray as xr

_MOST_ROWS = 80
_FIGURES = re.compile(r"([-+−–\d.,() ]|to)*")
"""A number, or one with its interval."""


class Canvas:
    """Collects a section's text, tables and figures. The page numbers and escapes them."""

    def __init__(
        self,
        name: str,
        title: str,
        record: "Path | xr.Dataset | None",
        synthetic: bool,
        variable: Leading = HS,
    ) -> None:
        self.name, self.variable = name, variable
        self.section = Section(title)
        self.kept: dict[str, Figure] | None = None
        """Set it to collect the figures themselves, in place of their pictures."""
        self._record, self._synthetic = record, synthetic
        self._is_evidence = False

    @cached_property
    def record(self) -> "xr.Dataset":
        """The location's record at the variable's times, for figures that show the data."""
        from seabasis.core.series import at_times_of
        from seabasis.records.record import load_record  # most sections never pay for xarray

        if self._record is None:
            raise LookupError("only a location's sections have a record")
        record = load_record(self._record) if isinstance(self._record, Path) else self._record
        return at_times_of(record, self.variable.name)

    def _add(self, kind: str, **content: Any) -> None:
        self.section.blocks.append({"kind": kind, "evidence": self._is_evidence, **content})

    def appendix(self) -> None:
        """What is drawn from here on is evidence, and stands in an appendix."""
        self._is_evidence = True

    def chapter(self) -> None:
        """What is drawn from here on is criteria, and stands in the section's chapter."""
        self._is_evidence = False

    def heading(self, text: str) -> None:
        self._add("heading", text=text)

    def text(self, text: str) -> None:
        self._add("text", text=text)

    def note(self, text: str) -> None:
        """A caution that stands out here, but not in the summary as a result's warnings do."""
        self._add("note", text=text)

    def table(
        self,
        frame: pd.DataFrame,
        caption: str,
        *,
        digits: int | Mapping[str, int] = 2,
        heat: Any = None,
        folded: bool = False,
        option: str = "",
    ) -> None:
        """Show a frame's columns; `hs_m` is headed "Hs (m)".

        A column of whole numbers shows no decimals unless `digits` names it. `heat` holds a shade
        from 0 to 1 (or NaN) for each cell. A `folded` table opens on a click, and is not printed.
        `option` is as for `figure`.
        """
        if len(frame) > _MOST_ROWS:
            caption += f" The first {_MOST_ROWS} of {len(frame):,} rows."
        shown = frame.head(_MOST_ROWS)
        columns = [_formatted(column, digits) for _, column in shown.items()]
        self._add(
            "table",
            caption=caption,
            folded=folded,
            option=option,
            headings=[heading(str(name)) for name in shown],
            numeric=[dtype.kind in "iuf" for dtype in shown.dtypes],
            right=[all(_FIGURES.fullmatch(cell) for cell in column) for column in columns],
            rows=[list(row) for row in zip(*columns, strict=True)],
            heat=None if heat is None else np.nan_to_num(np.asarray(heat, float)).round(2).tolist(),
        )

    def figure(self, name: str, figure: Figure, caption: str, *, option: str = "") -> None:
        """Show a figure. It is also saved as `figures/<owner>/<section>-<name>.png`.

        Neighbours that each have an `option`, such as a season, share one place, where the reader
        chooses among them. Print and Word show the first.
        """
        if self._synthetic:
            figure.supxlabel("Synthetic data", x=0.995, ha="right", fontsize=7, color=GREY)
        if self.kept is not None:
            self.kept[name] = figure
            return
        encoded, size = picture(figure)
        self._add("figure", name=name, caption=caption, option=option, png=encoded, size=size)


def _formatted(column: pd.Series, digits: int | Mapping[str, int]) -> list[str]:
    if column.dtype.kind == "b":
        return ["yes" if value else "no" for value in column]
    if column.dtype.kind not in "iuf":
        return ["–" if pd.isna(value) else str(value) for value in column]
    name = str(column.name)
    if not isinstance(digits, int) and name in digits:
        places = digits[name]
    elif name == "return_period_yr":
        return [f"{value:,g}" for value in column]
    elif (column.dropna() % 1 == 0).all() and not name.endswith(("_m", "_ms")):
        places = 0
    else:
        places = digits if isinstance(digits, int) else 2
    grouped = "" if name == "year" else ","
    return ["–" if pd.isna(value) else f"{value:z{grouped}.{places}f}" for value in column]
