"""A GRIB field's name and CF attributes. Names are those of ECMWF's own NetCDF files."""

from collections.abc import Callable, Collection
from typing import Any

from seabasis.core.variables import variable_of

_NCEP = 7
_QUANTITIES = {
    "hs": "swh",
    "tp": "pp1d perpw mpps",  # wave models write the peak as WMO's "primary wave"
    "tz": "mp2",
    "tm": "mp1",
    "direction": "mwd",
    "direction_peak": "dirpw mdps pwd",
    "hs_sea": "shww",
    "tp_sea": "pp1dw",
    "tm_sea": "mpww",
    "direction_sea": "mdww wvdir",
    "hs_swell": "shts swell swh1",
    "hs_swell2": "swh2",
    "tp_swell": "pp1ds",
    "tm_swell": "mpts swper mwp1",
    "tm_swell2": "mwp2",
    "direction_swell": "mdts swdir mwd1",
    "direction_swell2": "mwd2",
    "wind_speed": "ws 10si 100si 200si wind",
    "wind_direction": "wdir 10wdir dwi",
    "wind_east": "u 10u 100u 200u",
    "wind_north": "v 10v 100v 200v",
    "water_level": "zos dslm",
    "current_speed": "spc",
    "current_direction": "dirc",
    "current_east": "ocu uoe sve ucurr",
    "current_north": "ocv von svn vcurr",
}
_BY_SHORT_NAME = {short: name for name, shorts in _QUANTITIES.items() for short in shorts.split()}
_CURRENTS = {(10, 1, 2): "ucurr", (10, 1, 3): "vcurr", (49,): "ucurr", (50,): "vcurr"}
"""WMO's codes, which ecCodes names only at some levels."""
_SURFACES = ("surface", "meanSea", "orderedSequenceData", "oceanSurface", "unknown")
_HEIGHTS = ("heightAboveGround", "heightAboveSea")
_DEPTHS = ("depthBelowSea",)
_ORDINALS = {2: "secondary", 3: "tertiary"}


def outranked(name: str, others: Collection[str]) -> str:
    """A name under which a field is not understood, if the file has a better one; else nothing."""
    if name in ("wind", "dwi") and "u10" in others:  # the wave model's forcing
        return f"{name}_neutral"
    # WAVEWATCH III may write Tm01 as the peak period, and gives the current as coming from.
    if name == "pp1d" and "perpw" in others:
        return "parameter_10_0_34"
    if name == "dirc" and not {"ucurr", "sve", "uoe"}.isdisjoint(others):
        return "parameter_10_1_0"
    return ""


def described(get: Callable[[str], Any]) -> tuple[str, dict[str, Any]] | None:
    """None for a field aloft. `get` gives a key of ecCodes, or None."""
    level_type, level, short = get("typeOfLevel"), get("level") or 0, get("shortName")
    if level_type not in (*_SURFACES, *_HEIGHTS, *_DEPTHS):
        return None
    name, long_name, units = get("cfVarName"), get("name"), get("units")
    if short == "unknown":
        keys = ("discipline", "parameterCategory", "parameterNumber")
        code = tuple(map(get, keys if get("edition") == 2 else ["indicatorOfParameter"]))
        is_wmo = get("edition") == 2 or get("table2Version") < 128
        short = _CURRENTS.get(code, "") if is_wmo else ""
        name, units = short or "parameter_" + "_".join(map(str, code)), "m s-1" * bool(short)
        long_name = ""
    quantity = _BY_SHORT_NAME.get(short, "")
    name = short if name == "unknown" else name
    if get("centre") == _NCEP and quantity.startswith("tm_"):  # WAVEWATCH III's partitions
        quantity, long_name = quantity.replace("tm_", "tp_"), long_name.replace("Mean", "Peak")
        name = f"{name}_peak"
    elif get("centre") == _NCEP and short == "mp1":  # where WAVEWATCH III writes Tm02
        name, long_name, quantity = "mp2", "Mean zero-crossing wave period", "tz"
    if level_type == "orderedSequenceData" and level > 1:
        ordinal = _ORDINALS.get(level, f"partition_{level}")
        name, long_name = (
            f"{name}_{ordinal}",
            long_name.replace("total ", "").replace("swell", f"{ordinal} swell"),
        )
        quantity = f"{quantity}2" if level == 2 and quantity.endswith("_swell") else ""
    elif (
        level_type in _HEIGHTS
        and level
        and not any(map(str.isdigit, name))
        and short not in ("wind", "dwi")
    ):
        name, long_name = f"{name}{level}", f"{long_name} at {level} m"
    elif level_type in _DEPTHS and level:
        name, long_name = f"{name}_{level}m", f"{long_name} at a depth of {level} m"
    if quantity and (statistic := get("stepType")) not in ("instant", "avg", "avgua", "avgid"):
        name, long_name, quantity = f"{name}_{statistic}_over_step", "", ""
    stated = {"long_name": long_name, "units": units}
    if quantity:
        stated |= {"standard_name": variable_of(quantity).standard_name, "GRIB_quantity": quantity}
    return name, stated
