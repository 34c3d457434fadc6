"""The data: what was read, assumed and dropped, the largest values, and the coverage."""

import re
from typing import Any

import numpy as np
import pandas as pd

from seabasis.core.lists import in_words
from seabasis.core.variables import VARIABLES, WITH_OWN_TIMES, level_of
from seabasis.report.drawing import Canvas
from seabasis.report.labels import averaging_time
from seabasis.report.topics.data.figures import coverage_figure, series_figure
from seabasis.results import Result

TITLE = "Data"
CHAPTER = "data"
METHOD = (
    "Columns are identified by their CF standard names, long names and units, then by their short "
    "names. The reading is checked against the numbers: a constant column is not used, directions "
    "must agree with their components, partitions with the total sea, and mean periods with the "
    "peak period. Fill values are left out, and so are values whose flag does not mean good. Of "
    "repeated timestamps, the copy that other copies or its neighbours bear out is kept.\n\n"
    "Hs is checked for range, spikes and flat lines; a period too short for its Hs is left out, "
    "and the Hs kept. An Hs of zero is a calm where the sea falls to it or under seasonal ice, "
    "and otherwise a gap. Wind and current are checked for range, spikes and flat lines at their "
    "own times, and the water level for range. Lists of maxima are checked for range alone.\n\n"
    "Coverage is the observed share of each month, in which gaps of up to six hours count as "
    "observed. Times are UTC. Directions are those that waves and wind come from, and that the "
    "current flows towards."
)
TABLES = {
    "sources": "Each source's span, step and coverage.",
    "source_columns": "The column that each variable was read from.",
    "dropped_values": "How many values quality control left out, and why.",
    "largest_values": "The largest storm peaks between their neighbouring values.",
    "coverage": "The observed share of each month.",
}
COLUMNS = {
    "valid": "the number of valid values",
    "observed_years": "the observed time in years, without gaps",
    "longest_gap": "the longest gap",
    "column": "the column's name in the file",
    "units": "its unit in the file",
    "conversion": "what was changed in reading",
    "reason": "why the values were left out",
    "before_2": "the value two steps before",
    "before_1": "the value before",
    "after_1": "the value after",
    "after_2": "the value two steps after",
    "verdict": "whether the value was kept",
}
REFERENCES = [
    "Eaton, B., Gregory, J., Drach, B. and others. NetCDF Climate and Forecast (CF) Metadata "
    "Conventions, version 1.8."
]
_DIGITS = {"Observed years": 1, "Mean": 2, "Highest": 2}
_SHORT_NAMES = {"hs": "Hs", "tp": "Tp", "tz": "Tz", "tm": "Tm", "te": "Te", "hmax": "Hmax"}


def draw(canvas: Canvas, result: Result) -> None:
    sources = [source for _, source in result.tables["sources"].iterrows()]
    for place, source in enumerate(sources):
        if place:
            canvas.appendix()
            canvas.heading(f"Compared source: {source.source}")
        if source.status != "ok":
            canvas.chapter()
            canvas.note(f"The source '{source.source}' could not be read. {source.status}")
            continue
        frames = {**result.tables, **result.details}
        own = {name: frame[frame.source == source.source] for name, frame in frames.items()}
        facts, ending = result.facts[source.source], f"-{place}" * bool(place)
        canvas.text(_overview(source, facts))
        canvas.table(_variables(facts), "The variables of the record.", digits=_DIGITS)
        kind = facts["sample_kind"]
        canvas.figure(
            f"series{ending}",
            series_figure(own["series"], own["largest_values"], facts),
            f"The {in_words(kind)}." if kind else "The record through time.",
        )
        canvas.appendix()
        for warning in facts["warnings"]:
            if warning not in result.warnings or place:
                canvas.note(warning)
        if len(own["coverage"]):
            symbol = WITH_OWN_TIMES[next(iter(facts["series"]))].symbol
            caption = f"The share of each month in which {symbol} was observed."
            canvas.figure(f"coverage{ending}", coverage_figure(own["coverage"]), caption)
        if len(own["largest_values"]) and not kind:
            _largest(canvas, own["largest_values"], all_rows=not place)
        _reading(canvas, own["source_columns"], own["dropped_values"], facts)


def _overview(source: pd.Series, facts: dict[str, Any]) -> str:
    files = facts["files"]
    origin = (
        ", ".join(files) if len(files) <= 3 else f"{len(files)} files, {files[0]} to {files[-1]}"
    )
    text = "The synthetic record" if facts["synthetic"] else f"The record ({origin})"
    if kind := facts["sample_kind"]:
        text += f" is a list of {in_words(kind)}" + " without dates" * pd.isna(source.start) + "."
    else:
        text += f" covers {source.coverage_percent:.0f} % of its span."
        if source.longest_gap_h >= 48:
            text += f" The longest gap is {source.longest_gap_h / 24:,.0f} days."
    if pd.notna(source.latitude_deg):
        north, east = source.latitude_deg, source.longitude_deg
        text += f" The position is {abs(north):.3f}° {'S' if north < 0 else 'N'}, "
        text += f"{abs(east):.3f}° {'W' if east < 0 else 'E'}."
    return text


def _reference(name: str, own: dict[str, Any]) -> str:
    if name == "water_level":
        return f"above {own.get('datum', 'its own zero')}"
    if "height_m" in own:
        return f"{own['height_m']:g} m, {averaging_time(own['averaging_s'])}"
    return f"{own['depth_m']:g} m deep" if "depth_m" in own else "–"


def _variables(facts: dict[str, Any]) -> pd.DataFrame:
    table = pd.DataFrame(
        {
            "Variable": WITH_OWN_TIMES[name].label,
            "Reference": _reference(name, own),
            "From": (own["start"] or "–")[:10],
            "To": (own["end"] or "–")[:10],
            "Values": own["valid"],
            "Step (h)": f"{own['step_h']:.3g}" if own["step_h"] else "–",
            "Observed years": float(own["observed_years"]),
            "Mean": own["mean"],
            "Highest": own["max"],
        }
        for name, own in facts["series"].items()
    )
    return table.loc[:, (table != "–").any()]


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
    if (level_m := level_of(variable)[1]) is not None:
        return f"{_name(level_of(variable)[0])} at {level_m:g} m"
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
    if facts["unused_columns"]:
        canvas.text(f"Columns not used: {', '.join(facts['unused_columns'])}.")
    if facts["assumptions"]:  # a client has no use for the names of settings
        assumed = re.sub(r" \(`\w+`\)", "", " ".join(facts["assumptions"]))
        canvas.text(f"Assumed in reading. {assumed}")
