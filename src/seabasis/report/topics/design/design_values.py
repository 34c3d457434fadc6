"""The design values of a location, and what they rest on."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seabasis.core.lists import ANNUAL_MAXIMA
from seabasis.core.variables import Leading
from seabasis.report.drawing import Canvas
from seabasis.report.labels import span
from seabasis.report.style import BLUE, GREEN, INK, RED, headline_period, panels, return_period_axis
from seabasis.report.topics.design import blocks as evidence
from seabasis.results import Result

TITLE = "Design values"
METHOD = (
    "A return value is the {symbol} that storms exceed on average once in the return period. The "
    "record is declustered into storms, and their peaks over six thresholds (10 to 1.5 storms a "
    "year) are compared with about 4,000 candidate tails: generalised Pareto tails, tails whose "
    "shape fades as those of Weibull and lognormal peaks do, and tails that bend down at a limit "
    "or up with a second population of storms. Each is weighted by its likelihood and its prior, "
    "and the thresholds count equally. The design value is the posterior median. Its interval "
    "leaves out 35 % of its risk above and 65 % below, since storms that the record missed can "
    "only make it too low. The predictive value is the level whose rate, averaged over the "
    "posterior, is one over the return period (Coles 2001, chapter 9). Errors in the record "
    "itself are left out, and so is any change of climate beyond a stated allowance.\n\n"
    "Every tail levels off under a ceiling C. Above a knee K, which is two thirds of C or the "
    "largest storm if that is higher, a level x becomes K + (C − K) tanh((x − K) / (C − K)). Hs "
    "is converted to a longer sea state by averaging its square over blocks of time. For a shorter "
    "one, the fall of the large storms' peaks at two and three times the record's step is "
    "extrapolated as a power of the step.\n\n"
    "With cyclone tracks, a storm is a cyclone's if it peaks within a day of the time that a "
    "tropical storm spent inside the radius. Cyclones and other storms are fitted apart, and "
    "their rates are added. The cyclones' rate is that of passes in the tracks' whole history, "
    "times the share of the recorded passes that went over the threshold. A list of annual "
    "maxima is fitted by the generalised extreme value distribution, with the same prior on its "
    "shape, and flat priors on its location and the logarithm of its scale."
)
REFERENCES = [
    "Coles, S. (2001). An Introduction to Statistical Modeling of Extreme Values. Springer."
]
TABLES = {
    "criteria": "The design value of every variable, for the year, each season and each sector.",
    "design_values": "Design values with their intervals and predictive values.",
    "cyclone_storms": "The largest recorded value during each tropical cyclone's pass.",
    "maxima_fits": "Check: likelihood fits to a list of annual maxima, at annual probability 1/T.",
}
COLUMNS = {
    "sea_state": "the duration of the sea states that Hs is stated for",
    "allowance": "the climate allowance that the values include",
    "height": "the height above the sea that the wind is stated for",
    "averaging": "the averaging time that the wind is stated for",
    "datum": "the datum that a water level is stated above",
    "cyclone": "the cyclone's name",
    "distance_km": "its closest approach, in km",
    "distribution": "the fitted distribution",
}
_HEADROOM = 1.15


def draw(canvas: Canvas, result: Result) -> None:
    own = canvas.variable
    result = own.neutral_result(result)
    values, facts = result.tables["design_values"], result.facts
    canvas.text(f"{_answer(values, result, own)} {_terms(result, own)}".strip())
    canvas.table(
        own.published(_table(values)),
        f"Design {own.meaning} with its {facts['level']:.0%} interval, all year.",
        digits=1 if own.has_true_zero else 2,
    )
    canvas.text(
        "The design value is the best estimate, as likely too high as too low: use it where a "
        "standard's load factors already cover statistical uncertainty. The predictive value is "
        "exceeded once in the return period when that uncertainty is counted in: use it where the "
        "probability of exceedance itself must be met."
    )
    canvas.figure(
        "curve",
        _curve(result, own),
        f"Design {own.symbol} against return period, with the record's storms at their empirical "
        "return periods. Those of the few largest storms are very uncertain.",
    )
    canvas.appendix()
    if facts.get("sample_kind") == ANNUAL_MAXIMA:
        evidence.maxima(canvas, result)
    else:
        evidence.tails(canvas, result)
    evidence.cyclones(canvas, result)
    evidence.ensemble(canvas, result)


def _answer(values: pd.DataFrame, result: Result, own: Leading) -> str:
    usable = values[values.status == "ok"].set_index("return_period_yr")
    if usable.empty:
        return ""
    period, places = headline_period(usable.index.tolist()), 1 if own.has_true_zero else 2
    row = usable.loc[period]
    return (
        f"The {period:,.10g}-year {own.meaning} is {row.value:.{places}f} {own.unit}, with a "
        f"{result.facts['level']:.0%} interval of {span(row.lower, row.upper, places)} "
        f"{own.unit}. It rests on {result.facts['years']:.1f} observed years."
    )


def _terms(result: Result, own: Leading) -> str:
    facts, said = result.facts, []
    if duration_h := facts.get("sea_state_h"):
        text = f"It is for sea states of {duration_h:.3g} h"
        if (factor := facts["sea_state_factor"]) != 1:
            text += (
                f", converted from the record's {facts['step_h']:.3g} h, which moves the storm "
                f"peaks by {factor - 1:+.1%}"
            )
        said.append(text)
    elif own.name == "hs":
        said.append("Its sea-state duration is that of the list")
    if facts.get("allowance"):
        said.append(f"All values include a climate allowance of {facts['allowance']}")
    if facts.get("cyclones", {}).get("fitted"):
        said.append("Tropical cyclones are fitted apart from the other storms")
    if facts.get("basis") == "predictive":
        said.append("The derived criteria follow the predictive value")
    return "".join(f"{text}. " for text in said)


def _table(values: pd.DataFrame) -> pd.DataFrame:
    table = values[["return_period_yr", "value", "lower", "upper", "predictive"]]
    for name in ("sea_state_h", "allowance"):
        if name in values and values[name].dropna().astype(bool).any():
            table = table.assign(**{name: values[name]})
    remarks = values.caution.where(values.status == "ok", values.status)
    return table.assign(caution=remarks) if (remarks != "").any() else table


def _curve(result: Result, own: Leading) -> Figure:
    figure, (axes,) = panels(height=2.9)
    values, storms = result.tables["design_values"], result.details["storms"]
    longest = max(values.return_period_yr.max(), 100, storms.return_period_yr.max())
    curve = result.details["curve"].query(f"return_period_yr <= {1.5 * longest}")
    periods = curve.return_period_yr
    axes.plot(periods, curve.value, color=BLUE, label="Design value")
    band = f"{result.facts['level']:.0%} interval"
    axes.fill_between(periods, curve.lower, curve.upper, color=BLUE, alpha=0.15, lw=0, label=band)
    axes.plot(periods, curve.predictive, "--", color=GREEN, lw=1.2, label="Predictive value")
    axes.plot(storms.return_period_yr, storms.value, ".", color=INK, markersize=4, label="Storms")
    axes.plot(values.return_period_yr, values.value, "o", color=BLUE, markersize=5)
    # The far upper limit would flatten the values.
    low = np.nanmin([curve.lower.min(), storms.value.min()])
    usual = curve[periods <= 100]
    high = np.nanmax([curve.value.max(), usual.predictive.max(), storms.value.max()])
    limits = low - 0.05 * (high - low), low + _HEADROOM * (high - low)
    if (ceiling := result.facts.get("ceiling")) and ceiling < limits[1]:
        axes.axhline(ceiling, color=RED, lw=1, ls=":", label="Ceiling")
    return_period_axis(axes)
    axes.set(ylabel=own.label, xlim=(periods.min(), periods.max()), ylim=limits)
    axes.legend(loc="lower right")
    return figure
