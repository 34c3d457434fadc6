"""Heights and crests of individual waves within one sea state.

Each model gives -ln P(one wave exceeds x), which is smooth, rises with x and never underflows.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.waves.dispersion import wavenumber
from seabasis.core.waves.spectra import GRAVITY

HS_OVER_MEAN_HEIGHT = 4 / np.sqrt(2 * np.pi)
LARGEST_URSELL = 1.0
"""Forristall's crests are not carried further: beyond it their polynomials turn back."""


@dataclass(frozen=True)
class SeaState:
    """The fields broadcast against each other and against a model's argument."""

    hs: Floats | float
    tz: Floats | float
    tm: Floats | float
    """Tm01."""
    depth_m: float | None = None

    @property
    def steepness(self) -> Floats:
        return 2 * np.pi * np.asarray(self.hs) / (GRAVITY * self.tm**2)

    @property
    def ursell(self) -> Floats:
        if self.depth_m is None:
            return np.zeros(np.shape(self.hs))
        return self.hs / (wavenumber(2 * np.pi / self.tm, self.depth_m) ** 2 * self.depth_m**3)

    def waves_in(self, duration_h: float) -> Floats:
        return np.asarray(3600 * duration_h / self.tz)


Model = Callable[[Floats, SeaState], Floats]


def rayleigh_height(x: Floats, sea: SeaState) -> Floats:
    return 2 * (x / sea.hs) ** 2


def forristall_height(x: Floats, sea: SeaState) -> Floats:
    """Forristall (1978), fitted to storms in the Gulf of Mexico."""
    return (4 * x / sea.hs) ** 2.126 / 8.42


def glukhovsky_height(x: Floats, sea: SeaState) -> Floats:
    """Rayleigh's in deep water. The mean height is taken as at most half the depth."""
    mean = sea.hs / HS_OVER_MEAN_HEIGHT
    relative = np.minimum(mean / (sea.depth_m or np.inf), 0.5)
    return np.pi / 4 / (1 + relative / np.sqrt(2 * np.pi)) * (x / mean) ** (2 / (1 - relative))


def rayleigh_crest(x: Floats, sea: SeaState) -> Floats:
    return 8 * (x / sea.hs) ** 2


def haring_heideman_crest(x: Floats, sea: SeaState) -> Floats:
    """Rayleigh's in deep water."""
    relative = x / (sea.depth_m or np.inf)
    return rayleigh_crest(x, sea) * (1 - 4.37 * relative * (0.57 - relative))


def forristall_crest(x: Floats, sea: SeaState, *, long_crested: bool = False) -> Floats:
    """Forristall (2000), fitted to second-order simulations."""
    steepness, ursell = np.minimum(sea.steepness, 0.15), np.minimum(sea.ursell, LARGEST_URSELL)
    if long_crested:
        scale = 0.3536 + 0.2892 * steepness + 0.1060 * ursell
        shape = 2 - 2.1597 * steepness + 0.0968 * ursell**2
    else:
        scale = 0.3536 + 0.2568 * steepness + 0.0800 * ursell
        shape = 2 - 1.7912 * steepness - 0.5302 * ursell + 0.284 * ursell**2
    return (x / (scale * sea.hs)) ** shape


HEIGHT_MODELS: dict[str, Model] = {
    "rayleigh": rayleigh_height,
    "forristall": forristall_height,
    "glukhovsky": glukhovsky_height,
}
CREST_MODELS: dict[str, Model] = {
    "rayleigh": rayleigh_crest,
    "haring_heideman": haring_heideman_crest,
    "forristall": forristall_crest,
    "forristall_long_crested": partial(forristall_crest, long_crested=True),
}


def one_in(model: Model, sea: SeaState, waves: ArrayLike) -> Floats:
    """The level that one wave in so many exceeds: the most probable highest of that many."""
    levels = np.geomspace(0.01, 6, 2000) * sea.hs
    return np.exp(np.interp(np.log(np.log(waves)), np.log(model(levels, sea)), np.log(levels)))


def highest(
    model: Model, sea: SeaState, waves: float, probability: ArrayLike, *, asymptotic: bool = False
) -> Floats:
    """The level that the highest of independent waves stays below with this probability.

    `asymptotic` gives the Gumbel limit that handbooks tabulate, which is higher in the upper tail.
    """
    log_probability = np.log(probability)
    if not asymptotic:
        return one_in(model, sea, -1 / np.expm1(log_probability / waves))
    below, mode, above = one_in(model, sea, waves * np.exp([-0.1, 0, 0.1]))
    return mode - (above - below) / 0.2 * np.log(-log_probability)
