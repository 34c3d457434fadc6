"""Drawing one result as a report section."""

from importlib import import_module
from pathlib import Path

from seabasis.core.variables import HS, LEADING
from seabasis.pipeline.job import Job
from seabasis.report.drawing import Canvas
from seabasis.report.fonts import use_fonts
from seabasis.report.section import Section
from seabasis.results import Result


def draw_on(canvas: Canvas, part: str, result: Result) -> Section:
    module, own = import_module(f"seabasis.report.sections.{part}"), canvas.variable
    canvas.section.title = (
        module.TITLE if own is HS else f"{own.symbol.capitalize()}: {module.TITLE.lower()}"
    )
    if result.omitted:
        canvas.text(result.omitted)
    else:
        canvas.section.method = module.METHOD.replace("{symbol}", own.symbol)
        module.draw(canvas, result)
    canvas.section.warnings = result.warnings
    return canvas.section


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
