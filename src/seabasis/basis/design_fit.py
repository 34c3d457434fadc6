"""The fit behind a design value, whatever the record: a series, with cyclones or not, or a list."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from seabasis.arrays import Floats
from seabasis.basis.annual_maxima import fit_annual_maxima
from seabasis.basis.cyclone_passes import Passes
from seabasis.basis.cyclones import Populations, Tagged, cyclone_warnings, fit_populations, tag
from seabasis.basis.design_checks import caution, ceiling_caution, design_warnings
from seabasis.basis.terms import LEVELS, Terms
from seabasis.core.lists import ANNUAL_MAXIMA, Listed, in_words
from seabasis.core.posterior import Posterior, fit_posterior
from seabasis.core.rate_curves import RateCurves
from seabasis.core.sea_states import converted_peaks
from seabasis.core.storms import Storms
from seabasis.core.tails import TailPrior

LONGEST_STEP_H = 96
"""Values further apart are a selection, and no series."""


@dataclass(frozen=True)
class DesignFit:
    model: Posterior | RateCurves
    prior: TailPrior
    terms: Terms
    kind: str = "time_series"
    sea_state_h: float | None = None
    sea_state_factor: float = 1.0
    tagged: Tagged | None = None
    populations: Populations | None = None
    remarks: list[str] = field(default_factory=list)

    def table(self, periods_yr: Sequence[float] | Floats, level: float) -> pd.DataFrame:
        """A neutral table, with the allowance, and a caution beside each weak value."""
        model, own = self.model, self.model.peaks.variable
        table = model.curve(np.asarray(periods_yr, float), level).table()
        held = model.ceiling.binds(table[LEVELS].to_numpy())
        table = self.terms.applied(table, model.ceiling)
        held |= table[LEVELS].to_numpy() >= model.ceiling.level + self.terms.rise
        cautions = [
            "; ".join(filter(None, [ceiling_caution(model, binds), caution(model, period)]))
            if status == "ok"
            else ""
            for period, status, binds in zip(
                table.return_period_yr, table.status, held, strict=True
            )
        ]
        table.insert(table.columns.get_loc("status") + 1, "caution", cautions)
        return table.assign(**stated_columns(self.facts(), own.name))

    def facts(self) -> dict[str, Any]:
        facts = self.terms.facts(self.model.peaks.variable, self.model.ceiling, self.sea_state_h)
        return facts | {"sea_state_factor": self.sea_state_factor, "sample_kind": self.kind}

    def warnings(self, periods_yr: Sequence[float]) -> list[str]:
        own = self.model.peaks.variable.about(self.remarks)
        has_allowance = bool(self.facts()["allowance"])
        return [*design_warnings(self.model, periods_yr, has_allowance), *own]


def stated_columns(facts: dict[str, Any], variable: str) -> dict[str, Any]:
    """What stands beside every value."""
    duration = {"sea_state_h": facts.get("sea_state_h") or np.nan} if variable == "hs" else {}
    # A cell that began with its sign would be taken for a formula.
    return duration | {"allowance": f"climate {text}" if (text := facts.get("allowance")) else ""}


def fit_design(
    sample: Storms | Listed,
    prior: TailPrior | None = None,
    terms: Terms | None = None,
    passes: Passes | None = None,
    threshold: float | None = None,
) -> DesignFit:
    """`threshold` is for a list of storm peaks, since `Storms` hold their own."""
    terms, own = terms or Terms(), sample.peaks.variable
    prior = prior or TailPrior(**dict(own.prior))
    if isinstance(sample, Listed):
        return _of_list(sample, prior, terms, passes, threshold)
    timeline = sample.series.timeline
    if timeline.step_h > LONGEST_STEP_H:
        status = (
            f"the values are {timeline.step_h / 24:.0f} days apart, which is no time series; if "
            "they are storm peaks or annual maxima, set `sample`"
        )
        return DesignFit(Posterior(sample.peaks, prior, None, status=status), prior, terms)
    peaks, factor = converted_peaks(sample, terms.sea_state_h, terms.record_values)
    duration_h = (terms.sea_state_h or timeline.step_h) if own.name == "hs" else None
    whole = fit_posterior(peaks, prior, sample.threshold, terms.limits)
    fit = DesignFit(whole, prior, terms, sea_state_h=duration_h, sea_state_factor=factor)
    if passes is None or whole.status != "ok":
        return fit
    tagged = tag(peaks, timeline, passes)
    apart = fit_populations(tagged, prior, sample.threshold, terms.limits)
    remarks = list(cyclone_warnings(tagged, apart))
    return replace(fit, model=apart.together, tagged=tagged, populations=apart, remarks=remarks)


def _of_list(
    listed: Listed, prior: TailPrior, terms: Terms, passes: Passes | None, threshold: float | None
) -> DesignFit:
    is_maxima = listed.kind == ANNUAL_MAXIMA
    model = (
        fit_annual_maxima(listed.peaks, prior, terms.limits)
        if is_maxima
        else fit_posterior(listed.peaks, prior, threshold, terms.limits)
    )
    remarks = [
        f"The record is a list of {len(listed.values):,} {in_words(listed.kind)}"
        + ("" if is_maxima else f" in {listed.years:g} years")
        + ", and gives all-year design values only. Analyses that need a time series do not apply: "
        "seasons, sectors, climate statistics, contours, design waves, tides, joint criteria, "
        "operations and ships."
    ]
    unused = {
        "`sea_state_h`": terms.sea_state_h,
        "`cyclone_tracks`": passes,
        "the threshold": is_maxima and threshold is not None,
    }
    if names := [name for name, given in unused.items() if given]:
        remarks.append(f"A list is fitted as it is, without {' or '.join(names)}.")
    return DesignFit(model, prior, terms, listed.kind, remarks=remarks)
