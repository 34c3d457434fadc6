"""Settings of the report's cover."""

from seabasis.config.base import Settings
from seabasis.config.files import File
from seabasis.config.registry import Analysis


class Project(Settings):
    client: str | None = None
    """For whom the work is done."""
    name: str | None = None
    """The project's name."""
    number: str | None = None
    """The project's or the document's number."""
    revision: str | None = None
    """The document's revision."""
    date: str | None = None
    """The date of that revision, as it is to be printed."""
    author: str | None = None
    """Who prepared it."""
    checked_by: str | None = None
    """Who checked it."""
    approved_by: str | None = None
    """Who approved it."""
    logo: File | None = None
    """A PNG or JPEG picture."""
    template: File | None = None
    """A .docx or .dotx file whose styles, page, headers and footers report.docx takes."""


class ReportKeys(Settings):
    """The study's top-level keys for this topic."""

    project: Project = Project()
    """What the report's cover says."""


ANALYSES = [Analysis("report", 1000, ReportKeys, always_runs=True)]
