import numpy as np
import pandas as pd
import pytest

from seabasis.analyses.design_waves.design_wave import DesignWave
from seabasis.analyses.design_waves.flows import at_both_levels, flow_tables
from seabasis.analyses.design_waves.water import (
    Profile,
    Water,
    intrinsic_period,
    seabed_amplitude,
    seabed_flow,
    with_current,
)
from seabasis.core.waves import spectra
from seabasis.core.waves.dispersion import wavenumber
from seabasis.core.waves.kinematics import regular_wave


def current(*speeds, bottom_m=30.0):
    return Profile(np.linspace(0, bottom_m, len(speeds)), np.array(speeds), 100)


@pytest.mark.parametrize("depth", [15, 30, 60])
def test_the_seabed_velocity_is_that_of_soulsby_and_smallman(depth):
    hs, tp, omega = 6.0, 11.0, np.geomspace(0.1, 10, 2000)
    scale, tz = np.sqrt(depth / 9.81), tp / 1.281
    a = (6500 + (0.56 + 15.54 * scale / tz) ** 6) ** (1 / 6)
    rms = hs / scale * 0.25 / (1 + a * (scale / tz) ** 2) ** 3
    velocity, period = seabed_flow(omega, spectra.jonswap(omega, hs, tp), depth)
    assert velocity == pytest.approx(2 * rms, rel=0.03)
    assert tz < period < 1.05 * tp


def test_a_low_waves_seabed_amplitude_is_that_of_the_stream_function():
    exact = regular_wave(0.2, 9, 25, "stream_function").velocity_ms[0]
    assert seabed_amplitude(0.2, 9, 25) == pytest.approx(exact, rel=0.01)


def test_a_following_current_lengthens_the_period_by_dopplers_shift():
    assert intrinsic_period(10, 30, current(0, 0), 30) == pytest.approx(10)
    omega = 2 * np.pi / intrinsic_period(10, 30, current(1.5, 1.5), 30)
    assert omega + 1.5 * wavenumber(omega, 30) == pytest.approx(2 * np.pi / 10)
    # In deep water a linear shear acts as the current at a depth of 1 / 2k.
    omega = 2 * np.pi / intrinsic_period(6, 200, current(2, 0, bottom_m=200), 200)
    k = omega**2 / spectra.GRAVITY
    assert omega + k * (2 - 0.01 / (2 * k)) == pytest.approx(2 * np.pi / 6, rel=1e-4)


def test_the_current_is_stretched_from_the_seabed_to_the_crest():
    flow = with_current(DesignWave.of(8, 10, 32), current(1.0, 0.2), 30)
    assert flow["current_ms"][[0, -1]].tolist() == pytest.approx([0.2, 1.0])
    assert np.allclose(flow["velocity_ms"], flow["wave_velocity_ms"] + flow["current_ms"])


def test_a_wave_that_breaks_only_at_low_water_is_warned_of():
    wave = DesignWave(8.0, 12.0, 15.0, False, "stream_function", 8.0, {})
    assert at_both_levels(wave, 12, 3, -13)["low_breaking_height_m"] == 0
    row = {"return_period_yr": 100.0, "hs_m": 6.0, "tp_s": 13.0, "status": "ok"}
    row |= {"height_m": 8.0, "period_s": 12.0, "depth_m": 15.0, **at_both_levels(wave, 12, 3, -3)}
    tables, (warning,) = flow_tables(pd.DataFrame([row]), {}, Water(), 12)
    assert "breaks at low water" in warning
    low = tables["seabed_velocities"].iloc[-1]
    assert [low.depth_m, low.hs_m, low.height_m] == pytest.approx([9, 5.4, 0.78 * 9], rel=0.02)
