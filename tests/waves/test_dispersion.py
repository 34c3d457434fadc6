import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seabasis.core.waves.dispersion import group_velocity, wavelength, wavenumber
from seabasis.core.waves.spectra import GRAVITY


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.floats(0.01, 20), st.floats(0.1, 11_000))
def test_wavenumber_solves_the_dispersion_relation(omega, depth):
    k = wavenumber(omega, depth)
    assert GRAVITY * k * np.tanh(k * depth) == pytest.approx(omega**2, rel=1e-12)


def test_deep_water_wavelength():
    assert wavelength(10) == pytest.approx(156.13, abs=0.01)
    assert wavelength(10, 5000) == pytest.approx(wavelength(10))


@pytest.mark.parametrize("depth", [None, 3, 30, 3000])
def test_group_velocity_is_the_slope_of_frequency_against_wavenumber(depth):
    omega = np.linspace(0.2, 3, 15)
    slope = 2e-5 / (wavenumber(omega + 1e-5, depth) - wavenumber(omega - 1e-5, depth))
    assert group_velocity(omega, depth) == pytest.approx(slope, rel=1e-6)
