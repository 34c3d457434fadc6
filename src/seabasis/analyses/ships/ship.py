"""A ship as the analyses see it."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from seabasis.analyses.ships.fatigue import Detail
from seabasis.analyses.ships.hull import RULE_LENGTHS_M, Hull
from seabasis.analyses.ships.long_term import LongTerm
from seabasis.analyses.ships.rao import Rao
from seabasis.analyses.ships.short_term import HEAD_SEAS_DEG, Conditions, Response
from seabasis.errors import InputError

LIFETIME_COLUMNS = (
    "moment_mnm",
    "rule_ratio",
    "weibull_shape",
    "weibull_scale_mnm",
    "weibull_moment_mnm",
    "cycles",
)
FATIGUE_COLUMNS = ("damage", "fatigue_life_yr", "weibull_damage")


@dataclass(frozen=True)
class Ship:
    hull: Hull | None = None
    conditions: Conditions = field(default_factory=Conditions)
    moment_rao: Rao | None = None
    """In MN m; it takes the place of the hull's closed form."""
    detail: Detail | None = None
    life_yr: float = 25.0

    @cached_property
    def moment(self) -> Response:
        """The midship bending moment in MN m, at every heading that the ship sails."""
        if self.moment_rao:
            return Response(self.moment_rao, self.conditions)
        if self.hull:
            return Response(self.hull.bending_moment, self.conditions)
        raise InputError("a ship needs main dimensions or a moment RAO for its bending moment.")

    @cached_property
    def design_moment(self) -> Response:
        """The moment in an extreme sea: head seas, unless the ship's headings are given."""
        if self.conditions.headings_deg:
            return self.moment
        head_seas = replace(self.conditions, headings_deg={HEAD_SEAS_DEG: 1.0})
        return Response(self.moment.transfer, head_seas)

    @property
    def rule_moment_mnm(self) -> float:
        return self.hull.rule_moment_mnm if self.hull else math.nan

    @property
    def caution(self) -> str:
        """Why the ship has no rule ratio, or why it cannot be relied on."""
        if self.hull is None:
            return "no rule moment without main dimensions"
        if math.isnan(self.rule_moment_mnm):
            return "no rule moment for a length outside {:g} to {:g} m".format(*RULE_LENGTHS_M)
        if outside := self.hull.outside_rule:
            return f"only an indicative rule moment, as UR S11 does not cover the hull ({outside})"
        return ""

    def at_speed(self, speed_kn: float | None) -> Self:
        if speed_kn is None or speed_kn == self.conditions.speed_kn:
            return self
        return replace(self, conditions=replace(self.conditions, speed_kn=speed_kn))

    def lifetime(self, moments: LongTerm | str) -> dict[str, Any]:
        """A table row on the largest moment of the ship's life. A string says why there is none."""
        if isinstance(moments, str):
            values, status = [math.nan] * len(LIFETIME_COLUMNS), moments
        else:
            extreme = float(moments.extreme(self.life_yr))
            cycles, fit = moments.cycles_a_year * self.life_yr, moments.weibull
            fitted = float(fit.level(1 / max(cycles, 1)))
            values, status = [extreme, extreme / self.rule_moment_mnm, *fit, fitted, cycles], "ok"
        columns = dict(zip(LIFETIME_COLUMNS, values, strict=True))
        return {"life_yr": self.life_yr, **columns, "status": status}

    def fatigue(self, moments: LongTerm | str) -> dict[str, Any]:
        """A table row on the damage in the ship's life. A string says why there is none."""
        values, detail = [math.nan] * len(FATIGUE_COLUMNS), self.detail
        if detail is None:
            status = "no section modulus: set fatigue.section_modulus_m3"
        elif isinstance(moments, str):
            status = moments
        elif (yearly := moments.damage_a_year(detail)) == 0:
            status = "no bending at these headings"
        else:
            fitted = moments.weibull_damage_a_year(detail)
            values, status = [yearly * self.life_yr, 1 / yearly, fitted * self.life_yr], "ok"
        return {
            "life_yr": self.life_yr,
            "section_modulus_m3": detail.section_modulus_m3 if detail else math.nan,
            "stress_concentration": detail.stress_concentration if detail else math.nan,
            **dict(zip(FATIGUE_COLUMNS, values, strict=True)),
            "status": status,
        }

    def cautions(self, name: str, lifetime: dict[str, Any], fatigue: dict[str, Any]) -> list[str]:
        """What a reader must know of those two rows."""
        findings = []
        if lifetime["rule_ratio"] > 1:
            ratio = lifetime["rule_ratio"]
            findings.append(f"a {self.life_yr:g}-year moment of {ratio:.2f} times the rule value")
        if fatigue["damage"] > 1:
            findings.append(f"a fatigue life of only {fatigue['fatigue_life_yr']:.2g} years")
        basis = "" if self.moment_rao else ", by a closed form meant for concept design"
        warnings = [f"The ship {name} has {' and '.join(findings)}{basis}."] if findings else []
        if self.hull and self.hull.outside_rule and not math.isnan(self.rule_moment_mnm):
            warnings.append(f"The ship {name} has {self.caution}.")
        if self.moment_rao and self.moment_rao.caution:
            warnings.append(self.moment_rao.caution)
        return warnings
