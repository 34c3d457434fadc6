"""Return values of a residual, or of the residual on the tide, as tables."""

from calendar import month_abbr
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from seabasis.analyses.tides.extremes.replay import Course, Rates, Tide, replayed_rates
from seabasis.analyses.tides.extremes.weather import (
    SHORT_RECORD_REACH_YR,
    ResidualSettings,
    Weather,
)
from seabasis.arrays import Floats
from seabasis.basis.design_checks import caution, design_warnings
from seabasis.basis.terms import LEVELS, Terms
from seabasis.core.ceilings import Ceiling
from seabasis.core.curves import CRITERIA_COLUMNS, CURVE_PERIODS_YR
from seabasis.core.posterior import FEWEST_YEARS, LONGEST_PERIOD_YR
from seabasis.core.series import Series
from seabasis.core.stats.cells import ALL, Cell
from seabasis.core.stats.years import LEVEL
from seabasis.core.storms import decluster
from seabasis.core.variables import Leading
from seabasis.results import Result

REPLAYED = "posterior of the residual, replayed on the tide"


@dataclass(frozen=True)
class TidalSettings:
    """What a study asks for."""

    return_periods_yr: Sequence[float]
    level: float = LEVEL
    tuning: ResidualSettings = field(default_factory=ResidualSettings)
    terms: Terms = field(default_factory=Terms)
    cells: Sequence[Cell] = (Cell(),)

    @property
    def automatic(self) -> ResidualSettings:
        """The user's threshold is for one series: the whole year's, that gives the design value."""
        return replace(self.tuning, threshold=None)

    @property
    def seasons(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.sector == ALL and cell.season != ALL]


@dataclass(frozen=True)
class Extremes:
    """Of the weather alone, or with `course` and `tide` of their sum."""

    weather: Weather
    course: Course | None = None
    tide: Tide | None = None
    ceiling: Ceiling = field(default_factory=Ceiling)

    def within(self, cell: Cell) -> "Extremes":
        """In a season."""
        tuning = replace(self.weather.tuning, threshold=None)
        season = Weather(self.weather.series, tuning, tuple(cell.months))
        if tuning == self.weather.tuning:
            vars(season)["storms"] = self.weather.storms
        return replace(self, weather=season)

    @cached_property
    def _rates(self) -> Rates:
        assert self.course and self.tide
        return replayed_rates(self.weather, self.course, self.tide)

    def table(self, periods_yr: Sequence[float] | Floats, level: float) -> pd.DataFrame:
        """Neutral columns, with a status and a caution for each period."""
        periods, posterior = np.asarray(periods_yr, float), self.weather.posterior
        table = posterior.curve(periods, level).table()
        if self.weather.is_short and posterior.status == "ok":
            table.loc[periods > SHORT_RECORD_REACH_YR, "status"] = (
                f"a record of under {FEWEST_YEARS} years supports no return period over "
                f"{SHORT_RECORD_REACH_YR} years"
            )
        if self.tide and posterior.status == "ok":
            size = table.value.fillna(0).to_numpy() - posterior.peaks.origin
            found = self._rates.limits(np.minimum(periods, LONGEST_PERIOD_YR), level, size)
            table[LEVELS], table["interval_method"] = found.T, REPLAYED
        table[LEVELS] = self.ceiling.hold(table[LEVELS])
        is_given = table.status == "ok"
        table.loc[~is_given, LEVELS] = np.nan
        remarks = [self._caution(period) for period in periods]
        table.insert(
            table.columns.get_loc("status") + 1, "caution", np.where(is_given, remarks, "")
        )
        return table

    def _caution(self, period_yr: float) -> str:
        if self.weather.is_short:
            return f"only {12 * self.weather.peaks.observed_years:.0f} observed months"
        return caution(self.weather.posterior, period_yr)

    def warnings(self, periods_yr: Sequence[float], own: Leading) -> list[str]:
        """`own` is the variable of the sum."""
        posterior = self.weather.posterior
        if posterior.status == "ok" and self.weather.is_short:
            found = [
                f"The record holds {12 * posterior.peaks.observed_years:.0f} observed months, "
                "which do not show how storms differ from year to year. The values are "
                f"provisional, and none is given beyond {SHORT_RECORD_REACH_YR} years. For those, "
                "use a hindcast."
            ]
            if unseen := ", ".join(month_abbr[each] for each in posterior.peaks.unseen_months):
                found.append(
                    f"The record has hardly any data in {unseen}, and misses those storms."
                )
        else:
            # What one storm or a threshold changes is judged against the sum, with its tide.
            origin = posterior.peaks.origin - (self.tide.usual if self.tide else 0)
            judged = replace(posterior, peaks=replace(posterior.peaks, origin=origin))
            found = [text.split(": ", 1)[1] for text in design_warnings(judged, periods_yr)]
        return own.about([*found, *filter(None, [self.ceiling.passed])])


def by_cell(
    whole: Extremes, parts: Iterable[tuple[Cell, Extremes]], brief: TidalSettings
) -> pd.DataFrame:
    """The whole year's values and each part's, which do not exceed them."""
    top = whole.table(brief.return_periods_yr, brief.level)
    tables = [_labelled(top, Cell())]
    for cell, part in parts:
        table = part.table(brief.return_periods_yr, brief.level)
        table[LEVELS] = np.minimum(table[LEVELS], top[LEVELS])
        table["status"] = table.status.where(top.status == "ok", top.status)
        tables.append(_labelled(table, cell))
    return pd.concat(tables, ignore_index=True)


def by_season(whole: Extremes, brief: TidalSettings) -> pd.DataFrame:
    return by_cell(whole, ((cell, whole.within(cell)) for cell in brief.seasons), brief)


def _labelled(table: pd.DataFrame, cell: Cell) -> pd.DataFrame:
    return table.assign(season=cell.season, sector=cell.sector)[["season", "sector", *table]]


def mirrored(table: pd.DataFrame) -> pd.DataFrame:
    """From the highs of a negated series to the lows of the series."""
    return table.assign(
        value=-table.value, lower=-table.upper, upper=-table.lower, predictive=-table.predictive
    )


def as_criteria(table: pd.DataFrame, variable: str, unit: str) -> pd.DataFrame:
    return table.assign(variable=variable, unit=unit)[CRITERIA_COLUMNS]


def observed_peaks(series: Series) -> pd.DataFrame:
    """The largest declustered values, at their empirical return periods."""
    peaks = decluster(series).peaks
    count = min(max(round(peaks.years / CURVE_PERIODS_YR[0]), 1), len(peaks.values))
    periods = peaks.years / (np.arange(1, count + 1) - 0.3)
    return pd.DataFrame(
        {"time": peaks.time[:count], "value": peaks.values[:count], "return_period_yr": periods}
    )


def design_of(whole: Extremes, total: Series, brief: TidalSettings) -> Result:
    """In the shape of `basis.design_result`, for the analyses that follow a design curve."""
    terms, own, posterior = brief.terms, total.variable, whole.weather.posterior
    values, curve = (
        terms.applied(whole.table(periods, brief.level), whole.ceiling)
        for periods in (brief.return_periods_yr, CURVE_PERIODS_YR)
    )
    result = Result(
        {"design_values": _labelled(values, Cell())},
        {"curve": curve, "storms": observed_peaks(total)},
        {
            "reference": total.reference,
            **terms.facts(own, whole.ceiling),
            "level": brief.level,
            "years": total.timeline.observed_years,
            "thresholds": [tail.threshold for tail in posterior.tails],
            "storms": [tail.storms for tail in posterior.tails],
            "prior": asdict(posterior.prior),
        },
        whole.warnings(brief.return_periods_yr, own),
    )
    if posterior.status != "ok":
        result.omitted = result.warnings[0]
    return own.published_result(result)


def beside(methods: Mapping[str, Extremes], brief: TidalSettings) -> tuple[pd.DataFrame, list[str]]:
    """The first method and its checks, and a warning for each check that lies wholly above it."""
    tables = {
        name: fit.table(brief.return_periods_yr, brief.level) for name, fit in methods.items()
    }
    (_, first), *checks = tables.items()
    warnings = []
    for name, check in checks:
        if len(above := check[check.lower > first.upper]):
            warnings.append(
                f"the {name} is more severe than the design value at "
                f"{above.return_period_yr.iloc[0]:,g} years, and their intervals do not meet. "
                "Check the record's largest values."
            )
    table = pd.concat(tables, names=["method"]).reset_index(level=0)
    return table[["method", "return_period_yr", *LEVELS, "status"]].reset_index(drop=True), warnings
