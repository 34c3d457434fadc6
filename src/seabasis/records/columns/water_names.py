"""Names of water level and current. Each pattern is for a name's words, joined by spaces."""

import re

_CURRENT = re.compile(
    r"\b(currents?|curr?|cspd|cdir|corrientes?|corrente|courants?|stroo?m(snelheid|richting)?"
    r"|stromung\w*|strom(fart|retning|hastighet)|flow(?= (speed|dir|vel))"
    r"|(sea ?)?water(?= ([xyuv] )?(velocity|speed|direction|to direction))|seawater)\b"
)
_LEVEL = re.compile(
    r"\b((still |total )?(water|sea) ?(level|elevation)s?|(sea|water) surface (height|elevation)"
    r"|surface elevation|nivel( del? mar| do mar)?|niveau( de la mer| marin| d eau)?|hauteur d eau"
    r"|livello( del mare| idrometrico)?|water(stand|hoogte)|wasserstand|pegel\w*|vann?d?stand"
    r"|\w*vattenstand"
    r"|tide gauge|ssh|slev|wl|twl)\b"
)
_TIDE = re.compile(r"\b(tides?|tidal|marea|maree|mare(?= astro)|getij\w*|gezeit\w*|tidevann)\b")
_PREDICTED = re.compile(r"\b(predict\w*|astro\w*|harmonic|pred|tidal (sea surface|elevation))\b")
_OBSERVED = re.compile(r"\b(observed|measured|recorded|verified|gauge|total|storm tide|obs)\b")
_SURGE = re.compile(
    r"\b((storm ?)?surge|residu\w*|non ?tidal|meteorologic[ao]|surcote|(wind)?opzet|windstau)\b"
)
_PARTS = {
    "current_east": re.compile(r"\b(east\w*|zonal|u|x|e|este)\b"),
    "current_north": re.compile(r"\b((?<!true )(?<!from )north\w*|meridional|v|y|norte)\b"),
    "current_direction": re.compile(r"\b(c?dir\w*|heading|bearing|\w*(richt[iu]ng|retning))\b"),
    "current_speed": re.compile(
        r"\b(speed|spd|vel\w*|magnitude|mag|vitesse|intensi\w*|rate"
        r"|\w*(snelheid|geschwindigkeit|fart|hastighet))\b"
    ),
}
_OTHER = re.compile(
    r"\b(qc|flags?|quality|qual|status|std|stdev|sd|sigma|deviation|err|error|uncertainty|bias"
    r"|min|minimum|max|maximum|count|number|temp\w*|salinity|pressure|waves?|winds?|stokes|swell"
    r"|vertical|upward|w|trend|rise|range|amplitude|phase|ice|air|battery|charge|electric\w*"
    r"|datum offset|correction|floor|bottom depth|period|time|date|shear|variance|sound|skew"
    r"|compass|sensor depth|turbidity|noise|signal|steric|barometer|invert\w*)\b"
)
_PART_OF_FLOW = re.compile(r"\b(tid\w+|residual|geostrophic|ekman|baroclinic|predicted)\b")
_PLAIN = re.compile(
    r"\b(the|of|at|de|del|la|du|in|to|towards?|going|from|true|north|mean|media|average|avg"
    r"|surf|horizontal|ocean|sea|water|surface|near|depth|component|velocity|total|height|level"
    r"|elevation|above|relative|reference|datum|chart|geoid|value|prop\w*|hourly|averaged"
    r"|msl|mllw|lat|cd|nap|odn?|ahd|navd\d*|\d+m?|m|cm|mm|ft|s|deg|degrees|below)\b"
)


def water_quantity(text: str) -> tuple[str, bool] | None:
    """The quantity that the words name, and whether all of them were understood."""
    if _OTHER.search(text):
        return None
    if _CURRENT.search(text):
        order = ["current_direction", *_PARTS]  # "direction from north" is no component
        found = next((name for name in order if _PARTS[name].search(text)), "current_speed")
        is_whole = not _PART_OF_FLOW.search(text)
        return found, is_whole and _is_all(text, _CURRENT, *_PARTS.values())
    if any(_PARTS[name].search(text) for name in ("current_speed", "current_direction")):
        return None
    is_level, is_tide = _LEVEL.search(text), _TIDE.search(text)
    is_plain = _is_all(text, _SURGE, _LEVEL, _PREDICTED, _OBSERVED, _TIDE)
    if _SURGE.search(text) and not (is_tide and re.search(r"\b(and|plus|total)\b", text)):
        return ("surge", is_plain) if is_plain or is_level or "surge" in text else None
    if (is_level or is_tide) and _PREDICTED.search(text):
        return "tide", is_plain
    if is_tide and not _OBSERVED.search(text) and not _SURGE.search(text):
        return ("tide" if is_level else "tide_or_level"), is_plain
    return ("water_level", is_plain) if is_level or is_tide else None


def _is_all(text: str, *patterns: re.Pattern[str]) -> bool:
    for pattern in (*patterns, _PLAIN):
        text = pattern.sub("", text)
    return not text.strip()
