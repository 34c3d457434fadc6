"""The tropical cyclones that passed a site, and how often they come."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.errors import InputError
from seabasis.records.places.positions import distance_km
from seabasis.records.tracks import read_tracks

RADIUS_KM = 500.0
GALE_KT = 34
"""A weaker system is no tropical storm."""
COMPLETE_FROM = 1970
"""Satellites have seen every cyclone since about then."""
_LONGEST_LEG_KM = 1500
_SAME_PASS_H = 48
_UNDERCOUNT_ODDS = 1000


@dataclass(frozen=True)
class Passes:
    table: pd.DataFrame
    """By time: name, distance_km, and enters_h, nearest_h and leaves_h in hours since 1970."""
    first_year: int
    last_year: int
    cyclones: int
    """In the files, near or far."""
    radius_km: float = RADIUS_KM

    @classmethod
    def of(
        cls, tracks: pd.DataFrame, latitude: float, longitude: float, radius_km: float = RADIUS_KM
    ) -> Self:
        away = distance_km(
            tracks.latitude.to_numpy(), tracks.longitude.to_numpy(), latitude, longitude
        )
        near = tracks[tracks.cyclone.isin(tracks.cyclone[away < radius_km + _LONGEST_LEG_KM])]
        rows = [
            row
            for _, track in near.groupby("cyclone")
            if (row := _pass_of(track, latitude, longitude, radius_km))
        ]
        columns = ["name", "distance_km", "enters_h", "nearest_h", "leaves_h"]
        table = pd.DataFrame(rows, columns=columns).sort_values("nearest_h")
        # Two files may hold one cyclone, and two that come together make one storm.
        group = (table.nearest_h.diff() > _SAME_PASS_H).cumsum()
        table = (
            table.sort_values("distance_km")
            .groupby(group)
            .agg(dict(zip(columns, ["first", "first", "min", "first", "max"], strict=True)))
        )
        years = tracks.time.dt.year
        span = int(years.min()), int(years.max())
        return cls(table.reset_index(drop=True), *span, tracks.cyclone.nunique(), radius_km)

    def span(self, record_from: float, record_to: float) -> tuple[float, float]:
        """The years, as dates with fractions, in which the files would have listed a pass.

        A file of few cyclones may well start and end some years within the time that it covers.
        """
        start, end = float(self.first_year), self.last_year + 1.0
        slack = 4 * (end - start) / self.cyclones
        start = record_from if 0 < start - record_from < slack else start
        return start, record_to if 0 < record_to - end < slack else end

    def history(self, record_from: float, record_to: float) -> tuple[int, float, float]:
        """How many passes, from when and to when. Early years that missed many are left out."""
        (start, end), when = self.span(record_from, record_to), year_of(self.table.nearest_h)
        cuts = np.arange(np.floor(start) + 1, min(COMPLETE_FROM, record_from, end - 20) + 1)
        if len(cuts) and len(when):
            early, share = np.searchsorted(when, cuts), (cuts - start) / (end - start)
            late = len(when) - early
            gain = special.rel_entr(early, share * len(when))
            gain += special.rel_entr(late, (1 - share) * len(when))
            gain[early > share * len(when)] = 0
            if gain.max() > np.log(_UNDERCOUNT_ODDS):
                start = float(cuts[gain.argmax()])
        return int((when >= start).sum()), start, end


@dataclass(frozen=True)
class Tracks:
    """Where a site's tracks are. Without a position, the record's own is taken."""

    files: Sequence[str] = ()
    latitude: float | None = None
    longitude: float | None = None
    radius_km: float = RADIUS_KM

    def passes(self, record: object) -> Passes | None:
        if not self.files:
            return None
        north, east = self.latitude, self.longitude
        if north is None or east is None:
            north, east = map(getattr(record, "attrs", {}).get, ("latitude", "longitude"))
        if north is None or east is None:
            raise InputError("`cyclone_tracks` needs the site's `latitude` and `longitude`.")
        return Passes.of(read_tracks(self.files), north, east, self.radius_km)


def year_of(hours: "Floats | pd.Series") -> Floats:
    return 1970 + np.asarray(hours, float) / HOURS_PER_YEAR


def _pass_of(
    track: pd.DataFrame, latitude: float, longitude: float, radius_km: float
) -> tuple[str, float, float, float, float] | None:
    fixes = track.time.to_numpy().astype("datetime64[s]").astype(float) / 3600
    hours = np.arange(fixes[0], fixes[-1] + 0.5)
    north = np.interp(hours, fixes, track.latitude)
    east = np.interp(hours, fixes, np.unwrap(track.longitude, period=360))
    away = distance_km(north, east, latitude, longitude)
    inside, known = away <= radius_km, track.wind_kt.notna().to_numpy()
    if not inside.any():
        return None
    if known.any() and np.interp(hours[inside], fixes[known], track.wind_kt[known]).max() < GALE_KT:
        return None
    first, last = hours[inside][[0, -1]]
    return track.name.iloc[0], away.min(), first, hours[away.argmin()], last
