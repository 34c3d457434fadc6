"""Small records with known properties."""

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.operations.criteria import Site
from seabasis.core.resampling import Resampling


def site_with(hs, step="h", start="2000-07-01", replicates=50, bridged_gap_h=3, **others):
    """A site whose stamps with a missing Hs are gaps."""
    time = pd.date_range(start, periods=len(hs), freq=step)
    variables = {"hs": hs, **others}
    record = xr.Dataset(
        {name: ("time", np.asarray(values, float)) for name, values in variables.items()},
        {"time": time},
    )
    return Site(record.dropna("time", subset=["hs"]), 7, bridged_gap_h, Resampling(replicates))


def alternating(rng, size, calm, rough):
    """Calm (1 m) and rough (3 m) spells of geometric lengths with these means, in steps."""
    count = 2 * int(size / (calm + rough)) + 50
    lengths = rng.geometric([1 / calm, 1 / rough], (count, 2)).ravel()
    return np.repeat(np.tile([1.0, 3.0], count), lengths)[:size]


def with_gaps(rng, hs, present, absent):
    return np.where(alternating(rng, len(hs), present, absent) == 1, hs, np.nan)
