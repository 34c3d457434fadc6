"""The design values of a location, with the ensemble beside them."""

import pandas as pd
from matplotlib.figure import Figure

from seabasis.core.variables import Leading
from seabasis.report.drawing import Canvas
from seabasis.report.style import BLUE, INK, ORANGE, headline_period, panels, return_period_axis
from seabasis.results import Result

TITLE = "Design values"
METHOD = (
    "A return value is the {symbol} that storms pass on average once in the return period. The "
    "record is declustered into storms, and their peaks over threshold are compared with about "
    "4,000 candidate tails: generalised Pareto tails, tails whose shape fades as those of "
    "Weibull and lognormal peaks do, and tails that bend down at a limit or up with a second "
    "population of storms. Each is weighted by its likelihood and its prior. The design value is "
    "the posterior median, and its interval leans upwards, since storms that the record missed "
    "can only make it too low. The interval leaves out errors in the record itself, and any "
    "change of climate."
)


def draw(canvas: Canvas, result: Result) -> None:
    own = canvas.variable
    result = own.neutral_result(result)
    values, level = result.tables["design_values"], result.facts["level"]
    ensemble = result.details.get("ensemble")
    canvas.text(f"{_answer(values, level, own)} {_basis(result, own.unit)}")
    caption = f"Design {own.meaning} with its {level:.0%} interval, all year."
    if ensemble is not None:
        caption += (
            " Beside it are the mean of the ensemble's shortlist and the band that holds 70% of "
            "those models, which is not a confidence interval."
        )
    canvas.table(own.published(_table(values, ensemble)), caption, digits=1)
    canvas.figure(
        "curve",
        _curve(result, ensemble, own),
        f"Design {own.symbol} against return period, with the record's storms at their empirical "
        "return periods. Those of the few largest storms are very uncertain.",
    )
    canvas.text(_prior(result))


def _answer(values: pd.DataFrame, level: float, own: Leading) -> str:
    usable = values[values.status == "ok"].set_index("return_period_yr")
    if usable.empty:
        return ""
    period = headline_period(usable.index.tolist())
    row = usable.loc[period]
    return (
        f"The {period:,.10g}-year {own.meaning} is {row.value:.1f} {own.unit}, with a {level:.0%} "
        f"interval of {row.lower:.1f} to {row.upper:.1f} {own.unit}."
    )


def _basis(result: Result, unit: str) -> str:
    facts, largest = result.facts, result.details["storms"].iloc[0]
    thresholds, storms = facts["thresholds"], facts["storms"]
    record = (
        f"It rests on {facts['years']:.1f} observed years. "
        f"The largest storm reached {largest.value:.1f} {unit} on {largest.time.day} "
        f"{largest.time:%B %Y}."
    )
    if len(thresholds) == 1:
        return (
            f"{record} The tail is fitted to the {storms[0]:,} storms above the study's threshold "
            f"of {thresholds[0]:g} {unit}. The interval allows for the shape of the tail and for "
            "the storm rate, but not for the choice of threshold."
        )
    return (
        f"{record} The tail is fitted above {len(thresholds)} thresholds, from {thresholds[0]:.1f} "
        f"{unit} ({storms[0]:,} storms) to {thresholds[-1]:.1f} {unit} ({storms[-1]:,} storms), "
        "and the fits are pooled. So the interval allows for the choice of threshold, as well as "
        "for the shape of the tail and the storm rate."
    )


def _prior(result: Result) -> str:
    prior = result.facts["prior"]
    _, limited, second = result.facts["kind_probabilities"]
    mean = f"{prior['shape_mean']:g}".replace("-", "−")
    return (
        f"The prior on the tail's shape is normal, with mean {mean} and standard deviation "
        f"{prior['shape_deviation']:g}, and gives a fading shape a probability of "
        f"{prior['fading_probability']:.0%}. The record moves the probability of a physical limit "
        f"from {prior['limit_probability']:.0%} to {limited:.0%}, and that of a second population "
        f"of storms from {prior['second_population_probability']:.0%} to {second:.0%}."
    )


def _span(lower: pd.Series, upper: pd.Series) -> pd.Series:
    return (lower.map("{:.1f}".format) + " to " + upper.map("{:.1f}".format)).where(lower.notna())


def _table(values: pd.DataFrame, ensemble: pd.DataFrame | None) -> pd.DataFrame:
    table = values[["return_period_yr"]].assign(
        value=values.value, interval_value=_span(values.lower, values.upper)
    )
    if ensemble is not None:
        spread = values.merge(ensemble, how="left")
        table["ensemble_mean_value"] = spread.mean_value
        table["ensemble_band_value"] = _span(spread.band70_lower_value, spread.band70_upper_value)
    remarks = values.caution.where(values.status == "ok", values.status)
    return table.assign(caution=remarks) if (remarks != "").any() else table


def _curve(result: Result, ensemble: pd.DataFrame | None, own: Leading) -> Figure:
    figure, (axes,) = panels(height=3.8)
    values, storms = result.tables["design_values"], result.details["storms"]
    longest = max(values.return_period_yr.max(), 100, storms.return_period_yr.max())
    curve = result.details["curve"].query(f"return_period_yr <= {1.5 * longest}")
    periods = curve.return_period_yr
    axes.plot(periods, curve.value, color=BLUE, label="Design value")
    band = f"{result.facts['level']:.0%} interval"
    axes.fill_between(periods, curve.lower, curve.upper, color=BLUE, alpha=0.15, lw=0, label=band)
    axes.plot(storms.return_period_yr, storms.value, ".", color=INK, markersize=4, label="Storms")
    axes.plot(values.return_period_yr, values.value, "o", color=BLUE, markersize=5)
    if ensemble is not None:
        axes.vlines(
            ensemble.return_period_yr,
            ensemble.band70_lower_value,
            ensemble.band70_upper_value,
            color=ORANGE,
        )
        axes.plot(
            ensemble.return_period_yr,
            ensemble.mean_value,
            "D",
            color=ORANGE,
            markersize=4,
            label="Ensemble mean and 70% band",
        )
    return_period_axis(axes)
    axes.set(ylabel=own.label, xlim=(periods.min(), periods.max()))
    axes.legend(loc="upper left")
    return figure
