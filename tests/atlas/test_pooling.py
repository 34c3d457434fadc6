import numpy as np

import seabasis
from seabasis.analyses.atlas.pooling import POOLED_SITES, borrowed_weights
from tests.atlas.grids import saved, sea


def test_a_point_borrows_the_mean_of_the_others_within_reach():
    longitude = np.array([179.9, 180, -179.9, -179.8, 179.8, 179.7, 170])
    own = np.array([[1.0], [2], [3], [4], [5], [np.nan], [99]])
    found = borrowed_weights(0 * longitude, longitude, own, 200)[:, 0]
    np.testing.assert_allclose(found[[0, 5, 6]], POOLED_SITES * np.array([3.5, 3, 0]))


def test_pooling_narrows_the_intervals_only_where_there_are_neighbours(tmp_path):
    path = saved(sea().isel(latitude=[1, 2]), tmp_path / "sea.nc")
    alone, apart, pooled = (
        seabasis.design_atlas(path, return_periods_yr=100, pool_km=km) for km in (None, 5, 300)
    )
    np.testing.assert_allclose(apart.hs, alone.hs, rtol=1e-3)
    assert (pooled.hs_upper / pooled.hs_lower).mean() < (alone.hs_upper / alone.hs_lower).mean()
    assert pooled.hs.shape_pooled_within_km == 300 and "hs_shape" not in pooled
