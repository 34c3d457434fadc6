"""Wind criteria by height and averaging time, as tables."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import pandas as pd
import xarray as xr

from seabasis.analyses.wind.profiles import LONGEST_AVERAGING_S, Level, Profile
from seabasis.analyses.wind.shear import fit_shear
from seabasis.basis.terms import on_basis, stated
from seabasis.core.series import Series
from seabasis.core.stats.cells import Sectors
from seabasis.core.variables import WIND_SPEED
from seabasis.results import Result

FITTED = "fitted_power_law"
_SPEEDS = [WIND_SPEED.column(name) for name in ("value", "lower", "upper", "predictive")]


def _warnings(record: xr.Dataset, own: Level) -> list[str]:
    attributes = record[WIND_SPEED.name].attrs
    assumed = {
        "height_m": ("height", f"{own.height_m:g} m"),
        "averaging_s": ("averaging time", "1 hour"),
    }
    missing = {key: words for key, words in assumed.items() if key not in attributes}
    warnings = []
    if missing:
        names, values = (" and ".join(each) for each in zip(*missing.values(), strict=True))
        example = ", ".join(f"{key}: ..." for key in missing)
        warnings.append(
            f"The record does not state the wind's {names}, which the criteria take as {values}. "
            f"Set `wind: {{{example}}}` under the location."
        )
    if own.averaging_s > LONGEST_AVERAGING_S:
        warnings.append(
            f"The wind is a {own.averaging_s / 3600:g}-hour mean, and is converted as if it were "
            "a 1-hour mean. So the criteria by height and averaging time are too low."
        )
    return warnings


def wind_profile_result(
    record: xr.Dataset,
    design: Result,
    heights_m: Sequence[float],
    averaging_times_s: Sequence[float],
    profile: Profile,
    sectors: Sectors,
) -> Result:
    """`design` is the wind's all-year result, at the record's own height and averaging time."""
    own, shear = Level(**Series.of(record, WIND_SPEED.name).reference), fit_shear(record, sectors)
    profiles = [replace(profile, name=name) for name in ("froya", "dnv", "power_law")]
    result = Result(
        facts={**own._asdict(), "profile": profile.name, "basis": stated(design)},
        warnings=_warnings(record, own),
    )
    if len(shear):
        result.tables["wind_shear"] = shear
        if len(strong := shear[shear.winds == "strong"]):
            profiles.append(Profile(FITTED, float(strong.exponent.iloc[0])))
    values = on_basis(design).tables["design_values"][
        ["return_period_yr", *_SPEEDS, "status", "caution"]
    ]
    frames = []
    for each, height, averaging in product(profiles, heights_m, averaging_times_s):
        wanted = Level(height, averaging)
        converted = {name: each.convert(values[name], own, wanted) for name in _SPEEDS}
        labels = {
            "profile": each.name,
            "recommended": each.name == profile.name,
            **wanted._asdict(),
        }
        frames.append(values.assign(**labels, **converted)[[*labels, *values]])
    result.tables["wind_by_height"] = pd.concat(frames, ignore_index=True)
    return result
