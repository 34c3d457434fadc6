"""The ensemble set beside the design values."""

from dataclasses import replace

import pandas as pd

from seabasis.basis.design_checks import DISAGREEING_SHARE
from seabasis.basis.terms import as_designed
from seabasis.core.stats.cells import ALL
from seabasis.core.variables import HS, Leading
from seabasis.results import Result

_ENSEMBLE_COLUMNS = ["return_period_yr", "mean_value", "band70_lower_value", "band70_upper_value"]


def disagreement(beside: pd.DataFrame, variable: Leading = HS) -> list[str]:
    """Warn where the ensemble's mean is both outside the interval and a tenth off the value.

    `beside` has the design values' columns and `mean_value`.
    """
    outside = (beside.mean_value < beside.lower) | (beside.mean_value > beside.upper)
    apart = beside[outside & ((beside.mean_value / beside.value - 1).abs() > DISAGREEING_SHARE)]
    cases = [
        f"{row.mean_value:.1f} {variable.unit} against {row.value:.1f} {variable.unit} at "
        f"{row.return_period_yr:,.10g} " + ("year" if row.return_period_yr == 1 else "years")
        for row in apart.itertuples()
    ]
    if not cases:
        return []
    return variable.about(
        [
            f"The ensemble disagrees with the design value: its mean is {', and '.join(cases)}, "
            "outside the interval. See in the ensemble's section which models cause it."
        ]
    )


def beside_ensemble(design: Result, ensemble: Result | None, variable: Leading = HS) -> Result:
    """The design result with the ensemble's all-year spread, and a warning if they disagree."""
    if ensemble is None or ensemble.omitted or design.omitted:
        return design
    summary = variable.neutral(ensemble.tables["ensemble_summary"])
    overall = summary[(summary[["season", "sector", "approach"]] == ALL).all(axis=1)]
    if overall.empty:
        return design
    spread = overall[_ENSEMBLE_COLUMNS]
    # The ensemble knows neither the sea-state duration nor the allowance.
    like = spread.assign(mean_value=as_designed(design, spread.mean_value))
    return replace(
        design,
        details={**design.details, "ensemble": variable.published(spread)},
        warnings=[
            *disagreement(variable.neutral(design.tables["design_values"]).merge(like), variable),
            *design.warnings,
        ],
    )
