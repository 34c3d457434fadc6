"""Each location's design values, shown while the rest of the run goes on."""

import sys
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from seabasis.config.study import Study
from seabasis.core.folders.digests import signature_of
from seabasis.core.variables import LEADING, Leading
from seabasis.pipeline.failures import failure_in
from seabasis.pipeline.plan import key_of
from seabasis.report.labels import span

MOST_LINES = 15


def short_interval(text: str) -> str:
    """With a dash for "to", unless that would meet a minus sign."""
    return text if "-" in text or "−" in text else text.replace(" to ", "-")


def _cell(row: Any, digits: int) -> str:
    interval = short_interval(span(row.lower, row.upper, digits))
    shown = f"{row.value:z.{digits}f} ({interval})" if row.status == "ok" else row.status
    return f"{row.return_period_yr:,g} yr {shown}"


class EarlyValues:
    def __init__(self, out: Path, study: Study) -> None:
        self._study = study
        self._awaited = {
            out / "work" / "locations" / key_of(name) / variable.name / "design.result": (
                name,
                variable,
            )
            for name in islice(study.locations, MOST_LINES)
            for variable in LEADING.values()
        }
        self._earlier = {path: signature_of(path) for path in self._awaited}

    def show(self) -> None:
        """Those that this run has made."""
        for path in [p for p in self._awaited if signature_of(p) not in ([], self._earlier[p])]:
            name, variable = self._awaited.pop(path)
            with suppress(OSError):  # a cluster removes the results of a submission that failed
                if not failure_in(path) and (line := self._line(path, name, variable)):
                    encoding = sys.stdout.encoding or "utf-8"
                    print(line.encode(encoding, "replace").decode(encoding), flush=True)

    def _line(self, path: Path, name: str, variable: Leading) -> str:
        from seabasis.results import Result  # a run with nothing to do never loads pandas

        result = Result.load(path, details=False)
        if result.omitted or "design_values" not in result.tables:
            return ""
        rows = variable.neutral(result.tables["design_values"]).itertuples()
        synthetic = " (synthetic)" if self._study.locations[name].synthetic else ""
        follows = "; warnings follow" if result.warnings else ""
        digits = 1 if variable.name in ("hs", "wind_speed") else 2
        values = ", ".join(_cell(row, digits) for row in rows)
        return f"{name}{synthetic}, design {variable.symbol} in {variable.unit}: {values}{follows}"
