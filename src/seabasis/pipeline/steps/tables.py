"""Joining every result's tables into the published CSV files and the workbook."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from seabasis.pipeline.failures import Failure
from seabasis.pipeline.job import Job
from seabasis.pipeline.messages import TABLES_LACK
from seabasis.pipeline.parts import Part
from seabasis.report.captions import save_captions
from seabasis.report.cells import without_formulas
from seabasis.report.excel.front import SOURCES
from seabasis.report.excel.legend import legends
from seabasis.report.excel.workbook import write_workbook
from seabasis.results import load_table, table_names


def _piece(path: Path, part: Part, name: str) -> pd.DataFrame:
    table = load_table(path, name)
    if part.column and part.column not in table:
        table.insert(0, part.column, part.owner)
    return table


def tables(
    results: list[Path | Failure],
    parts: list[Part],
    names: list[str],
    level: float,
    synthetic: bool,
    sections_code: str,
    job: Job,
) -> None:
    """`sections_code` only reruns the job when the sections' descriptions of the tables change."""
    pieces: dict[str, list[tuple[Path, Part, str]]] = defaultdict(list)
    for part, path in zip(parts, results, strict=True):
        for name in table_names(path) if isinstance(path, Path) else ():
            assert isinstance(path, Path)
            if name not in part.tables and name not in names:
                raise LookupError(f"no rule publishes the table {name} of {part.name}")
            pieces[part.tables.get(name, name)].append((path, part, name))

    # Someone who asks for the tables alone gets no report to tell them.
    failed = (each for each in results if isinstance(each, Failure) and not each.is_absence)
    job.notices += dict.fromkeys(f"{TABLES_LACK} {failure}" for failure in failed)

    front = {name: _join([_piece(*piece) for piece in pieces[name]]) for name in SOURCES}
    sources: dict[str, dict[tuple[str, str, str], None]] = {name: {} for name in names}
    for part in parts:
        for own, name in part.tables.items():
            sources[name][part.name, own, part.variable] = None

    def published() -> Iterator[tuple[str, pd.DataFrame]]:
        """One table at a time, since those of many locations would not fit in memory together."""
        for name in names:
            path = job.path_in("tables", f"{name}.csv")
            table = front[name] if name in front else _join([_piece(*p) for p in pieces[name]])
            without_formulas(table).to_csv(
                path, index=False, float_format="%.7g", lineterminator="\n"
            )
            yield name, table

    described = dict(legends({k: list(v) for k, v in sources.items()}))
    captions = {name: legend.about for name, legend in described.items()}
    save_captions(captions, job.path("captions"), synthetic=synthetic)
    write_workbook(
        published(),
        front,
        described,
        job.path("workbook"),
        level=level,
        synthetic=synthetic,
    )


def _join(pieces: list[pd.DataFrame]) -> pd.DataFrame:
    filled = [piece for piece in pieces if len(piece)] or pieces[:1]
    return pd.concat(filled, ignore_index=True) if filled else pd.DataFrame(columns=["location"])
