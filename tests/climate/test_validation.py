import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seabasis.analyses.climate.pairing import pair
from seabasis.analyses.climate.scores import circular_scores, high_seas
from seabasis.analyses.climate.validation import validate
from seabasis.core.stats.years import Timeline
from tests.climate.simulation import record, seasonal_sea
from tests.support import real_record


def timeline(hours):
    return Timeline(record(hours).time.to_numpy())


def later(data, hours):
    return data.assign_coords(time=data.time + np.timedelta64(round(60 * hours), "m"))


def noisy(data, seed, share=0.1):
    rng = np.random.default_rng([seed, 1])  # not the stream that made the sea
    return data.assign(hs=data.hs * rng.lognormal(0, share, data.hs.size))


@pytest.fixture(scope="module")
def sea():
    return seasonal_sea(1, years=2, step_h=1)


@pytest.fixture(scope="module")
def sydney():
    return real_record("nsw/sydney-*"), real_record("nsw/second-sydney-*")


def test_the_sydney_buoys_score_as_a_plain_join_does(sydney):
    both = pd.concat([data.hs.to_series() for data in sydney], axis=1, join="inner")
    own, other = both.to_numpy().T
    result = validate(sydney[0], {"second": sydney[1]})
    (row,) = result.tables["validation"].itertuples()
    assert row.pairs == pytest.approx(len(own), rel=0.002)
    assert row.bias_m == pytest.approx(np.mean(own - other), abs=0.001)
    assert row.rmse_m == pytest.approx(np.sqrt(np.mean((own - other) ** 2)), abs=0.001)
    assert row.correlation == pytest.approx(np.corrcoef(own, other)[0, 1], abs=0.001)
    assert np.mean(np.abs(own - other) <= row.band90_m + 1e-6) == pytest.approx(0.9, abs=0.01)
    assert not result.warnings


@pytest.mark.parametrize("hours", [1, -10, 24])
def test_a_time_zone_error_between_the_sydney_buoys_is_named(sydney, hours):
    result = validate(sydney[0], {"second": later(sydney[1], hours)})
    assert result.tables["validation"].clock_shift_h.item() == hours
    assert "time zone" in result.warnings[0]


@pytest.mark.parametrize(("own_step", "other_step"), [(1, 3), (3, 1), (3, 3), (6, 6), (1, 1)])
@pytest.mark.parametrize("hours", [0, -1 / 6, 10, -5.5])
def test_the_lag_scan_holds_for_any_steps(sea, own_step, other_step, hours):
    own = noisy(sea, 1).isel(time=slice(None, None, own_step))
    other = later(noisy(sea, 2), hours).isel(time=slice(None, None, other_step))
    result = validate(own, {"b": other})
    expected = hours if abs(hours) > 1 else 0
    assert result.tables["validation"].clock_shift_h.item() == expected
    assert any("time zone" in warning for warning in result.warnings) == bool(expected)


def test_short_noisy_records_seldom_seem_shifted(sea):
    pieces = [sea.isel(time=slice(200 * at, 200 * at + 168)) for at in range(40)]
    results = [validate(noisy(p, at), {"b": noisy(p, 99 + at)}) for at, p in enumerate(pieces)]
    assert sum(abs(r.tables["validation"].clock_shift_h.item()) > 0 for r in results) <= 1


def test_off_hour_stamps_pair_with_the_nearest_and_gaps_with_none():
    hourly = np.delete(np.arange(30) + 50 / 60, [5, 6])  # 00:50, 01:50, ... without 05:50, 06:50
    pairs = pair(timeline([3, 6, 9, 12]), timeline(hourly))
    assert list(pairs.own) == [0, 2, 3]
    np.testing.assert_allclose(hourly[pairs.other], np.array([3, 9, 12]) - 1 / 6)
    assert not len(pair(timeline([3, 6, 9]), timeline(hourly), tolerance_h=0.1).own)
    assert len(pair(timeline(range(20)), timeline(np.arange(20) + 0.5)).own) == 20


@given(*[st.sets(st.integers(0, 300), min_size=1)] * 2, st.floats(0, 3))
def test_no_stamp_is_used_twice_and_equal_stamps_always_pair(first, second, tolerance):
    a, b = np.array(sorted(first)) / 6, np.array(sorted(second)) / 6
    pairs = pair(timeline(a), timeline(b), tolerance)
    assert len(set(pairs.own)) == len(set(pairs.other)) == len(pairs.own)
    assert (np.abs(a[pairs.own] - b[pairs.other]) <= tolerance + 1e-5).all()
    assert (a[pairs.own] == b[pairs.other]).sum() == len(first & second)


def test_directions_differ_the_short_way_round():
    other = np.arange(0.0, 360, 5)
    found = circular_scores((other - 10) % 360, other)
    for name, expected in {"bias": -10, "rmse": 10, "band90": 10, "correlation": 1}.items():
        assert found[name] == pytest.approx(expected)


def test_equal_noise_gives_no_bias_in_high_seas(sea):
    own, other = (noisy(sea, seed, 0.2).hs.to_numpy() for seed in (1, 2))
    assert abs(np.mean((own - other)[high_seas(own, other)])) < 0.08
    assert np.mean((own - other)[own > np.quantile(own, 0.9)]) > 0.5


def test_low_storm_peaks_and_opposite_directions_are_warnings(sea):
    own = sea.assign(hs=0.85 * sea.hs, direction=sea.hs * 0 + 10)
    result = validate(own, {"buoy": sea.assign(direction=sea.hs * 0 + 190)})
    storms = result.tables["validation_storms"]
    assert len(storms) == 10 and storms.source_m.iloc[0] == sea.hs.max()
    np.testing.assert_allclose(storms.own_m / storms.source_m, 0.85)
    assert result.tables["validation"].bias_m.item() == pytest.approx(-0.15 * sea.hs.mean())
    assert "15 % lower" in result.warnings[0] and "180°" in result.warnings[1]


def test_each_source_has_a_row_whatever_became_of_it(sea):
    result = validate(sea, {"lost": "could not be read", "old": later(sea, -50_000), "same": sea})
    table = result.tables["validation"]
    assert list(table.status) == ["could not be read", "no stamps in common", "ok"]
    assert list(table.pairs) == [0, 0, sea.hs.size]
    assert result.warnings == [
        "The record could not be validated against 'old': they do not overlap."
    ]
