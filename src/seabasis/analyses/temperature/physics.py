"""Densities of air and sea water, and the growth of ice from sea spray."""

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats

DRY_AIR_J_KG_K = 287.05
ZERO_CELSIUS_K = 273.15
OCEAN_SALINITY = 35.0


def air_density(temperature_c: ArrayLike, pressure_hpa: ArrayLike) -> Floats:
    """Of dry air, in kg/m³, from its temperature in °C and its pressure in hPa."""
    return 100 * np.asarray(pressure_hpa) / (DRY_AIR_J_KG_K * np.add(temperature_c, ZERO_CELSIUS_K))


def water_density(temperature_c: ArrayLike, salinity: ArrayLike) -> Floats:
    """At the surface by TEOS-10, in kg/m³, from the temperature in °C and practical salinity."""
    import gsw  # most records have no salinity

    return gsw.rho_t_exact(gsw.SR_from_SP(salinity), temperature_c, 0)


def freezing_point_c(salinity: ArrayLike) -> Floats:
    """Of sea water of this practical salinity, in °C."""
    salinity = np.asarray(salinity)
    return -0.002 - 0.0524 * salinity - 6e-5 * salinity**2


def icing_rate_cm_h(
    wind_speed_ms: ArrayLike, air_c: ArrayLike, sea_c: ArrayLike, salinity: ArrayLike
) -> Floats:
    """Overland's (1990) rate for a vessel of 20 to 75 m that heads into the wind, in cm/h.

    Args:
        wind_speed_ms: in metres a second.
        air_c: the air temperature in °C.
        sea_c: the sea temperature in °C.
        salinity: practical salinity.
    """
    freezing = freezing_point_c(salinity)
    cooling = np.maximum(freezing - np.asarray(air_c), 0) * np.asarray(wind_speed_ms)
    predictor = cooling / (1 + 0.3 * np.maximum(np.asarray(sea_c) - freezing, 0))
    return 2.73e-2 * predictor + 2.91e-4 * predictor**2 + 1.84e-6 * predictor**3
