"""A receipt for each finished job: what it was asked, what it read and what it wrote.

Snakemake's records say nothing of an output's content, and lie outside the results folder.
"""

import hashlib
import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

from seabasis.core.folders.digests import write_whole
from seabasis.errors import check_format

FORMAT_VERSION = 2
STATE = Path(".seabasis")
_ONLY_IN_VERSION_1 = ("rule", "wildcards")


@dataclass(frozen=True)
class Receipt:
    log: str
    """A job is known by its log, the one path that no other job shares."""
    recipe: str
    """A hash of the job's settings, code, libraries and users' files."""
    inputs: dict[str, str]
    outputs: dict[str, str]
    """Both map a path in the results folder to its digest."""
    failed: bool = False
    watched: dict[str, str] = field(default_factory=dict)
    """The same for files that only the job itself could name."""
    records: str = ""
    """Which `.snakemake` folder holds Snakemake's own record of the job."""

    def save(self, folder: Path) -> None:
        content = {"format_version": FORMAT_VERSION, **asdict(self)}
        write_whole(receipt_path(folder, self.log), json.dumps(content))

    @classmethod
    def load(cls, path: Path) -> "Receipt | None":
        """None for one that is missing or damaged: its job then runs again."""
        try:
            stored = json.loads(path.read_text("utf-8"))
            version = stored.pop("format_version")
        except (OSError, ValueError, KeyError, AttributeError):
            return None
        check_format(path, version, FORMAT_VERSION)
        with suppress(TypeError):
            return cls(**{key: stored[key] for key in stored if key not in _ONLY_IN_VERSION_1})
        return None


def receipt_path(folder: Path, log: str) -> Path:
    return folder / STATE / "receipts" / f"{hashlib.sha256(log.encode()).hexdigest()[:24]}.json"


def receipts_in(folder: Path) -> list[Receipt]:
    paths = sorted((folder / STATE / "receipts").glob("[!.]*.json"))
    return [receipt for path in paths if (receipt := Receipt.load(path))]
