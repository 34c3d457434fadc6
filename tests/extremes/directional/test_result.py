from functools import cache

import numpy as np
import pytest

from seabasis.basis.design import design_curve
from seabasis.basis.directional.criteria_tables import SectorTargets
from seabasis.basis.directional.models import fit_models
from seabasis.basis.directional.peaks import Series
from seabasis.basis.directional.result import bootstrap_models, group_result, location_result
from seabasis.config.cells import FOUR_SEASONS, MONTHS, equal_sectors
from seabasis.core.stats.cells import cells
from seabasis.core.stats.years import Timeline
from seabasis.report.drawing import Canvas
from seabasis.report.topics.directional import directional, pooled
from tests.directional_truth import Sea
from tests.support import real_record

PERIODS = [1, 2, 5, 10, 20, 50, 100, 10_000]
EIGHT, TWELVE = equal_sectors(8), {name: [k] for k, name in enumerate(MONTHS, 1)}
HEIGHTS = ["hs_m", "lower_m", "upper_m"]


def analyse(site, seasons=FOUR_SEASONS, sectors=EIGHT, cross=False, design_sectors=None):
    models = fit_models([site], seasons, sectors, cross, design_sectors=design_sectors)
    curve = design_curve(Timeline(site.time), site.hs, [0.5, *PERIODS, 1000, 1e5])
    whole = curve[curve.return_period_yr.isin(PERIODS)]
    replicates, parts = bootstrap_models(models, 12), cells(seasons, sectors, cross)
    brief = SectorTargets(sectors=design_sectors)
    result = location_result(models, replicates, parts, whole, curve, brief=brief)
    check_one_answer(result.tables["design_values"], whole, len(parts) - 1)
    return models, result


def check_one_answer(values, whole, count):
    assert len(values) == count * len(PERIODS)
    assert (values[HEIGHTS].notna().all(axis=1) == (values.status == "ok")).all()
    assert values[values.status != "ok"][HEIGHTS].isna().all(axis=None)
    given = values[values.status == "ok"]
    assert ((given.lower_m <= given.hs_m) & (given.hs_m <= given.upper_m)).all()
    ceiling = whole.set_index("return_period_yr").loc[given.return_period_yr, HEIGHTS]
    assert (given[HEIGHTS].to_numpy() <= ceiling.to_numpy()).all()
    assert not (given.groupby(["season", "sector"])[HEIGHTS].diff() < 0).any(axis=None)


@cache
def real(pattern):
    return analyse(Series.of(real_record(pattern)), TWELVE)


def at(result, period, column="hs_m"):
    values = result.tables["design_values"]
    return values[values.return_period_yr == period].set_index(["season", "sector"])[column]


def summed_rate(values, height):
    """Storms a year over a height, summed over the cells, read off the table alone."""
    return sum(
        np.exp(-np.interp(height, own.hs_m, np.log(own.return_period_yr), right=np.inf))
        for _, own in values.dropna(subset="hs_m").groupby(["season", "sector"])
    )


@pytest.mark.parametrize("pattern", ["nora10/*", "nsw/sydney*"])
def test_one_year_values_agree_with_the_record(pattern):
    models, result = real(pattern)
    for part in models.fitted.values():
        observed = np.sort(part.peaks.reach, axis=0)[-round(part.peaks.observed_years), 1:]
        ours = at(result, 1)[[cell[:2] for cell in part.cells[1:]]].to_numpy()
        assert ours == pytest.approx(observed, rel=0.1)


@pytest.mark.parametrize("pattern", ["nora10/*", "nsw/sydney*"])
def test_the_parts_account_for_the_whole(pattern):
    _, result = real(pattern)
    values, ten_year = result.tables["design_values"], result.details["whole"].hs_m.iloc[3]
    # Storms that pass through two sectors count in both, so their sum may be higher.
    assert 0.09 < summed_rate(values[values.sector == "all"], ten_year) < 0.12
    assert 0.09 < summed_rate(values[values.season == "all"], ten_year) < 0.15


def test_months_vary_more_smoothly_than_their_highest_storms():
    _, result = real("nora10/*")
    highest = result.details["cells"].query("sector == 'all'").highest_m.to_numpy()
    ours, observed = (
        np.abs(np.roll(x, 1) - 2 * x + np.roll(x, -1)).mean()
        for x in (at(result, 100).xs("all", level="sector").to_numpy(), highest)
    )
    assert ours < 0.5 * observed


@pytest.mark.parametrize("pattern", ["nsw/crowdy*", "ndbc-46035/*"])
def test_directions_in_only_some_years_are_used_with_a_caution(pattern):
    _, result = real(pattern)
    assert "years with a direction" in result.warnings[0]
    assert "years have a direction" in at(result, 100, "caution")["all", "SE"]
    assert at(result, 100)["all"].max() > 0.9 * result.details["whole"].hs_m.iloc[6]
    assert (at(result, 100, "status").xs("all", level="sector") == "ok").all()


def test_criteria_share_one_probability_and_follow_the_design_curve():
    _, result = real("nora10/*")
    criteria, whole = result.tables["directional_criteria"], result.details["whole"].hs_m
    products = criteria.groupby(["model", "strategy"]).non_exceedance.prod().unstack()
    assert products.shape == (2, 3) and np.ptp(products.to_numpy(), axis=1).max() < 1e-9
    assert products.to_numpy() == pytest.approx(0.48, abs=0.03)
    assert whole.iloc[6] < criteria.hs_m[0] < 1.05 * whole.iloc[6]  # the 144-year value


def test_composite_risk_of_separate_storms_and_of_a_sector_given_twice():
    site = Sea().series(20, 1)
    composite = analyse(site)[1].tables["composite_exceedance"].query("return_period_yr == 100")
    assert composite.composite_return_period_yr.tolist() == pytest.approx([12.5, 25], rel=0.05)
    twice = analyse(site, {}, {"a": (200, 300), "b": (200, 300)})[1].tables["composite_exceedance"]
    assert (twice.composite_return_period_yr / PERIODS).tolist() == pytest.approx([1] * 8, rel=0.03)


def test_a_storm_far_above_its_sectors_value_is_pointed_out():
    site = Sea().series(20, 2)
    site.hs[30_000], site.direction[30_000] = 10.5, 90
    _, result = analyse(site, {})
    assert "the record holds 10.5 m" in at(result, 100, "caution")["all", "E"]
    directional.draw(canvas := Canvas("x", "", None, True), result)
    chapter = next(block for block in canvas.section.blocks if block["kind"] == "table")
    assert not chapter["evidence"]
    assert {row[0]: row[-1] for row in chapter["rows"]}["E"] == "the record holds 10.5 m"


def test_turning_the_compass_turns_the_values():
    site = Sea().series(20, 2)
    turned = site._replace(direction=(site.direction + 90) % 360)
    before, after = (at(analyse(each, {})[1], 100).to_numpy() for each in (site, turned))
    assert np.roll(before, 2) == pytest.approx(after, rel=0.01)


def test_crossed_cells_stay_within_both_margins_and_near_the_truth():
    sea, sectors = Sea(seasonal_swing=0.4), equal_sectors(4)
    values = at(analyse(sea.series(60, 3), sectors=sectors, cross=True)[1], 100)
    crossed = cells(FOUR_SEASONS, sectors, True)[9:]
    for season, sector, *_ in crossed:
        assert values[season, sector] <= min(values[season, "all"], values["all", sector])
    errors = [values[cell[:2]] / sea.level(cell, 100) - 1 for cell in crossed]
    assert np.sqrt(np.mean(np.square(errors))) < 0.1


def test_empty_and_sparse_sectors_get_a_status():
    site = Sea().series(12, 4)
    direction = 200 + site.direction / 4
    direction[[500, 9000]] = 90
    sectors = equal_sectors(4)
    _, result = analyse(site._replace(direction=direction), {}, sectors, design_sectors=sectors)
    assert at(result, 100, "status")["all"].str[:17].tolist() == [
        "too few storms (0",
        "too few storms (2",
        "ok",
        "ok",
    ]
    criteria = result.tables["directional_criteria"]
    assert set(criteria.sector[criteria.status == "ok"]) == {"S", "W"}
    directional.draw(Canvas("x", "", None, True), result)


@pytest.mark.parametrize("stamps", [1, 30, 3000])
def test_a_short_record_is_omitted_but_has_its_rows(stamps):
    _, result = analyse(Series(*(column[:stamps] for column in Sea().series(2, 1))), cross=True)
    assert result.omitted and result.tables["design_values"].hs_m.isna().all()


def test_seasons_need_no_direction():
    site = Sea().series(12, 1)
    _, result = analyse(site._replace(direction=np.nan * site.direction), cross=True)
    status = at(result, 100, "status")
    assert set(status.xs("all", level="sector")) == {"ok"}
    assert set(status.drop("all", level="sector")) == {"the record has no direction"}
    directional.draw(Canvas("x", "", None, True), result)


def test_an_unobserved_season_gets_a_status_and_one_direction_gets_the_whole():
    site = Sea().series(12, 1)
    seen = Timeline(site.time).month != 7
    _, result = analyse(Series(site.time[seen], site.hs[seen], np.full(seen.sum(), 360.0)))
    assert "never observed" in at(result, 100, "status")["jun-aug", "all"]
    assert at(result, 100)["all", "N"] == pytest.approx(result.details["whole"].hs_m.iloc[6])


def test_the_nsw_buoys_as_a_group():
    names = ["sydney", "crowdy", "coffs"]
    models = fit_models([Series.of(real_record(f"nsw/{name}*")) for name in names], {}, EIGHT)
    result = group_result(models, bootstrap_models(models, 12), names, [100])
    pairs = result.tables["site_dependence"].set_index(["site", "other_site"])
    assert pairs.rank_correlation.idxmax() == ("crowdy", "coffs")  # the nearest two
    assert pairs.direction_difference_deg.max() < 25
    values = result.tables["pooled_values"].set_index("sector").hs_m
    assert values.idxmax() == "all" and values["W"] < 4 < 7 < values["SE"]


def test_a_group_without_direction_still_shows_its_dependence():
    site = Sea().series(3, 1)
    models = fit_models([site._replace(direction=np.nan * site.direction)] * 2, {}, EIGHT)
    canvas = Canvas("x", "", None, True)
    pooled.draw(canvas, group_result(models, {}, ["a", "b"], [100]))
    assert canvas.section.blocks[-1]["rows"][0][3] == "1"
