"""A result as a report section, by the section's own module."""

from dataclasses import replace
from importlib import import_module
from types import ModuleType
from typing import Any

import pandas as pd

from seabasis.core.variables import HS
from seabasis.report.drawing import Canvas
from seabasis.report.labels import with_capital_months
from seabasis.report.layout import section_home
from seabasis.report.section import Section
from seabasis.results import Result

_HOLD_SEASONS = ("season", "part", "cell")


def section_module(name: str) -> ModuleType:
    return import_module(f"seabasis.{section_home(name)}")


def _capitalised(value: Any) -> Any:
    if isinstance(value, str):
        return with_capital_months(value)
    if isinstance(value, dict):
        return {_capitalised(key): _capitalised(each) for key, each in value.items()}
    if isinstance(value, pd.DataFrame):
        columns = [value[name] for name in _HOLD_SEASONS if name in value]
        return value.assign(
            **{c.name: c.map({old: _capitalised(old) for old in c.unique()}) for c in columns}
        )
    return [*map(_capitalised, value)] if isinstance(value, list) else value


def draw_on(canvas: Canvas, part: str, result: Result) -> Section:
    module, own, section = section_module(part), canvas.variable, canvas.section
    result = replace(result.mapped(_capitalised), facts=_capitalised(result.facts))
    section.title = module.TITLE
    section.chapter = getattr(module, "CHAPTER", "waves" if own is HS else own.subject)
    section.appendix = getattr(module, "APPENDIX", "")
    section.warnings = _capitalised(result.warnings)
    if section.appendix:
        canvas.appendix()
    if result.omitted:
        canvas.text(result.omitted)
    else:
        section.method = module.METHOD.replace("{symbol}", own.symbol)
        section.references = list(getattr(module, "REFERENCES", ()))
        module.draw(canvas, result)
    return section
