"""Whole results and their report sections, on sound and on poor records."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from seabasis.analyses.ships.fatigue import Detail
from seabasis.analyses.ships.hull import PRESETS, Hull
from seabasis.analyses.ships.methods import along_contours
from seabasis.analyses.ships.moment_result import moment_result
from seabasis.analyses.ships.motion_result import Motion, criteria, motion_result
from seabasis.analyses.ships.rao import Rao
from seabasis.analyses.ships.route import Leg, Route
from seabasis.analyses.ships.route_extremes import Resampling
from seabasis.analyses.ships.route_result import RouteStudy, location_result
from seabasis.analyses.ships.sea_states import NOT_A_YEAR, SeaStates
from seabasis.analyses.ships.ship import Ship
from seabasis.analyses.ships.short_term import Conditions
from seabasis.analyses.ships.sources import compare_sources
from seabasis.report.drawing import Canvas
from seabasis.report.topics.ships import route as route_section
from seabasis.report.topics.ships import ship_motions, ships
from seabasis.results import Result
from tests.ships.seas import atlantic_states, site_of, timeline

AFRAMAX = Ship(
    PRESETS["aframax"], detail=Detail(30, curve=replace(Detail(1).curve, m2=3, log_a2=12.164))
)
SURFACE = Rao(np.array([0.05, 8.0]), np.zeros(0), np.ones((1, 2)))
TRIANGLE = pd.DataFrame(
    {"model": "m", "method": "iform", "recommended": True, "return_period_yr": 100.0}
    | {"period": "tp", "hs_m": [2.0, 15.0, 14.0], "period_s": [5.0, 25.0, 8.0]}
)


def drawn(section, result, folder):
    result.save(folder / "stored")
    canvas = Canvas("a", section.TITLE, None, False)
    section.draw(canvas, Result.load(folder / "stored"))
    return " ".join(block.get("text", "") for block in canvas.section.blocks)


def test_a_contour_is_governed_by_period_as_well_as_height():
    found = along_contours(AFRAMAX.design_moment, TRIANGLE).iloc[0]
    corners = AFRAMAX.design_moment.extreme(TRIANGLE.hs_m, TRIANGLE.period_s)
    assert found.amplitude > 1.2 * corners.max()
    along = np.linspace(0, 1, 2000)
    edge = AFRAMAX.design_moment.extreme(15 - along, 25 - 17 * along)
    assert found.period_s == pytest.approx(25 - 17 * along[edge.argmax()], abs=0.1)


def test_the_three_methods_stand_side_by_side(tmp_path):
    boat = Ship(Hull(60, 12, 4, 0.55))
    abeam = replace(AFRAMAX, conditions=Conditions(headings_deg={90: 1}))
    site = site_of(atlantic_states(3), contours=TRIANGLE)
    result = moment_result({"tanker": AFRAMAX, "boat": boat, "abeam": abeam}, site, {}, 30)
    values = result.tables["ship_response"].set_index(["ship", "method", "return_period_yr"])
    assert len(values) == 18
    assert values.status["tanker", "contour", 1] == "no contour"
    tanker = values.loc["tanker"].xs(100, level=1)
    assert (tanker.moment_mnm / tanker.rule_ratio).tolist() == pytest.approx(
        [AFRAMAX.rule_moment_mnm] * 3
    )
    assert "outside 90 to 500 m" in values.caution["boat", "contour", 100]
    assert values.moment_mnm["abeam", "all_sea_states", 100] == 0
    assert "30 m is less than a quarter" in result.warnings[-1]
    assert "concept design" in drawn(ships, result, tmp_path)


def test_a_short_record_gives_statuses(tmp_path):
    site = site_of(atlantic_states(0.2), "too short")
    result = moment_result({"tanker": AFRAMAX}, site, {"buoy": "could not be read"})
    assert result.tables["ship_response"].moment_mnm.isna().all()
    assert result.tables["ship_fatigue"].status.item() == NOT_A_YEAR
    assert "could not be read" in drawn(ships, result, tmp_path)
    motions = motion_result([Motion("a", "heave", SURFACE)], site)
    assert "too short" in drawn(ship_motions, motions, tmp_path)


def test_the_best_known_period_is_used_and_none_omits_the_analysis():
    time = {"time": timeline(3000).time}
    patchy = np.where(np.arange(3000) < 500, 9.0, np.nan)
    variables = {"hs": np.full(3000, 2.0), "tp": patchy, "tz": np.full(3000, 6.0)}
    record = xr.Dataset({name: ("time", values) for name, values in variables.items()}, time)
    assert SeaStates.of(record).kind == "tz"
    assert SeaStates.of(record.fillna(9.0)).kind == "tp"
    assert (
        "period" in moment_result({"a": AFRAMAX}, site_of(SeaStates.of(record[["hs"]])), {}).omitted
    )


def test_a_source_that_reads_high_raises_moment_linearly_and_damage_by_the_cube():
    own = atlantic_states(4)
    later = replace(own, hs=1.1 * own.hs).where(own.timeline.year >= 2)
    elsewhen = atlantic_states(6).where(atlantic_states(6).timeline.year >= 5)
    table = compare_sources(AFRAMAX, own, {"high": later, "apart": elsewhen}).set_index("source")
    assert table.shared_yr.tolist()[1:] == pytest.approx([2, 0], abs=0.01)
    assert table.shared_moment_ratio["high"] == pytest.approx(1.1, rel=0.003)
    assert table.shared_damage_ratio["high"] == pytest.approx(1.331, rel=0.003)
    assert table.damage_ratio["apart"] == pytest.approx(1, rel=0.15)


def test_a_limit_on_following_the_surface_is_a_limit_on_hs():
    states = atlantic_states(1)
    motions = [
        Motion("a", "heave", SURFACE, limit=1.5),
        Motion("a", "calm", SURFACE, limit=0.5, limit_on="rms"),
        Motion("a", "free", SURFACE),
    ]
    kept = {labels["response"]: workable for labels, workable in criteria(motions, states)}
    assert list(kept) == ["heave", "calm", "all"]
    for name, hs in (("heave", 3), ("calm", 2), ("all", 2)):
        assert np.mean(kept[name] == (states.hs <= hs)) > 0.999


@pytest.mark.parametrize("fault", ["periods", "length"])
def test_a_route_through_a_poor_record_says_what_it_cannot_give(tmp_path, fault):
    sound, states = site_of(atlantic_states(3)), atlantic_states(3, seed=1)
    if fault == "periods":
        poor = site_of(replace(states, period=states.period * np.nan))
    else:
        poor = site_of(states, "too short")
    sites = {"sound": sound, "poor": poor}
    route = Route([Leg(name, s.scatter, s.states.median_period, 24) for name, s in sites.items()])
    study = RouteStudy([1, 100], ship=AFRAMAX, ship_name="tanker", resampling=Resampling(20))
    result = location_result(route, list(sites.values()), study)
    assert result.tables["route_response"].status.str.startswith("poor: ").all()
    assert result.tables["route_correlation"].correlation[0] < 0.05
    assert "too few maxima at sound" in drawn(route_section, result, tmp_path)
