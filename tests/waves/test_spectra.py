import numpy as np
import pytest
import waveresponse
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import gamma

from seabasis.analyses.design_waves.design_spectra import design_spectra
from seabasis.core.waves import spectra
from seabasis.core.waves.moments import (
    crest_period,
    jonswap_period_ratios,
    periods,
    significant_height,
)

OMEGA = np.linspace(0.1, 4, 400)


@pytest.mark.parametrize(("hs", "tp"), [(3, 6), (8, 11), (12, 15), (4, 15), (2, 20)])
def test_spectra_agree_with_waveresponse(hs, tp):
    for ours, theirs, extra in [
        (spectra.pierson_moskowitz(OMEGA, hs, tp), waveresponse.ModifiedPiersonMoskowitz, {}),
        (spectra.jonswap(OMEGA, hs, tp, 2.5), waveresponse.JONSWAP, {"gamma": 2.5}),
        (spectra.ochi_hubble_peak(OMEGA, hs, tp, 3), waveresponse.OchiHubble, {"q": 3}),
        (spectra.torsethaugen(OMEGA, hs, tp), waveresponse.Torsethaugen, {}),
    ]:
        assert ours == pytest.approx(theirs(OMEGA)(hs, tp, **extra)[1], rel=1e-3, abs=1e-9)


def test_ochi_hubble_holds_the_variance_of_its_sea_state():
    omega = np.geomspace(0.05, 100, 3000)
    assert significant_height(omega, spectra.ochi_hubble(omega, 7)) == pytest.approx(7, rel=0.002)


def test_the_periods_of_pierson_moskowitz_are_the_exact_ones():
    ratios, scale = jonswap_period_ratios(1.0), 1.25**-0.25
    assert ratios.tz == pytest.approx(scale / gamma(0.5) ** 0.5, rel=2e-4)
    assert ratios.tm == pytest.approx(scale / gamma(0.75), rel=2e-4)
    assert ratios.te == pytest.approx(scale * gamma(1.25), rel=2e-4)


def test_a_narrow_spectrum_has_one_period():
    density = np.exp(-(((OMEGA - OMEGA[50]) / 0.01) ** 2))
    found = [*periods(OMEGA, density), crest_period(OMEGA, density)]
    assert found == pytest.approx([2 * np.pi / OMEGA[50]] * 5, rel=1e-3)


@pytest.mark.parametrize(
    ("tp", "chosen", "status"),
    [
        (10, "jonswap", "outside the JONSWAP range"),
        (13, "jonswap", "ok"),
        (16, "torsethaugen", "ok"),
    ],
)
def test_the_design_spectrum_follows_the_jonswap_range(tp, chosen, status):
    own = design_spectra(9, tp)[1].query("recommended")
    assert own[["spectrum", "status"]].values.tolist() == [[chosen, status]]


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.floats(0.5, 20), st.floats(3.3, 7))
def test_every_design_spectrum_has_the_design_hs(hs, scaled):
    curves, parameters = design_spectra(hs, scaled * hs**0.5)
    assert parameters.hs_m.tolist() == pytest.approx([hs] * 4)
    own = curves.query("spectrum == 'jonswap'")
    assert 4 * np.trapezoid(own.density_m2s, own.frequency_hz) ** 0.5 == pytest.approx(hs, rel=0.01)
