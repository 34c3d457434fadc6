"""What occurs together: associated values, total water level and joint contours."""

import pandas as pd

from seabasis.core.variables import LEADING
from seabasis.report.drawing import Canvas
from seabasis.report.labels import span
from seabasis.report.style import headline_period
from seabasis.report.topics.joint import figures
from seabasis.results import Result

TITLE = "Associated values and joint contours"
CHAPTER = "joint"
METHOD = (
    "The tide is taken out of water level and current. Each variable is then put on a Laplace "
    "scale: by the record's own distribution up to the level that ten storms a year exceed, and by "
    "the posterior of its storm peaks above. At the peaks X of each variable's largest storms "
    "(four a year, and at least 50), each other variable is Y = aX + X^b Z (Heffernan and Tawn "
    "2004), fitted over the two variables' common period under the constraints of Keef et al. "
    "(2013). The estimates are posterior means. The prior on b is normal with mean 0.2 and "
    "deviation 0.25; that on a is flat from 0 to the ratio of the medians of Y and X, with "
    "normal edges of 0.07. An associated value is the median of Y at the leading variable's "
    "design value, over the recorded residuals Z, and its range holds 90 % of storms. Periods "
    "with a design Hs are those of the contours' model. Where the residuals of the 3 to 8 "
    "largest storms rank more than 2.5 standard errors high, those storms get 80 % of the weight "
    "at peaks above theirs.\n\nA simulated storm is a recorded one of like size, with its "
    "leading variable moved to a drawn peak and the others moved by the model, with that storm's "
    "own residuals. It keeps its course in time, its lags and its directions, and meets the tide "
    "of a random year and a random time within 15 days of its date. Ordinary storms are "
    "replayed. Every variable is finally tied to its design curve. Values that go with a design "
    "water level or current are read from these storms. Intervals come from 100 resamples of "
    "whole years, each with a design curve from within its interval.\n\nThe total water level "
    "adds a random highest crest to the still water level in each simulated sea state, and takes "
    "each storm's largest sum. The contour of wind, Hs and period is by IFORM, in that order of "
    "conditioning, and reaches the design wind speed and the design Hs. Contours of Hs with "
    "level or current are by direct sampling of the simulated storms (Huseby et al. 2013). The "
    "default customary combinations are NORSOK N-003's as recalled: check them against the "
    "standard."
)
REFERENCES = [
    "Heffernan, J. E. and Tawn, J. A. (2004). A conditional approach for multivariate extreme "
    "values. Journal of the Royal Statistical Society B 66, 497-546.",
    "Huseby, A. B., Vanem, E. and Natvig, B. (2013). A new approach to environmental contours for "
    "ocean engineering applications based on direct Monte Carlo simulations. Ocean Engineering 60, "
    "124-135.",
    "Keef, C., Papastathopoulos, I. and Tawn, J. A. (2013). Estimation of the conditional "
    "distribution of a multivariate variable given that one of its components is large: additional "
    "constraints for the Heffernan and Tawn model. Journal of Multivariate Analysis 115, 396-404.",
]
TABLES = {
    "joint_criteria": "What each variable is at the moment when another reaches its design value.",
    "joint_combinations": "Customary combinations of return values, beside the associated values.",
    "total_water_level": "The highest crest on tide and surge over all storms, above the datum.",
    "joint_contours": "The contour of wind, Hs and period, as closed rings at round wind speeds.",
    "joint_design_points": "Sea states on the contour of wind, Hs and period.",
    "joint_pair_contours": "The severe side of the contours of Hs with water level or current.",
    "joint_dependence": "The conditional model Y = aX + X^b Z of each pair of variables.",
}
COLUMNS = {
    "leading": "the variable that is at its return value",
    "lower": "the lower confidence limit; for an associated value, the 5 % point over storms",
    "upper": "the upper confidence limit; for an associated value, the 95 % point over storms",
    "median": "the confidence interval of the associated value",
    "stacked": "what the return values of the same period give, taken one by one",
    "combination": "the combination's name",
    "associated": "the value that goes with the leading variable's",
    "surplus": "the combination's value minus the associated one",
    "together": "the return period of all the combination's values being exceeded at one moment",
    "total": "the total water level",
    "crest": "the crest of this return period, above still water",
    "crest_model": "the distribution of crests in a sea state",
    "associated_hs": "Hs in a typical sea state that gives the total",
    "associated_level": "the still water level in that sea state",
    "point": "where on the contour the sea state lies",
    "storms_apart": "how many of the largest storms stand apart, and so shape the rare values",
    "observed_years": "the years in which both variables were observed",
    "a": "the slope a: 0 for independence, 1 for full dependence",
    "b": "the power b with which the spread grows",
}
_LABELS = {name: each.label for name, each in LEADING.items()} | {"tp": "Tp (s)"}
_ORDER = ["hs", "tp", "wind_speed", "current_speed", "water_level"]


def _name(variable: str) -> str:
    return _LABELS[variable].split(" (")[0]


def _places(variable: str) -> int:
    return 2 if variable in ("water_level", "current_speed") else 1


def _associated(criteria: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    rows = criteria[criteria.variable.isin(_ORDER) & (criteria.status == "ok")]
    cells = [
        f"{row['value']:z.{_places(row['variable'])}f}"
        + (
            ""
            if row["variable"] == row["leading"]
            else f" ({span(row['lower'], row['upper'], _places(row['variable']))})"
        )
        for row in rows.to_dict("records")
    ]
    table = rows.assign(cell=cells, leading=rows.leading.map(_name))
    table = table.pivot_table("cell", keys, "variable", "first", sort=False)
    return table[[name for name in _ORDER if name in table]].rename(columns=_LABELS).reset_index()


def _combinations(table: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for label, own in table.groupby("combination", sort=False):
        row, first = {"combination": label, "leading": _name(own.leading.iloc[0])}, own.iloc[0]
        for each in own.to_dict("records"):
            places = _places(each["variable"])
            has_surplus = each["variable"] != each["leading"] and pd.notna(each["surplus"])
            surplus = f" ({each['surplus']:+z.{places}f})" if has_surplus else ""
            row[_LABELS[each["variable"]]] = f"{each['value']:z.{places}f}{surplus}"
        together = f"{float(f'{first.together_yr:.2g}'):,g}" if first.status == "ok" else "–"
        row["Together (years)"] = "over 100,000" if first.status.startswith("rarer") else together
        rows.append(row)
    return pd.DataFrame(rows)


def _criteria(canvas: Canvas, result: Result) -> None:
    tables, criteria = result.tables, result.tables["joint_criteria"]
    canvas.text(" ".join(result.facts["stated"]))
    canvas.table(
        _associated(criteria[criteria.sector == "all"], ["leading", "return_period_yr"]),
        "The leading variable's design value, and the others at that moment: the median, and the "
        "range of 90 % of such storms. Wind is at the record's own height and averaging time.",
    )
    if "joint_combinations" in tables:
        canvas.table(
            _combinations(tables["joint_combinations"]),
            "Customary combinations. In brackets, the surplus over the associated value. Together "
            "is the return period of all the values being exceeded at one moment.",
        )
    if "total_water_level" in tables:
        names = [
            "return_period_yr",
            "total_m",
            "lower_m",
            "upper_m",
            "stacked_m",
            "crest_m",
            "water_level_m",
        ]
        canvas.table(
            tables["total_water_level"][names],
            f"Total water level above the datum, for air gap, with its {result.facts['level']:.0%} "
            "interval. Stacked is the crest plus the still water level of the same return period.",
        )
    for status in criteria.status[criteria.sector == "all"].unique():
        if status != "ok":
            canvas.note(f"Some values are missing: {status}.")


def draw(canvas: Canvas, result: Result) -> None:
    tables, details, criteria = result.tables, result.details, result.tables["joint_criteria"]
    at = headline_period(criteria.return_period_yr.unique().tolist())
    _criteria(canvas, result)
    slices, lines = tables.get("joint_contours"), tables.get("joint_pair_contours")
    if slices is not None or lines is not None:
        drawn = headline_period(pd.concat([slices, lines]).return_period_yr.unique().tolist())
        canvas.figure("contours", figures.contours(slices, lines, drawn), "Joint contours.")

    canvas.appendix()
    if "joint_design_points" in tables:
        points = tables["joint_design_points"].query("return_period_yr == @drawn")
        canvas.table(
            points[["point", "wind_speed_ms", "hs_m", "period_s"]].rename(
                columns={"period_s": f"{points.period.iloc[0]}_s"}
            ),
            f"Sea states on the {drawn:,g}-year contour of wind, Hs and period.",
            digits=1,
        )
    by_sector = criteria[(criteria.sector != "all") & (criteria.return_period_yr == at)]
    if (by_sector.status == "ok").any():
        canvas.table(
            _associated(by_sector, ["leading", "sector"]),
            f"Associated values by the leading variable's sector, at {at:,g} years.",
        )
    fits = tables["joint_dependence"].query("status == 'ok'").drop(columns="status")
    canvas.table(
        fits.assign(leading=fits.leading.map(_name), variable=fits.variable.map(_name)),
        "The conditional model of each pair. The slope a is 0 for independence and 1 for full "
        "dependence.",
        digits={"observed_years": 1},
    )
    if len(details["storms"]):
        canvas.figure(
            "storms",
            figures.storms(details["storms"], criteria[criteria.sector == "all"]),
            "Simulated severe storms over the recorded ones, at the moment of the peak. The rarest "
            "are those of 1,000 years; the common ones are thinned.",
        )
    canvas.figure(
        "tail-dependence",
        figures.tail_dependence(details["tail"]),
        "Tail dependence χ: of the peaks above a return level, the share at which the other "
        "variable is above its own. Level and current are without the tide.",
    )
    canvas.figure(
        "residuals",
        figures.residuals(details["residuals"]),
        "The residuals, which should show no trend in level or spread.",
    )
