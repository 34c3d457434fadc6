import numpy as np
import pandas as pd
import pytest

from benchmarks.contours import score, site_of
from seabasis.analyses.contours.joint import exceedance_probability
from seabasis.analyses.contours.limits import shortest_period
from seabasis.analyses.contours.options import Options, Recipe
from seabasis.analyses.contours.result import contours_result
from seabasis.analyses.contours.site import SiteContours
from seabasis.core.stats.cells import cells
from seabasis.report.drawing import Canvas
from seabasis.report.topics.contours import contours as section
from tests.contours.support import NORTH_ATLANTIC, assert_simple_ring, simulated, true_curve
from tests.support import real_record

PERIODS = [1.0, 100.0, 10_000.0]
QUICK = {"replicates": 30}
CELLS = cells({"summer": [6, 7, 8]}, {"east": (0, 90), "west": (200, 300)})[1:]


@pytest.fixture(scope="module")
def record():
    return simulated(20)


@pytest.fixture(scope="module")
def result(record):
    levels = pd.concat(
        true_curve(share_of_time=share).assign(season=cell.season, sector=cell.sector)
        for cell, share in zip(CELLS, (0.25, 0.5), strict=False)
    )
    return contours_result(record, true_curve(), PERIODS, Options(**QUICK), CELLS, levels)


def drawn(result, record):
    canvas = Canvas("site", section.TITLE, None, False)
    canvas.record = record
    section.draw(canvas, result)
    return " ".join(block.get("text", "") for block in canvas.section.blocks)


def assert_sound(result):
    for name, keys, column in [
        ("contours", ["model", "method"], "period_s"),
        ("wind_contours", ["model", "method"], "wind_speed_ms"),
        ("contour_bands", ["edge"], "period_s"),
        ("cell_contours", ["season", "sector"], "period_s"),
    ]:
        if len(table := result.tables.get(name, [])):
            for _, ring in table.dropna().groupby([*keys, "return_period_yr"]):
                assert_simple_ring(ring.hs_m, ring[column])
                assert column != "period_s" or ring.period_s.max() <= 27


def test_every_ring_is_closed_and_simple(result):
    assert_sound(result)
    own = result.tables["contours"].query("recommended")
    assert (
        own.groupby(["model", "method", "period"]).return_period_yr.unique().item().tolist()
        == PERIODS
    )


def test_the_recommended_contour_is_near_the_true_one(record):
    ours = SiteContours.of(record, true_curve()).contour(25)
    truth = NORTH_ATLANTIC.contour(exceedance_probability(25, 3))
    assert ours.top == pytest.approx(truth.top, rel=0.01)
    assert ours.at_top == pytest.approx(truth.at_top, rel=0.04)
    assert ours.area == pytest.approx(truth.area, rel=0.12)


@pytest.mark.parametrize(
    ("factor", "margin", "ratio"), [(1.2, 0.1, 1), (0.7, 0.1, 1.1), (0.7, 0, 1), (0.7, 0.3, 1.15)]
)
def test_the_top_stays_between_the_design_value_and_its_margin(record, factor, margin, ratio):
    site = SiteContours.of(record, true_curve(factor), Options(margin=margin))
    assert site.contour(100).top == pytest.approx(ratio * site.design(100), rel=1e-6)


def test_the_report_says_why_the_top_is_not_the_design_value(record):
    result = contours_result(record, true_curve(0.8), [100.0], Options(margin=0.09, replicates=0))
    assert "9% above the design value" in drawn(result, record)


def test_a_top_outside_the_design_interval_is_a_warning(record):
    options = Options(marginal="weibull_moments", replicates=0)
    (warning,) = contours_result(record, true_curve(0.7), [100.0], options).warnings
    assert "outside the interval" in warning


def test_longer_return_periods_enclose_shorter_ones(record):
    site = SiteContours.of(record, true_curve())
    inner, outer = site.contour(1), site.contour(100)
    assert not outer.excludes(*inner.ring()).any()


def test_a_correct_model_leaves_the_expected_hours_and_storms_outside():
    checks = contours_result(simulated(60, memory=0.8), true_curve(), [1.0], Options(replicates=0))
    row = (
        checks.tables["contour_checks"]
        .query("model == 'pareto_tail+lognormal_exponential' and method == 'iform'")
        .iloc[0]
    )
    assert row.hours_outside == pytest.approx(row.hours_expected, rel=0.25)
    assert row.storms_outside == pytest.approx(row.storms_expected, rel=0.25)
    assert row.storms_outside < 0.8 * row.hours_outside / 3


def test_direct_iform_finds_the_true_return_level_of_hs():
    site = SiteContours.of(simulated(60), true_curve())
    contour = site.contour(1, recipe=Recipe.of("", "", "direct_iform"))
    assert contour.top == pytest.approx(site.design(1), rel=0.03)


def test_the_band_holds_the_contour_and_spans_the_design_interval(result):
    tops = (
        result.tables["contour_bands"].query("return_period_yr == 100").groupby("edge").hs_m.max()
    )
    design = true_curve().set_index("return_period_yr").loc[100]
    assert tops.tolist() == pytest.approx([design.lower_m, design.upper_m], rel=0.01)


def test_seasons_and_sectors_have_their_own_contours_or_a_status(result, record):
    table = result.tables["cell_contours"].query("return_period_yr == 100")
    summer = table[table.season == "summer"]
    truth = NORTH_ATLANTIC.contour(exceedance_probability(25, 3))  # a quarter of 100 years
    assert summer.hs_m.max() == pytest.approx(truth.top, rel=0.01)
    assert summer.period_s.max() == pytest.approx(truth.high.max(), rel=0.1)
    assert table[table.sector == "west"].status.tolist() == ["no design value"]
    assert "By season and sector" in drawn(result, record)


def test_associated_values(result):
    row = result.tables["associated_values"].set_index("return_period_yr").loc[1]
    truth = NORTH_ATLANTIC.conditional.value(row.hs_m, np.array([-1.645, 0, 1.645]))
    assert row[["tz_lower_s", "tz_s", "tz_upper_s"]].tolist() == pytest.approx(truth, rel=0.04)
    assert 1.2 < row.tp_s / row.tz_s < 1.41
    assert row.wind_speed_lower_ms < row.wind_speed_ms < row.wind_speed_upper_ms


@pytest.mark.parametrize("method", ["isorm", "highest_density", "direct_iform"])
def test_any_method_can_be_recommended_and_cut_at_the_steepness_limit(method):
    options = Options(method=method, apply_steepness_limit=True, replicates=12)
    result = contours_result(simulated(6)[["hs", "tz"]], true_curve(), [100.0], options)
    assert_sound(result)
    own = result.tables["contours"].query("recommended")
    assert set(own.method) == {method} and len(result.tables["contour_bands"])
    assert (own.period_s > shortest_period(own.hs_m, "tz") - 0.05).all()


def test_tp_is_recommended_unless_it_is_scarce(record):
    both = record.assign(tp=1.3 * record.tz)
    assert SiteContours.of(both, true_curve()).period == "tp"
    scarce = both.assign(tp=both.tp.where(both.time.dt.year < 1994))
    assert SiteContours.of(scarce, true_curve()).period == "tz"


def test_a_mean_period_stands_in_for_tz_with_a_warning():
    record = simulated(3)[["hs", "tz"]].rename(tz="te")
    result = contours_result(record, true_curve(), [1.0], Options(replicates=0))
    assert set(result.tables["contours"].period) == {"tz"}
    assert "mean period (Te)" in result.warnings[0]
    assert "contour reaches" in drawn(result, record)


def test_periods_missing_from_the_storms_are_a_warning(record):
    calm_only = record.assign(tz=record.tz.where(record.hs < 6))
    warnings = contours_result(calm_only, true_curve(), [1.0], Options(replicates=0)).warnings
    assert warnings[0].startswith("Tz is known only for Hs up to 6.0 m")


def test_wind_alone_gives_wind_contours():
    record = simulated(3)[["hs", "wind_speed"]]
    result = contours_result(record, true_curve(), [1.0])
    assert result.tables["contours"].empty and len(result.tables["wind_contours"])
    assert "Hs and wind" in drawn(result, record)


def test_what_cannot_be_drawn_says_why(record):
    assert "under 300" in contours_result(record[["hs"]], true_curve(), PERIODS).omitted
    assert "no design value" in contours_result(record, true_curve(np.nan), PERIODS).omitted
    result = contours_result(simulated(3), true_curve()[:20], PERIODS, Options(replicates=0))
    assert result.warnings == [
        "There is no contour at 10,000 years: no design value at this return period."
    ]


def test_the_benchmark_contour_holds_its_sides():
    """All that leaves it in the retained years is above the predictive value, which is its top."""
    site = site_of(real_record("ec-benchmark/A.txt"))
    contour, later = site.contour(20, "tz"), real_record("ec-benchmark/A-retained.txt")
    hs = later.hs.to_numpy()
    outside = hs[contour.excludes(hs, later.tz.to_numpy()) & (hs > 1)]
    assert contour.top == pytest.approx(site.design(20, "predictive_m"), rel=1e-3)
    assert outside.min() > contour.top and contour.area <= 61.2


def test_with_a_margin_the_benchmark_contour_holds_as_well_as_virocon():
    """virocon 2.4.0's better preset leaves 2 storms outside, with an area of 61.2 m s."""
    site = site_of(real_record("ec-benchmark/A.txt"), Options(margin=0.09))
    ring = np.column_stack(site.contour(20, "tz").ring())
    ours = score(ring, real_record("ec-benchmark/A-retained.txt"), "tz")
    assert ours.storms <= 2 and ours.area <= 61.2
