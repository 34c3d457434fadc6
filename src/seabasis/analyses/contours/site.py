"""A record's fitted joint models, and any contour of them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Self, cast

import numpy as np
import pandas as pd
import xarray as xr
from scipy import special

from seabasis.analyses.contours.contour import Contour
from seabasis.analyses.contours.direct import DirectIform
from seabasis.analyses.contours.joint import SLICES, JointModel, exceedance_probability
from seabasis.analyses.contours.limits import limited
from seabasis.analyses.contours.marginals import ExponentiatedWeibull, Marginal, TiedTail, Weibull
from seabasis.analyses.contours.options import WIND, Options, Recipe
from seabasis.analyses.contours.samples import Heights
from seabasis.analyses.contours.widening import KNOWN, Widened, degrees_of_freedom
from seabasis.arrays import Floats
from seabasis.core.conditionals.classes import FEWEST_PAIRS, spread_levels
from seabasis.core.conditionals.fitted import Conditionals, arrays_of, companions, conditionals_of
from seabasis.core.series import at_times_of
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline, year_counts
from seabasis.errors import InputError

MOST_REPLICATES = 200


@dataclass(frozen=True)
class Fits:
    """The models of one sample: a record, a replicate of it, or a season or sector."""

    heights: Heights
    conditionals: Conditionals
    tail_periods_yr: Floats
    tail_levels: Floats
    one_year: float
    """A sea state's exceedance probability at a return period of one year."""
    weibull_location_m: float | None = None
    freedom: Callable[[str], tuple[float, float]] = lambda variable: KNOWN
    """The record's, for each period; see `analyses.contours.widening`."""
    _fitted: dict[object, object] = field(default_factory=dict, init=False)

    def marginal(self, name: str) -> Marginal:
        if name not in self._fitted:
            self._fitted[name] = self._fit_marginal(name)
        return cast(Marginal, self._fitted[name])

    def _fit_marginal(self, name: str) -> Marginal:
        if name == "pareto_tail":
            exceedance = self.one_year / self.tail_periods_yr
            return TiedTail.fit(self.heights, exceedance, self.tail_levels)
        if name == "exponentiated_weibull":
            return ExponentiatedWeibull.fit(self.heights)
        return Weibull.fit(self.heights, name.removeprefix("weibull_"), self.weibull_location_m)

    def contour(self, variable: str, recipe: Recipe, period_yr: float, slices: int) -> Contour:
        conditional = self.conditionals.model(variable, recipe.conditional)
        if recipe.conditional == "empirical" and (freedom := self.freedom(variable)) != KNOWN:
            conditional = Widened(conditional, freedom)
        model = JointModel(self.marginal(recipe.marginal), conditional)
        return model.contour(self.one_year / period_yr, recipe.method, slices)


@dataclass(frozen=True)
class SiteContours:
    timeline: Timeline
    hs: Floats
    variables: dict[str, Floats]
    """Those of `tp`, `tz` and `wind_speed` that the record has enough of."""
    curve: pd.DataFrame
    """The design curve: return_period_yr, hs_m, lower_m, upper_m and predictive_m."""
    options: Options
    conditionals: Conditionals
    _direct: dict[str, DirectIform] = field(default_factory=dict, init=False)

    @classmethod
    def of(
        cls,
        record: xr.Dataset,
        curve: pd.DataFrame,
        options: Options | None = None,
        conditionals: Conditionals | None = None,
    ) -> Self:
        """Raises an `InputError` that says why, if the record allows no contour."""
        options = options or Options()
        record = at_times_of(record)
        conditionals = conditionals or conditionals_of(
            record, options.year_starts_in, options.period_model
        )
        variables = {
            k: v for k, v in companions(arrays_of(record))[0].items() if k in conditionals.classes
        }
        if not variables:
            raise InputError(f"the record has under {FEWEST_PAIRS} periods and wind speeds")
        known = curve.dropna(subset=["hs_m", "lower_m", "upper_m"])
        known = known[~known.return_period_yr.round(6).duplicated()].sort_values("return_period_yr")
        if len(known) < 2:
            raise InputError("the record gives no design value to tie them to")
        timeline = Timeline(record.time.to_numpy(), options.year_starts_in)
        return cls(
            timeline, record.hs.to_numpy().astype(float), variables, known, options, conditionals
        )

    @property
    def period(self) -> str | None:
        """The period of the recommended contour."""
        return self.conditionals.period

    @property
    def sea_state_h(self) -> float:
        return self.options.sea_state_h or self.timeline.step_h

    @cached_property
    def weights(self) -> Floats:
        """A stamp counts by its step, so that years of dense sampling do not outweigh the rest."""
        return np.minimum(self.timeline.local_step_h, 24) / min(self.timeline.step_h, 24)

    def design(self, period_yr: float, column: str = "hs_m") -> float:
        """NaN beyond the design curve."""
        periods, levels = (
            np.log(self.curve.return_period_yr),
            self.curve.get(column, self.curve.hs_m),
        )
        return float(np.interp(np.log(period_yr), periods, levels, np.nan, np.nan))

    @cached_property
    def fits(self) -> Fits:
        year, options = self.timeline.year, self.options
        heights = Heights.of(self.hs, year, self.weights)
        one_year = exceedance_probability(1, self.sea_state_h, options.independence_factor)
        periods = self.curve.return_period_yr.to_numpy()
        levels = self._tail_levels(heights, one_year / periods)
        freedom = cache(lambda name: degrees_of_freedom(self.conditionals.classes[name]))
        return Fits(
            heights,
            self.conditionals,
            periods,
            levels,
            one_year,
            options.weibull_location_m,
            freedom,
        )

    def _tail_levels(self, heights: Heights, exceedance: Floats) -> Floats:
        """With a margin, the design curve is raised towards the customary Weibull within it."""
        design = self.curve.hs_m.to_numpy()
        if self.options.margin is None:
            return self.curve.get(self.options.tied_to, self.curve.hs_m).to_numpy()
        highest = np.minimum(self.curve.upper_m.to_numpy(), design * (1 + self.options.margin))
        try:
            customary = Weibull.fit(heights).height(-special.ndtri(np.minimum(exceedance, 0.5)))
        except InputError:
            return design
        return np.maximum(np.minimum(customary, highest), design)

    def direct(self, variable: str) -> DirectIform:
        if variable not in self._direct:
            timeline, known = self.timeline, np.isfinite(self.variables[variable])
            other = self.variables[variable][known]
            pairs = np.array([self.hs[known], other if variable == WIND else spread_levels(other)])
            years = np.bincount(timeline.year, timeline.duration_h * known) / HOURS_PER_YEAR
            self._direct[variable] = DirectIform.fit(
                timeline.hours[known], pairs, timeline.year[known], years, self.options.storm_gap_h
            )
        return self._direct[variable]

    @cached_property
    def _longest(self) -> dict[str, float]:
        return {name: float(np.nanmax(values)) for name, values in self.variables.items()}

    def limited(self, contour: Contour, variable: str) -> Contour:
        contour = contour.under(self.options.ceiling_m or np.inf)
        if variable == WIND:
            return contour
        steep = self.options.apply_steepness_limit
        return limited(contour, variable, self._longest[variable], steep=steep)

    def contour(
        self, period_yr: float, variable: str | None = None, recipe: Recipe | None = None
    ) -> Contour:
        """By default the recommended contour. An `InputError` says why there is none."""
        variable, recipe = variable or self.period, recipe or self.options.recommended
        if variable not in self.variables:
            raise InputError(f"the record has too few values of {variable or 'period'}")
        if period_yr > self.curve.return_period_yr.iloc[-1] * (1 + 1e-9):
            raise InputError("no design value at this return period")
        if recipe.method == "direct_iform":
            direct = self.direct(variable)
            contour = direct.contour(direct.levels(np.array([period_yr]))[0, 0])
        else:
            contour = self.fits.contour(variable, recipe, period_yr, SLICES)
        return self.limited(contour, variable)

    def replicates(self, variable: str, periods_yr: Sequence[float]) -> Iterator[list[Contour]]:
        """The recommended contours of each bootstrap replicate that can be fitted."""
        options, recipe = self.options, self.options.recommended
        counts = year_counts(len(self.timeline.years), options.replicates, options.seed)
        counts = counts[:MOST_REPLICATES]
        is_direct = recipe.method == "direct_iform"
        draws = (
            self.direct(variable).levels(np.array(periods_yr), counts)
            if is_direct
            else self._tail_draws(len(counts))
        )
        for drawn, levels in zip(counts, draws, strict=True):
            try:
                if is_direct:
                    found = [self.direct(variable).contour(level) for level in levels]
                else:
                    fits = replace(
                        self.fits,
                        heights=self.fits.heights.resampled(drawn),
                        conditionals=Conditionals(
                            {variable: self.conditionals.classes[variable].resampled(drawn)}
                        ),
                        tail_levels=levels,
                    )
                    found = [fits.contour(variable, recipe, at, SLICES) for at in periods_yr]
                yield [self.limited(contour, variable) for contour in found]
            except InputError:
                continue

    def _tail_draws(self, count: int) -> Floats:
        """Design curves at even probabilities, so that the band's top is the design interval."""
        score = special.ndtri((np.arange(count)[:, None] + 0.5) / count)
        reach = np.abs(score) / special.ndtri((1 + self.options.level) / 2)
        middle, lower, upper = self.curve[["hs_m", "lower_m", "upper_m"]].to_numpy().T
        return middle * np.maximum(np.where(score < 0, lower, upper) / middle, 0.01) ** reach
