"""Positions as points in space, among which the nearest are quick to find."""

import numpy as np

from seabasis.arrays import Floats


def on_sphere(latitude: Floats, longitude: Floats) -> Floats:
    north, east = np.broadcast_arrays(np.radians(latitude), np.radians(longitude))
    return np.stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], -1)
