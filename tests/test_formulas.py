"""Each formula that reaches a design number, against a value worked apart from the code."""

import numpy as np
import pytest
import xarray as xr
from scipy import integrate, stats

import seabasis
from seabasis.analyses.design_waves.design_wave import DesignWave
from seabasis.analyses.operations.associated import associated_conditions, simple_winds
from seabasis.analyses.ships.fatigue import Detail, SnCurve
from seabasis.analyses.ships.hull import Hull
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.config.cells import equal_sectors
from seabasis.core.conditionals.fitted import Conditionals, conditionals_of
from seabasis.core.intervals import level_limits, return_level
from seabasis.core.stats.cells import Cell
from seabasis.core.waves.kinematics import breaking_height, peak_period_envelope
from seabasis.core.waves.short_term import CREST_MODELS, HEIGHT_MODELS, SeaState, one_in
from tests.directional_truth import Sea

# Steepness 0.05293 and Ursell number 0.2323.
SHALLOW = SeaState(hs=10, tz=10, tm=11, depth_m=30)
HULL = Hull(200, 32, 11, 0.7, added_mass_ratio=0.5, metacentric_height_m=2)


@pytest.mark.parametrize(
    ("model", "level"),
    [
        (CREST_MODELS["forristall"], 11.3065),
        (CREST_MODELS["forristall_long_crested"], 10.9361),
        (CREST_MODELS["rayleigh"], 10 * np.sqrt(np.log(1000) / 8)),
        (HEIGHT_MODELS["forristall"], 16.9033),
        (HEIGHT_MODELS["glukhovsky"], 15.2857),
    ],
)
def test_the_wave_and_crest_of_one_in_a_thousand(model, level):
    assert one_in(model, SHALLOW, 1000) == pytest.approx(level, rel=1e-4)


def test_haring_and_heidemans_crest():
    assert CREST_MODELS["haring_heideman"](10.0, SHALLOW) == pytest.approx(5.2420, rel=1e-4)
    assert SHALLOW.waves_in(3) == 1080


def test_a_wave_past_breaking_is_cut_and_solved_in_its_own_depth():
    wave = DesignWave.of(25, 12, 30)
    assert (wave.height_m, wave.is_breaking) == (pytest.approx(20.8648, rel=1e-4), True)
    assert 0.84 * wave.height_m < wave.solved_height_m < wave.height_m
    low = DesignWave.of(1, 12, 30)
    assert (low.height_m, low.period_s, low.depth_m, low.status) == (1, 12, 30, "ok")
    assert {"linear_stretched", "linear_extrapolated", "stream_function", "stokes_5"} <= set(
        low.solutions
    )
    # Linear theory gives 177.0 m here, against 224.8 m in deep water.
    for solution in low.solutions.values():
        assert solution.length_m == pytest.approx(177.0, rel=3e-3)


def test_the_design_waves_period_breaking_height_and_envelope():
    record = demo_record("ocean", 5).isel(time=slice(None, None, 6))
    wave = seabasis.design_waves(record, return_periods_yr=100)["design_waves"].iloc[0]
    assert wave.period_s == pytest.approx(0.9 * wave.tp_s)  # DNV-RP-C205, second-hand
    assert breaking_height(12, 30) == pytest.approx(20.8648, rel=1e-4)
    assert peak_period_envelope(9) == pytest.approx((10.86, 21.48))


@pytest.mark.parametrize("period", [1, 10, 100])
def test_annual_maxima_follow_the_poisson_convention(period):
    found = return_level(
        "annual_maxima", "gumbel", np.array([[8.0, 1.0]]), np.ones(1), np.array([period])
    )
    assert found.item() == pytest.approx(stats.gumbel_r(8, 1).ppf(np.exp(-1 / period)))


def test_the_bending_moment_at_speed_and_in_bow_seas():
    at_speed = HULL.bending_moment(np.array([0.55]), np.array([180.0]), 20)
    in_bow_seas = HULL.bending_moment(np.array([0.55]), np.array([135.0]), 0)
    assert (at_speed.item(), in_bow_seas.item()) == pytest.approx((220.811, 132.979), rel=1e-4)


def test_natural_periods_and_rule_values():
    assert (HULL.heave_period_s, HULL.roll_period_s) == pytest.approx((7.6224, 13.1036), rel=1e-4)
    assert HULL.rule_section_modulus_m3 == pytest.approx(17.472)
    assert Hull(450, 32, 11, 0.7).rule_hogging_mnm == pytest.approx(8795.65, rel=1e-4)


def test_fatigue_damage_is_miners_sum_over_curve_d():
    def damage(moment):
        stress = 2 * 1.27 * moment / 20
        cycles = 10**12.164 / stress**3 if stress > 52.6 else 10**15.606 / stress**5
        return stats.weibull_min(0.9, scale=150).pdf(moment) / cycles

    summed = integrate.quad(damage, 1e-6, 2e4, points=[414], limit=200)[0]
    assert Detail(20).damage_per_cycle(150, 0.9) == pytest.approx(summed, rel=1e-3)
    assert SnCurve().knee_mpa == pytest.approx(52.63, abs=0.05)


def test_the_upper_wind_is_two_standard_deviations_above_the_mean():
    # Natskår, Moan and Alvær (2015), table 3: 14.2 and 2.9 m/s at 6 m.
    found = associated_conditions(Conditionals({}), np.array([6.0]))
    assert found.wind_upper_ms.item() == pytest.approx(20.0, abs=0.3)
    assert [each.item() for each in simple_winds(np.array([6.0])).values()] == pytest.approx(
        [15.660, 19.809, 24.495], rel=1e-4
    )


def test_the_periods_of_an_operation_are_the_records_own_quantiles():
    record = demo_record("ocean", 5).isel(time=slice(None, None, 3))
    found = associated_conditions(conditionals_of(record), np.array([3.0]))
    near = record.tp[abs(record.hs - 3) < 0.15].quantile([0.05, 0.5, 0.95]).to_numpy()
    assert found[["tp_p5_s", "tp_p50_s", "tp_p95_s"]].to_numpy()[0] == pytest.approx(near, rel=0.06)


def test_sector_intervals_hold_a_known_truth():
    sea, sectors, held = Sea(), equal_sectors(8), []
    truth = [sea.level(Cell(edges=edges), 100) for edges in sectors.values()]
    for seed in range(6):
        site = sea.series(20, seed)
        record = xr.Dataset(
            {"hs": ("time", site.hs), "direction": ("time", site.direction)}, {"time": site.time}
        )
        keys = {"seasons": {}, "return_periods_yr": 100, "bootstrap": {"replicates": 30}}
        rows = seabasis.criteria(record, **keys)["criteria"].iloc[1:]
        held += list((rows.lower <= truth) & (truth <= rows.upper))
    assert np.mean(held) >= 0.75


def test_bootstrap_limits_of_a_shifted_gumbel_are_students():
    # Replicates that differ in location alone, by a standard deviation of 1, from 20 years.
    shifts = np.r_[0, stats.norm.ppf((np.arange(4000) + 0.5) / 4000)]
    parameters = np.c_[100 + shifts, np.ones(4001)]
    levels, lower, upper = level_limits(
        "annual_maxima", "gumbel", parameters, np.ones(4001), np.array([100.0]), 0.9, 20
    )
    reach = stats.t(19).ppf(0.95) * np.sqrt(20 / 19)
    assert ((levels[0] - lower).item(), (upper - levels[0]).item()) == pytest.approx(
        (reach, reach), rel=3e-3
    )
