"""Which column or variable of a forecast archive is which, and in what units."""

import re
from collections.abc import Mapping, Sequence

from seabasis.errors import InputError, suggestion
from seabasis.records.columns.units import unit_of

TIMES = ("issued", "valid")
PERIODS = ("tp", "tz", "tm", "period")
_SPELLINGS = {
    "issued": r"(issued?|init|base|run|(forecast_)?ref(erence)?)(_?(time|date|datetime|at))?",
    "valid": r"valid(ity)?(_?(time|date|datetime|at))?",
    "time": r"time|date_?time",
    "lead_h": r"(forecast_)?(lead(_?time)?|step|horizon)|forecast_(period|hour)",
    "hs": r"(forecast_)?(hs|swh|v?hm0|hsig|(significant_)?wave_height)"
    r"|sea_surface_wave_significant_height",
    "tp": r"tp|pp1d|vtpk|peak_(wave_)?period|.*period_at_variance_spectral_density_maximum",
    "tz": r"tz|v?tm02|mp2|zero_(up_?)?crossing_period|.*density_second_frequency_moment",
    "tm": r"tm|v?tm01|mp1|.*density_first_frequency_moment",
    "period": r"(wave_)?period",
}
_SUFFIX = r"(?:_(m|cm|ft|s|sec|h|hrs?|hours?|d|days?|min|minutes|seconds|utc))?"
_HOURS_IN = {"h|hrs?|hours?|": 1, "d|days?": 24, "min|minutes?": 1 / 60, "s|sec|seconds?": 1 / 3600}


def recognise(name: str) -> tuple[str, str] | None:
    """The role of a name such as `Hs (ft)` or `lead_h`, and the unit that it states."""
    bare, _, bracketed = re.sub(r"[\[(]", "(", name.lower()).partition("(")
    plain = re.sub(r"[\W_]+", "_", bare).strip("_")
    for role, pattern in _SPELLINGS.items():
        if match := re.fullmatch(f"(?:{pattern}){_SUFFIX}", plain):
            return role, bracketed.strip(" )]") or match.groups()[-1] or ""
    return None


def assign_roles(
    source: str, aliases: Mapping[str, Sequence[str]], chosen: Mapping[str, str]
) -> dict[str, str]:
    """Each role's column. `aliases` holds what each may be called, the most telling first."""
    for role, name in chosen.items():
        if name not in aliases:
            hint = suggestion(name, aliases)
            raise InputError(f"{source}: `columns.{role}` names '{name}', which is absent. {hint}")
    found = dict(chosen)
    for name, spellings in aliases.items():
        role = next((known[0] for known in map(recognise, spellings) if known), "")
        if not role or role in chosen or name in chosen.values():
            continue
        if role in found and role != "time":
            raise InputError(
                f"{source}: both '{found[role]}' and '{name}' could be {role}. "
                f"Choose with `columns: {{{role}: ...}}` under `forecasts`."
            )
        found[role] = name
    # A bare `time` is whichever of the two is not named. Beside a lead alone it could be either.
    time, absent = found.pop("time", None), [role for role in TIMES if role not in found]
    if time and len(absent) == 1 and "lead_h" not in found:
        found[absent[0]] = time
    if "hs" not in found or len({*TIMES, "lead_h"}.intersection(found)) < 2:
        raise InputError(
            f"{source}: a forecast archive needs `issued`, `valid` or `lead_h`, and `hs`, but "
            f"it has {', '.join(list(aliases)[:12]) or 'no names'}. Rename them, or say which is "
            "which with `columns` under `forecasts`."
        )
    return found


def factor_of(source: str, role: str, name: str, stated: str) -> float:
    """What turns a column into hours, metres or seconds. With no unit stated it is in those."""
    text = (stated or (recognise(name) or ("", ""))[1]).strip(" ()[]").lower()
    kind = "period" if role in PERIODS else "height"
    if role == "lead_h":
        for pattern, hours in _HOURS_IN.items():
            if re.fullmatch(pattern, text):
                return hours
    elif not text:
        return 1.0
    elif (unit := unit_of(text)) and not unit.inverse and unit.kind == kind:
        return unit.factor
    raise InputError(
        f"{source}: '{name}' is in '{text}', which is no unit of {role}. "
        "Give lead times in hours, heights in metres and periods in seconds."
    )
