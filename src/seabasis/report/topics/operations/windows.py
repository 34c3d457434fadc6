"""Weather windows, and the completion time of sequences of steps."""

import pandas as pd

from seabasis.core.resolution import TOO_COARSE
from seabasis.report.drawing import Canvas
from seabasis.report.topics.operations import figures
from seabasis.report.topics.operations.blocks import (
    SHARED_COLUMNS,
    note_coarse_step,
    time_columns,
    with_bounds,
)
from seabasis.results import Result

TITLE = "Weather windows"
CHAPTER = "operations"
METHOD = (
    "Every time in the record is tried as a start. It opens a window if every limited variable "
    "stays within its limits, which are inclusive, for the whole duration: the duration over the "
    "step, rounded up, samples in a row. The step is that of the most often sampled variable; a "
    "sample of any other stands for half its own step on either side. The wait runs to the first "
    "start that opens a window, and leaves out the work itself. In a sequence each step begins as "
    "soon as its own limits allow. A gap of over 3 h (by default) and 1.5 steps is unknown time: "
    "starts whose span meets one are left out, and waits and lengths that meet one count as at "
    "least that long (Kaplan and Meier 1958). Intervals come from resampling whole years. A result "
    "is marked where the step is over 6 h, over the duration, or over both 3 h and half the "
    "duration; for water level and current, over 1 h."
)
REFERENCES = [
    "Kaplan, E. L. and Meier, P. (1958). Nonparametric estimation from incomplete observations. "
    "Journal of the American Statistical Association 53(282), 457–481."
]
TABLES = {
    "weather_windows": "How often a weather window opens and the wait for one, by season.",
    "weather_windows_monthly": "How often a weather window opens and the wait for one, by month.",
    "sequence_times": "The time that each sequence of steps takes, waiting included, by month.",
}
COLUMNS = {
    **SHARED_COLUMNS,
    "month": "The month of the start",
    "hs_limit_m": "The highest workable Hs",
    "other_limits": "The limits on period, wind, current and water level",
    **with_bounds(
        {
            "probability": "The probability that a start time opens a window",
            "workable_share": "The share of the known time within the limits",
            "windows_per_year": "Workable spells of at least the duration that begin in the season",
            "length_mean_h": "The mean length of those spells",
            "length_p50_h": "The median length of those spells",
        }
    ),
    **time_columns("wait", "wait for a window"),
    "starts": "How many start times count",
    "sequence": "The sequence's name",
    "working_h": "The sum of its steps' durations",
    **time_columns("completion", "time to the end of the last step"),
}
_MOST_LIMITS, _MOST_DURATIONS, _MOST_SEASONS, _MOST_SEQUENCES = 4, 4, 5, 4
_USUAL_DURATION_H = 24


def draw(canvas: Canvas, result: Result) -> None:
    windows, times = result.tables["weather_windows"], result.tables.get("sequence_times")
    has_windows = windows.probability.notna().any()
    shown = windows[
        windows.hs_limit_m.isin(figures.spread_out(windows.hs_limit_m, _MOST_LIMITS))
        & windows.duration_h.isin(figures.spread_out(windows.duration_h, _MOST_DURATIONS))
        & windows.season.isin(windows.season.unique()[:_MOST_SEASONS])
    ]
    if has_windows:
        _chances(canvas, result, shown)
        usual_h = min(windows.duration_h, key=lambda hours: abs(hours - _USUAL_DURATION_H))
        name = "usual-by-month" if windows.duration_h.nunique() > 1 else "by-month"
        _by_month(canvas, result, name, [usual_h])
    else:
        canvas.text(f"There are no weather windows: {windows.status.iloc[0]}.")
    if times is not None:
        _completion(canvas, times[times.start_month == "all"])
    canvas.appendix()
    if has_windows:
        if len(shown) < len(windows):
            _chances(canvas, result, windows)
        if windows.duration_h.nunique() > 1:
            _by_month(canvas, result, "by-month", list(windows.duration_h))
        _spells(canvas, result, windows)
    if times is not None:
        for number, (name, own) in enumerate(times.groupby("sequence", sort=False), 1):
            _sequence(canvas, result, str(name), number, own)


def _chances(canvas: Canvas, result: Result, windows: pd.DataFrame) -> None:
    others, keys = windows.other_limits.iloc[0], ["hs_limit_m", "duration_h"]
    also = "" if others == "none" else f" Every window is also limited to {others}"
    also += f" above {result.facts['datum']}." if "level" in others else "." * bool(also)
    chances = windows.pivot_table("probability", keys, "season", sort=False, dropna=False)
    chances = chances[windows.season.unique()]
    year = windows[windows.season == "all"].set_index(keys).reindex(chances.index)
    table = 100 * chances.rename(columns={"all": "All year"}).add_suffix(" (%)")
    digits = dict.fromkeys(table, 0) | {"Mean wait (days)": 1, "P90 wait (days)": 1}
    table["Mean wait (days)"], table["P90 wait (days)"] = (
        year.wait_mean_h / 24,
        year.wait_p90_h / 24,
    )
    if (is_coarse := year.status.str.contains(TOO_COARSE)).any():
        table["Step too coarse"] = is_coarse
    table = table.reset_index()
    heat = pd.DataFrame(0.0, table.index, range(table.shape[1]))
    heat.iloc[:, 2 : 2 + chances.shape[1]] = chances.to_numpy()
    canvas.table(
        table,
        "The probability that a start time opens a window, by the season of the start, and the "
        f"all-year wait for one.{also}",
        digits=digits,
        heat=heat,
    )


def _completion(canvas: Canvas, year: pd.DataFrame) -> None:
    shown = year.head(_MOST_SEQUENCES)
    days = {f"P{share} (days)": shown[f"completion_p{share}_h"] / 24 for share in (10, 50, 90)}
    days = {"Mean (days)": shown.completion_mean_h / 24, **days}
    more = " The other sequences are in the appendix." * (len(year) > len(shown))
    canvas.table(
        pd.DataFrame({"sequence": shown.sequence, "working_h": shown.working_h, **days}),
        f"All year: the time from being ready to the end of the last step, waiting included.{more}",
        digits=dict.fromkeys(days, 1),
    )


def _by_month(canvas: Canvas, result: Result, name: str, durations_h: list[float]) -> None:
    monthly = result.tables["weather_windows_monthly"]
    canvas.figure(
        name,
        figures.windows_by_month(monthly[monthly.duration_h.isin(durations_h)]),
        f"Weather windows by start month, with {result.facts['level']:.0%} intervals. The record's "
        f"step is {result.facts['step_h']:.3g} h.",
    )


def _spells(canvas: Canvas, result: Result, windows: pd.DataFrame) -> None:
    monthly, year = result.tables["weather_windows_monthly"], windows[windows.season == "all"]
    columns = {
        "hs_limit_m": year.hs_limit_m,
        "duration_h": year.duration_h,
        "workable_percent": 100 * year.workable_share,
        "windows_a_year": year.windows_per_year,
        "mean_length_h": year.length_mean_h,
        "Mean wait (days)": year.wait_mean_h / 24,
        **{f"P{share} (days)": year[f"wait_p{share}_h"] / 24 for share in (10, 50, 90)},
    }
    canvas.table(
        pd.DataFrame(columns),
        "All year: the share of time under the limit; the number and length of the calm spells "
        "that last the duration or more; and the wait for one.",
        digits=dict.fromkeys(list(columns)[3:], 1) | {"workable_percent": 0, "mean_length_h": 0},
    )
    if monthly[["wait_mean_h", "wait_p90_h"]].isna().any(axis=None):
        canvas.note(
            "A missing wait is one that the record cannot show: it has no data for that month, or "
            "the waits outlast its unbroken stretches. It does not mean that there is no wait."
        )


def _sequence(canvas: Canvas, result: Result, name: str, number: int, times: pd.DataFrame) -> None:
    canvas.heading(f"Sequence: {name}")
    steps, year = result.details["steps"], times.iloc[0]
    note_coarse_step(canvas, times.status, "for these times, which may be too short.")
    if pd.notna(year.completion_p90_h):
        canvas.text(
            f"The {year.working_h:g} h of work take {year.completion_p50_h / 24:.1f} days or less "
            f"from half of all start times, and {year.completion_p90_h / 24:.1f} days or less from "
            "nine in ten."
        )
    else:
        canvas.text(f"Completion times are incomplete: {year.status}.")
    canvas.table(
        steps[steps.sequence == name].drop(columns="sequence"),
        "The steps, in order. The work may wait for weather between any two.",
    )
    if times.completion_p10_h.notna().any():
        canvas.figure(
            f"sequence-{number}",
            figures.completion_by_month(times[times.start_month != "all"]),
            "Time from being ready to the end of the last step, waiting included, with "
            f"{result.facts['level']:.0%} intervals.",
        )
