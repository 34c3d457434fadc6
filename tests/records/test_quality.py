import numpy as np
import pytest

from seabasis import InputError
from seabasis.records.quality.waves import flat_lines, spikes
from tests.records.samples import SEA, assert_is, audit, read_text
from tests.support import real_record


def with_heights(folder, row, heights, **settings):
    frame = SEA.copy()
    frame.iloc[row : row + len(heights), 0] = heights
    frame.iloc[row : row + len(heights), 1] = 14
    return read_text(folder, frame.to_csv(), **settings)


@pytest.mark.parametrize(("row", "heights"), [(100, [14]), (100, [15, 16]), (479, [20])])
def test_a_spike_is_dropped_aloud_and_can_be_kept(tmp_path, row, heights):
    record = with_heights(tmp_path, row, heights)
    assert_is(record, SEA.drop(SEA.index[row : row + len(heights)]))
    top = audit(record).largest[0]
    assert (top["verdict"], top["before_1_m"]) == ("dropped: spike", SEA.hs.iloc[row - 1])
    assert f"{max(heights)}.00 m" in audit(record).warnings[0]
    assert with_heights(tmp_path, row, heights, keep=[("2003", "2003")]).hs.max() == max(heights)


def test_a_sharp_storm_stays(tmp_path):
    record = with_heights(tmp_path, 100, [3, 5, 8, 11, 9, 6, 4])
    assert (record.hs.max(), len(record.time)) == (11, len(SEA))


def test_a_doubtful_peak_stays_with_a_warning_and_can_be_excluded(tmp_path):
    record = with_heights(tmp_path, 30, [5.5])
    assert audit(record).largest[0]["verdict"] == "suspect: far above its neighbours"
    assert "`exclude`" in audit(record).warnings[0]
    moment = str(SEA.index[30])
    record = with_heights(tmp_path, 30, [5.5], exclude=[(moment, moment)])
    assert_is(record, SEA.drop(SEA.index[30]))
    assert not audit(record).warnings


def test_a_stuck_sensor_and_an_impossible_height_are_dropped(tmp_path):
    stuck = audit(with_heights(tmp_path, 100, [2.17] * 30))
    assert stuck.dropped == {"hs": {"flat line": 29}}
    assert audit(with_heights(tmp_path, 100, [97])).dropped == {"hs": {"out of range": 1}}


def test_a_period_too_short_goes_and_its_height_stays(tmp_path):
    frame = SEA.copy()
    frame.loc[frame.hs.idxmax(), "tp"] = 3
    record = read_text(tmp_path, frame.to_csv())
    assert (record.hs.max(), record.tp.isnull().sum()) == (SEA.hs.max(), 1)
    assert audit(record).largest[0]["verdict"] == "suspect: too steep for its period"


def test_a_rounded_hindcast_passes_untouched():
    assert audit(real_record("nora10/*")).dropped == {}


def test_independent_values_have_no_spikes_or_flat_lines():
    hs, hours = 2 * np.random.default_rng(1).weibull(1.5, 50_000), np.arange(50_000.0)
    assert not spikes(hours, hs).any()
    assert not flat_lines(hours, hs.round(1), None).any()


def test_the_period_of_use_includes_its_last_day(tmp_path):
    record = read_text(tmp_path, SEA.to_csv(), start="2003-01-07", end="2003-01-09")
    assert_is(record, SEA["2003-01-07":"2003-01-09"])
    with pytest.raises(InputError, match="480 outside the period of use"):
        read_text(tmp_path, SEA.to_csv(), start=2010)


def test_a_true_value_between_two_dropouts_is_no_spike():
    hs = 5 + 0.2 * np.sin(np.arange(100.0))
    hs[[49, 51]] = 0.3
    assert not spikes(np.arange(100.0), hs).any()
