"""What providers document but do not write in their files. Each is known by its columns."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from seabasis.records.columns.naming import code_of


class Provider(NamedTuple):
    signatures: tuple[str, ...] = ()
    """Sets of codes, of which a file must have one whole."""
    columns: Mapping[str, str | None] = {}
    """What a code means here, if anything. `hs#2` is the second column named `hs`."""
    waves: str | None = None
    """The convention of wave directions."""
    currents: str | None = None
    units: Mapping[str, str] = {}
    """By variable, for files that state none. Of two, the second is for large numbers."""
    datum: str | None = None
    mislabels_direction: bool = False
    unit_warning: str = ""
    time_zone: str | None = None
    date_format: str | None = None
    west_is_positive: bool = False
    bad_flags: Mapping[str, tuple[int, ...]] | None = None
    """By the start of a variable's name, where flags follow no common scale."""
    note: str = ""
    direction_warning: str = ""


_NDBC = Provider(
    ("wvht mwd", "wvht dpd", "waveheight dominantwpd"),
    {
        **{"swh": "hs_swell", "swp": "tp_swell", "wwp": "tp_sea"},
        **{"mwd": "direction_peak", "meanwavedir": "direction_peak"},
        "tide": "water_level",
    },
    units={"water_level": "ft", "air_temperature": "°C", "sea_temperature": "°C"},
    datum="MLLW",
    mislabels_direction=True,
    waves="from",
    time_zone="UTC",
    note="NDBC columns: times are UTC, the average period is Tm02, and the wave direction is that "
    "at the peak period, coming from.",
)
_NDBC_PROFILER = Provider(
    ("dep01 dir01 spd01",),
    currents="towards",
    units={"current_speed": "cm/s"},
    time_zone="UTC",
    note="NDBC profiler columns: times are UTC, and currents are given as flowing towards.",
)
_COOPS_UNITS = (
    "A NOAA CO-OPS file states no unit and no time zone: both are those of the request. Set "
    "`units` and `time_zone` to them."
)
_COOPS_CURRENT = Provider(
    ("datetime speed direction bin",),
    {"speed": "current_speed", "direction": "current_direction"},
    units={"current_speed": "knots cm/s"},
    unit_warning=_COOPS_UNITS,
)
_COOPS = Provider(
    ("datetime waterlevel sigma", "datetime speed direction direction#2 gust"),
    {"speed": "wind_speed", "direction": "wind_direction", "direction#2": None},
    unit_warning=_COOPS_UNITS,
)
_NORA10 = Provider(
    ("hs tp tm dirp dirm hs#2 hs#3",),
    {
        **{"tm": "tz", "hs#2": "hs_sea", "tp#2": "tp_sea", "dirp#2": "direction_sea"},
        **{"hs#3": "hs_swell", "tp#3": "tp_swell", "dirp#3": "direction_swell"},
        **{"tm#2": "tm_sea", "tm#3": "tm_swell", "dirm#2": None, "dirm#3": None},
    },
    waves="from",
    time_zone="UTC",
    note="NORA10 columns: total sea, wind sea and swell in that order, coming from. The file does "
    "not define its mean period TM, which is taken as Tz (Tm02).",
)
_NORA3 = Provider(
    ("thq",),
    {"tmp": "te", "fpi": None},
    waves="towards",
    time_zone="UTC",
    note="NORA3 columns: wave directions are given as going to.",
)
_ERA5 = Provider(
    ("swh mwp", "mwp validtime", "mwp latitude longitude"),
    {"mwp": "te"},
    waves="from",
    time_zone="UTC",
    note="ERA5 columns: the mean wave period mwp is the energy period (Tm-10).",
)
_MEDS = Provider(
    ("stnid qflag",),
    {"depth": "depth"},
    time_zone="UTC",
    date_format="month-first",
    west_is_positive=True,
    note="MEDS columns: dates are month-first in UTC, and longitudes are positive to the west.",
)
_SPOTTER = Provider(
    ("epochtime meanperiod peakdirectionalspread",),
    {"meanperiod": "tm"},
    waves="from",
    note="Spotter columns: the mean period is Tm01.",
)
_CHANNEL_COAST = Provider(
    ("flag hs tp tz dirp spread sst",),
    bad_flags={
        "": (1, 7, 9),
        "tp": (1, 2, 7, 9),
        "direction": (1, 2, 3, 6, 7, 9),
        "spread": (1, 2, 3, 4, 6, 7, 9),
    },
    note="Channel Coastal Observatory columns: flag 0 passes, and 1, 7 and 9 fail the wave height.",
)
_SWAN = Provider(
    ("hsig xp yp", "hsig rtpeak", "hsig tpsmoo", "hsig pkdir"),
    {"depth": "depth", "xp": None, "yp": None},
    direction_warning="SWAN tables do not say whether directions are nautical or Cartesian. "
    "They were taken as nautical; if the run was Cartesian, set "
    "`direction_convention: cartesian`.",
)
_RIJKSWATERSTAAT = Provider(
    ("waarnemingdatum numeriekewaarde",), date_format="day-first", time_zone="CET"
)
_CDIP = Provider(("hs tp dp ta",), {"ta": "tm"})
_OCEANWEATHER = Provider(
    ("ccyymm ddhhmm vmd",),
    {"vmd": "direction"},
    waves="towards",
    direction_warning="The columns are Oceanweather's, so VMD was taken as going to. If the "
    "delivery's notes say otherwise, set `direction_convention`.",
)
_PROVIDERS = (
    _OCEANWEATHER,
    _CDIP,
    _NDBC,
    _NDBC_PROFILER,
    _COOPS_CURRENT,
    _COOPS,
    _NORA10,
    _NORA3,
    _ERA5,
    _MEDS,
    _SPOTTER,
    _CHANNEL_COAST,
    _SWAN,
    _RIJKSWATERSTAAT,
)

DICCA_HEADER = (
    "YYYY mm dd HH Hs Tm Tp Dirm Dirp Spread Lm Lp uw vw "
    "Hsws Tmws Dirws s1Hs s1Tm s1Dir s2Hs s2Tm s2Dir"
)
"""The DICCA hindcast may come without a header, and without its last nine columns."""


def numbered_codes(labels: Iterable[str]) -> list[str]:
    codes = [code_of(label) for label in labels]
    repeats = [codes[:index].count(code) for index, code in enumerate(codes)]
    return [f"{code}#{n + 1}" if n else code for code, n in zip(codes, repeats, strict=True)]


def provider_of(labels: Iterable[str]) -> Provider:
    codes = set(numbered_codes(labels))
    for provider in _PROVIDERS:
        if any(codes.issuperset(signature.split()) for signature in provider.signatures):
            return provider
    return Provider()
