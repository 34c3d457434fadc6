"""The highest Hs of a season: its mean and its range from year to year, by four methods."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.checks.classical.annual import FEWEST_YEARS, largest_of
from seabasis.analyses.checks.classical.estimate import normal_reach
from seabasis.analyses.checks.classical.initial import Lognormal
from seabasis.arrays import Floats
from seabasis.core.stats.cells import Seasons
from seabasis.core.stats.monthly import by_season
from seabasis.core.stats.seasonal_cycle import log_height
from seabasis.core.stats.years import HOURS_PER_YEAR, LEAST_COVERAGE, Timeline

Range = tuple[float, float, float]
"""The mean, and the lower and upper limit."""
_SPACING_H = 24
"""One sea state a day counts as independent, as in the WMO's table 8.7."""


def expected_largest_score(count: float) -> float:
    """Blom's mean of the largest of `count` standard normal values."""
    return float(special.ndtri((count - 0.375) / (count + 0.25)))


def by_order_statistic(initial: Lognormal, count: float, level: float) -> Range:
    """Method A: ln Hs of the largest value is normal, with the moments of an order statistic."""
    share = count / (count + 1)
    density = np.exp(-(special.ndtri(share) ** 2) / 2) / np.sqrt(2 * np.pi)
    spread = initial.sigma * np.sqrt(share * (1 - share) / (count + 2)) / density
    middle = initial.median_m * np.exp(initial.sigma * expected_largest_score(count))
    factor = np.exp(normal_reach(level) * spread)
    return middle * np.exp(spread**2 / 2), middle / factor, middle * factor


def by_gumbel_limit(initial: Lognormal, count: float, level: float) -> Range:
    """Method B."""
    model = largest_of(initial, count)
    lower, upper = model.quantile([(1 - level) / 2, (1 + level) / 2])
    return model.location_m + np.euler_gamma * model.scale_m, lower, upper


def by_random_parameters(medians: Floats, sigmas: Floats, count: float, level: float) -> Range:
    """Method C: a fixed quantile of a lognormal whose parameters vary by year, linearised."""
    score = -special.ndtri(1 / count)
    growth = np.exp(sigmas.mean() * score)
    mean = medians.mean() * growth
    reach = normal_reach(level) * np.std(growth * medians + mean * score * sigmas, ddof=1)
    return mean, max(mean - reach, 0.0), mean + reach


def _of_sample(maxima: Floats, level: float) -> Range:
    lower, upper = np.quantile(maxima, [(1 - level) / 2, (1 + level) / 2])
    return maxima.mean(), lower, upper


@dataclass(frozen=True)
class AnnualCycle:
    timeline: Timeline
    hs: Floats
    simulated: Floats | None
    """`[years, 12]`: the highest Hs of each simulated month, for method D."""
    level: float
    min_year_coverage: float = LEAST_COVERAGE

    @cached_property
    def _monthly(self) -> list[Floats]:
        """`[years, 12]` each: coverage, the means of ln Hs and its square, and the highest Hs."""
        timeline, logs = self.timeline, log_height(self.hs)
        cell, years = timeline.year * 12 + timeline.month - 1, len(timeline.years)
        time, *sums = (
            np.bincount(cell, timeline.duration_h * logs**power, years * 12).reshape(years, 12)
            for power in range(3)
        )
        means = [total / np.maximum(time, 1e-9) for total in sums]
        highest = timeline.monthly_maxima(self.hs)
        return [timeline.coverage(), *means, highest]

    def table(self, seasons: Seasons) -> pd.DataFrame:
        return pd.DataFrame(
            {"season": name, **row}
            for name, months in seasons.items()
            for row in self._rows(months)
        )

    def _rows(self, months: Sequence[int]) -> Iterator[dict[str, Any]]:
        coverage, first, second, highest = (
            np.nan_to_num(
                by_season(part, self.timeline.years, self.timeline.year_starts_in, months)
            )
            for part in self._monthly
        )
        full = coverage.mean(axis=1) >= self.min_year_coverage
        count = len(months) / 12 * HOURS_PER_YEAR / _SPACING_H
        mean, square = (np.average(part, 0, coverage).mean() for part in (first, second))
        initial = Lognormal(np.exp(mean), np.sqrt(max(square - mean**2, 0)))
        found: dict[str, Range | str] = {
            "observed": f"fewer than {FEWEST_YEARS} years cover the season",
            "order_statistic": by_order_statistic(initial, count, self.level),
            "gumbel_limit": by_gumbel_limit(initial, count, self.level),
            "random_parameters": f"fewer than {FEWEST_YEARS} years cover the season",
            "simulated": "no simulated storms",
        }
        shares = {}
        if full.sum() >= FEWEST_YEARS:
            means, squares = (np.average(part[full], 1, coverage[full]) for part in (first, second))
            sigmas = np.sqrt(np.maximum(squares - means**2, 0))
            found["observed"] = _of_sample(highest[full].max(axis=1), self.level)
            found["random_parameters"] = by_random_parameters(
                np.exp(means), sigmas, count, self.level
            )
            covered = self._monthly[0].mean(axis=1) >= self.min_year_coverage
            shares["observed"] = _holds_annual_maximum(self._monthly[-1][covered], months)
        if self.simulated is not None:
            maxima = self.simulated[:, np.asarray(months) - 1].max(axis=1)
            found["simulated"] = _of_sample(maxima, self.level)
            shares["simulated"] = _holds_annual_maximum(self.simulated, months)
        for method, outcome in found.items():
            values = (np.nan,) * 3 if isinstance(outcome, str) else outcome
            yield {
                "method": method,
                **dict(zip(("mean_m", "lower_m", "upper_m"), values, strict=True)),
                "annual_maxima_percent": shares.get(method, np.nan),
                "status": outcome if isinstance(outcome, str) else "ok",
            }


def _holds_annual_maximum(monthly: Floats, months: Sequence[int]) -> float:
    if not len(monthly):
        return np.nan
    return 100 * float(np.isin(np.nanargmax(monthly, axis=1) + 1, months).mean())
