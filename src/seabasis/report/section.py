"""A report section as plain content, and its stored form."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from seabasis.errors import check_format

FORMAT_VERSION = 1


@dataclass
class Section:
    title: str
    method: str = ""
    blocks: list[dict[str, Any]] = field(default_factory=list)
    """Each has a `kind` that the page template knows. All text is plain, never markup."""
    warnings: list[str] = field(default_factory=list)
    chapter: str = "waves"
    """A key of `outline.CHAPTERS`."""
    appendix: str = ""
    """The title of the appendix that holds its evidence; by default that of its chapter."""
    references: list[str] = field(default_factory=list)

    def save(self, path: Path) -> None:
        path.write_text(json.dumps({"format_version": FORMAT_VERSION, **asdict(self)}))

    @classmethod
    def load(cls, path: Path) -> "Section":
        stored = json.loads(path.read_text())
        check_format(path, stored.pop("format_version", None), FORMAT_VERSION)
        return cls(**stored)


def table_block(
    caption: str, headings: list[str], rows: list[list[str]], text_columns: int
) -> dict[str, Any]:
    """A table of ready cells. Those after the first `text_columns` stand to the right."""
    return {
        "kind": "table",
        "caption": caption,
        "folded": False,
        "headings": headings,
        "numeric": [False] * len(headings),
        "right": [index >= text_columns for index in range(len(headings))],
        "rows": rows,
        "heat": None,
    }
