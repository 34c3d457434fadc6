"""Time zones as users and files name them."""

import re
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

# Only abbreviations with one meaning. EST, CST, IST and BST each have several.
_HOURS_EAST = {
    **dict.fromkeys(("Z", "UT", "UTC", "GMT", "TU"), 0.0),
    **dict.fromkeys(("CET", "MEZ", "WEST"), 1.0),
    **dict.fromkeys(("CEST", "MESZ", "EET", "SAST"), 2.0),
    **{"WET": 0, "EEST": 3, "AWST": 8, "HKT": 8, "SGT": 8, "JST": 9, "KST": 9, "ACST": 9.5},
    **{"AEST": 10, "ACDT": 10.5, "AEDT": 11, "NZST": 12, "NZDT": 13, "BRT": -3, "EDT": -4},
    **{"MDT": -6, "PDT": -7, "PST": -8, "AKDT": -8, "AKST": -9, "HST": -10},
}
_OFFSET = r"([+-])\s*(\d{1,2})(?::?(\d\d)|(\.\d+))?"
_NAMES = "|".join(name for name in _HOURS_EAST if len(name) > 2 and name not in ("WEST", "WET"))
_IN_TEXT = re.compile(
    rf"(?<![A-Z])(?:(?:UTC|GMT)\s*{_OFFSET}|{_NAMES})(?![A-Z])"
    r"|(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/[A-Z_/]+",
    re.IGNORECASE,
)
UNCLEAR_ZONE = re.compile(r"(?<![a-z])(local|lokal|lst|est|cst|cdt|mst|ist|bst|ast)(?![a-z])", re.I)


def zone_of(name: str) -> tzinfo | None:
    """The zone of `UTC`, `+10:00`, `UTC-3`, `AEST` or `Europe/Oslo`."""
    upper = name.strip().upper()
    hours = _HOURS_EAST.get(upper)
    if offset := re.fullmatch(rf"(?:UTC|GMT)?\s*{_OFFSET}", upper):
        size = int(offset[2]) + int(offset[3] or 0) / 60 + float(offset[4] or 0)
        hours = size if offset[1] == "+" else -size
    if hours is not None:
        return timezone(timedelta(hours=hours)) if abs(hours) <= 14 else None
    for spelling in (name.strip(), name.strip().title()) if "/" in name else ():
        try:
            return ZoneInfo(spelling)
        except (KeyError, ValueError, OSError):
            continue
    return None


def zone_in(text: str) -> str | None:
    """The zone that a column's name or a line of a preamble states, the most exact one first."""
    found = [match[0] for match in _IN_TEXT.finditer(text) if zone_of(match[0])]
    return max(found, key=len, default=None)
