"""One published result."""

from typing import NamedTuple


class Part(NamedTuple):
    """A result, with its report section: `work/SCOPE/[VARIABLE/]NAME.result`."""

    analysis: str
    name: str
    scope: str
    owner: str
    """The user's name for the location, group or route."""
    column: str
    """The column in which the tables name the owner."""
    tables: dict[str, str]
    """The result's tables, each with the name under which it is published."""
    variable: str = ""

    @property
    def stem(self) -> str:
        return "/".join(filter(None, ["<work>", self.scope, self.variable, self.name]))

    @property
    def result(self) -> str:
        return f"{self.stem}.result"

    @property
    def section(self) -> str:
        return f"{self.stem}.section"

    @property
    def figure_stem(self) -> str:
        """How the names of its figures' files start."""
        return self.name if self.variable in ("", "hs") else f"{self.variable}_{self.name}"
