"""Lumped cases and counts of waves."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special

from seabasis.analyses.climate.states import SeaStates
from seabasis.analyses.offshore_wind.lumping import Lumping, partition
from seabasis.analyses.offshore_wind.options import Options
from seabasis.analyses.offshore_wind.oscillator import Oscillators
from seabasis.analyses.offshore_wind.pairs import Pairs
from seabasis.analyses.offshore_wind.wave_counts import wave_counts
from seabasis.core.waves.short_term import rayleigh_height
from seabasis.core.waves.spectra import pierson_moskowitz
from tests.offshore_wind.sites import conditions, damage, site
from tests.support import real_record


@pytest.mark.parametrize(("name", "slope"), [("nora10", 5), ("ndbc-44014", 4)])
def test_a_hundred_cases_do_the_damage_of_every_sea_state(name, slope):
    record = real_record(f"{name}/*")
    pairs = Pairs(SeaStates(record.assign(wind_speed=1.3 * record.wind_speed)), 2.0)
    tables, at = Lumping(pairs, Options(sn_slope=slope)).tables(), pairs.with_period
    cases = tables["fatigue_cases"]
    assert len(cases) <= 100
    assert cases.probability.sum() == pytest.approx(1)
    assert cases.probability @ cases.wind_speed_ms == pytest.approx(at.mean(pairs.wind), 0.02)
    assert list(tables["fatigue_check"].damage_ratio) == pytest.approx([1] * 11, abs=0.05)
    for gamma in (None, 3.3):
        lumped = damage(cases.hs_m, cases.tp_s, cases.probability, slope, gamma)
        every = damage(pairs.hs[at.index], pairs.tp[at.index], at.weight, slope, gamma)
        assert lumped == pytest.approx(every, rel=0.05)


def test_our_oscillator_agrees_with_the_other_in_deep_water():
    hs, tp, periods = np.array([1.0, 3, 6]), np.array([4.0, 7, 10]), np.array([3.0, 5, 8])
    ours = Oscillators(periods, 4, 0.02, 5000).damage(hs, tp)
    other = np.array(
        [damage([h], [t], [1], 4, None, 0.02, periods) for h, t in zip(hs, tp, strict=True)]
    )
    assert ours / ours[0, 0] == pytest.approx(other.T / other[0, 0], rel=0.03)


def test_one_state_for_each_bin_is_right_at_the_given_period():
    check = conditions()["fatigue_check"].set_index("natural_period_s")
    assert check.one_per_bin_ratio[5] == pytest.approx(1, abs=1e-3)
    shares = conditions()["fatigue_misalignment"]
    assert (set(shares.misalignment_deg), set(shares.share_of_case)) == ({30}, {1})


def test_ten_cases_are_ten_however_narrow_the_bins():
    tables = Lumping(Pairs(SeaStates(site(1)), 1.0), Options(fatigue_cases=10)).tables()
    assert len(tables["fatigue_cases"]) == 10


@given(st.integers(0, 999), st.integers(1, 60), st.integers(3, 30))
def test_a_partition_keeps_classes_apart_and_leaves_no_case_empty(seed, states, most):
    random = np.random.default_rng(seed)
    start = random.integers(3, size=states)
    case = partition(start, random.normal(size=(2, states)).round(), random.random(states), most)
    assert np.bincount(case).all()
    assert len({*zip(case, start, strict=True)}) == case.max() + 1 <= most


def test_counted_waves_are_those_of_a_simulated_sea():
    random, step = np.random.default_rng(5), 0.25
    omega = 2 * np.pi * np.fft.rfftfreq(2**20, step)
    amplitude = np.sqrt(pierson_moskowitz(omega, 5, 12))
    surface = np.fft.irfft(amplitude * (random.normal(size=(len(omega), 2)) @ [1, 1j]))
    down = np.flatnonzero(np.diff(np.sign(surface)) < 0)
    waves = np.split(surface * 5 / 4 / surface.std(), down + 1)[1:-1]
    height, period = np.array([np.ptp(each) for each in waves]), np.diff(down) * step

    cells = wave_counts(*np.array([[5.0], [period.mean()], [1.0]]), rayleigh_height)
    count, high = cells.waves_per_year, cells.height_from_m >= 5
    assert count.sum() == pytest.approx(8766 * 3600 / period.mean(), 1e-3)
    assert count[high].sum() / count.sum() == pytest.approx(np.exp(-2), 1e-3)
    cubes = np.average((cells.height_from_m + 0.25) ** 3, weights=count)
    assert cubes == pytest.approx((5 / np.sqrt(2)) ** 3 * special.gamma(2.5), 0.02)
    periods, weights = cells.period_from_s[high] + 0.5, count[high]
    mean = np.average(periods, weights=weights)
    assert mean == pytest.approx(period[height >= 5].mean(), 0.02)
    spread = np.sqrt(np.average((periods - mean) ** 2, weights=weights))
    assert spread == pytest.approx(period[height >= 5].std(), 0.1)


def test_in_shallow_water_every_wave_is_counted_and_none_breaks():
    cells = wave_counts(*np.array([[5.0], [8.0], [1.0]]), rayleigh_height, depth_m=9)
    assert cells.waves_per_year.sum() == pytest.approx(8766 * 3600 / 8)
    assert cells.height_from_m.max() < 0.78 * 9


def test_a_case_has_the_mean_of_hs_to_the_slope():
    record = site(0.2).isel(time=slice(400))
    values = {
        "hs": np.tile([2.0, 8], 200),
        "tp": np.full(400, 16.0),
        "wind_speed": np.full(400, 9.5),
    }
    record = record.assign({name: ("time", each) for name, each in values.items()})
    (case,) = (
        Lumping(Pairs(SeaStates(record), 2.0), Options()).tables()["fatigue_cases"].itertuples()
    )
    assert (case.wind_speed_ms, case.hs_m, case.tp_s) == pytest.approx((10, 2056**0.25, 16), 1e-3)
