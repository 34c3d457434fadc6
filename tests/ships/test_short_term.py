import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seabasis.analyses.ships.hull import PRESETS
from seabasis.analyses.ships.rao_reading import read_rao
from seabasis.analyses.ships.short_term import OMEGA, Conditions, Response
from tests.support import shared

AFRAMAX = Response(PRESETS["aframax"].bending_moment)


def surface(omega, headings, speed_kn):
    return np.ones((len(headings), len(omega)))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("motion", ["heave", "roll", "pitch"])
@pytest.mark.parametrize(("tp", "heading"), [(7.0, 120.0), (12.0, 30.0)])
def test_deviation_and_period_agree_with_waveresponse(motion, tp, heading):
    import waveresponse as wr

    (path,) = shared(f"data/rao/{motion}.csv")
    table = pd.read_csv(path, index_col=0)
    rao = wr.RAO(table.index, table.columns.astype(float), table.to_numpy().astype(complex))
    omega, directions = np.linspace(0.05, 2.5, 1200), np.arange(0.0, 360.0, 2.5)
    _, density = wr.JONSWAP(omega)(3.0, tp, gamma=2.0)
    spreading = wr.CosineHalfSpreading(s=1, degrees=True)
    per_degree = np.outer(density, [spreading(1, angle - heading) for angle in directions])
    wave = wr.WaveSpectrum(omega, directions, per_degree, degrees=True)
    theirs = wr.calculate_response(rao, wave, 0.0)

    conditions = Conditions(0, {heading: 1}, peak_enhancement=2.0, spreading=2)
    ours = Response(read_rao(path), conditions).statistics(3.0, tp)
    assert ours.deviation.item() == pytest.approx(theirs.std(), rel=0.003)
    assert 1 / ours.crossing_rate_hz.item() == pytest.approx(theirs.tz, rel=0.003)


def test_following_the_surface_gives_the_sea_state_back():
    response = Response(surface, Conditions(0, {180: 1}))
    deviation, rate = response.statistics(4.0, 12.0)
    assert deviation.item() == pytest.approx(1, rel=1e-3)
    assert 1 / rate.item() == pytest.approx(12 / 1.408, rel=0.005)
    assert response.extreme(4.0, 12.0) == pytest.approx(
        np.sqrt(2 * np.log(10800 * rate.item())), 1e-3
    )
    assert np.trapezoid(response.spectrum(4.0, 12.0)[:, 0], OMEGA) == pytest.approx(1, rel=1e-3)


def test_speed_shifts_the_cycle_rate_by_the_encounter_frequency():
    def narrow(omega, headings, speed_kn):
        return surface(omega, headings, speed_kn) * np.exp(-(((omega - 0.6) / 0.01) ** 2))

    sailing = Conditions(10, {180: 1, 90: 1, 0: 1})
    rate = Response(narrow, sailing).statistics(2.0, 10.0).crossing_rate_hz
    shift = 0.6**2 * 5.144 / 9.81
    assert 2 * np.pi * rate == pytest.approx([0.6 + shift, 0.6, 0.6 - shift], rel=2e-3)


def test_the_ship_slows_down_in_heavy_seas_only():
    def extremes(conditions):
        return Response(AFRAMAX.transfer, conditions).extreme([6.0, 12.0], 12.0)

    careful = extremes(Conditions(15, heavy_hs_m=11, heavy_speed_kn=5))
    assert careful[0] == extremes(Conditions(15))[0]
    assert careful[1] == extremes(Conditions(5))[1] < extremes(Conditions(15))[1]


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.floats(0.1, 20), st.floats(2, 30))
def test_the_moment_is_linear_in_hs_and_the_same_on_both_sides(hs, tp):
    deviation = AFRAMAX.statistics(hs, tp).deviation
    assert deviation == pytest.approx(hs * AFRAMAX.statistics(1, tp).deviation)
    assert deviation[1:] == pytest.approx(deviation[:0:-1])
