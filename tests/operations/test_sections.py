"""Records that allow little still give sections."""

import numpy as np
import pytest

from seabasis.analyses.operations.criteria import Limits
from seabasis.analyses.operations.forecasts_result import forecasts_result
from seabasis.analyses.operations.restricted import Restricted
from seabasis.analyses.operations.sequences import Step
from seabasis.analyses.operations.uncertainty import ForecastUncertainty
from seabasis.analyses.operations.windows_result import windows_result
from seabasis.analyses.synthetic.forecasts import synthetic_archive
from seabasis.api._run import MemoryRun
from seabasis.config.analyses.operations import Operations
from seabasis.pipeline.steps import operations as steps
from seabasis.report.drawing import Canvas
from seabasis.report.topics.operations import forecasts, unrestricted, windows
from seabasis.results import Result
from tests.operations.seas import site_with

SEASONS = {"all": range(1, 13), "winter": [1]}


def words_of(section, result, folder):
    result.save(folder / "stored")
    canvas = Canvas("site", section.TITLE, None, False)
    section.draw(canvas, Result.load(folder / "stored"))
    return " ".join(block.get("text") or block["caption"] for block in canvas.section.blocks)


@pytest.mark.parametrize(("hours", "words"), [(1, "no weather windows"), (100, "A missing wait")])
def test_windows_of_a_short_record(tmp_path, hours, words):
    steps = {"lift": [Step(duration_h=5, wind_limit_ms=9)]}
    result = windows_result(site_with(np.ones(hours)), [0.5, 2], [6, 200], SEASONS, Limits(), steps)
    found = words_of(windows, result, tmp_path)
    assert words in found
    assert "the record has no wind speed" in found


def test_the_published_table_is_named_as_such(tmp_path):
    uncertainty = ForecastUncertainty(site_with([1.0]), None, seasons=SEASONS)
    result = forecasts_result(uncertainty, [2], [24], [2], {"tow": Restricted(3, 300)}, Limits())
    found = words_of(forecasts, result, tmp_path)
    assert "Norwegian Sea value, not this site's" in found
    assert "table ends at 168 h" in found


@pytest.mark.parametrize("hours", [10, 400])
def test_a_synthetic_archive_is_named_as_such(tmp_path, hours):
    site = site_with(2 + np.sin(np.arange(hours) / 9))
    archive = synthetic_archive(site.record)
    uncertainty = ForecastUncertainty(site, archive, seasons=SEASONS, synthetic=True)
    result = forecasts_result(uncertainty, [2], [24], [2], {}, Limits())
    assert "Synthetic forecasts" in words_of(forecasts, result, tmp_path)
    assert "synthetic" in result.warnings[0]


def _chapter(section, result):
    canvas = Canvas("site", section.TITLE, None, False)
    canvas.kept = {}
    section.draw(canvas, result)
    return [block for block in canvas.section.blocks if not block["evidence"]]


def test_another_seas_alpha_stands_in_the_chapter_only_if_asked_for():
    uncertainty = ForecastUncertainty(site_with(2 + np.sin(np.arange(400) / 9)), None)

    def tables(named, asked=False):
        result = forecasts_result(uncertainty, [2], [24], [2], named, Limits(), asked)
        return [block for block in _chapter(forecasts, result) if block["kind"] == "table"]

    assert tables({}) == []
    assert "Norwegian Sea" in tables({}, asked=True)[0]["caption"]
    (table,) = tables({"tow": Restricted(3, 24), "lift": Restricted(3, 24, alpha=0.7)})
    assert [row[0] for row in table["rows"]] == ["lift"] and "Norwegian" not in table["caption"]


def test_the_chapter_stays_short_and_shows_a_coarse_step():
    site = site_with(2 + np.sin(np.arange(400) / 3), step="D")
    many = [1, 1.5, 2, 2.5, 3, 3.5], [6, 12, 24, 48, 72]
    (table,) = _chapter(windows, windows_result(site, *many, {}, Limits(), {}))
    assert len(table["rows"]) == 16 and table["headings"][-1] == "Step too coarse"


def test_every_table_and_column_is_described():
    hours = np.arange(5 * 1461)
    hs = 2 + np.sin(hours / 9) + np.random.default_rng(1).gamma(2, 0.2, len(hours))
    site = site_with(hs, step="6h", replicates=10, tp=5 + 2 * hs + np.cos(hours))
    keys = Operations(hs_limits_m=[2], durations_h=[24], sequences={"lift": [{"duration_h": 5}]})
    shared = keys, {}, 7, site.resampling
    archive = synthetic_archive(site.record.isel(time=slice(300)))
    own = MemoryRun(site.record, {})
    results = {
        windows: steps.windows(site.record, *shared),
        forecasts: steps.forecasts(site.record, archive, None, *shared),
        unrestricted: steps.unrestricted(
            site.record, own["storms"], own["conditionals"], [72], 0.1, site.resampling
        ),
    }
    for section, result in results.items():
        assert set(section.TABLES) == set(result.tables)
        assert {name for table in result.tables.values() for name in table} - set(
            section.COLUMNS
        ) == set()
