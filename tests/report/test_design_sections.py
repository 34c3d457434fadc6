import pandas as pd
import pytest

from seabasis.analyses.checks.agreement import beside_ensemble
from seabasis.analyses.checks.threshold_result import threshold_result
from seabasis.basis.design_result import design_result
from seabasis.core.resampling import Resampling
from seabasis.report.drawing import Canvas
from seabasis.report.topics.design import design_values, threshold
from seabasis.results import Result
from tests.extremes.storm_records import arrays, typical_series
from tests.support import storms_from

RECORD = arrays(typical_series())


def drawn(section, result):
    canvas = Canvas("site", section.TITLE, None, True)
    section.draw(canvas, result)
    return canvas.section.blocks


def result_of(record, periods):
    return design_result(storms_from(*record), periods, 0.9)


def test_the_section_leads_with_the_value_and_sets_the_ensemble_beside_it():
    design = result_of(RECORD, [0.001, 100])
    cell = {"season": "all", "sector": "all", "approach": "all", "return_period_yr": 100.0}
    summary = pd.DataFrame([cell | {"mean_m": 15.0, "band70_lower_m": 14, "band70_upper_m": 16}])
    result = beside_ensemble(design, Result({"ensemble_summary": summary}))
    text, table, *_, beside = drawn(design_values, result)
    value = f"{design.tables['design_values'].hs_m[1]:.1f}"
    assert text["text"].startswith(f"The 100-year significant wave height is {value} m")
    assert table["rows"][0][-1] == "return period is shorter than the time between storms"
    assert table["rows"][1][1] == value and not table["evidence"]
    assert beside["rows"][1][1:] == [value, "15.0", "14.0", "16.0"] and beside["evidence"]
    assert result.warnings[0].startswith("The ensemble disagrees")


def test_a_short_record_keeps_its_rows_and_says_why_they_are_empty():
    result = result_of(arrays(typical_series(0.5)), [1, 100])
    assert "record too short" in result.omitted
    assert result.tables["design_values"].status.str.startswith("record too short").all()
    assert beside_ensemble(result, Result(omitted="No model.")) == result


@pytest.mark.parametrize(
    ("given", "opening"), [(None, "The automatic threshold is"), (20.0, "The study sets")]
)
def test_the_threshold_section_says_who_chose(given, opening):
    blocks = drawn(threshold, threshold_result(storms_from(*RECORD, 36.0, given), Resampling(20)))
    assert blocks[0]["text"].startswith(opening)
    assert blocks[1]["rows"][0][-1] == ("no" if given else "yes")
    assert [row[0] for row in blocks[-1]["rows"]] == ["12", "24", "36", "48", "72", "120"]
