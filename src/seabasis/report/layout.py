"""Where the report's sections, pages and figures are, which a run must know before it starts."""

from functools import cache
from pathlib import Path

MOST_LOCATIONS_ON_ONE_PAGE = 3


def chapter_key(scope: str) -> str:
    return scope.removeprefix("locations/").replace("/", ".")


@cache
def section_home(name: str) -> str:
    """The module that draws a section, named from inside the package."""
    (file,) = Path(__file__).with_name("topics").glob(f"*/{name}.py")
    return f"report.topics.{file.parent.name}.{name}"
