"""The benchmark is only as good as its climates' stated truth."""

import numpy as np
import pytest

from benchmarks.design_climates import CLIMATES, record
from seabasis.core.stats.declustering import storm_peaks


@pytest.mark.parametrize("name", CLIMATES)
def test_storms_pass_the_true_two_year_level_once_in_two_years(name):
    climate, years = CLIMATES[name], 800
    hs = record(climate, years, "none", np.random.default_rng(0)).to_numpy()
    storms = storm_peaks(np.arange(len(hs)) * climate.step_h, hs, climate.truth(2), 48)
    assert len(storms) == pytest.approx(years / 2, rel=0.15)
