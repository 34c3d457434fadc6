"""Tables and sentences that the sections on ships and routes share."""

import pandas as pd

from seabasis.report.drawing import Canvas

CONCEPT_DESIGN = (
    "The closed-form bending moment treats the hull as a box in deep water, and is linear. It is "
    "for concept design: confirm it with a seakeeping analysis of the real hull."
)


def with_ratio(rows: pd.DataFrame) -> pd.Series:
    """Each moment, and in brackets its ratio to the rule moment."""
    cells = [
        "–" if pd.isna(moment) else f"{moment:,.0f}" + ("" if pd.isna(ratio) else f" ({ratio:.2f})")
        for moment, ratio in zip(rows.moment_mnm, rows.rule_ratio, strict=True)
    ]
    return pd.Series(cells, rows.index, dtype=str)


def side_by_side(
    rows: pd.DataFrame, cells: pd.Series, index: list[str], columns: str
) -> pd.DataFrame:
    """One column of `cells` for each value of `columns`, in the order of the rows."""
    table = rows.assign(cell=cells).pivot_table("cell", index, columns, "first", sort=False)
    return table.reset_index()


def missing_values(canvas: Canvas, *tables: pd.DataFrame) -> None:
    reasons = dict.fromkeys(status for table in tables for status in table.status if status != "ok")
    if reasons:
        canvas.text(f"Where a value is missing: {'; '.join(reasons)}.")


def fatigue_table(canvas: Canvas, fatigue: pd.DataFrame) -> None:
    rows = fatigue[fatigue.status == "ok"]
    if rows.empty:
        return
    table = {
        "ship": rows.ship,
        "Section modulus (m³)": rows.section_modulus_m3,
        "stress_concentration": rows.stress_concentration,
        "life_yr": rows.life_yr,
        "damage": rows.damage,
        "fatigue_life_yr": rows.fatigue_life_yr,
        "Damage by the Weibull fit": rows.weibull_damage,
    }
    canvas.table(
        pd.DataFrame(table),
        "Fatigue from wave bending alone; a damage of 1 uses up the detail. It is summed directly "
        "over sea states and headings, and the last column checks the usual closed form against "
        "that sum. Unless given, the section modulus is the least that the rules allow.",
        digits={"damage": 3, "Damage by the Weibull fit": 3, "fatigue_life_yr": 0},
    )
