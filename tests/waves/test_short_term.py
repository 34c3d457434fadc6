"""The published numbers are from the WMO review of extreme wave heights."""

import numpy as np
import pytest

from seabasis.core.waves.short_term import (
    CREST_MODELS,
    HEIGHT_MODELS,
    HS_OVER_MEAN_HEIGHT,
    SeaState,
    highest,
    one_in,
)

RAYLEIGH = HEIGHT_MODELS["rayleigh"]
UNIT_MEAN = SeaState(HS_OVER_MEAN_HEIGHT, 6, 6.5)


def test_the_highest_of_a_thousand_rayleigh_waves():
    levels = highest(RAYLEIGH, UNIT_MEAN, 1000, [0.5, 0.05, 0.95, 0.99], asymptotic=True)
    assert levels == pytest.approx([3.05, 2.73, 3.61, 3.95], abs=0.01)


def test_the_exact_highest_matches_a_simulation():
    maxima = np.random.default_rng(0).rayleigh(UNIT_MEAN.hs / 2, (8000, 300)).max(axis=1)
    expected = np.quantile(maxima, [0.1, 0.5, 0.9])
    assert highest(RAYLEIGH, UNIT_MEAN, 300, [0.1, 0.5, 0.9]) == pytest.approx(expected, rel=0.005)


def test_forristall_is_below_rayleigh():
    ratio = one_in(HEIGHT_MODELS["forristall"], UNIT_MEAN, 1000) / one_in(RAYLEIGH, UNIT_MEAN, 1000)
    assert ratio == pytest.approx(0.907, abs=0.005)


def test_the_shallow_water_models_are_rayleigh_in_deep_water():
    for models, name in ((HEIGHT_MODELS, "glukhovsky"), (CREST_MODELS, "haring_heideman")):
        expected = one_in(models["rayleigh"], UNIT_MEAN, 1000)
        assert one_in(models[name], UNIT_MEAN, 1000) == pytest.approx(expected)


@pytest.mark.parametrize("depth", [4, 10, 30])
def test_glukhovsky_keeps_the_mean_height_and_lowers_the_highest(depth):
    sea, x = SeaState(HS_OVER_MEAN_HEIGHT, 6, 6.5, depth), np.linspace(0, 6, 2000)
    model = HEIGHT_MODELS["glukhovsky"]
    assert np.trapezoid(np.exp(-model(x, sea)), x) == pytest.approx(1, rel=0.015)
    assert one_in(model, sea, 1000) < one_in(RAYLEIGH, sea, 1000)


def test_long_crested_crests_are_near_second_order_stokes_in_deep_water():
    sea = SeaState(10, 10, 10.7)  # a JONSWAP with a Tp of 12.85 s
    linear, k = one_in(CREST_MODELS["rayleigh"], sea, 1000), (2 * np.pi / 12.85) ** 2 / 9.81
    long, short = (
        one_in(CREST_MODELS[name], sea, 1000) for name in ("forristall_long_crested", "forristall")
    )
    assert long == pytest.approx(linear + k * linear**2 / 2, rel=0.03)
    assert linear < short < long


def test_crests_rise_in_intermediate_depth():
    deep, shelf = SeaState(8, 9, 9.7), SeaState(8, 9, 9.7, 30)
    for name in ("haring_heideman", "forristall"):
        assert one_in(CREST_MODELS[name], shelf, 1000) > 1.03 * one_in(
            CREST_MODELS[name], deep, 1000
        )
