"""High and low return values of a plain variable, from the most extreme value of each year.

A warm summer or a cold winter holds several events that are far from independent, and the sea has
about one a year. So the sample is the annual extremes, and not the peaks over a threshold.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from seabasis.arrays import Floats
from seabasis.basis.annual_maxima import fit_annual_maxima
from seabasis.basis.design_checks import caution
from seabasis.core.ceilings import Limits
from seabasis.core.peaks import Peaks
from seabasis.core.rate_curves import RateCurves
from seabasis.core.resolution import COARSEST_STEP_H
from seabasis.core.series import Series
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.stats.years import LEAST_COVERAGE
from seabasis.core.storms import decluster
from seabasis.core.tails import TailPrior
from seabasis.core.variables import Plain, Tail

_OUTLIER_GAP = 3.0
"""A year this many standard deviations beyond the next is named."""


def _opposite_month(series: Series) -> int:
    """Where a year must start for no season of high values to be cut in two."""
    angle = 2 * np.pi * (series.timeline.month - 0.5) / 12
    basis = np.column_stack([np.ones(len(angle)), np.cos(angle), np.sin(angle)])
    _, along, across = np.linalg.lstsq(basis.T @ basis, basis.T @ series.values)[0]
    return round(np.arctan2(across, along) * 6 / np.pi + 6) % 12 + 1


@dataclass(frozen=True)
class Extremes:
    """One tail of a series. Low values are fitted as the high ones of the negated series."""

    series: Series
    tail: Tail
    prior: TailPrior | None = None
    min_year_coverage: float = LEAST_COVERAGE
    year_starts_in: int | None = None
    """By default, half a year from the season of this tail."""

    @property
    def variable(self) -> Plain:
        assert isinstance(self.series.variable, Plain)
        return self.series.variable

    @property
    def name(self) -> str:
        """As in criteria.csv."""
        return self.variable.criterion(self.tail)

    @property
    def sign(self) -> int:
        return 1 if self.tail == "high" else -1

    @cached_property
    def _annual(self) -> Peaks:
        """Of the years that saw enough of their season, with the sign that makes them maxima."""
        signed = replace(self.series, values=self.sign * self.series.values)
        signed = replace(signed, year_starts_in=self.year_starts_in or _opposite_month(signed))
        timeline, covered = (
            signed.timeline,
            ~np.isnan(decluster(signed).annual_maxima(self.min_year_coverage)),
        )
        rows = largest_by_label(signed.values, timeline.year)
        # A year with gaps can only understate its extreme, so one that beats them all counts.
        highest = signed.values[rows[covered]].max() if covered.any() else np.inf
        rows = rows[covered | (signed.values[rows] > highest)]
        rows = rows[np.argsort(-signed.values[rows], kind="stable")]
        return Peaks(
            signed.values[rows],
            timeline.time[rows],
            np.arange(len(rows)),
            np.ones(len(rows)),
            span_yr=len(rows),
            variable=self.variable,
            origin=signed.origin,
        )

    @cached_property
    def _fit(self) -> RateCurves:
        annual, own = self._annual, self.variable
        bound = self.sign * (own.bounds or own.range)[self.sign > 0]
        # A sensor may read a little beyond freezing.
        room = max(bound, annual.values.max(initial=-np.inf) + 0.01) - annual.origin
        return fit_annual_maxima(annual, self.prior or TailPrior(**dict(own.prior)), Limits(room))

    def table(self, periods_yr: Sequence[float] | Floats, level: float) -> pd.DataFrame:
        """A row for each period in years, with limits at this confidence level, from 0 to 1."""
        table = self._fit.curve(np.asarray(periods_yr, float), level).table()
        if self.sign < 0:
            signed = {"value": "value", "lower": "upper", "upper": "lower"}
            table = table.assign(**{name: -table[other] for name, other in signed.items()})
            table["predictive"] *= -1
        cautions = [
            "; ".join(filter(None, [caution(self._fit, period), self._step_caution()]))
            if status == "ok"
            else ""
            for period, status in zip(table.return_period_yr, table.status, strict=True)
        ]
        return table.assign(caution=cautions)

    def _step_caution(self) -> str:
        step_h = self.series.timeline.step_h
        return f"of values {step_h:g} h apart" if step_h > COARSEST_STEP_H else ""

    def annual_table(self) -> pd.DataFrame:
        """The fitted values, the most extreme first, each at its plotting position."""
        annual = self._annual
        chance = (np.arange(1, len(annual.values) + 1) - 0.3) / (len(annual.values) + 0.4)
        columns = {"time": annual.time, "value": self.sign * annual.values}
        return pd.DataFrame(columns | {"return_period_yr": -1 / np.log1p(-chance)})

    def warnings(self) -> list[str]:
        """What one must know before signing."""
        annual, own = self._annual, self.variable
        if self._fit.status != "ok":
            return [f"There is no {self.tail} design {own.symbol}: {self._fit.status}."]
        first, second = annual.values[:2]
        if first - second <= _OUTLIER_GAP * annual.values[1:].std(ddof=1):
            return []
        return [
            f"The {own.symbol} of {self.sign * first:.1f} {own.unit} on "
            f"{str(annual.time[0])[:10]} stands far beyond every other year's, the next being "
            f"{self.sign * second:.1f} {own.unit}. If a sensor failed, leave it out with `exclude`."
        ]
