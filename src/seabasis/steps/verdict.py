"""The run's own records: its provenance, and its end in error when a part of it failed."""

import json
from pathlib import Path
from typing import Any

from seabasis.errors import InputError
from seabasis.pipeline.job import Job

INCOMPLETE = "the report is written, but parts of the study failed:"


def provenance(inputs: list[dict[str, Any]], versions: dict[str, str], job: Job) -> None:
    content = {"format_version": 1, "inputs": inputs, "versions": versions}
    job.path("provenance").write_text(json.dumps(content, indent=1))


def verdict(summary: Path, job: Job) -> None:
    if failures := json.loads(summary.read_text())["failures"]:
        raise InputError("\n".join([INCOMPLETE, *failures]))
    job.path("done").touch()
