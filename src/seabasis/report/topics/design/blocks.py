"""The evidence behind a design value. Each takes a result with neutral columns."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.labels import MODEL_NAMES
from seabasis.results import Result

_MOST_CYCLONES = 15


def _largest(canvas: Canvas, result: Result) -> str:
    largest = result.details["storms"].iloc[0]
    day = "" if pd.isna(largest.time) else f" on {largest.time.day} {largest.time:%B %Y}"
    return f"The largest storm reached {largest.value:.1f} {canvas.variable.unit}{day}."


def _prior(canvas: Canvas, result: Result) -> str:
    facts, prior = result.facts, result.facts["prior"]
    mean = f"{prior['shape_mean']:g}".replace("-", "−")
    text = (
        f"The prior on the tail's shape is normal, with mean {mean} and standard deviation "
        f"{prior['shape_deviation']:g}."
    )
    if facts.get("ceiling"):
        text += (
            f" Every tail levels off under the ceiling of {facts['ceiling']:.1f} "
            f"{canvas.variable.unit} {facts['ceiling_cause']}."
        )
    return text


def tails(canvas: Canvas, result: Result) -> None:
    facts, unit = result.facts, canvas.variable.unit
    thresholds, storms, prior = facts["thresholds"], facts["storms"], facts["prior"]
    tail = "The other storms' tail" if facts.get("cyclones", {}).get("fitted") else "The tail"
    fitted = (
        f"{tail} is fitted to the {storms[0]:,} storms above the study's threshold of "
        f"{thresholds[0]:g} {unit}. The interval allows for the shape of the tail and for the "
        "storm rate, but not for the choice of threshold."
        if len(thresholds) == 1
        else f"{tail} is fitted above {len(thresholds)} thresholds, from {thresholds[0]:.1f} "
        f"{unit} ({storms[0]:,} storms) to {thresholds[-1]:.1f} {unit} ({storms[-1]:,} storms), "
        "and the fits are pooled. So the interval allows for the choice of threshold, as well as "
        "for the shape of the tail and the storm rate."
    )
    canvas.text(f"{_largest(canvas, result)} {fitted}")
    _, limited, second = facts["kind_probabilities"]
    canvas.text(
        f"{_prior(canvas, result)} A fading shape has a probability of "
        f"{prior['fading_probability']:.0%}. The record moves the probability of a physical limit "
        f"from {prior['limit_probability']:.0%} to {limited:.0%}, and that of a second population "
        f"of storms from {prior['second_population_probability']:.0%} to {second:.0%}."
    )


def maxima(canvas: Canvas, result: Result) -> None:
    canvas.text(
        f"The list holds {result.facts['years']:.0f} annual maxima. {_prior(canvas, result)}"
    )
    if len(fits := result.tables["maxima_fits"]):
        named = fits.assign(distribution=fits.distribution.map(MODEL_NAMES))
        canvas.table(
            canvas.variable.published(named.drop(columns="status")),
            "Likelihood fits with no prior, ceiling or allowance, as checks: the level that a "
            "year's maximum exceeds with a probability of one over the return period.",
            digits={"shape": 3, canvas.variable.column("scale_value"): 3},
        )


def cyclones(canvas: Canvas, result: Result) -> None:
    if not (facts := result.facts.get("cyclones")) or not facts["passes"]:
        return
    own = canvas.variable
    canvas.heading("Tropical cyclones")
    canvas.text(
        f"From {facts['from']} to {facts['to']}, {facts['passes']:,} tropical storms came within "
        f"{facts['radius_km']:g} km, or {facts['per_year']:.2f} a year. The record was running "
        f"during {facts['watched']:,} passes, and {facts['fitted'] or 'none'} of them enter a fit "
        "of their own."
    )
    if len(storms := result.tables["cyclone_storms"].head(_MOST_CYCLONES)):
        dated = storms.assign(time=storms.time.dt.strftime("%Y-%m-%d"))
        names = {"time": "date", "distance_km": "Closest approach (km)"}
        canvas.table(own.published(dated.rename(columns=names)), "The largest cyclones.", digits=1)
    if (apart := result.details.get("populations")) is not None:
        columns = ["population", "return_period_yr", "value", "lower", "upper"]
        canvas.table(own.published(apart[columns]), "Each population alone.", digits=1)


def ensemble(canvas: Canvas, result: Result) -> None:
    if (spread := result.details.get("ensemble")) is None:
        return
    table = result.tables["design_values"][["return_period_yr", "value"]].merge(spread, how="left")
    names = {
        "mean_value": "ensemble_mean_value",
        **{f"band70_{end}_value": f"band_{end}_value" for end in ("lower", "upper")},
    }
    canvas.table(
        canvas.variable.published(table.rename(columns=names)),
        "The design value beside the mean of the ensemble's shortlist and the band that holds 70% "
        "of those models, which is not a confidence interval. The ensemble takes the record as it "
        "is, with no ceiling, conversion or allowance.",
        digits=1,
    )
