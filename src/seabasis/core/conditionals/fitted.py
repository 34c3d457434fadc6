"""A location's periods and wind given Hs, and Hs given wind: fitted once, for every analysis."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Self, cast

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats, Ints, load_arrays, save_arrays
from seabasis.core.conditionals.classes import FEWEST_PAIRS, Classes
from seabasis.core.conditionals.empirical import EmpiricalPeriod
from seabasis.core.conditionals.heights import fit_height
from seabasis.core.conditionals.names import WIND, HeightModelName, PeriodModelName
from seabasis.core.conditionals.parametric import (
    Conditional,
    LognormalForm,
    LognormalPeriod,
    WeibullWind,
)
from seabasis.core.series import at_times_of
from seabasis.core.stats.years import YEAR_STARTS_IN, Timeline
from seabasis.core.variables import PERIODS, VARIABLES
from seabasis.core.waves.moments import jonswap_period_ratios
from seabasis.core.waves.spectra import jonswap_gamma
from seabasis.errors import InputError

RANGE = (0.05, 0.95)
_SCORES = special.ndtri([0.5, *RANGE])


def main_period(periods: Mapping[str, Floats]) -> str | None:
    """The first of Tp, Tz, Tm and Te that is known at least half as often as any other."""
    known = {name: np.count_nonzero(periods[name] > 0) for name in PERIODS if name in periods}
    return next(
        (name for name, count in known.items() if count and 2 * count >= max(known.values())), None
    )


def companions(given: Mapping[str, Floats]) -> tuple[dict[str, Floats], str | None, str]:
    """The usable Tp, Tz and wind; the main period; and the mean period that stands in for Tz."""
    found = {}
    for name in (*PERIODS, WIND):
        values = np.asarray(given.get(name, ()), float)
        known = values >= 0 if name == WIND else values > 0
        if known.sum() >= FEWEST_PAIRS and np.ptp(values[known]) > 0:
            found[name] = np.where(known, values, np.nan)
    main = main_period(found)
    means = {name: found.pop(name) for name in ("tm", "te") if name in found}
    if main not in means:
        return found, main, ""
    ratios = jonswap_period_ratios()
    return found | {"tz": means[main] * ratios.tz / getattr(ratios, main)}, "tz", main


def tz_of_tp(hs: Floats, tp: Floats) -> Floats:
    """By a JONSWAP spectrum whose peak enhancement suits the sea state."""
    gammas = np.geomspace(1, 5, 20)
    return tp * np.interp(jonswap_gamma(hs, tp), gammas, jonswap_period_ratios(gammas).tz)


def tp_of_tz(hs: Floats, tz: Floats) -> Floats:
    """The inverse of `tz_of_tp`, which depends only on periods over the root of Hs."""
    scaled = np.concatenate([[0], np.linspace(3.6, 5, 50), [1000]])
    return np.sqrt(hs) * np.interp(tz / np.sqrt(hs), tz_of_tp(np.ones(1), scaled), scaled)


@dataclass(frozen=True)
class Conditionals:
    classes: dict[str, Classes]
    """For those of `tp`, `tz` and `wind_speed` that the record has enough of."""
    period: str | None = None
    """The one of `tp` and `tz` that describes the record's seas."""
    tz_from: str = ""
    period_model: PeriodModelName = "empirical"
    by_wind: Classes | None = None
    """Hs in classes of wind speed, where the record has enough of both."""
    _fitted: dict[tuple[str, str], Conditional] = field(default_factory=dict, init=False)

    @classmethod
    def of_arrays(
        cls,
        hs: Floats,
        others: Mapping[str, Floats],
        year: Ints | None = None,
        period_model: PeriodModelName = "empirical",
    ) -> Self:
        usable, period, tz_from = companions(others)
        classes = {}
        for name, values in usable.items():
            try:
                classes[name] = (Classes.of_wind if name == WIND else Classes.of_period)(
                    hs, values, year
                )
            except InputError:
                period = None if name == period else period
        by_wind = None
        if WIND in usable:
            with suppress(InputError):
                by_wind = Classes.of_height(usable[WIND], hs, year)
        return cls(classes, period, tz_from, period_model, by_wind)

    def hs_given_wind(self, name: HeightModelName = "empirical") -> Conditional | None:
        """Its `value` takes a wind speed at the record's own height and averaging time."""
        if self.by_wind is not None and ("hs", name) not in self._fitted:
            self._fitted["hs", name] = fit_height(self.by_wind, name)
        return self._fitted.get(("hs", name))

    def model(self, variable: str, name: str | None = None) -> Conditional:
        """By default the location's own choice."""
        name = name or ("weibull" if variable == WIND else self.period_model)
        if (variable, name) not in self._fitted:
            self._fitted[variable, name] = _fit(self.classes[variable], name)
        return self._fitted[variable, name]

    def at(self, variable: str, hs: ArrayLike, score: ArrayLike = 0.0) -> Floats:
        """The quantile at a standard normal score; NaN if the record cannot tell.

        A period that the record lacks follows from its main one by a JONSWAP spectrum.
        """
        hs = np.asarray(hs, float)
        if variable in self.classes:
            return self.model(variable).value(hs, score)
        if variable == WIND or not self.period:
            return hs * np.asarray(score) * np.nan
        if variable in ("tm", "te"):
            ratios = jonswap_period_ratios()
            return self.at("tz", hs, score) * getattr(ratios, variable) / ratios.tz
        return (tz_of_tp if variable == "tz" else tp_of_tz)(hs, self.at(self.period, hs, score))

    def associated(self, hs: Floats) -> pd.DataFrame:
        """The median and `RANGE` of Tp, Tz and wind at each height, under their published names."""
        table = pd.DataFrame({"hs_m": hs})
        for name in ("tp", "tz", WIND):
            columns = [f"{name}{end}_{VARIABLES[name].suffix}" for end in ("", "_lower", "_upper")]
            table[columns] = self.at(name, hs[:, None], _SCORES)
        return table

    def save(self, path: Path) -> None:
        about = {key: getattr(self, key) for key in ("period", "tz_from", "period_model")}
        about["by_wind"] = self.by_wind and asdict(self.by_wind)
        save_arrays(path, {"classes": {k: asdict(v) for k, v in self.classes.items()}, **about})

    @classmethod
    def load(cls, path: Path) -> Self:
        stored = load_arrays(path)
        if by_wind := stored.get("by_wind"):
            stored["by_wind"] = Classes(**by_wind)
        return cls(
            {name: Classes(**each) for name, each in stored.pop("classes").items()}, **stored
        )


def _fit(classes: Classes, name: str) -> Conditional:
    if name == "weibull":
        return WeibullWind.fit(classes)
    if name == "empirical":
        return EmpiricalPeriod.fit(classes)
    return LognormalPeriod.fit(classes, cast(LognormalForm, name.removeprefix("lognormal_")))


def arrays_of(record: xr.Dataset) -> dict[str, Floats]:
    return {name: np.asarray(record[name], float) for name in (*PERIODS, WIND) if name in record}


def conditionals_of(
    record: xr.Dataset,
    year_starts_in: int = YEAR_STARTS_IN,
    period_model: PeriodModelName = "empirical",
) -> Conditionals:
    record = at_times_of(record)
    year = Timeline(record.time.to_numpy(), year_starts_in).year
    return Conditionals.of_arrays(
        np.asarray(record.hs, float), arrays_of(record), year, period_model
    )
