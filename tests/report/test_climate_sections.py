import numpy as np
import pandas as pd
import pytest

from seabasis.analyses.climate.description import describe_climate
from seabasis.analyses.climate.locations import Located, side_by_side
from seabasis.analyses.climate.sources import Source, compare_sources
from seabasis.analyses.climate.validation import validate
from seabasis.config.cells import FOUR_SEASONS, equal_sectors
from seabasis.report.composing import section_module
from seabasis.report.drawing import Canvas
from seabasis.report.topics.climate.blocks import heat_table
from seabasis.results import Result
from tests.climate.simulation import record

AWKWARD = {
    "one state": record([0], hs=1, tp=8, direction=0),
    "flat calm": record(range(60), hs=0, tp=0, hs_sea=0, hs_swell=0, wind_speed=0),
    "swell alone": record([0, 1, 9], hs=[1, 2, 1], hs_swell=1, tm_swell=9, direction_swell=5),
    "wind direction alone": record(range(3), hs=[1, 2, 3], direction=9, wind_direction=[0, 360, 7]),
    "no direction with a period": record(range(2), hs=1, tz=[5, np.nan], direction=[np.nan, 90]),
}


def drawn(name, result, tmp_path):
    result.save(tmp_path / "result")
    canvas = Canvas("here", name, None, synthetic=True)
    section_module(name).draw(canvas, Result.load(tmp_path / "result"))
    return canvas.section.blocks


def words(blocks):
    return " ".join(block.get("text") or block["caption"] for block in blocks)


@pytest.mark.parametrize("name", AWKWARD)
def test_an_awkward_record_says_what_it_lacks(name, tmp_path):
    result = describe_climate(AWKWARD[name], FOUR_SEASONS, equal_sectors(4))
    text = words(drawn("climate", result, tmp_path))
    assert "The record has no" in text and " nan" not in text


@pytest.mark.parametrize("name", ["one state", "flat calm"])
def test_an_awkward_record_validates(name, tmp_path):
    data = AWKWARD[name]
    result = validate(data, {"_same": data, "lost": "could not be read"})
    result.tables |= compare_sources([Source("own", data), Source("_same", data, 9)], duration_h=6)
    text = words(drawn("validation", result, tmp_path))
    assert "0.00 m" in text and "could not be read" in text and " nan" not in text


def test_a_heat_table_has_every_class_and_its_totals():
    data = record(range(4), hs=[0.5, 0.9, 1.5, 1.5], tp=[5, 7.9, 7, np.nan])
    canvas = Canvas("here", "", None, synthetic=False)
    heat_table(canvas, describe_climate(data).tables["scatter"], "Counts.")
    (table,) = canvas.section.blocks
    assert table["headings"][1:] == ["5–6", "6–7", "7–8", "Total"]
    assert [[cell.strip("–") for cell in row] for row in table["rows"]] == [
        ["0.5–1", "1", "", "1", "2"],
        ["1–1.5", "", "", "", ""],
        ["1.5–2", "", "", "1", "1"],
        ["Total", "1", "", "2", "3"],
    ]
    assert table["caption"].endswith("no period: 1.")


def located(index):
    data = record(range(3), hs=1 + index / 9, direction=[0, 9 * index, 270])
    climate = describe_climate(data, sectors=equal_sectors(8))
    climate.facts["site"] = {
        "latitude": 50 + index // 6,
        "longitude": (357 + index % 6) % 360 - 180,
    }
    hs, turn = 8 + index / 9, np.linspace(0, 2 * np.pi, 30)
    design = pd.DataFrame(
        {"return_period_yr": [100], "hs_m": hs, "lower_m": hs - 1, "upper_m": hs + 2}
    )
    contours = pd.DataFrame(
        {"hs_m": hs * (1 + np.sin(turn)) / 2, "period_s": 9 + 3 * np.cos(turn) + 3 * np.sin(turn)}
    ).assign(recommended=True, return_period_yr=100, period="tp")
    return Located(climate, Result({"design_values": design}), Result({"contours": contours}))


@pytest.mark.parametrize("count", [2, 39])
def test_locations_stand_side_by_side_without_the_one_that_failed(count, tmp_path):
    places = {f"site {index}": located(index) for index in range(count)}
    result = side_by_side({**places, "broken": Located(None, None)})
    assert list(result.tables["locations"].location) == list(places)
    shares = result.details["sectors"].groupby("location").time_percent.agg(["sum", "size"])
    np.testing.assert_allclose(shares, [[100, 8]] * count)
    blocks = drawn("locations", result, tmp_path)
    assert [b["name"] for b in blocks if b["kind"] == "figure"] == ["map", "ranking", "contours"]
    assert "no waves: broken" in words(blocks)


def test_locations_get_a_map_without_their_climate(tmp_path):
    def place(index):
        source = {"latitude_deg": 60 + index, "longitude_deg": 2, "observed_years": 30}
        data = Result({"sources": pd.DataFrame([source])})
        return Located(None, located(index).design, data=data)

    result = side_by_side({"a": place(0), "b": place(1)})
    assert list(result.tables["locations"].latitude) == [60, 61]
    assert "map" in [block.get("name") for block in drawn("locations", result, tmp_path)]
