"""The ensemble of return values: how well each model fits, and how far the models differ."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.labels import MODEL_NAMES
from seabasis.report.style import headline_period
from seabasis.report.topics.ensemble import figures as ensemble_figures
from seabasis.results import Result

TITLE = "Ensemble of models"
METHOD = (
    "Three samples of the record (all sea states above a floor, storm peaks, annual maxima) are "
    "fitted with five distributions, eight on peaks, by four estimators at each sampling rate. For "
    "each sample, the two distributions that lie closest to its tail on Gumbel paper are "
    "shortlisted. Each model's interval comes from resampling whole years. The ensemble is a check "
    "on the design value, not a substitute for it."
)
APPENDIX = "Ensemble of models"
TABLES = {
    "return_values": "Check: the return values of every model of the ensemble.",
    "ensemble_summary": "Check: the spread of the shortlisted models.",
    "factor_effects": "Check: how each modelling choice moves the return value.",
    "fit_parameters": "The parameters of every model of the ensemble.",
}
COLUMNS = {
    "sampling": "the time between the sampled values",
    "approach": "the sample: all states, storm peaks or annual maxima",
    "distribution": "the fitted distribution",
    "estimator": "the fitting method",
    "n": "the size of the sample",
    "shortlisted": "whether the model is among those that fit the tail best",
    "tail_score": "the root-mean-square misfit in the tail",
    "failed_replicates": "the number of bootstrap fits that failed",
    "models": "the number of shortlisted models",
    "range": "half the range over the mean",
    "band70": "the band that holds 70 % of the models",
    "factor": "the modelling choice that is varied",
    "choice": "its value",
    "reference": "the value that it is compared with",
    "ratio": "the ratio to the reference",
    "values_per_year": "the size of a year's sample",
    "rate": "the gamma distribution's rate",
    "mu": "the mean of the logarithm",
    "sigma": "the standard deviation of the logarithm",
}
_FACTOR_NAMES = {
    "approach": "Approach",
    "distribution": "Distribution",
    "estimator": "Estimator",
    "sampling_h": "Sampling rate",
}


def _all_year(table: pd.DataFrame) -> pd.DataFrame:
    return table[(table.season == "all") & (table.sector == "all")]


def draw(canvas: Canvas, result: Result) -> None:
    result = canvas.variable.neutral_result(result)
    values = _all_year(result.tables["return_values"])
    period = headline_period(values.return_period_yr.unique().tolist())
    at_period = values[values.return_period_yr == period]
    if values.shortlisted.any():
        _spread(canvas, result, at_period, period)
    _fits(canvas, result, at_period)
    if values.shortlisted.any():
        _effects(canvas, result.tables["factor_effects"], period)
    _by_cell(canvas, result.tables["ensemble_summary"])
    _statuses(canvas, result.tables["return_values"], period)


def _spread(canvas: Canvas, result: Result, at_period: pd.DataFrame, period: float) -> None:
    canvas.heading("Spread of the shortlist")
    summary = _all_year(result.tables["ensemble_summary"])
    means = summary.pivot_table("mean_value", "return_period_yr", "approach", sort=False)
    overall = summary[summary.approach == "all"].set_index("return_period_yr")
    table = means.drop(columns="all").rename(
        columns=lambda name: f"{MODEL_NAMES[name]} ({canvas.variable.unit})"
    )
    table = table.join(overall[["mean_value", "deviation_value", "range_percent"]]).assign(
        **{
            f"70 % band from ({canvas.variable.unit})": overall.band70_lower_value,
            f"to ({canvas.variable.unit})": overall.band70_upper_value,
        }
    )
    canvas.table(
        canvas.variable.published(table.sort_index().reset_index()),
        "Return values of the shortlisted models: the mean of each approach, then all of them "
        "together. The range is half the gap between highest and lowest, over the mean.",
        digits={"range_percent": 0},
    )
    canvas.note(
        "The 70 % band is model spread: it shows how far modelling choices move the value. It is "
        "not a confidence interval. All-sea-states fits treat correlated hours as independent, and "
        "are the least reliable."
    )
    if period in overall.index:
        canvas.figure(
            "spread",
            ensemble_figures.spread(
                at_period[at_period.shortlisted], overall.loc[[period]], canvas.variable.label
            ),
            f"The {period:,g}-year {canvas.variable.symbol} of each shortlisted model with its "
            f"{result.facts['level']:.0%} interval. Marks of one kind are the sampling rates, "
            "finest first. The line is the mean, and the shading the 70 % band.",
        )


def _fits(canvas: Canvas, result: Result, at_period: pd.DataFrame) -> None:
    canvas.heading("Fit to the samples")
    sampling = result.facts["sampling_h"]
    finest = at_period[at_period.sampling_h == sampling]
    parameters = _all_year(result.tables["fit_parameters"])
    samples = parameters[parameters.sampling_h == sampling].groupby("approach").first()
    rows = []
    for approach, models in at_period.groupby("approach", sort=False):
        scores = models[models.shortlisted].groupby("distribution").tail_score_value.mean()
        shortlist = ", ".join(
            f"{MODEL_NAMES[str(name)]} ({score:.2f} {canvas.variable.unit})"
            for name, score in scores.sort_values().items()
        )
        own = finest[finest.approach == approach].iloc[0]
        rows.append(
            {
                "sample": MODEL_NAMES[str(approach)],
                "values": own.n,
                "above_value": samples.threshold_value.get(approach) or float("nan"),
                "a_year": samples.values_per_year.get(approach, float("nan")),
                "Shortlist (tail score)": (shortlist or own.status)
                + (", chosen by the user" if approach in result.facts["chosen_by_user"] else ""),
            }
        )
    canvas.table(
        canvas.variable.published(pd.DataFrame(rows)),
        f"The samples at {sampling:g} h sampling. The tail score is the root-mean-square gap "
        "between model and sample along the tail, averaged over estimators and sampling rates.",
        digits={"a_year": 1},
    )
    scored = finest.dropna(subset="tail_score_value").sort_values("tail_score_value")
    best = scored.drop_duplicates(["approach", "distribution"])
    canvas.figure(
        "probability-paper",
        ensemble_figures.probability_paper(
            result.details["points"], result.details["paper"], best, canvas.variable.label
        ),
        "Probability paper on the Gumbel scale. Each distribution is drawn by its best-scoring "
        "estimator; shortlisted ones are solid.",
    )
    canvas.figure(
        "return-levels",
        ensemble_figures.return_levels(
            result.details["points"], result.details["curves"], best, canvas.variable.label
        ),
        f"Return levels of the shortlisted distributions by their best-scoring estimator, with "
        f"{result.facts['level']:.0%} bands. Each ends where it stops being plausible.",
    )
    canvas.figure(
        "cullen-frey",
        ensemble_figures.cullen_frey(result.details["moments"]),
        "Cullen-Frey plot: the shape of each sample (large dot) and of its resampled years "
        "(cloud), among the shapes that the distributions can take.",
    )


def _effects(canvas: Canvas, effects: pd.DataFrame, period: float) -> None:
    canvas.heading("Effect of each choice")
    effects = effects[effects.return_period_yr == period]
    names = effects.choice.map(lambda choice: MODEL_NAMES.get(choice, f"{choice} h"))
    table = {
        "choice": effects.factor.map(_FACTOR_NAMES),
        "within": effects.approach.map(MODEL_NAMES),
        "option": names,
        canvas.variable.column("mean_value"): effects.mean_value,
        "Ratio to the reference": effects.ratio,
    }
    canvas.table(
        pd.DataFrame(table),
        f"The {period:,g}-year {canvas.variable.symbol} when one choice changes and the others "
        "are held. The ratios of the sampling rates are the reduction factors for records with a "
        "coarser step.",
    )


def _by_cell(canvas: Canvas, summary: pd.DataFrame) -> None:
    one_margin = (summary.season == "all") != (summary.sector == "all")
    margins = summary[one_margin & (summary.approach == "all")]
    if len(margins):
        table = margins.pivot_table(
            "mean_value", ["season", "sector"], "return_period_yr", sort=False
        )
        table = table.sort_index(axis=1).rename(
            columns=lambda period: f"{period:,g}-year ({canvas.variable.unit})"
        )
        canvas.table(
            table.reset_index(),
            "The mean of the shortlist with each season and sector fitted alone. These need not "
            "agree with the all-year value, and are not design values.",
        )


def _statuses(canvas: Canvas, values: pd.DataFrame, period: float) -> None:
    at_period = values[values.return_period_yr == period]
    counts = at_period.status.str.replace(r" \(.*", "", regex=True).value_counts()
    listed = "; ".join(f"{status}: {count:,}" for status, count in counts.items())
    canvas.text(
        f"Status of the {len(at_period):,} models at {period:,g} years, over all seasons, sectors "
        f"and sampling rates. {listed[0].upper()}{listed[1:]}. Failed replicates: "
        f"{at_period.failed_replicates.sum():,}."
    )
