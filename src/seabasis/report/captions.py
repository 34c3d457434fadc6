"""The captions of figures and tables, for the report that `snakemake --report` makes."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path


def save_captions(captions: Mapping[str, str], path: Path, *, synthetic: bool) -> None:
    """As reStructuredText in which every sign stands for itself."""
    remark = " The study holds synthetic data." if synthetic else ""
    plain = {name: " ".join(f"{text}{remark}".split()) for name, text in captions.items()}
    path.write_text(
        json.dumps({name: re.sub(r"[^\w ]|_", r"\\\g<0>", plain[name]) for name in plain})
    )


def stored_captions(path: Path) -> dict[str, str]:
    """None before the job has run."""
    with suppress(OSError, ValueError):
        return json.loads(path.read_text())
    return {}
