"""When a design value must not be signed without a second look."""

import calendar
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from seabasis.arrays import Bools
from seabasis.core.posterior import STORMS_PER_YEAR, Fit, Posterior, fit_posterior
from seabasis.core.stats.years import LEVEL
from seabasis.core.tails import PLAIN, TWO_POPULATIONS

CHECKED_PERIOD_YR = 100.0
DISAGREEING_SHARE = 0.1
"""Another estimate this far off the design value is worth a warning."""
SHORT_RECORD_YR = 10
FAR_BEYOND = 5
"""A return period of more than this many record lengths is far beyond the record."""
LEAST_OBSERVED_SHARE = 0.7
DOMINANT_SHARE = 0.08
"""One storm dominates when the checked value falls by more than this without it."""
TWO_POPULATION_ODDS = 3.0


def _is_far(posterior: Fit, period_yr: float) -> bool:
    return period_yr > FAR_BEYOND * round(posterior.peaks.observed_years)


def _observed_share(posterior: Fit) -> float:
    return posterior.peaks.years / posterior.peaks.span_yr


def _unseen_months(posterior: Fit) -> str:
    return ", ".join(calendar.month_abbr[month] for month in posterior.peaks.unseen_months)


def caution(posterior: Fit, period_yr: float) -> str:
    """The few words that stand beside a value which the record supports only weakly."""
    years, share = posterior.peaks.observed_years, _observed_share(posterior)
    remarks = []
    if _is_far(posterior, period_yr):
        remarks.append(f"far beyond the {years:.0f} observed years")
    elif round(years) < SHORT_RECORD_YR:
        remarks.append(f"only {years:.0f} observed years")
    if posterior.peaks.unseen_months:
        remarks.append(f"hardly any data in {_unseen_months(posterior)}")
    elif share < LEAST_OBSERVED_SHARE:
        remarks.append(f"gaps hide {1 - share:.0%} of the storms")
    return "; ".join(remarks)


def ceiling_caution(posterior: Fit, binds: Bools) -> str:
    """`binds` is for the value, its lower and upper limits, and the predictive value."""
    what = "" if binds[0] else "predictive value " if binds[3] else "upper limit "
    height = f"{posterior.ceiling.level:.1f} {posterior.peaks.variable.unit}"
    return f"{what}held under the ceiling of {height}" if binds.any() else ""


def _ceiling(posterior: Fit, periods_yr: Sequence[float]) -> Iterator[str]:
    ceiling, periods = posterior.ceiling, np.sort(periods_yr)
    if ceiling.passed:
        yield ceiling.passed
    if len(held := periods[ceiling.binds(posterior.limits(periods, LEVEL)[0])]):
        advice = (
            "Check that the depth includes the storm tide (`design.ceiling.storm_tide_m`)."
            if "depth" in ceiling.cause
            else "The record does not bound it there."
        )
        yield (
            f"From {held[0]:,.10g} years the design value is held down by the ceiling of "
            f"{ceiling.level:.1f} {posterior.peaks.variable.unit} {ceiling.cause}. {advice}"
        )


def _weak_record(posterior: Fit, periods_yr: Sequence[float]) -> Iterator[str]:
    years, share = posterior.peaks.observed_years, _observed_share(posterior)
    if round(years) < SHORT_RECORD_YR:
        yield (
            f"The record holds only {years:.0f} observed years, and may have missed the storms "
            "that govern design. Use a longer one, such as a hindcast."
        )
    if far := [f"{period:,.10g}" for period in periods_yr if _is_far(posterior, period)]:
        listed = " and ".join(filter(None, [", ".join(far[:-1]), far[-1]]))
        yield (
            f"At {listed} years the return period is far beyond the record's {years:.0f} observed "
            "years. There the value leans on the prior for the tail: read it with its interval."
        )
    if posterior.peaks.unseen_months:
        yield (
            f"The record has hardly any data in {_unseen_months(posterior)}. If the worst storms "
            "come then, the design values are too low."
        )
    elif share < LEAST_OBSERVED_SHARE:
        yield (
            f"Gaps hide about {1 - share:.0%} of the storms. The storm rate allows for that, but "
            "the design values are too low if storms caused the gaps."
        )


def _checked_value(posterior: Fit) -> float:
    return float(posterior.limits(np.array([CHECKED_PERIOD_YR]), LEVEL)[0, 0])


def _dominant_storm(posterior: Posterior, has_allowance: bool) -> Iterator[str]:
    peaks, own = posterior.peaks, posterior.peaks.variable
    rest = fit_posterior(peaks.without_largest(), posterior.prior, posterior.threshold)
    rest = replace(rest, ceiling=posterior.ceiling)
    day = "" if np.isnat(peaks.time[0]) else f" of {np.datetime_as_string(peaks.time[0], 'D')}"
    before = ", before the allowance" if has_allowance else ""
    whole, without = _checked_value(posterior), _checked_value(rest)
    if whole - without > DOMINANT_SHARE * (whole - peaks.origin):
        yield (
            f"One storm dominates: without the {peaks.values[0]:.1f} {own.unit}"
            f"{day}, the {CHECKED_PERIOD_YR:g}-year "
            f"{own.symbol} falls from {whole:.1f} to {without:.1f} {own.unit}{before}. Check that "
            "it is real, and keep it if it is."
        )


def _two_populations(posterior: Posterior) -> Iterator[str]:
    if posterior.evidence[TWO_POPULATIONS] > TWO_POPULATION_ODDS * posterior.evidence[PLAIN]:
        yield (
            "The tail looks like two populations: the largest storms rise above the trend of the "
            "rest, as tropical cyclones do. They are few, so the design values may be too low; "
            "give `cyclone_tracks` to fit them apart."
        )


def _unusual_threshold(posterior: Posterior) -> Iterator[str]:
    rate = posterior.tails[0].storms / posterior.peaks.years
    own = posterior.peaks.variable
    fewest, most = min(STORMS_PER_YEAR), max(STORMS_PER_YEAR)
    ordinary = replace(fit_posterior(posterior.peaks, posterior.prior), ceiling=posterior.ceiling)
    given, automatic = _checked_value(posterior), _checked_value(ordinary)
    if not fewest <= rate <= most or abs(given - automatic) > DISAGREEING_SHARE * (
        automatic - posterior.peaks.origin
    ):
        yield (
            f"The study's threshold of {posterior.threshold:g} {own.unit} leaves {rate:.1f} "
            f"storms a year ({fewest:g} to {most:g} are advised) and a {CHECKED_PERIOD_YR:g}-year "
            f"{own.symbol} of {given:.1f} {own.unit}. Automatic thresholds on the same storms "
            f"give {automatic:.1f} {own.unit}."
        )


def design_warnings(
    posterior: Fit, periods_yr: Sequence[float], has_allowance: bool = False
) -> list[str]:
    own = posterior.peaks.variable
    if posterior.status != "ok":
        return own.about([f"There is no design value: {posterior.status}."])
    found = [*_ceiling(posterior, periods_yr)]
    if isinstance(posterior, Posterior):
        found += [*_dominant_storm(posterior, has_allowance), *_two_populations(posterior)]
        found += () if posterior.threshold is None else _unusual_threshold(posterior)
    return own.about([*found, *_weak_record(posterior, periods_yr)])
