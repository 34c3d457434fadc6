import numpy as np
import pytest
from scipy import special, stats

import seabasis
from seabasis.analyses.joint.associated import at_peak
from seabasis.analyses.joint.result import Choices, joint_result
from seabasis.analyses.joint.surfaces import Surface
from seabasis.analyses.joint.total_level import highest_crest
from seabasis.analyses.joint.wave_wind import wave_wind_table
from seabasis.api._given import as_record
from seabasis.api._run import MemoryRun
from seabasis.core.conditionals.parametric import WeibullWind
from seabasis.core.waves.short_term import CREST_MODELS, SeaState, highest
from tests.support import real_record, shared


@pytest.fixture(scope="module")
def tables(joint):
    return joint_result(
        joint["joint_model"], Choices([100], {"mild": {"hs": 100, "wind_speed": 1}})
    ).tables


def level(joint, name):
    return joint["joint_model"].sea.driver(name).level_at(100)


def wind_with_waves(sea, **settings):
    joint = MemoryRun(as_record(sea), settings)
    return at_peak(joint["joint_model"], "hs", "wind_speed", level(joint, "hs"))[
        "wind_speed"
    ], joint


def test_a_wind_that_is_a_function_of_hs_comes_at_its_own_return_value(frame):
    wind, joint = wind_with_waves(frame[["hs"]].assign(wind_speed=8 * np.sqrt(frame.hs)))
    assert wind.value == pytest.approx(level(joint, "wind_speed"), rel=0.02)


def test_an_independent_wind_comes_at_its_median(frame):
    speeds = 9 * np.random.default_rng(0).weibull(4, len(frame))
    wind, _ = wind_with_waves(frame[["hs"]].assign(wind_speed=speeds))
    assert wind.value == pytest.approx(np.median(speeds), rel=0.08)
    assert wind.median_lower < np.median(speeds) < wind.median_upper


def test_the_allowance_carries_through(frame, tables):
    wind, _ = wind_with_waves(frame, design={"allowance": {"hs": 1.04, "wind_speed": 1.1}})
    plain = tables["joint_criteria"].query("leading == 'hs' and variable == 'wind_speed'")
    assert wind.value == pytest.approx(1.1 * plain.value.item(), rel=0.002)


def test_every_pair_is_there_and_lies_under_the_stacked_value(joint, tables):
    rows = tables["joint_criteria"].query("variable not in ('tp', 'tz')")
    assert len(rows) == 9 and (rows.status == "ok").all()
    assert ((rows.lower < rows.value) & (rows.value < rows.upper)).all()
    assert rows.stacked.tolist() == pytest.approx([level(joint, name) for name in rows.variable])
    assert ((rows.value < rows.stacked - 1e-6) == (rows.leading != rows.variable)).all()


def test_the_wind_that_others_quote_is_that_of_the_joint_criteria(joint, tables):
    quoted = wave_wind_table(joint["joint_model"].sea)
    row = tables["joint_criteria"].query("leading == 'hs' and variable == 'wind_speed'").iloc[0]
    assert np.interp(level(joint, "hs"), quoted.hs_m, quoted.wind_speed_ms) == pytest.approx(
        row.value
    )


def test_a_combination_is_rarer_than_its_rarest_part(tables):
    together = tables["joint_combinations"].groupby("combination").together_yr.first()
    assert 100 < together["mild"] < 1000 and not together["all at 100 years"] < 1000


def test_contours_reach_the_design_values(joint, tables):
    points, line = tables["joint_design_points"], tables["joint_pair_contours"]
    tops = points.hs_m.max(), points.wind_speed_ms.max(), line.hs_m.max(), line.value.max()
    names = "hs", "wind_speed", "hs", "water_level"
    assert tops == pytest.approx([level(joint, name) for name in names], rel=0.005)


def test_norway_5_has_the_contour_of_li_gao_and_moan():
    def period(hs, wind, score):
        usual, variation = 2.5 + 3.001 * hs**0.745, -0.001 + 0.316 * np.exp(-0.145 * hs)
        mean = (8 + 1.938 * hs**0.486) * (1 - 0.255 * (wind - usual) / usual)
        return mean / np.hypot(1, variation) * np.exp(np.sqrt(np.log1p(variation**2)) * score)

    height = WeibullWind.from_coefficients(2.136, 0.013, 1.709, 1.816, 0.024, 1.787).value
    wind = stats.weibull_min(2.029, scale=9.409)
    surface = Surface(lambda score: wind.isf(special.ndtr(-score)), height, period, 1)
    points = surface.design_points(50).set_index("point")
    assert points.wind_speed_ms["largest wind"] == pytest.approx(33.6, abs=0.4)
    assert points.hs_m["largest hs"] == pytest.approx(15.6, abs=0.2)
    # Every point of a slice lies on the sphere.
    ring = surface.slices(50).query("wind_speed_ms == 20")
    second = stats.weibull_min.cdf(
        ring.hs_m, 2.136 + 0.013 * 20**1.709, scale=1.816 + 0.024 * 20**1.787
    )
    middle = period(ring.hs_m, 20, 0)
    third = np.log(ring.period_s / middle) / np.log(period(ring.hs_m, 20, 1) / middle)
    radius = np.sqrt(special.ndtri(wind.cdf(20)) ** 2 + special.ndtri(second) ** 2 + third**2)
    assert radius.to_numpy() == pytest.approx(stats.norm.isf(1 / (50 * 8766)), abs=0.005)


@pytest.mark.parametrize("model", CREST_MODELS)
def test_the_random_crest_has_the_distribution_of_the_highest(model):
    chance, one = np.array([0.05, 0.5, 0.999]), np.ones(3)
    found = highest_crest(SeaState(8 * one, 9 * one, 9.6 * one, 40), 3 * one, chance, model)
    assert found == pytest.approx(
        highest(CREST_MODELS[model], SeaState(8, 9, 9.6, 40), 1200, chance), rel=0.002
    )


def test_the_total_level_lies_under_the_stacked_one_and_has_the_design_waves_crest(frame, tables):
    row = tables["total_water_level"].iloc[0]
    assert row.crest_m + frame.water_level.median() < row.total_m < row.stacked_m
    waves = seabasis.design_waves(
        frame[["hs", "tp"]].rename_axis("time").to_xarray(), return_periods_yr=[100]
    )
    assert row.crest_m == pytest.approx(waves["design_waves"].crest_m.item(), rel=0.03)


def test_a_real_buoy_with_gaps_gives_criteria_by_sector():
    record = real_record("ndbc-44014/*h200*")
    found = seabasis.joint_criteria(
        record,
        return_periods_yr=[100],
        seasons={},
        sectors=2,
        bootstrap={"replicates": 50},
        joint={"by_sector": True},
    )
    rows = found["joint_criteria"].query("leading == 'hs' and variable == 'wind_speed'")
    assert len(rows) == 3 and (rows.status == "ok").all()
    assert rows.value.between(12, rows.stacked).all()


def test_one_variable_alone_has_no_joint_criteria(frame):
    found = seabasis.joint_criteria(frame[["hs", "tp"]])
    assert not found and "fewer than two" in found.warnings[0]


def test_hurricanes_set_the_wind_that_goes_with_their_waves():
    wind, joint = wind_with_waves(real_record("ndbc-42040/*"))
    # Ivan and Katrina had 26.5 and 27.3 m/s at their peaks of 16 and 17 m.
    assert level(joint, "hs") > 17 and 26.5 < wind.value < level(joint, "wind_speed")


@pytest.mark.parametrize(("record", "warned"), [("ndbc-42040/*", True), ("nora10/*", False)])
def test_an_associated_value_that_the_largest_storms_contradict_is_warned_of(record, warned):
    found = seabasis.joint_criteria(seabasis.read(shared(f"data/{record}")), return_periods_yr=100)
    assert any("100-year wind speed is probably too low" in t for t in found.warnings) == warned
