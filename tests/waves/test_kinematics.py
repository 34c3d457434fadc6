import numpy as np
import pytest
import raschii

from seabasis.analyses.design_waves.design_wave import DesignWave
from seabasis.core.waves.kinematics import applicable_theory, breaking_height, regular_wave
from seabasis.errors import InputError


def test_the_shallow_water_example_of_the_wmo_review():
    assert breaking_height(12.5, 17.1) == pytest.approx(12.8, abs=0.15)
    assert applicable_theory(10.7, 12.5, 17.1) == "stream_function"
    assert regular_wave(10.7, 12.5, 17.1).crest_m == pytest.approx(8.2, abs=0.1)


def test_the_breaking_height_in_very_shallow_water():
    assert breaking_height(30, 1) == pytest.approx(0.78, abs=0.001)


@pytest.mark.parametrize(
    "wave", [(0.5, 10, None), (5, 10, None), (18, 10, None), (3, 9, 25), (24, 15, 70), (2, 12, 6)]
)
def test_the_chosen_theory_agrees_with_the_stream_function(wave):
    chosen, exact = regular_wave(*wave), regular_wave(*wave, "stream_function")
    assert chosen.crest_m == pytest.approx(exact.crest_m, rel=0.015)
    assert chosen.length_m == pytest.approx(exact.length_m, rel=0.01)
    assert chosen.velocity_ms[-1] == pytest.approx(exact.velocity_ms[-1], rel=0.025)


def test_the_wavelength_is_that_of_raschii():
    expected = raschii.StokesWave(12, 50, period=12).length
    assert regular_wave(12, 12, 50, "stokes_5").length_m == pytest.approx(expected, rel=1e-4)


def test_stretching_and_extrapolation():
    stretched, extended = (
        regular_wave(10, 10, None, f"linear_{way}") for way in ("stretched", "extrapolated")
    )
    at_still_water, k = np.pi, (np.pi / 5) ** 2 / 9.81
    assert stretched.velocity_ms[-1] == pytest.approx(at_still_water, rel=1e-4)
    assert extended.velocity_ms[-1] == pytest.approx(at_still_water * (1 + 5 * k), rel=1e-4)


def test_a_wave_beyond_breaking_is_refused_or_limited():
    with pytest.raises(InputError, match="breaking"):
        regular_wave(14, 12.5, 17.1)
    wave = DesignWave.of(14, 12.5, 17.1)
    assert wave.height_m == breaking_height(12.5, 17.1)
    assert wave.status == "limited by breaking; kinematics are for 11.6 m, the highest solved"
