import numpy as np
import pandas as pd
import pytest

from seabasis.core.stats.years import Timeline, exposure, interval, year_counts


def timeline(start, end, step="h", year_starts_in=7):
    time = pd.date_range(start, end, freq=step, inclusive="left")
    return Timeline(time.to_numpy(), year_starts_in)


def test_a_long_gap_is_not_observed_but_a_dropped_hour_is():
    time = timeline("2000-07", "2004-07").time
    in_gap = (time >= np.datetime64("2001-07")) & (time < np.datetime64("2002-07"))
    dropped = np.arange(len(time)) % 10 == 5
    gappy = Timeline(time[~in_gap & ~dropped])
    assert gappy.observed_years == pytest.approx(3, abs=0.01)
    assert gappy.years.tolist() == [2000, 2002, 2003]
    assert gappy.coverage() == pytest.approx(1, abs=0.01)


def test_a_step_that_changes_is_followed():
    pieces = timeline("2000", "2002", "12h").time, timeline("2002", "2005").time
    mixed = Timeline(np.concatenate(pieces))
    assert mixed.step_h == 1
    assert mixed.observed_years == pytest.approx(5, abs=0.02)


def test_a_year_without_its_storm_season_counts_for_little():
    coverage = np.ones((10, 12))
    coverage[0, [0, 1, 11]] = 0
    coverage[1, [5, 6, 7]] = 0
    seen = exposure(coverage, np.tile([12, 1, 2], 20))
    assert seen[0] < 0.1
    assert seen[1] > 0.95
    assert seen[2:] == pytest.approx(1)


def test_resampled_years_keep_the_records_length():
    counts = year_counts(30, 200, seed=1)
    assert (counts.sum(axis=1) == 30).all()
    assert (counts == year_counts(30, 200, seed=1)).all()
    assert (counts != year_counts(30, 200, seed=2)).any()


def test_interval_is_numpys_without_the_failed_replicates():
    values = np.random.default_rng(1).normal(size=(200, 3))
    values[::7, 1] = np.nan
    expected = np.nanquantile(values, [0.05, 0.95], axis=0)
    assert np.array(interval(values, 0.9)) == pytest.approx(expected)
