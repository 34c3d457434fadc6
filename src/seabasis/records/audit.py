"""The account of a reading: what came from where, what was assumed, and what was dropped."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Audit:
    files: list[str] = field(default_factory=list)
    rows: int = 0
    columns: list[dict[str, str]] = field(default_factory=list)
    """Each with `variable`, `column`, `units` and `conversion`."""
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    """What could change a design value, and so must be seen."""
    dropped: dict[str, dict[str, int]] = field(default_factory=dict)
    """Counts by variable, then by reason. A dropped `hs` takes its time stamp with it."""
    largest: list[dict[str, Any]] = field(default_factory=list)
    """The highest values, kept or not, with their neighbours."""
    unused: list[str] = field(default_factory=list)
    """The files' other columns."""
    applied: list[str] = field(default_factory=list)
    """The settings on times that had an effect."""

    def assume(self, text: str) -> None:
        if text not in self.assumptions:
            self.assumptions.append(text)

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def apply(self, setting: str) -> None:
        if setting not in self.applied:
            self.applied.append(setting)

    def took(self, variable: str, column: str, units: str = "", conversion: str = "") -> None:
        entry = {"variable": variable, "column": column, "units": units, "conversion": conversion}
        if entry not in self.columns:
            self.columns.append(entry)

    def drop(self, variable: str, reason: str, count: Any) -> None:
        if count:
            counts = self.dropped.setdefault(variable, {})
            counts[reason] = counts.get(reason, 0) + int(count)

    def to_json(self) -> str:
        return json.dumps(vars(self))

    @classmethod
    def of(cls, attributes: Mapping[Any, Any]) -> "Audit":
        """The audit in a record's attributes; an empty one for a record that was never read."""
        return cls(**json.loads(attributes.get("audit", "{}")))
