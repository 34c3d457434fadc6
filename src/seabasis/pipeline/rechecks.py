"""What Snakemake cannot see for itself, put to it in its own terms.

It trusts an output that is damaged, that holds a failure, or of which it has no record. So every
job has two marks among its inputs. Both are newer than any output, and are `ancient` unless the
job's receipt gives cause:

- `RECORDS` always has the same checksum. It reruns a job only if Snakemake has no record of it, and
  otherwise leaves the decision to the job's params and inputs.
- `REDO` is a folder, which has no checksum. It reruns the job.
"""

import os
import secrets
from collections.abc import Collection
from contextlib import suppress
from enum import Enum
from pathlib import Path

from seabasis.core.folders.digests import Digests, write_whole
from seabasis.core.folders.receipts import Receipt, receipt_path
from seabasis.errors import InputError

BESIDE_SNAKEMAKES = Path(".snakemake/seabasis")
"""For what planning leaves behind. Even a dry run writes in `.snakemake`, and nowhere else."""
RECORDS, REDO = BESIDE_SNAKEMAKES / "records", BESIDE_SNAKEMAKES / "redo"
INPUT_DIGESTS = BESIDE_SNAKEMAKES / "inputs.json"
OUTPUT_DIGESTS = BESIDE_SNAKEMAKES / "outputs.json"
RECORDS_VARIABLE = "SEABASIS_RECORDS"
"""Tells a job what `RECORDS` holds: a name for this set of Snakemake's records."""


class Finding(Enum):
    CURRENT = "its outputs are what this study gives"
    CHANGED = "its settings or inputs have changed, as Snakemake's record shows too"
    UNSEEN = "it must run, and Snakemake may not know"


def name_records_anew() -> None:
    """After which no receipt leans on them. For when they claim jobs that never ran."""
    write_whole(RECORDS, secrets.token_hex(8))


def set_marks(*, renew: bool) -> None:
    """Before the DAG is built. A cluster's jobs leave the marks as they are."""
    if renew:
        REDO.mkdir(parents=True, exist_ok=True)
        if not RECORDS.exists():
            name_records_anew()
        for mark in (RECORDS, REDO):
            os.utime(mark)
    os.environ[RECORDS_VARIABLE] = RECORDS.read_text() or "unnamed"


def recheck(
    results: Path, log: str, recipe: str, inputs: Collection[str], digests: Digests
) -> Finding:
    """Of the job with this log. Paths are named from the results folder."""
    receipt = Receipt.load(receipt_path(results, log))
    if not receipt:
        return Finding.UNSEEN
    known = receipt.inputs | receipt.outputs | receipt.watched
    if not receipt.failed and all(digests[str(results / n)] == own for n, own in known.items()):
        if (recipe, set(inputs)) == (receipt.recipe, set(receipt.inputs)):
            return Finding.CURRENT
        if receipt.records == os.environ[RECORDS_VARIABLE]:
            return Finding.CHANGED
    _refuse_future_dates([results / name for name in receipt.outputs])
    return Finding.UNSEEN


def _refuse_future_dates(outputs: list[Path]) -> None:
    """No mark is newer than those. A job that is running meanwhile may be a little ahead."""
    with suppress(OSError):
        if min(path.stat().st_mtime for path in outputs) > REDO.stat().st_mtime + 60:
            raise InputError(
                f"{outputs[0]} is dated in the future, so Snakemake would take it for up to date. "
                f"Check the clock, or delete {outputs[0].parent}."
            )
