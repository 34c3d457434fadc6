"""Users' text in CSV files, kept from being taken for a formula."""

import re

import pandas as pd

_FORMULA = re.compile(r"[=+@\t\r]|-(?!$)")
_NUMBER = re.compile(r"[-+]?[\d.,]+")


def as_text(cell: str) -> str:
    """With an apostrophe before what a spreadsheet would run."""
    return f"'{cell}" if _FORMULA.match(cell) and not _NUMBER.fullmatch(cell) else cell


def as_typed(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and as_text(cell[1:]) == cell else cell


def without_formulas(table: pd.DataFrame) -> pd.DataFrame:
    changed = {}
    for name, column in table.select_dtypes(["object", "str"]).items():
        risky = {
            cell: as_text(cell)
            for cell in column.unique()
            if isinstance(cell, str) and as_text(cell) != cell
        }
        if risky:
            changed[name] = column.replace(risky)
    return table.assign(**changed)
