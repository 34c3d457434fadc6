"""Drawing one result as a report section."""

from pathlib import Path

from seabasis.core.variables import LEADING
from seabasis.pipeline.job import Job
from seabasis.report.composing import draw_on
from seabasis.report.drawing import Canvas
from seabasis.report.fonts import use_fonts
from seabasis.report.section import Section
from seabasis.results import Result


def draw(
    result: Result,
    record: Path | None,
    part: str,
    variable: str,
    synthetic: bool,
    fonts: list[str],
    job: Job,
) -> Section:
    use_fonts(fonts)
    return draw_on(Canvas(job.name, "", record, synthetic, LEADING[variable]), part, result)
