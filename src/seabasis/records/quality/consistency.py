"""Variables that must agree with each other, which shows up a column that was misread."""

import numpy as np

from seabasis.arrays import Floats, Times
from seabasis.core.stats.excursions import runs_of
from seabasis.core.variables import LEADING, Leading, variable_of
from seabasis.records.audit import Audit
from seabasis.records.frames import QcCode
from seabasis.records.options import ReadOptions

FEWEST = 24
"""Fewer pairs prove nothing."""
STRONG_WIND_MS = 10.0
STUCK_DAYS = 30
_PARTS = ("sea", "swell", "swell2")
_MISREADINGS = {
    "points the opposite way to": lambda degrees: degrees + 180,
    "runs anticlockwise from east, by": lambda degrees: 270 - degrees,
    "runs anticlockwise from east, going by": lambda degrees: 90 - degrees,
}


def _thinned(values: Floats) -> Floats:
    return values[:: 1 + 6 * (len(values) // 120_000)]  # no multiple of 2 or 3, as rows alternate


def _ratio(above: Floats, below: Floats) -> float:
    """The median ratio; NaN for too few pairs."""
    above, below = _thinned(above), _thinned(below)
    both = (above > 0) & (below > 0)
    return float(np.median(above[both] / below[both])) if both.sum() >= FEWEST else np.nan


def _alike(one: Floats, other: Floats) -> float:
    """The mean cosine between directions; NaN for too few pairs."""
    cosines = np.cos(np.radians(_thinned(one) - _thinned(other)))
    return float(np.nanmean(cosines)) if np.count_nonzero(cosines > -2) >= FEWEST else np.nan


def blank_stuck(time: Times, values: dict[str, Floats], options: ReadOptions, audit: Audit) -> None:
    """A period or a direction that keeps one value for a month is a dead sensor or a filler."""
    labels = {column["variable"]: column["column"] for column in audit.columns}
    for name, column in values.items():
        is_checked = variable_of(name).kind in ("period", "direction") and not name.endswith(_PARTS)
        if not is_checked or name in options.columns:
            continue
        is_known = ~np.isnan(column)
        known = column if is_known.all() else column[is_known]
        starts, ends = runs_of(known[1:] == known[:-1])
        if not (long := ends - starts >= FEWEST).any():
            continue
        rows = np.flatnonzero(is_known)
        for start, end in zip(starts[long], ends[long], strict=True):
            days = (time[rows[end]] - time[rows[start]]) / np.timedelta64(1, "D")
            is_all = end - start + 1 == len(rows)
            said = f"'{labels.get(name, name)}' is {column[rows[start]]:g}"
            if is_all and (days < STUCK_DAYS or labels.get(name) == name):
                say = audit.assume if days < STUCK_DAYS else audit.warn
                say(f"{said} throughout, as a dead sensor would be, and was kept (`columns`).")
            elif days >= STUCK_DAYS:
                column[rows[start : end + 1]] = np.nan
                audit.drop(name, QcCode.FLAT.reason, end - start + 1)
                audit.warn(
                    f"{said} for {days:,.0f} days from {str(time[rows[start]])[:10]}, and was left "
                    "out there. To keep it, name it in `columns`."
                )


def check_periods(values: dict[str, Floats], options: ReadOptions, audit: Audit) -> None:
    """A mean period is 0.6 to 0.9 of the peak period in all but mixed seas."""
    for name in ("tz", "tm", "te"):
        if name not in values or "tp" not in values:
            continue
        ratio = _ratio(values[name], values["tp"])
        is_named = options.columns.keys() & {name, "tp"}
        if 1.1 < ratio < 1.8 and name != "te" and not is_named:
            values[name], values["tp"] = values["tp"], values[name]
            audit.warn(
                f"{name} is {ratio:.2f} times tp, which no sea gives, so the two columns were "
                "exchanged. To keep them as they are, name them in `columns`."
            )
        elif ratio > 1.15 or ratio < 0.3:
            audit.warn(
                f"{name} is {ratio:.2f} times tp, which no sea gives. Check the two columns and "
                "their units (`columns`)."
            )


def check_heights(values: dict[str, Floats], audit: Audit) -> None:
    """Partitions add up, in energy, to Hs, and the highest wave is 1.3 to 2.2 times it."""
    hs = values["hs"]
    if "hmax" in values and ((ratio := _ratio(values["hmax"], hs)) < 0.98 or ratio > 2.8):
        audit.warn(
            f"The highest wave is {ratio:.2f} times Hs, which no sea gives. "
            "Check that Hs has the right column and unit (`columns`, `units`)."
        )
    parts = [f"hs_{part}" for part in _PARTS if f"hs_{part}" in values]
    if not parts:
        return
    ratio = _ratio(np.sqrt(np.nansum([values[name] ** 2 for name in parts], axis=0)), hs)
    if ratio > 1.15 or (ratio < 0.5 and {"hs_sea", "hs_swell"} <= set(parts)):
        audit.warn(
            f"The partitions add up to {ratio:.2f} times Hs{', and were left out' * (ratio > 1)}. "
            "Check that Hs is the total sea, and the units (`columns`, `units`)."
        )
    for name in [name for name in values if name.endswith(_PARTS) and ratio > 1.15]:
        del values[name]


def check_directions(values: dict[str, Floats], audit: Audit) -> None:
    """Waves run with their main partition, with their peak, and with a strong wind."""
    if "direction" not in values:
        return
    for name in (*(f"direction_{part}" for part in _PARTS), "direction_peak"):
        if name not in values:
            continue
        share = values.get(name.replace("direction", "hs"), values["hs"])
        main = share > 0.8 * values["hs"]
        if _alike(values["direction"][main], values[name][main]) < -0.5:
            del values[name]
            audit.warn(
                f"{name} points against the mean wave direction, and was left out. One of the two "
                "is given as going to: check which (`direction_convention`)."
            )
    if values.keys() >= {"wind_speed", "wind_direction"}:
        windy = values["wind_speed"] > STRONG_WIND_MS
        if _alike(values["direction"][windy], values["wind_direction"][windy]) < -0.5:
            audit.warn(
                "In strong winds the waves run against the wind, so one of the two is probably "
                "given as going to. Set `direction_convention` or `wind_convention`."
            )


def polar(east: Floats, north: Floats, variable: Leading) -> tuple[Floats, Floats]:
    """Speed, and direction in the variable's own convention."""
    sign = -1 if variable.convention == "from" else 1
    return np.hypot(east, north), np.degrees(np.arctan2(sign * east, sign * north)) % 360


def resolve_components(values: dict[str, Floats], options: ReadOptions, audit: Audit) -> None:
    """Components fill in for speed and direction, and overrule a contrary direction."""
    for own in (LEADING["wind_speed"], LEADING["current_speed"]):
        east, north = (values.pop(f"{own.subject}_{way}", None) for way in ("east", "north"))
        if east is None or north is None or np.isnan(east + north).all():
            if (east is None) != (north is None) and own.name not in values:
                audit.warn(f"The {own.subject} has only one component, so it was not read.")
            continue
        speed, direction = polar(east, north, own)
        if own.name in values and abs(np.log(ratio := _ratio(values[own.name], speed))) > 0.4:
            audit.warn(
                f"The {own.meaning} is {ratio:.2f} times that of its components, and was used. "
                "Check the units of both (`units`)."
            )
        if own.direction in values:
            is_set = getattr(options, f"{own.subject}_convention") is not None
            values[own.direction] = _agreed(values[own.direction], direction, own, is_set, audit)
        for name, derived in ((own.name, speed), (own.direction, direction)):
            if name not in values:
                values[name] = derived
                audit.assume(
                    f"{own.subject.capitalize()} speed and direction, where not given, follow "
                    "from the components."
                )
            elif (lacking := np.isnan(values[name]) & ~np.isnan(derived)).mean() > 0.05:
                values[name][lacking] = derived[lacking]  # as where files of both kinds are joined


def _agreed(given: Floats, derived: Floats, own: Leading, is_set: bool, audit: Audit) -> Floats:
    if not (alike := _alike(given, derived)) < 0.98:
        return given
    fits = {fault: _alike(undo(given), derived) for fault, undo in _MISREADINGS.items()}
    fault = max(fits, key=lambda fault: fits[fault])
    if not is_set and fits[fault] > 0.9 and 1 - fits[fault] < 0.3 * (1 - alike):
        audit.warn(
            f"The {own.subject} direction {fault} its components, and was turned to agree with "
            f"them (`{own.subject}_convention`)."
        )
        return _MISREADINGS[fault](given) % 360
    if alike < 0.7:
        audit.warn(
            f"The {own.subject} direction disagrees with its components, and was used. Check "
            f"`{own.subject}_convention` and `columns`."
        )
    return given
