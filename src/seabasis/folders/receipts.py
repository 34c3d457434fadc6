"""A receipt for each finished job: what it was asked, what it read and what it wrote.

Receipts lie outside `work/`, so that seabasis still knows its own files when that is deleted.
"""

import hashlib
import json
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from seabasis.errors import check_format
from seabasis.folders.digests import write_whole

FORMAT_VERSION = 1
STATE = Path(".seabasis")


@dataclass(frozen=True)
class Receipt:
    rule: str
    wildcards: dict[str, str]
    log: str
    recipe: str
    """A hash of the job's settings, code, libraries and users' files."""
    inputs: dict[str, str]
    outputs: dict[str, str]
    """Both map a path in the results folder to its digest."""
    failed: bool = False

    @property
    def path(self) -> Path:
        return receipt_path(self.log)

    def save(self) -> None:
        write_whole(self.path, json.dumps({"format_version": FORMAT_VERSION, **asdict(self)}))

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
            return cls(**stored)
        return None


def receipt_path(log: str) -> Path:
    """A job is known by its log, the one path that no other job shares."""
    return STATE / "receipts" / f"{hashlib.sha256(log.encode()).hexdigest()[:24]}.json"


def receipts_in(folder: Path) -> list[Receipt]:
    paths = sorted((folder / STATE / "receipts").glob("[!.]*.json"))
    return [receipt for path in paths if (receipt := Receipt.load(path))]
