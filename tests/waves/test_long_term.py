import numpy as np
import pandas as pd
import pytest

from seabasis.analyses.design_waves.relations import PeriodRelation
from seabasis.analyses.design_waves.result import Choices, waves_result
from seabasis.basis.design_result import design_result
from seabasis.core.stats.declustering import storm_peaks
from seabasis.core.stats.years import Timeline
from seabasis.core.storms import storms_of
from seabasis.core.waves.long_term import StormClimate
from seabasis.core.waves.short_term import HEIGHT_MODELS, SeaState
from seabasis.pipeline.steps.storm_climates import storm_climates
from seabasis.report.drawing import Canvas
from seabasis.report.topics.waves import waves as section
from tests.support import real_record

PERIODS = np.geomspace(0.5, 1e5, 60)
STORMS_PER_YEAR = 30
SHAPE = 1 - np.abs(np.linspace(-0.6, 0.6, 25))


def level(period_yr):
    return 3 + 0.9 * np.log(STORMS_PER_YEAR * period_yr)


def storms(years, seed):
    """Hourly Hs of triangular storms with exponential peaks, `[storms, hours]`."""
    return (3 + np.random.default_rng(seed).exponential(0.9, (STORMS_PER_YEAR * years, 1))) * SHAPE


def climate(factor=1.0):
    hs = storms(30, 0)
    labels = np.repeat(np.arange(len(hs)), len(SHAPE))
    return StormClimate.of(
        hs.ravel(), np.ones(hs.size), labels, 30, PERIODS, factor * level(PERIODS)
    )


def test_long_term_heights_match_a_simulation_of_every_storm():
    years = 4000
    hs = storms(years, 1)
    chance = np.random.default_rng(2).random(hs.shape)
    highest = hs * np.sqrt(-np.log(-np.expm1(np.log(chance) / 400)) / 2)  # of 400 waves an hour
    ordered, periods = np.sort(highest.max(axis=1))[::-1], np.array([1, 10, 50])
    found = climate().return_levels(
        HEIGHT_MODELS["rayleigh"], lambda hs: SeaState(hs, 9, 9), periods
    )
    assert found == pytest.approx(ordered[years // periods], rel=0.015)


def test_long_term_heights_match_the_highest_waves_that_a_buoy_measured():
    record = real_record("nsw/crowdy-*")
    timeline = Timeline(record.time.to_numpy())
    storms = storms_of(record)
    peaks = storm_peaks(timeline.hours, record.hmax.to_numpy(), 7.0, 48)
    measured = np.sort(record.hmax.to_numpy()[peaks])[-round(timeline.observed_years)]
    # Tz is about 8 s in its storms.
    (found,) = storm_climates(storms, design_result(storms, [1], 0.9))["hs_m"].return_levels(
        HEIGHT_MODELS["forristall"], lambda hs: SeaState(hs, 8, 8.6), np.array([1.0])
    )
    assert found == pytest.approx(measured, rel=0.05)


def result_at(depth_m):
    design = pd.DataFrame({"return_period_yr": [100.0, 1e6], "hs_m": [level(100), np.nan]})
    climates = {"hs_m": climate(), "lower_m": climate(0.9), "upper_m": climate(1.1)}
    result = waves_result(design, climates, PeriodRelation.of(None), Choices(depth_m))
    canvas = Canvas("site", section.TITLE, None, False)
    section.draw(canvas, result)
    return result, canvas.section.blocks[0]["text"]


def test_without_a_depth_deep_water_is_assumed_and_said():
    result, text = result_at(None)
    wave, beyond = (row for _, row in result.tables["design_waves"].iterrows())
    assert "deep water is assumed" in text and "assume deep water" in result.warnings[0]
    assert "assume Tp" in result.warnings[1]
    assert wave.height_lower_m < wave.height_m < wave.height_upper_m
    assert 1.7 < wave.height_m / wave.hs_m < 2 and 0.55 < wave.crest_m / wave.height_m < 0.67
    assert wave.period_lower_s < wave.period_s < wave.period_upper_s
    assert np.isnan(beyond.height_m) and beyond.status == "no design value at this return period"


def test_in_shallow_water_the_wave_is_limited_by_breaking():
    result, _ = result_at(15.0)
    wave = result.tables["design_waves"].iloc[0]
    assert wave.height_m == wave.breaking_height_m < 0.78 * 15
    assert wave.crest_m < wave.height_m and wave.crest_model == "haring_heideman"
    assert "glukhovsky" in set(result.tables["individual_waves"].model)
    assert "water can carry" in result.warnings[0] and "breaking" in result.warnings[-1]
