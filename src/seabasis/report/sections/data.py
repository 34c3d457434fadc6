"""The data: what was read, assumed and dropped, the largest values, and the coverage."""

import calendar
import re
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seabasis.core.variables import LEADING, VARIABLES, Leading
from seabasis.report.drawing import Canvas
from seabasis.report.style import BLUE, INK, ORANGE, RED, panels
from seabasis.results import Result

TITLE = "Data"
METHOD = (
    "Fill values, repeated time stamps and values that the provider flags are left out. Hs is then "
    "checked for range, spikes and flat lines; a period too short for its Hs is left out, and the "
    "Hs kept. Wind is checked likewise, at its own times. Coverage is the observed share of each "
    "month, in which gaps of up to six hours count as observed. Times are UTC, and directions "
    "are those that waves and wind come from."
)
_MONTHS = calendar.month_abbr[1:]
_SHORT_NAMES = {"hs": "Hs", "tp": "Tp", "tz": "Tz", "tm": "Tm", "te": "Te", "hmax": "Hmax"}


def draw(canvas: Canvas, result: Result) -> None:
    sources = result.tables["sources"]
    for place, (_, source) in enumerate(sources.iterrows()):
        if place:
            canvas.heading(f"Compared source: {source.source}")
        if source.status != "ok":
            canvas.note(f"This source could not be read. {source.status}")
            continue
        frames = {**result.tables, **result.details}
        own = {name: frame[frame.source == source.source] for name, frame in frames.items()}
        facts = result.facts[source.source]
        main = LEADING[next(iter(facts["series"]))]
        canvas.text(_overview(source, facts))
        for warning in facts["warnings"]:
            if warning not in result.warnings or place:
                canvas.note(warning)
        canvas.figure(
            f"series-{place}" if place else "series",
            _series_and_coverage(own["series"], own["largest_values"], own["coverage"], main),
            f"{main.symbol.capitalize()} through the record with its largest storms, and the "
            "observed share of each month.",
        )
        if len(own["largest_values"]):
            _largest(canvas, own["largest_values"], all_rows=not place)
        _reading(canvas, own["source_columns"], own["dropped_values"], facts)


def _overview(source: pd.Series, facts: dict[str, Any]) -> str:
    files = facts["files"]
    origin = (
        ", ".join(files) if len(files) <= 3 else f"{len(files)} files, {files[0]} to {files[-1]}"
    )
    opening = "The synthetic record" if facts["synthetic"] else f"The record ({origin})"
    text = (
        f"{opening} holds {source.valid:,} "
        f"{'sea states' if 'hs' in facts['series'] else 'values'} from {source.start[:10]} to "
        f"{source.end[:10]}, mostly {source.step_h:g} h apart. That is "
        f"{source.observed_years:.{1 if source.observed_years >= 0.95 else 2}f} observed years, "
        f"or {source.coverage_percent:.0f} % of the span. "
    )
    if source.longest_gap_h >= 48:
        text += f"The longest gap is {source.longest_gap_h / 24:,.0f} days. "
    for name, own in facts["series"].items():
        symbol, unit = LEADING[name].symbol.capitalize(), LEADING[name].unit
        if own["valid"] != source.valid:
            symbol += (
                f", with {own['valid']:,} values in {own['observed_years']:.1f} observed years,"
            )
        text += (
            f"{symbol} has a mean of {own['mean']:.2f} {unit} and reaches {own['max']:.2f} {unit}. "
        )
    text = text.rstrip()
    if pd.notna(source.latitude_deg):
        north, east = source.latitude_deg, source.longitude_deg
        text += f" The position is {abs(north):.3f}° {'S' if north < 0 else 'N'}, "
        text += f"{abs(east):.3f}° {'W' if east < 0 else 'E'}."
    return text


def _series_and_coverage(
    series: pd.DataFrame, largest: pd.DataFrame, coverage: pd.DataFrame, main: Leading
) -> Figure:
    figure, (above, below) = panels(rows=2, height=2.5)
    above.fill_between(series.time, series.low, series.high, color=BLUE, linewidth=0.6)
    top = 1.25 * series.high.max()
    for verdict, label, marker, colour in (
        ("kept", "Largest storms", "o", INK),
        ("suspect", "Suspect, kept", "D", ORANGE),
        ("dropped", "Dropped (at the top edge if higher)", "x", RED),
    ):
        peaks = largest[largest.verdict.astype(str).str.startswith(verdict)]
        if len(peaks):
            time = peaks.time.str[:-1].to_numpy().astype("M8[s]")
            above.plot(
                time,
                peaks.hs_m.clip(upper=top),
                marker,
                color=colour,
                ms=4,
                label=label,
                clip_on=False,
            )
    above.set(ylabel=main.label, ylim=(0, top))
    above.margins(x=0.01)
    above.xaxis.set_major_formatter(ConciseDateFormatter(locator := AutoDateLocator()))
    above.xaxis.set_major_locator(locator)
    if len(largest):
        above.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0.2)

    years = np.arange(coverage.year.min(), coverage.year.max() + 2) - 0.5
    shares = coverage.coverage_percent.to_numpy().reshape(-1, 12).T
    lines = {"edgecolors": "#e3e7eb", "linewidth": 0.4 if len(years) < 100 else 0}
    mesh = below.pcolormesh(years, np.arange(13), shares, cmap="Blues", vmin=0, vmax=100, **lines)
    below.set_yticks(np.arange(12) + 0.5, _MONTHS)
    below.xaxis.set_major_locator(MaxNLocator(14, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    below.ticklabel_format(axis="x", useOffset=False)
    below.invert_yaxis()
    below.grid(False)
    figure.colorbar(mesh, label="Coverage (%)", pad=0.01)
    return figure


def _largest(canvas: Canvas, largest: pd.DataFrame, all_rows: bool) -> None:
    shown = largest if all_rows else largest.head(5)
    headings = {
        "time": "Time (UTC)",
        "before_2_m": "Two before (m)",
        "before_1_m": "Before (m)",
        "hs_m": "hs_m",
        "after_1_m": "After (m)",
        "after_2_m": "Two after (m)",
        "verdict": "Verdict",
    }
    table = shown.assign(time=shown.time.str[:16].str.replace("T", " "))[list(headings)]
    canvas.table(
        table.rename(columns=headings),
        "The peaks of the largest storms between their neighbouring values, and any dropped value "
        "as high. A dash is a gap.",
        digits=dict.fromkeys(headings.values(), 2),
    )


def _name(variable: str) -> str:
    if variable in ("time", "flag"):
        return {"time": "Time", "flag": "Quality flag"}[variable]
    stem, _, part = variable.partition("_")
    if part in ("sea", "swell", "swell2"):
        part = {"sea": "wind sea", "swell2": "second swell"}.get(part, part)
        return f"{_SHORT_NAMES.get(stem, stem.capitalize())} of {part}"
    if variable in _SHORT_NAMES:
        return f"{_SHORT_NAMES[variable]}, {VARIABLES[variable].meaning}"
    return variable.replace("direction_peak", "peak direction").replace("_", " ").capitalize()


def _reading(
    canvas: Canvas, columns: pd.DataFrame, dropped: pd.DataFrame, facts: dict[str, Any]
) -> None:
    def listed(texts: pd.Series) -> str:
        return "; ".join(dict.fromkeys(filter(None, texts))) or "–"

    losses = dropped.assign(
        text=[f"{why}: {n:,}" for n, why in zip(dropped["count"], dropped.reason, strict=True)]
    )
    order = dict.fromkeys(["time", *VARIABLES, *columns.variable])
    rows = [
        {
            "Variable": _name(variable),
            "Column": listed(own.column),
            "Unit in the file": listed(own.units),
            "Conversion": listed(own.conversion),
            "Present (%)": facts["present_percent"].get(variable, np.nan),
            "Left out": listed(losses.text[losses.variable == variable]),
        }
        for variable in order
        if len(own := columns[columns.variable == variable])
    ]
    table = pd.DataFrame(rows)
    canvas.table(
        table.loc[:, (table != "–").any()],
        "What was read, and from which column. "
        + (
            "Periods and wave directions go with their Hs."
            if len(dropped)
            else "Nothing was left out."
        ),
        digits=0,
    )
    if facts["assumptions"]:  # a client has no use for the names of settings
        assumed = re.sub(r" \(`\w+`\)", "", " ".join(facts["assumptions"]))
        canvas.text(f"Assumed in reading. {assumed}")
