import numpy as np
import pytest

from seabasis.analyses.ships.voyages import sail
from seabasis.core.stats.years import Timeline
from tests.ships.seas import equally_correlated, timeline


@pytest.mark.parametrize("truth", [0.0, 0.3, 0.8, 0.95, 1.0])
def test_a_known_correlation_is_recovered(truth):
    records = equally_correlated(truth)
    voyages = sail(records, [24, 24, 24])
    overall, highest = (
        voyages.equivalent_correlation(to, replicates=50) for to in ("all", "highest")
    )
    assert overall.correlation == pytest.approx(truth, abs=0.02)
    assert highest.correlation == pytest.approx(truth, abs=0.12)
    assert overall.lower <= overall.correlation <= overall.upper < overall.lower + 0.05


def test_the_ship_meets_each_record_when_it_is_there():
    storm = np.ones(100)
    storm[50] = 9
    voyages = sail([(timeline(100), np.ones(100)), (timeline(100), storm)], [12, 6])
    assert len(voyages.maxima) == 95
    assert np.flatnonzero(voyages.maxima == 9).tolist() == [45, 46]


def test_a_sea_that_travels_with_the_ship_is_fully_correlated_as_sailed():
    hs = np.random.default_rng(1).gamma(2, size=3008)
    voyages = sail([(timeline(3000), hs[8:]), (timeline(3000), hs[:-8])], [24, 24])
    assert voyages.matrix(as_sailed=True)[0, 1] == pytest.approx(1)
    assert voyages.matrix()[1, 0] == pytest.approx(np.corrcoef(hs[8:], hs[:-8])[0, 1])


def test_records_that_do_not_overlap_give_a_status():
    time, hs = timeline(2000).time, np.random.default_rng(2).gamma(2, size=1000)
    voyages = sail([(Timeline(time[:1000]), hs), (Timeline(time[1000:]), hs)], [24, 24])
    assert "too few voyages" in voyages.equivalent_correlation().status
    assert np.isnan(voyages.matrix()[0, 1])
