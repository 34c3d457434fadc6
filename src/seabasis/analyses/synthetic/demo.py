"""The demo study's synthetic records: three sites along one storm track, and a buoy at the first.

The last site also has water level and current, driven by its own wind. Every series is drawn
backwards from its last hour, each from a stream of its own, so that a record is the end of any
longer one.
"""

import zlib
from typing import NamedTuple

import numpy as np
import xarray as xr
from scipy import special

from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.analyses.synthetic.pulses import render_storms
from seabasis.analyses.synthetic.tides import synthetic_tide
from seabasis.arrays import Bools, Floats
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.errors import InputError, suggestion
from seabasis.records.record import time_axis

_END = np.datetime64("2020-01-01T00", "h")
_SHORTEST_GAP_H, _MEAN_GAP_H = 30, 105
_SWELL_DELAY_H = 20
_BUOY_YEARS = 8
_TIDAL_SITE, _SPIN_UP_H = "coast", 24
_TIDE = {
    "M2": (0.95, 40.0),
    "S2": (0.3, 95.0),
    "N2": (0.18, 15.0),
    "K2": (0.085, 290.0),
    "K1": (0.08, 200.0),
    "O1": (0.1, 130.0),
    "M4": (0.05, 20.0),
}
_FLOOD_DEG, _ONSHORE_FROM_DEG = 40, 290
_RISE_M_PER_YR = 0.003
_ATTRIBUTES = {
    "water_level": {"datum": "station datum"},
    "current_speed": {"depth_m": 3.0},
}


class _Site(NamedTuple):
    size: float
    """Heights as a share of those at `ocean`."""
    seasonal_swing: float
    storm_direction: float
    swell_direction: float
    delay_h: int
    """How long after `ocean` a storm arrives."""
    kinship: float
    """The correlation of its weather with that of the storm track."""
    latitude: float
    longitude: float


_SITES = {
    "ocean": _Site(1.0, 0.34, 245, 290, 0, 0.95, 61.0, 1.0),
    "shelf": _Site(0.76, 0.32, 280, 325, 4, 0.88, 59.0, 2.5),
    "coast": _Site(0.45, 0.28, 300, 330, 9, 0.75, 57.5, 6.0),
}


def demo_record(name: str, years: int) -> xr.Dataset:
    """An hourly synthetic record. A name ending in `-buoy` is a gappy measurement of that site."""
    place = name.removesuffix("-buoy")
    if place not in _SITES:
        raise InputError(f"No demo record '{name}'. {suggestion(name, [*_SITES, 'ocean-buoy'])}")
    if years < 1:
        raise InputError(f"A demo record needs at least one year, not {years}.")
    span = years if name == place else min(years, _BUOY_YEARS)
    time = np.arange(_END.astype("datetime64[Y]") - span, _END, dtype="datetime64[h]")
    weather = _Weather(place, len(time) + _SPIN_UP_H * (name == _TIDAL_SITE))
    variables, kept = _sea_states(weather), np.arange(weather.hours) < len(time)
    if name != place:
        variables, kept = _measured(variables, weather)
    elif place == _TIDAL_SITE:
        variables |= _level_and_current(variables, weather)
    return xr.Dataset(
        {
            key: ("time", _rounded(key, values[kept][::-1]), _ATTRIBUTES.get(key))
            for key, values in variables.items()
        },
        {"time": time_axis(time[kept[: len(time)][::-1]].astype("datetime64[s]"))},
        {
            "title": f"Synthetic record '{name}'",
            "latitude": weather.site.latitude,
            "longitude": weather.site.longitude,
        },
    )


def _rounded(key: str, values: Floats) -> Floats:
    return (values % 360).round(1) % 360 if "direction" in key else values.round(2)


def _stream(label: str) -> np.random.Generator:
    return np.random.default_rng(zlib.crc32(label.encode()))


class _Weather:
    """The random parts of one site's record, on hours before the end."""

    def __init__(self, place: str, hours: int) -> None:
        self.place, self.site, self.hours = place, _SITES[place], hours
        self._storms = hours // _SHORTEST_GAP_H + 20
        gaps = _stream("gaps").gamma(2, (_MEAN_GAP_H - _SHORTEST_GAP_H) / 2, self._storms)
        self.storm_h = np.cumsum(_SHORTEST_GAP_H + gaps) - _MEAN_GAP_H - self.site.delay_h

    def noise(self, label: str, memory_h: float) -> Floats:
        return red_noise(_stream(f"{self.place} {label}"), self.hours, memory_h)

    def shared_noise(self, label: str, memory_h: float) -> Floats:
        track = red_noise(_stream(label), self.hours + self.site.delay_h, memory_h)
        return self._mixed(track[self.site.delay_h :], self.noise(label, memory_h))

    def by_storm(self, label: str) -> Floats:
        """A standard normal value for each storm."""
        streams = _stream(label), _stream(f"{self.place} {label}")
        return self._mixed(*(stream.standard_normal(self._storms) for stream in streams))

    def _mixed(self, track: Floats, own: Floats) -> Floats:
        return self.site.kinship * track + np.sqrt(1 - self.site.kinship**2) * own

    def level(self, hours: Floats) -> Floats:
        """The factor on heights: highest in mid-January, with mild and rough years."""
        cycle = 1 + self.site.seasonal_swing * np.cos(2 * np.pi * (hours + 300) / HOURS_PER_YEAR)
        knots = np.arange(self._storms) * HOURS_PER_YEAR / 4
        return self.site.size * cycle * np.exp(0.05 * np.interp(hours, knots, self.by_storm("era")))


def _heights_and_bearing(weather: _Weather) -> tuple[Floats, Floats, Floats]:
    """Hs of wind sea and of swell, and the direction of the wind sea."""
    hours = np.arange(weather.hours, dtype=float)
    level, strength = weather.level(hours), weather.by_storm("strength")
    weibull = (-special.log_ndtr(-strength)) ** (1 / 1.6)
    peaks = weather.level(weather.storm_h) * (1.3 + 2.25 * weibull)
    durations = (55 + 22 * weibull) * np.exp(0.25 * weather.by_storm("duration"))
    decay_share = special.expit(0.4 + 0.45 * weather.by_storm("asymmetry"))
    breeze = 0.95 * level * np.exp(0.36 * np.tanh(weather.shared_noise("breeze", 20) / 2) * 2)
    sea = render_storms(
        breeze, weather.storm_h, peaks, durations, asymmetry=decay_share, sharpness=1.25
    )
    far = 1.15 * level * np.exp(0.3 * np.tanh(weather.shared_noise("swell", 45) / 2.5) * 2.5)
    swell_h = weather.storm_h - _SWELL_DELAY_H
    left_behind = 0.6 * weather.level(swell_h) + 0.3 * peaks
    swell = render_storms(far, swell_h, left_behind, 50, asymmetry=0.7)

    # The strongest storms keep closest to the main track.
    veer = weather.by_storm("bearing") * 115 / (1 + 0.8 * weibull)
    wander = 55 * weather.noise("bearing", 25) / (1 + (sea / level) ** 2 / 3)
    bearing = weather.site.storm_direction + np.interp(hours, weather.storm_h, veer) + wander
    return sea * np.exp(0.035 * weather.noise("gusts", 3)), swell, bearing


def _sea_states(weather: _Weather) -> dict[str, Floats]:
    sea, swell, from_sea = _heights_and_bearing(weather)
    sea, swell = sea.round(2), (swell * np.exp(0.025 * weather.noise("sets", 2))).round(2)
    hs = np.hypot(sea, swell)
    tp_sea = np.sqrt(sea + 0.25) * (3.6 + 0.65 * np.exp(0.35 * weather.noise("age", 10)))
    tp_swell = 3.2 * np.sqrt(swell) + 6.2 * np.exp(0.24 * weather.shared_noise("period", 35))
    from_swell = weather.site.swell_direction + 28 * weather.shared_noise("source", 60)
    east, north = (
        sea**2 * part(np.radians(from_sea)) + swell**2 * part(np.radians(from_swell))
        for part in (np.sin, np.cos)
    )
    wind = 7.2 * (sea / np.sqrt(weather.site.size)) ** 0.56
    return {
        "hs": hs,
        "tp": (sea**4 * tp_sea + swell**4 * tp_swell) / (sea**4 + swell**4),
        # The second spectral moments of the two systems add.
        "tz": hs / np.hypot(sea / (0.77 * tp_sea), swell / (0.8 * tp_swell)),
        "direction": np.degrees(np.arctan2(east, north)),
        "wind_speed": wind * np.exp(1.6 * np.tanh(weather.noise("wind", 6) / 2) / wind**0.85),
        "wind_direction": from_sea + 11 * weather.noise("backing", 8),
        "hs_sea": sea,
        "tp_sea": tp_sea,
        "direction_sea": from_sea,
        "hs_swell": swell,
        "tp_swell": tp_swell,
        "direction_swell": from_swell,
    }


def _response(forcing: Floats, memory_h: int) -> Floats:
    """A fading mean of the hours before, which follow in these backward series."""
    weights = np.exp(-np.arange(4 * memory_h) / memory_h)
    return np.correlate(np.pad(forcing, (0, len(weights) - 1)), weights / weights.sum())


def _level_and_current(states: dict[str, Floats], weather: _Weather) -> dict[str, Floats]:
    """Tide, with the set-up and the drift that the wind causes."""
    before = np.arange(weather.hours, dtype=float)
    hours = _END.astype(np.int64) - 1 - before
    wind, wind_from = states["wind_speed"], np.radians(states["wind_direction"])
    onshore = wind**2 * np.cos(wind_from - np.radians(_ONSHORE_FROM_DEG))
    surge = 0.0024 * _response(onshore, 5) + 0.09 * weather.noise("pressure", 30)
    mean = 2.0 - _RISE_M_PER_YR * before / HOURS_PER_YEAR

    along, across = (0.42 * synthetic_tide(hours + lead, _TIDE) for lead in (1, -2))
    drift = [
        -0.0011 * _response(wind**2 * part(wind_from + np.radians(20)), 4)
        + 0.035 * weather.noise(f"eddies {part.__name__}", 18)
        for part in (np.cos, np.sin)
    ]
    flow = (along + 0.2j * across) * np.exp(1j * np.radians(_FLOOD_DEG)) + drift[0] + 1j * drift[1]
    return {
        "water_level": mean + synthetic_tide(hours, _TIDE) + surge,
        "current_speed": np.abs(flow),
        "current_direction": np.angle(flow, deg=True),
    }


def _measured(true: dict[str, Floats], weather: _Weather) -> tuple[dict[str, Floats], Bools]:
    """What a buoy reports, 4 % high and with scatter, and the hours at which it works."""
    error = 1.04 * np.exp(0.06 * weather.noise("buoy hs", 3))
    measured = {
        "hs": true["hs"] * error,
        "tp": true["tp"] * np.sqrt(error) * np.exp(0.03 * weather.noise("buoy tp", 2)),
        "direction": true["direction"] + 8 * weather.noise("buoy direction", 2),
    }
    return measured, (weather.noise("outage", 400) < 1.1) & (weather.noise("dropout", 1) < 2)
