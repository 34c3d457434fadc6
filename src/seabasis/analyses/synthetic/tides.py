"""Synthetic tides, from the first-order nodal formulas of Pugh (1987)."""

from collections.abc import Mapping

import numpy as np

from seabasis.arrays import Floats

_NODE_1970_DEG, _NODE_DEG_PER_H = 345.285, -0.00220641
_WAVES = {
    # Degrees an hour; f = a + b cos N; u = c sin N in degrees.
    "SA": (0.0410667, 1.0, 0.0, 0.0),
    "O1": (13.9430356, 1.009, 0.187, 10.8),
    "P1": (14.9589314, 1.0, 0.0, 0.0),
    "K1": (15.0410686, 1.006, 0.115, -8.9),
    "N2": (28.4397295, 1.0, -0.037, -2.1),
    "M2": (28.9841042, 1.0, -0.037, -2.1),
    "S2": (30.0, 1.0, 0.0, 0.0),
    "K2": (30.0821373, 1.024, 0.286, -17.7),
    "M4": (57.9682084, 1.0, -0.074, -4.2),
    "MS4": (58.9841042, 1.0, -0.037, -2.1),
    "M6": (86.9523127, 1.0, -0.111, -6.3),
}


def synthetic_tide(hours: Floats, waves: Mapping[str, tuple[float, float]]) -> Floats:
    """At hours since 1970, from each constituent's amplitude and its lag then, in degrees."""
    node = np.radians(_NODE_1970_DEG + _NODE_DEG_PER_H * hours)
    cosine, sine, tide = np.cos(node), np.sin(node), np.zeros(np.shape(hours))
    for name, (amplitude, lag) in waves.items():
        speed, mean, swing, shift = _WAVES[name]
        angle = np.radians(speed * hours + shift * sine - lag)
        tide += amplitude * (mean + swing * cosine) * np.cos(angle)
    return tide
