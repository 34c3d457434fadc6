"""The wind speed and wave period that go with a design Hs."""

from typing import cast

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.operations.alpha import NORWEGIAN_SEA
from seabasis.arrays import Floats
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.conditionals.names import WIND
from seabasis.core.conditionals.parametric import WeibullWind
from seabasis.core.waves.spectra import GRAVITY

OWN_RECORD = "this site's record"
NORWEGIAN_SEA_WIND = WeibullWind.from_coefficients(1.23, 0.55, 1.17, 0.0, 5.19, 0.61)
"""One-hour mean at 10 m (Natskår, Moan and Alvær 2015, table 2)."""
_PERIOD_SHARES = {"p5": 0.05, "p50": 0.5, "p95": 0.95}


def simple_winds(hs: Floats) -> dict[str, Floats]:
    """For deep water and unlimited fetch (Natskår, Moan and Alvær 2015, section 6.4)."""
    return {
        "simple_wind_10min_ms": np.sqrt(hs * GRAVITY / 0.24),
        "simple_wind_1h_ms": np.sqrt(hs * GRAVITY / 0.15),
        "simple_wind_1min_ms": 10 * np.sqrt(hs),
    }


def _winds(conditionals: Conditionals, hs: Floats, joint: pd.DataFrame | None) -> dict[str, object]:
    model, source = NORWEGIAN_SEA_WIND, NORWEGIAN_SEA
    if WIND in conditionals.classes:
        model, source = cast(WeibullWind, conditionals.model(WIND)), OWN_RECORD
    mean, deviation = model.mean(hs), model.deviation(hs)
    if joint is not None:
        mean, deviation = (
            np.interp(hs, joint.hs_m, joint[f"wind_{name}_ms"]) for name in ("mean", "deviation")
        )
        source = OWN_RECORD
    return {
        "wind_mean_ms": mean,
        "wind_deviation_ms": deviation,
        "wind_upper_ms": mean + 2 * deviation,
        "wind_source": source,
    }


def associated_conditions(
    conditionals: Conditionals, hs: Floats, winds: pd.DataFrame | None = None
) -> pd.DataFrame:
    """One row for each Hs. Without periods they are missing; without wind it is a published one.

    `winds` is the joint model's `wind_mean_ms` and `wind_deviation_ms` by `hs_m`.
    """
    periods = {
        f"{name}_{label}_s": conditionals.at(name, hs, special.ndtri(share))
        for name in ("tp", "tz")
        for label, share in _PERIOD_SHARES.items()
    }
    return pd.DataFrame({**_winds(conditionals, hs, winds), **simple_winds(hs), **periods})
