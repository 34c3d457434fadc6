"""The joint model's wind for a design Hs, which is the one that every analysis quotes."""

import xarray as xr

from seabasis.analyses.joint.sea import Sea, TooShortError
from seabasis.analyses.joint.wave_wind import wave_wind_table
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.resampling import Resampling
from seabasis.core.storms import Storms
from seabasis.results import Result


def wave_wind(
    record: xr.Dataset,
    conditionals: Conditionals,
    storms: list[Storms],
    designs: list[Result],
    resampling: Resampling,
) -> Result:
    """The lists are for Hs and wind speed."""
    parts = {
        "hs": lambda: (storms[0], designs[0], None),
        "wind_speed": lambda: (storms[1], designs[1], None),
    }
    sea = Sea(record, parts, conditionals, resampling, storms[0].series.year_starts_in)
    try:
        return Result(details={"wind": wave_wind_table(sea)})
    except TooShortError as reason:
        return Result(omitted=str(reason))
