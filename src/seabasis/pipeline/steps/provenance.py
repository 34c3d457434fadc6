"""Which files and libraries the results come from."""

import json
from typing import Any

from seabasis.pipeline.job import Job


def provenance(inputs: list[dict[str, Any]], versions: dict[str, str], job: Job) -> None:
    content = {"format_version": 1, "inputs": inputs, "versions": versions}
    job.path("provenance").write_text(json.dumps(content, indent=1))
