"""The formatted sheets that lead the workbook: criteria, and scatter matrices."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from seabasis.report.excel.cells import Styles, write_cells
from seabasis.report.labels import CRITERIA, cell_name, criterion, reference_of
from seabasis.report.outline import SYNTHETIC

SOURCES = ("criteria", "joint_criteria", "scatter")
_MOST_LOCATIONS_BY_CELL, _MOST_MATRICES = 5, 400
_NUMBERS = {
    "value": "Design value",
    "lower": "Lower limit",
    "upper": "Upper limit",
    "predictive": "Predictive",
}


def _sheet(book: Any, styles: Styles, name: str, title: str, about: str, synthetic: bool) -> Any:
    sheet = book.add_worksheet(name)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    write_cells(sheet, 0, [title], styles.title)
    write_cells(sheet, 1, [f"{SYNTHETIC} {about}" if synthetic else about])
    return sheet


def _number_style(styles: Styles, variable: str, **more: Any) -> Any:
    return styles.of(num_format=f"{0:.{criterion(variable).digits}f}", **more)


def _criteria(sheet: Any, styles: Styles, variable: str, rows: pd.DataFrame) -> None:
    """A row for each location, season and sector; four columns for each return period."""
    periods, width = sorted(rows.return_period_yr.unique()), len(_NUMBERS)
    sheet.set_column(0, 3, 20)
    sheet.set_column(4, 3 + width * len(periods), 10.5)
    sheet.freeze_panes(5, 3)
    for index, period in enumerate(periods):
        title = f"{period:,g} year{'s' * int(period != 1)}"
        write_cells(sheet, 3, [title], styles.subtitle, 4 + width * index)
    titles = ["Location", "Season", "Sector", "Refers to", *[*_NUMBERS.values()] * len(periods)]
    write_cells(sheet, 4, [*titles, "Remarks"], styles.header)
    plain, strong = (_number_style(styles, variable, bold=bold) for bold in (False, True))
    cells: dict[tuple[str, str, str], list[dict[str, Any]]] = {}
    for row in rows.to_dict("records"):
        cells.setdefault((row["location"], row["season"], row["sector"]), []).append(row)
    for line, ((location, season, sector), own) in enumerate(cells.items(), 5):
        names = cell_name(season, "all"), "All directions" if sector == "all" else sector
        write_cells(sheet, line, [location, *names, reference_of(own[0])])
        remarks = []
        for row in own:
            start = 4 + width * periods.index(row["return_period_yr"])
            value, *others = (row[key] for key in _NUMBERS)
            write_cells(sheet, line, [value], strong, start)
            write_cells(sheet, line, others, plain, start + 1)
            remark = row["caution"] if row["status"] == "ok" else row["status"]
            if isinstance(remark, str) and remark:
                remarks.append(f"{row['return_period_yr']:,g} yr: {remark}")
        write_cells(sheet, line, ["; ".join(remarks) or None], start=len(titles))


def _joint(sheet: Any, styles: Styles, rows: pd.DataFrame) -> None:
    keys = [key for key in ("location", "leading", "sector", "return_period_yr") if key in rows]
    units = dict(zip(rows.variable, rows.unit, strict=True))
    titles = [key.capitalize().replace("_period_yr", " period (years)") for key in keys]
    titles += [f"{criterion(name).short} ({unit})" for name, unit in units.items()]
    sheet.set_column(0, len(titles), 16)
    write_cells(sheet, 3, titles, styles.header)
    for line, ((location, leading, *rest), case) in enumerate(rows.groupby(keys, sort=False), 4):
        write_cells(sheet, line, [location, criterion(leading).short, *rest])
        for name, value in zip(case.variable, case.value, strict=True):
            style = _number_style(styles, name, bold=name == leading)
            write_cells(sheet, line, [value], style, len(keys) + list(units).index(name))


def _matrices(sheet: Any, styles: Styles, table: pd.DataFrame) -> None:
    if table.location.nunique() > _MOST_LOCATIONS_BY_CELL:
        table = table[(table.season == "all") & (table.sector == "all")]
    sheet.set_column(0, 0, 16)
    sheet.set_column(1, 60, 7)
    number, line = styles.of(num_format="0.000"), 3
    cells = table.dropna(subset="period_from_s").groupby(
        ["location", "season", "sector"], sort=False
    )
    for _, ((location, season, sector), rows) in zip(range(_MOST_MATRICES), cells, strict=False):
        matrix = rows.set_index(["hs_from_m", "hs_to_m", "period_from_s", "period_to_s"])
        matrix = matrix.time_percent.unstack([2, 3]).sort_index(axis=1)
        corner = f"Hs (m) \\ {rows.period.iloc[0].capitalize()} (s)"
        write_cells(sheet, line, [f"{location}: {cell_name(season, sector)}"], styles.subtitle)
        classes = [f"{low:g}–{high:g}" for low, high in matrix.columns]
        write_cells(sheet, line + 1, [corner, *classes, "Total"], styles.header)
        first = line + 2
        labels = [*(f"{low:g}–{high:g}" for low, high in matrix.index), "Total"]
        shares = [*matrix.to_numpy().tolist(), matrix.sum().tolist()]
        for line, (label, row) in enumerate(zip(labels, shares, strict=True), first):
            write_cells(sheet, line, [label], styles.of(bold=True))
            write_cells(sheet, line, [*row, sum(x for x in row if x == x)], number, 1)
        shades = {"type": "2_color_scale", "min_color": "#FFFFFF", "max_color": "#66AAD1"}
        sheet.conditional_format(first, 1, line - 1, len(classes), shades)
        line += 2


def front_sheets(
    book: Any, styles: Styles, tables: Mapping[str, pd.DataFrame], level: float, synthetic: bool
) -> Iterator[tuple[str, str]]:
    """Writes them from the tables in `SOURCES`, and yields each one's name and description."""
    criteria, joint, scatter = (tables.get(name, pd.DataFrame()) for name in SOURCES)
    for variable in dict.fromkeys([*CRITERIA, *criteria.get("variable", ())]):
        if len(criteria) and len(rows := criteria[criteria.variable == variable]):
            name = f"{criterion(variable).short} criteria"[:31]
            title = f"{criterion(variable).title} ({rows.unit.iloc[0]})"
            about = (
                f"Design values by season and sector, with the limits of their {100 * level:g} % "
                "confidence interval, and the predictive value, which allows for that uncertainty."
            )
            _criteria(_sheet(book, styles, name, title, about, synthetic), styles, variable, rows)
            yield name, f"{title}. {about}"
    if len(joint):
        name = "Joint combinations"
        about = "The return value of each leading variable, and what goes with it."
        _joint(_sheet(book, styles, name, name, about, synthetic), styles, joint)
        yield name, about
    if len(scatter):
        name = "Scatter matrices"
        about = "The percentage of the time in each class of Hs and period, from its lower edge."
        _matrices(_sheet(book, styles, name, name, about, synthetic), styles, scatter)
        yield name, about
