"""Everyday and extreme currents, by direction, season and depth."""

import pandas as pd

from seabasis.core.variables import CURRENT_SPEED
from seabasis.report.drawing import Canvas
from seabasis.report.topics.climate.roses import Roses, rose_figure
from seabasis.report.topics.tides import figures
from seabasis.report.topics.tides.blocks import (
    CHECK_COLUMNS,
    by_period,
    draw_list,
    remarks,
    whole_year,
)
from seabasis.results import Result

TITLE = "Current"
CHAPTER = "current"
METHOD = (
    "Directions are those that the current flows to. The east and north components are fitted "
    "with UTide's constituents and nodal corrections (Codiga, 2011), chosen as for a water level. "
    "The residual is the vector difference, and includes the mean flow.\n\n"
    "The design speed in any direction comes from the speed alone. Its square is fitted with the "
    "same constituents, which gives each tidal cycle a predicted peak. What the record's peak has "
    "over that is declustered into storms, whose peaks get the same posterior as the other design "
    "values. Every storm is replayed, with its own course, against 19 years of predicted peaks "
    "within 15 days of its time of year; the five largest a year are scaled to each size and "
    "weighted by the posterior rate of that size. For a sector, the storms are those of the "
    "residual's component into the sector. They are replayed as vectors on the tidal vector, and "
    "the total counts while it flows into the sector. No season or sector exceeds the whole year. "
    "Each is exceeded once in the return period by itself, so a structure that is designed to all "
    "sectors sees more exceedances than that. The method has been tested on synthetic records "
    "only.\n\n"
    "With several depths, each has its own design values, which need not occur together. "
    "Otherwise the speed is carried from the record's depth by two shapes, and the larger is "
    "recommended: a power law in height above the seabed, and that law for the tidal share with a "
    "linear fall to zero for the rest. The tidal share is the fastest tide over the sum of that "
    "and the residual of the same return period. The shapes' constants are second-hand: check "
    "them against the standard that binds you."
)
REFERENCES = [
    "Codiga, D. L. (2011). Unified tidal analysis and prediction using the UTide Matlab "
    "functions. Technical Report 2011-01, Graduate School of Oceanography, University of Rhode "
    "Island.",
]
TABLES = {
    "current_summary": "The current at each measured depth: mean flow, tide and residual.",
    "current_profiles": "Design current speed over depth, all year and in any direction.",
    "tidal_ellipses": "The tidal current's harmonic constants at each measured depth.",
    "current_statistics": "Statistics of total, tidal and residual speed, by season and sector.",
    "current_monthly_statistics": "Statistics of total, tidal and residual speed, by month.",
    "current_exceedance": "How often total, tidal and residual speed reach each value.",
    "current_scatter": "The time in each class of speed, by season and sector.",
    "current_roses": "The time in each class of speed and direction, by season.",
    "current_checks": "Extreme speeds by the design method and by two others, with no allowance.",
    "current_maxima_fits": "Likelihood fits to a list of annual maximum speeds.",
}
COLUMNS = {
    **CHECK_COLUMNS,
    "depth": "the depth below the surface",
    "above_bed": "the height above the seabed",
    "profile": "`measured`, or a standard shape",
    "recommended": "whether the report shows it",
    "major": "the ellipse's semi-major axis",
    "minor": "its semi-minor axis; positive where the current turns anticlockwise",
    "inclination": "the major axis, anticlockwise from east",
    "bearing": "the same axis, clockwise from north",
    "major_error": "the major axis's standard error",
    "speed": "current speed",
    "towards": "the middle of the directions that the current flows to",
    "mean_flow": "the speed of the mean flow",
    "mean_flow_towards": "the direction that the mean flow goes to",
    "tidal": "the tidal current's speed",
    "residual": "the speed of the current without the tide",
    "tidal_variance": "the share of the variance that the tide explains",
}
_NAMES = {"current_speed": "Total current", "residual_current": "Residual current"}
_PROFILES = {
    "measured": "from each measured depth's own record",
    "envelope": "as the larger of the two standard shapes",
}


def draw(canvas: Canvas, result: Result) -> None:
    if result.facts.get("is_list"):
        return draw_list(canvas, result, CURRENT_SPEED)
    depth_m = result.facts["depth_m"]
    where = (
        "the record's depth, which it does not state"
        if depth_m is None
        else f"a depth of {depth_m:g} m"
    )
    canvas.text(f"Speeds are for {where}. Directions are those that the current flows to.")
    _operational(canvas, result)
    _extremes(canvas, result)
    _by_depth_and_season(canvas, result)
    canvas.appendix()
    _evidence(canvas, result)


def _operational(canvas: Canvas, result: Result) -> None:
    rows = whole_year(result.tables["current_statistics"])
    names = {
        "mean_ms": "Mean",
        "p50_ms": "Median",
        "p90_ms": "P90",
        "p99_ms": "P99",
        "max_ms": "Maximum",
    }
    table = rows.assign(part=rows.part.str.capitalize())[["part", *names]]
    canvas.table(table.rename(columns={"part": "Speed (m/s)", **names}), "Current speed, all year.")
    if (roses := result.tables.get("current_roses")) is not None:
        plain = {"towards_deg": "coming_from_deg", "speed_from_ms": "class_from"}
        roses = roses.query("season == 'all'").rename(columns=plain)
        blocks = [
            Roses("current_speed", result.facts["rose_widths"][part], {str(part).capitalize(): own})
            for part, own in roses.groupby("part", sort=False)
        ]
        canvas.figure("roses", rose_figure(blocks, 4), "Current roses, all year.")


def _recommended(result: Result) -> pd.DataFrame | None:
    profiles = result.tables.get("current_profiles")
    rows = None if profiles is None else profiles.query("recommended and status == 'ok'")
    return rows if rows is not None and len(rows) else None


def _extremes(canvas: Canvas, result: Result) -> None:
    facts, criteria = result.facts, result.tables["criteria"].query("season == 'all'")
    if criteria.value.notna().any():
        names = criteria.variable.map(_NAMES)
        labels = names.where(criteria.sector == "all", "Total, towards " + criteria.sector)
        allowance = f" They include an allowance of {facts['allowance']}." * bool(
            facts["allowance"]
        )
        canvas.table(
            by_period(criteria, labels, "Speed (m/s)"),
            f"Extreme current speeds, all year, with {facts['level']:.0%} intervals.{allowance}",
        )
    remarks(canvas, whole_year(criteria).query("variable == 'current_speed'"))
    if (curve := result.details.get("curve")) is None:
        return
    profiles, caption = _recommended(result), "Speed against return period, with no allowance."
    if profiles is not None:
        caption += f" Right: the design profiles, {_PROFILES[profiles.profile.iloc[0]]}."
    longest = max(criteria.return_period_yr.max(), 100)
    peaks = CURRENT_SPEED.neutral(result.details["storms"])
    canvas.figure("extremes", figures.current_extremes(curve, peaks, profiles, longest), caption)
    if profiles is None and not facts["water_depth_m"]:
        canvas.note("A profile over depth needs the location's `depth_m`.")


def _by_depth_and_season(canvas: Canvas, result: Result) -> None:
    tables = result.tables
    if (profiles := _recommended(result)) is not None:
        rows = CURRENT_SPEED.neutral(profiles)
        canvas.table(
            by_period(rows, rows.depth_m.map("{:g}".format), "Depth (m)"),
            f"Design speed over depth in m/s, {_PROFILES[rows.profile.iloc[0]]}.",
        )
    seasons = tables["criteria"].query("season != 'all' and sector == 'all'")
    if seasons.value.notna().any():
        labels = seasons.variable.map(_NAMES) + ", " + seasons.season
        canvas.table(by_period(seasons, labels, "Speed (m/s)"), "Extreme current by season.")


def _evidence(canvas: Canvas, result: Result) -> None:
    tables = result.tables
    if (checks := tables.get("current_checks")) is not None:
        checks = CURRENT_SPEED.neutral(checks)
        canvas.table(
            by_period(checks, checks.method.str.capitalize(), "Speed (m/s)"),
            "The design method, in the first row, and its checks. None has an allowance.",
        )
    for part, rows in (
        tables["current_scatter"].query("season == 'all'").groupby("part", sort=False)
    ):
        label = rows.speed_from_ms.map("{:g}".format) + "–" + rows.speed_to_ms.map("{:g}".format)
        table = rows.assign(label=label).pivot_table("time_percent", "label", "sector", sort=False)
        canvas.table(
            table.rename(columns={"all": "All"}).reset_index(names="Speed (m/s)"),
            f"{str(part).capitalize()} current: percentage of the time by speed and direction.",
            digits=dict.fromkeys([*table, "All"], 2),
            option=str(part).capitalize(),
        )
    if (axes := tables.get("tidal_ellipses")) is not None and len(axes):
        own = (
            axes
            if result.facts["depth_m"] is None
            else axes[axes.depth_m == result.facts["depth_m"]]
        )
        columns = ["constituent", "major_ms", "minor_ms", "bearing_deg", "phase_deg"]
        canvas.table(
            own.head(8)[columns],
            "The largest tidal ellipses. A positive minor axis turns anticlockwise, and the phase "
            "is the Greenwich lag of the flow along the bearing.",
            digits={"major_ms": 3, "minor_ms": 3, "bearing_deg": 0, "phase_deg": 0},
        )
        if len(own):
            canvas.figure("ellipses", figures.ellipses(own.head(5)), "The largest tidal ellipses.")
