import numpy as np

from seabasis.core.stats.monthly import by_season


def test_a_season_that_spans_the_start_of_the_year_stays_whole():
    # Years from July: January to June belong to the next calendar year.
    stamps = 100.0 * (np.array([[2000], [2001]]) + (np.arange(1, 13) < 7)) + np.arange(1, 13)
    summers = by_season(stamps, np.array([2000, 2001]), 7, [6, 7, 8])
    assert [200106, 200107, 200108] in summers.tolist()
    winters = by_season(stamps, np.array([2000, 2001]), 7, [12, 1, 2])
    assert [200012, 200101, 200102] in winters.tolist()
