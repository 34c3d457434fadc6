"""The wind at hub height: its series, distribution, turbulence and extremes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.climate.distribution import weibull_parameters
from seabasis.analyses.climate.states import Columns, Group, SeaStates, class_of, tabulate
from seabasis.analyses.offshore_wind.directions import SECTORS
from seabasis.analyses.offshore_wind.options import Options
from seabasis.analyses.wind.profiles import Level
from seabasis.arrays import Floats, Ints
from seabasis.core.series import Series
from seabasis.core.stats.cells import cells
from seabasis.core.variables import WIND_SPEED, level_of

DEVIATION = "wind_speed_std"
MEAN_S, GUST_S = 600.0, 3.0
IEC_GUST_FACTOR = 1.4
_NINETIETH_PERCENTILE = 1.28
_FEWEST_FOR_TURBULENCE = 10
_LEAST_SPEED_MS = 0.05
_LEAST_SHARE_KNOWN = 0.5


class HubWind(NamedTuple):
    record: xr.Dataset
    """The location's, with the hub's wind as its `wind_speed`."""
    source: str
    """How it was found, to follow "The wind at hub height is"."""
    is_recorded: bool


def _heights(record: xr.Dataset, variable: str, own_m: float) -> dict[float, Floats]:
    """By ascending height, without those that are mostly missing."""
    found = {}
    least = _LEAST_SHARE_KNOWN * int(record[WIND_SPEED.name].count())
    for name in sorted(map(str, record.data_vars), key=len, reverse=True):
        base, height_m = level_of(name)
        if base == variable and (record[name].count() >= least or variable == DEVIATION):
            found[height_m or own_m] = np.asarray(record[name], float)
    return dict(sorted(found.items()))


def _by_profile(speed: Floats, own: Level, options: Options, hub_m: float) -> Floats:
    if options.normal_shear_exponent is not None:
        return speed * (hub_m / own.height_m) ** options.normal_shear_exponent
    # The mean of the wind does not depend on its averaging time, so only the height changes.
    return options.profile.convert(speed, own, own._replace(height_m=hub_m))


def hub_wind(record: xr.Dataset, options: Options, hub_m: float) -> HubWind:
    """From the record's two heights nearest the hub, or else from its one by a profile."""
    own = Level(**Series.of(record, WIND_SPEED.name).reference)
    speeds = _heights(record, WIND_SPEED.name, own.height_m)
    heights, base = list(speeds), speeds[own.height_m]
    nearest = min(heights, key=lambda height: abs(np.log(height / hub_m)))
    is_inside = heights[0] <= hub_m <= heights[-1]
    if nearest == hub_m:
        hub, source = speeds[hub_m], "the record's own at that height"
    elif len(heights) == 1 or (options.normal_shear_exponent is not None and not is_inside):
        hub = _by_profile(speeds[nearest], own._replace(height_m=nearest), options, hub_m)
        law = options.profile.title
        if options.normal_shear_exponent is not None:
            law = f"a power law with exponent {options.normal_shear_exponent:g}"
        source = f"carried from {nearest:g} m by {law}"
    else:
        above = int(np.clip(np.searchsorted(heights, hub_m), 1, len(heights) - 1))
        low_m, high_m = heights[above - 1 : above + 1]
        low, high = (np.maximum(speeds[each], _LEAST_SPEED_MS) for each in (low_m, high_m))
        if not is_inside:  # one timestamp's shear is too wild to extrapolate
            both = np.isfinite(low + high)
            low, high = low[both].mean(), high[both].mean()
        exponent = np.log(high / low) / np.log(high_m / low_m)
        hub = speeds[nearest] * (hub_m / nearest) ** exponent
        verb = "interpolated between" if is_inside else "extrapolated from"
        source = f"{verb} the record's {low_m:g} and {high_m:g} m by a power law"
    both = np.isfinite(hub + base)
    if not both.any() or not base[both].any():
        hub = _by_profile(base, own, options, hub_m)
    else:  # a lidar loses its upper heights in fog, and those times still count
        hub = np.where(both, hub, base * hub[both].sum() / base[both].sum())
    attributes = record[WIND_SPEED.name].attrs | {"height_m": hub_m}
    return HubWind(record.assign(wind_speed=("time", hub, attributes)), source, is_inside)


def bin_of(speed_ms: Floats, width_ms: float) -> Ints:
    """Bins are centred on this multiple of the width. The first also takes the calms."""
    return np.maximum(class_of(speed_ms + width_ms / 2, width_ms), 1)


def bin_columns(bins: Ints, width_ms: float) -> dict[str, Floats]:
    return {
        "wind_speed_ms": (bins * width_ms).round(6),
        "wind_from_ms": np.where(bins > 1, (bins - 0.5) * width_ms, 0.0).round(6),
        "wind_to_ms": ((bins + 0.5) * width_ms).round(6),
    }


def hub_tables(
    record: xr.Dataset, hub: HubWind, options: Options, hub_m: float
) -> dict[str, pd.DataFrame]:
    """`record` is the location's own."""
    states, at_own = (SeaStates(each, variable=WIND_SPEED.name) for each in (hub.record, record))
    speed, own_m = states[WIND_SPEED.name], float(record[WIND_SPEED.name].attrs["height_m"])
    groups, bins = list(states.groups(cells({}, SECTORS))), bin_of(speed, options.wind_bin_ms)
    # The shear across the rotor: between the heights next below and above the hub, or the top two.
    speeds = _heights(at_own.record, WIND_SPEED.name, own_m)
    if len(speeds) == 1:
        own = Level(**Series.of(record, WIND_SPEED.name).reference)
        speeds = {z: _by_profile(speeds[own_m], own, options, z) for z in (hub_m / 2, hub_m * 1.5)}
    heights = list(speeds)
    high = int(np.clip(np.searchsorted(heights, hub_m, "right"), 1, len(heights) - 1))
    low = max(high - 1 - (heights[high - 1] == hub_m), 0)
    pair = np.array([speeds[heights[low]], speeds[heights[high]]])
    pair[:, np.isnan(pair).any(axis=0)] = np.nan

    def means(group: Group) -> Iterator[Columns]:
        with np.errstate(divide="ignore", invalid="ignore"):
            rise = np.log(np.divide(group.mean(pair[1]), group.mean(pair[0])))
        exponent = rise / np.log(heights[high] / heights[low])
        yield {"mean_ms": group.mean(speed), "shear_exponent": exponent}

    def shares(group: Group) -> Iterator[Columns]:
        share = np.bincount(bins[group.index], group.weight, bins.max() + 1)[1:]
        columns = bin_columns(np.arange(1, bins.max() + 1), options.wind_bin_ms)
        yield {**columns, "time_percent": 100 * share}

    fits = WIND_SPEED.published(weibull_parameters(states, groups))
    table = tabulate(groups, means).merge(fits, on=["season", "sector"])
    tables = {"hub_wind": table, "hub_wind_distribution": tabulate(groups, shares)}
    tables = {name: each.drop(columns="season") for name, each in tables.items()}
    tables["hub_wind"].insert(0, "height_m", hub_m)
    if deviations := _heights(at_own.record, DEVIATION, own_m):
        height_m = min(deviations, key=lambda height: abs(height - hub_m))
        found = turbulence(speed, deviations[height_m], options.wind_bin_ms)
        if len(found):
            tables["hub_turbulence"] = found.assign(measured_at_m=height_m)
    return tables


def turbulence(speed_ms: Floats, deviation_ms: Floats, width_ms: float) -> pd.DataFrame:
    """By bin of hub wind. The standard deviation is taken not to change with height."""
    known = deviation_ms > 0
    frame = pd.DataFrame({"speed": speed_ms[known], "sigma": deviation_ms[known]})
    by_bin = frame.groupby(bin_of(speed_ms[known], width_ms))
    speed, sigma, spread = by_bin.speed.mean(), by_bin.sigma.mean(), by_bin.sigma.std()
    table = pd.DataFrame(
        {
            **bin_columns(speed.index.to_numpy(), width_ms),
            "count": by_bin.size(),
            "sigma_mean_ms": sigma,
            "sigma_deviation_ms": spread,
            "intensity_mean": sigma / speed,
            "intensity_representative": (sigma + _NINETIETH_PERCENTILE * spread) / speed,
        }
    )
    return table[table["count"] >= _FEWEST_FOR_TURBULENCE].reset_index(drop=True)


def hub_extremes(values: pd.DataFrame, own: Level, options: Options, hub_m: float) -> pd.DataFrame:
    """From design values at the record's own level, by the profile of the wind criteria."""

    def at(column: str, averaging_s: float) -> Floats:
        return options.profile.convert(values[column], own, Level(hub_m, averaging_s))

    return pd.DataFrame(
        {
            "return_period_yr": values.return_period_yr,
            "height_m": hub_m,
            "wind_speed_ms": at("value", MEAN_S),
            "lower_ms": at("lower", MEAN_S),
            "upper_ms": at("upper", MEAN_S),
            "gust_ms": at("value", GUST_S),
            "iec_gust_ms": IEC_GUST_FACTOR * at("value", MEAN_S),
            "status": values.status,
            "caution": values.caution,
        }
    )
