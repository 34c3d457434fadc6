"""The wave climate of a location."""

import pandas as pd

from seabasis.analyses.climate.states import SEAS
from seabasis.report.drawing import Canvas
from seabasis.report.topics.climate import figures as climate_figures
from seabasis.report.topics.climate.blocks import (
    MONTHS,
    ROSE_COLUMNS,
    all_year,
    exceedance_table,
    heat_table,
    margins,
    monthly_table,
)
from seabasis.report.topics.climate.figures import SEA_NAMES
from seabasis.report.topics.climate.roses import Roses, rose_figure
from seabasis.results import Result

TITLE = "Operational conditions"
METHOD = (
    "Counts are of sea states. Percentages and means are of time, with each calendar month given "
    "its true length, so that gaps and changes of step do not tilt them. A class includes its "
    "lower edge. Directions are those that waves and wind come from, clockwise from true north."
)
TABLES = {
    "climate_statistics": "Operational wave statistics by season and sector.",
    "monthly_statistics": "The same by month and sector.",
    "exceedance": "The share of the time at or above each Hs, by season and sector.",
    "monthly_exceedance": "The same share by month.",
    "scatter": "Sea states in classes of Hs and period, with their power.",
    "scatter_other": "Scatter tables of the other periods, and of wind sea and swell.",
    "scatter_totals": "The row and column totals of the scatter tables.",
    "period_given_hs": "The mean and standard deviation of the period in classes of Hs.",
    "roses": "The share of the time in each direction and class.",
    "sea_and_swell": "Wind sea against swell.",
    "wind_and_waves": "How closely the waves follow the wind.",
}
COLUMNS = {
    **ROSE_COLUMNS,
    "direction_mean": "the mean direction, weighted by energy",
    "wind_dominated": "the share of the time with a wind-dominated sea",
    "swell_dominated": "that with a swell-dominated sea",
    "power_kw_m": "the mean wave power, in kW for each metre of crest",
    "energy_mwh_m": "the yearly wave energy, in MWh for each metre of crest",
    "sea": "the total sea, or a partition",
    "by": "whether the total is of a row, a column or the whole",
    "wind_sea": "Hs of the wind sea",
    "swell": "Hs of the swell",
    "swell_higher": "the share of the time when swell is the higher",
    "sum_bias": "the partitions' summed Hs less the total, on average",
    "adds_up": "the share of the time when they agree",
    "crosses_wind_sea": "the share of the time when swell crosses the wind sea",
    "crosses_total": "that when it crosses the total sea",
    "speed_correlation": "the correlation of Hs with wind speed",
    "offset": "the mean turn from the wind to the waves, clockwise",
    "aligned": "the share of the time within 45° of the wind",
}
_OVERVIEW = {
    "part": "Season or sector",
    "time_percent": "time_percent",
    "hs_mean_m": "Mean Hs (m)",
    "hs_p90_m": "90th percentile (m)",
    "hs_p99_m": "99th percentile (m)",
    "hs_max_m": "Highest Hs (m)",
    "tp_mean_s": "Mean Tp (s)",
    "tz_mean_s": "Mean Tz (s)",
    "swell_dominated_percent": "Swell-dominated (%)",
    "power_kw_m": "Power (kW/m)",
}


def draw(canvas: Canvas, result: Result) -> None:
    year = result.tables["climate_statistics"].iloc[0]
    _overview(canvas, result, year)
    _roses(canvas, result)
    _months(canvas, result)
    if "scatter" in result.tables:
        _scatter(canvas, result.tables["scatter"])
        if result.facts.get("spreads_periods"):
            canvas.text(
                "The record stores its periods on a few levels. Each is spread evenly over its "
                "level's band before it is counted, as for the contours."
            )
    canvas.appendix()
    _more_roses(canvas, result)
    _months_and_periods(canvas, result)
    if "scatter" in result.tables:
        for table in _other_scatters(result, "total"):
            _scatter(canvas, table)
        _energy(canvas, result, year)
    if result.facts["partitions"]:
        _partitions(canvas, result)
    if "wind_and_waves" in result.tables:
        _wind(canvas, result)
    if result.facts["lacking"]:
        canvas.heading("Left out")
        for line in result.facts["lacking"].values():
            canvas.text(line)


def _shown(table: pd.DataFrame, names: dict[str, str]) -> pd.DataFrame:
    return table[list(names)].dropna(axis=1, how="all").rename(columns=names)


def _overview(canvas: Canvas, result: Result, year: pd.Series) -> None:
    facts = result.facts
    text = (
        f"Over {year['count']:,} sea states, Hs averages {year.hs_mean_m:.2f} m, exceeds "
        f"{year.hs_p99_m:.1f} m for 1 % of the time, and reaches {year.hs_max_m:.1f} m."
    )
    if pd.notna(year.direction_mean_deg):
        text += f" The energy comes on average from {round(year.direction_mean_deg) % 360}°."
    if pd.notna(year.swell_dominated_percent):
        text += (
            f" The sea is wind-dominated {year.wind_dominated_percent:.0f} % of the time and "
            f"swell-dominated {year.swell_dominated_percent:.0f} %, that is, with Tp above "
            f"{facts['fetch_factor']:g} times the cube root of Hs."
        )
    canvas.text(text)
    if not facts["whole_year"]:
        canvas.note("The record misses some months of the year. It does not describe a mean year.")
    if 0 < facts["directed_percent"] < 90:
        canvas.note(
            f"Only {facts['directed_percent']:.0f} % of the sea states have a direction. The "
            "sectors and roses describe those alone."
        )
    table = _shown(margins(result.tables["climate_statistics"]), _OVERVIEW)
    digits = {name: 2 if "(m)" in name else 1 for name in table}
    canvas.table(table, "The climate of the year, each season and each sector.", digits=digits)


def _blocks(result: Result, variables: list[str], parts: pd.DataFrame) -> list[Roses]:
    widths = result.facts["rose_widths"]
    return [
        Roses(name, widths[name], dict(list(rows.groupby("part", sort=False))))
        for name in variables
        if len(rows := parts[parts.variable == name])
    ]


def _rose_titles(result: Result) -> dict[str, str]:
    return {"hs": "Wave height", result.facts["period"]: "Wave period", "wind_speed": "Wind"}


def _roses(canvas: Canvas, result: Result) -> None:
    if "roses" not in result.tables:
        return
    titles = _rose_titles(result)
    for index, (part, rows) in enumerate(
        margins(result.tables["roses"]).groupby("part", sort=False)
    ):
        if blocks := _blocks(result, list(titles), rows.assign(part=rows.variable.map(titles))):
            name = f"roses-{index}" if index else "roses"
            canvas.figure(name, rose_figure(blocks, 3), f"{part}: roses.", option=part)


def _more_roses(canvas: Canvas, result: Result) -> None:
    if "roses" not in result.tables:
        return
    roses = margins(result.tables["roses"])
    if blocks := _blocks(result, list(_rose_titles(result)), roses[roses.season != "all"]):
        count = max(len(block.tables) for block in blocks)
        figure = rose_figure(blocks, 4 if count in (1, 4) else 6)
        canvas.figure(
            "season-roses", figure, "Roses for each season, on one scale for each variable."
        )
    # A sector's rose of the waves themselves would be one petal.
    if blocks := _blocks(result, ["wind_speed", "hs_swell"], roses[roses.sector != "all"])[:1]:
        what = "wind" if blocks[0].variable == "wind_speed" else "swell"
        caption = f"Roses of the {what}, for waves from each sector."
        canvas.figure("sector-roses", rose_figure(blocks, 4), caption)


def _months_and_periods(canvas: Canvas, result: Result) -> None:
    monthly = result.tables["monthly_statistics"].query("sector == 'all'")
    given_hs, caption = result.tables.get("period_given_hs"), "Hs through the year"
    if given_hs is not None:
        given_hs = given_hs[
            (given_hs.season == "all") & (given_hs.period == result.facts["period"])
        ]
        caption += ", and the mean period in each class of Hs with five or more sea states"
        caption += ", for up to eight of the commonest sectors" * (given_hs.sector.nunique() > 9)
    canvas.figure("months", climate_figures.months_and_periods(monthly, given_hs), f"{caption}.")


def _months(canvas: Canvas, result: Result) -> None:
    monthly = result.tables["monthly_statistics"].query("sector == 'all'")

    def with_the_year(months: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
        named = months.assign(part=[MONTHS[month] for month in months.month])
        return pd.concat([named, all_year(cells).assign(part="Year")])

    exceedance = result.tables["exceedance"]
    monthly_table(canvas, with_the_year(monthly, result.tables["climate_statistics"]))
    exceedance_table(
        canvas, with_the_year(result.tables["monthly_exceedance"], exceedance), "month"
    )
    parts = margins(exceedance)
    for by in ("season", "sector"):
        if len(rows := parts[parts[by] != "all"]):
            exceedance_table(canvas, rows, by, folded=True)


def _other_scatters(result: Result, sea: str) -> list[pd.DataFrame]:
    other = result.tables.get("scatter_other")
    return [] if other is None else [r for _, r in other[other.sea == sea].groupby("period")]


def _scatter(canvas: Canvas, table: pd.DataFrame) -> None:
    period = table.period.iloc[0].capitalize()
    for part, rows in margins(table).groupby("part", sort=False):
        heat_table(canvas, rows, f"{part}: number of sea states by Hs and {period}.", option=part)


def _energy(canvas: Canvas, result: Result, year: pd.Series) -> None:
    canvas.heading("Wave power")
    period = "as recorded" if result.facts["has_te"] else "taken as 0.9 Tp"
    basis = f"This is the deep-water power, with the energy period {period}"
    if "tp" in result.facts["lacking"] and not result.facts["has_te"]:
        basis += ", and Tp from the record's period by the ratio of a JONSWAP spectrum"
    if pd.isna(year.energy_mwh_m):
        canvas.text(f"The mean power is {year.power_kw_m:.1f} kW for each metre of crest. {basis}.")
        return
    canvas.text(
        f"The mean power is {year.power_kw_m:.1f} kW for each metre of crest, or "
        f"{year.energy_mwh_m:,.0f} MWh/m a year. {basis}."
    )
    monthly = result.tables["monthly_statistics"].query("sector == 'all'")
    figure = climate_figures.energy(all_year(result.tables["scatter"]), monthly)
    canvas.figure("energy", figure, "Where the yearly energy lies, and when it comes.")


def _partitions(canvas: Canvas, result: Result) -> None:
    canvas.heading("Wind sea and swell")
    facts = result.facts
    if "sea_and_swell" in result.tables:
        _sea_and_swell(canvas, result)
    scatters = {
        sea: all_year(rows).dropna(subset="period_from_s")
        for sea in facts["partitions"]
        for rows in _other_scatters(result, sea)
    }
    if scatters or "sum" in result.details:
        figure = climate_figures.partitions(scatters, result.details.get("sum"))
        canvas.figure("partitions", figure, "The partitions. Darker cells hold more sea states.")
    for sea, rows in scatters.items():
        caption = f"{SEA_NAMES[sea]}, all year: sea states by Hs and period."
        heat_table(canvas, rows, caption, folded=True)
    titles = {
        variable: SEA_NAMES[sea]
        for sea in facts["partitions"]
        for variable in facts["rose_widths"]
        if variable.endswith(SEAS[sea])
    }
    if titles:
        roses = all_year(result.tables["roses"])
        order = sorted(titles, key=lambda variable: not variable.startswith("hs"))
        blocks = _blocks(result, order, roses.assign(part=roses.variable.map(titles)))
        figure = rose_figure(blocks, 4 if len(blocks) == 4 else 3)
        canvas.figure("partition-roses", figure, "Roses of the partitions, when they are present.")


def _sea_and_swell(canvas: Canvas, result: Result) -> None:
    table, facts = margins(result.tables["sea_and_swell"]), result.facts
    year = table.iloc[0]
    text = (
        f"The partitions add up to the total Hs, within 0.1 m or 5 %, for "
        f"{year.adds_up_percent:.1f} % of the time. Swell is the higher for "
        f"{year.swell_higher_percent:.0f} % of the time"
    )
    if pd.notna(year.crosses_wind_sea_percent):
        text += f", and crosses the wind sea for {year.crosses_wind_sea_percent:.0f} %"
    else:
        text += ". The partitions have no directions, so there are no crossing seas or roses"
    canvas.text(f"{text}.")
    names = {
        "part": "Season or sector",
        "wind_sea_mean_m": "Mean wind sea (m)",
        "swell_mean_m": "Mean swell (m)",
        "swell_higher_percent": "Swell is higher (%)",
        "crosses_wind_sea_percent": "Swell crosses wind sea (%)",
        "crosses_total_percent": "Swell crosses total sea (%)",
    }
    canvas.table(
        _shown(table, names),
        f"Wind sea and swell. Seas cross when they are over {facts['crossing_deg']:g}° apart and "
        f"both have an Hs of {facts['least_crossing_hs_m']:g} m or more.",
        digits={name: 2 if "(m)" in name else 0 for name in names.values()},
    )


def _wind(canvas: Canvas, result: Result) -> None:
    clouds = {name: cells for name, cells in result.details.items() if name != "sum" and len(cells)}
    if not clouds:
        return
    canvas.heading("Wind against waves")
    names = {
        "sea": "sea",
        "speed_correlation": "Correlation of Hs with wind speed",
        "offset_deg": "Mean turn from the wind, clockwise (°)",
        "aligned_percent": "Within 45° of the wind (%)",
    }
    table = all_year(result.tables["wind_and_waves"])
    canvas.table(
        _shown(table.assign(sea=table.sea.map(SEA_NAMES)), names),
        "How closely the waves follow the local wind.",
        digits={names["offset_deg"]: 0, names["aligned_percent"]: 0},
    )
    caption = "Waves against wind. Darker cells hold more sea states."
    canvas.figure("wind", climate_figures.wind(clouds), caption)
