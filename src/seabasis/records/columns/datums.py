"""The datum of a column of water levels, where its file states one."""

import re

from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.frames import Column, Frame

_SPELLED = {
    "MLLW": "mean lower low water",
    "MHHW": "mean higher high water",
    "MLWS": "mean low water springs?",
    "MLW": "mean low water",
    "MHW": "mean high water",
    "MTL": "mean tide level",
    "LAT": "lowest astronomical tide",
    "CD": "(admiralty )?chart datum|acd|zero hydrographique|sjokartnull",
    "ODN": "ordnance datum newlyn",
    "OD Malin": "od malin",
    "NAP": "normaal amsterdams peil",
    "AHD": "australian height datum",
    "NAVD88": "navd( ?88)?",
    "NGVD29": "ngvd( ?29)?",
    "station datum": "stnd|gauge zero|cero redmar",
    "harbour datum": "cero del puerto",
    "geoid": "geoid",
    "MSL": "mean sea level|nivel medio del mar",
}
_CODES = r"IGLD ?\d*|NN ?(?:2000|1954)|NHN|TAW|DVR ?90|RH ?2000|EVRF ?\d+|CGVD ?\d+|IGN ?69|PNP|OD"
_KEY = r"(?:vertical|level|height|tidal|reference)"
_STATED = re.compile(
    rf"(?i)^\W*(?:[\w ]*{_KEY}[ _])?(?:datum(?:[ _]\w+)?|{_KEY}[ _](?:level|reference))"
    r"\s*[:=,;\t]\s*\"?([^\W\d][^,;\t\"]{0,59})"
)


def datum_in(text: str) -> str | None:
    """A well-known datum, by its usual abbreviation."""
    plain = re.sub(r"[_\s]+", " ", re.sub(r"(?<=\bm)(?=[A-Z]{2})", " ", text))  # as in mLAT
    for name, spelled in _SPELLED.items():
        own = name if name != "LAT" else r"(?-i:LAT)|(?<=\w )lat$"  # not the latitude
        if re.search(rf"(?i)\b({own}|{spelled})\b", plain):
            return name
    found = re.search(rf"\b({_CODES})\b", plain)
    return found[1].replace(" ", "") if found else None


def stated_datum(frame: Frame, column: Column) -> str | None:
    """From the column's own notes, its name, or the notes above the table."""
    if len(frame.datums) > 1:
        raise InputError(
            f"{frame.name}: the water levels have different datums ({', '.join(frame.datums)}). "
            "Export them for one datum."
        )
    if frame.datums:
        return frame.datums[0]
    for lines in (column.description.split("\n"), frame.preamble[:500]):
        if found := next(filter(None, map(_STATED.search, lines)), None):
            return datum_in(found[1]) or found[1].strip()
        if named := datum_in(f"{column.label} {column.units}".strip()):
            return named
    about = re.compile(r"(?i)datum|relative to|above|referenced|t\.o\.v")
    notes = [line for line in frame.preamble[:500] if about.search(line)]
    notes = [line for line in notes if not re.search("(?i)anemometer|wind|sensor|site elev", line)]
    return next(filter(None, map(datum_in, [*column.description.split("\n"), *notes])), None)


def datum_of(stated: dict[str, str | None], given: str | None, audit: Audit) -> str | None:
    """The user's word, else that of the files; `stated` is by file of water levels."""
    known = {datum: name for name, datum in stated.items() if datum}
    listed = " and ".join(f"{datum} in {name}" for datum, name in known.items())
    if len(known) > 1:
        raise InputError(
            f"the water levels have different datums: {listed}. Bring the files to one datum, "
            "or leave some out."
        )
    if given and known and (datum_in(given) or given) not in known:
        audit.warn(
            f"`water_level.datum` is {given}, but the files state {listed}. The levels were "
            "renamed, not shifted."
        )
    if stated and not given and not known:
        audit.assume("The files name no datum, so levels are above their own zero (`water_level`).")
    return given or next(iter(known), None)
