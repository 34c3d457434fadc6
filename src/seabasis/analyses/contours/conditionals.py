"""One parametric conditional model from plain arrays."""

from seabasis.arrays import Floats
from seabasis.core.conditionals.classes import Classes
from seabasis.core.conditionals.parametric import LognormalForm, LognormalPeriod, WeibullWind


def fit_period(hs: Floats, period: Floats, form: LognormalForm = "exponential") -> LognormalPeriod:
    """The lognormal period given Hs. Too few pairs raise an `InputError`."""
    return LognormalPeriod.fit(Classes.of_period(hs, period), form)


def fit_wind(hs: Floats, wind_speed: Floats) -> WeibullWind:
    """The Weibull wind speed given Hs. Too few pairs raise an `InputError`."""
    return WeibullWind.fit(Classes.of_wind(hs, wind_speed))
