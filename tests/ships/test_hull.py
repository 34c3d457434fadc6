from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from seabasis.analyses.ships.hull import PRESETS, Hull
from seabasis.analyses.ships.ship import Ship
from tests.ships.seas import NORTH_ATLANTIC_TZ

TANKERS = ("panamax", "aframax", "suezmax", "vlcc")
# The ship study of intra-annual variability, tables 3 and 4: Hs, and moment over the rule moment.
PUBLISHED_RATIOS = {
    15.13: (0.86, 0.95, 0.90, 0.81),
    16.83: (0.93, 1.04, 0.99, 0.91),
    12.27: (0.73, 0.79, 0.73, 0.64),
    12.57: (0.74, 0.81, 0.75, 0.66),
    14.08: (0.83, 0.90, 0.84, 0.73),
    14.95: (0.87, 0.96, 0.89, 0.79),
    10.73: (0.67, 0.70, 0.63, 0.53),
    11.05: (0.68, 0.72, 0.65, 0.55),
}


def ratios_at(hs):
    ships = [Ship(PRESETS[name]) for name in TANKERS]
    tp = ships[0].conditions.tp(NORTH_ATLANTIC_TZ.value(hs, 0), "tz")
    return np.array([ship.design_moment.extreme(hs, tp) / ship.rule_moment_mnm for ship in ships])


@pytest.mark.parametrize("hs", [15.13, 16.83, 12.27])
def test_design_sea_state_ratios_are_the_published_ones(hs):
    ours, published = ratios_at(hs), np.array(PUBLISHED_RATIOS[hs])
    assert ours == pytest.approx(published, rel=0.1)
    assert (np.diff(published[ours.argsort()]) >= 0).all()


def test_the_gap_over_all_published_cells_is_what_the_docs_say():
    gap = 100 * np.array([ratios_at(hs) / each - 1 for hs, each in PUBLISHED_RATIOS.items()])
    assert (gap.size, round(gap.min()), round(gap.max())) == (32, 2, 13)
    assert (round(gap[:2].min()), round(gap[:2].max())) == (5, 7)  # route 1


@pytest.mark.parametrize(
    ("hull", "words"),
    [
        (PRESETS["barge"], "L/B is 3.09"),
        (Hull(150, 30, 10, 0.8), "L/B is 5.00"),
        (Hull(200, 30, 10, 0.59), "Cb is 0.59"),
        (Hull(151, 30, 10, 0.6), ""),
        *((PRESETS[name], "") for name in TANKERS),
    ],
)
def test_a_hull_that_the_rule_does_not_cover_is_cautioned(hull, words):
    ship = Ship(hull)
    warnings = ship.cautions("it", {"rule_ratio": 0.5}, {"damage": 0.1})
    assert bool(ship.caution) == bool(warnings) == bool(words)
    assert all(words in text for text in (ship.caution, *warnings))


@pytest.mark.parametrize("omega", [0.3, 0.55, 0.9])
def test_a_shallow_box_bends_as_a_beam_under_the_wave_pressure(omega):
    length, breadth, k = 200.0, 30.0, omega**2 / 9.81
    sinkage = quad(lambda x: np.cos(k * x), 0, length / 2)[0] / (length / 2)
    lever = quad(lambda x: x * (np.cos(k * x) - sinkage), 0, length / 2)[0]
    box = Hull(length, breadth, 1e-9, 1.0).bending_moment(np.array([omega]), np.array([180.0]), 0)
    assert box.item() == pytest.approx(1025 * 9.81 * breadth * abs(lever) / 1e6)


def test_beam_seas_do_not_bend_the_hull():
    moment = PRESETS["vlcc"].bending_moment(np.linspace(0.1, 3, 9), np.array([90.0, 270.0]), 5)
    assert not moment.any()


def test_rule_moments_by_hand():
    hull = Hull(200, 30, 10, 0.8)  # C = 9.75
    assert hull.rule_hogging_mnm == pytest.approx(1778.4)
    assert hull.rule_sagging_mnm == pytest.approx(-1930.5)
    assert hull.rule_moment_mnm == pytest.approx(1854.45)
    assert replace(hull, length_m=320).rule_hogging_mnm == pytest.approx(5019.648)  # C = 10.75
    assert replace(hull, length_m=500).rule_hogging_mnm == pytest.approx(11115)  # C = 9.75
    assert np.isnan(replace(hull, length_m=80).rule_moment_mnm)


def test_natural_periods():
    box = Hull(100, 20, 9.81, 1.0, added_mass_ratio=0, metacentric_height_m=4)
    assert box.heave_period_s == pytest.approx(2 * np.pi)
    assert replace(box, added_mass_ratio=3).heave_period_s == pytest.approx(4 * np.pi)
    assert box.roll_period_s == pytest.approx(0.6 * 20 / 2, rel=0.04)  # the rule of thumb
    assert np.isnan(PRESETS["barge"].roll_period_s)
