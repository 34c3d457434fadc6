import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seabasis.analyses.operations.criteria import Limits, Site, weather_windows
from seabasis.analyses.operations.windows import EACH_MONTH, NO_STRETCH, window_statistics
from seabasis.analyses.operations.windows_result import windows_result
from seabasis.core.stats.years import Timeline
from seabasis.errors import InputError
from tests.operations.seas import alternating, site_with, with_gaps
from tests.support import real_record

CALM, ROUGH, GAP = [1.0], [3.0], [np.nan]


def windows(hs, duration_h, limit=2, others=None, **options):
    return weather_windows(site_with(hs, **options), [limit], [duration_h], others=others).iloc[0]


def test_a_regular_sea_gives_the_counted_answers():
    row = windows((ROUGH * 20 + CALM * 30) * 1000 + ROUGH * 20 + CALM * 24, 24)
    assert row.workable_share == pytest.approx(0.6, abs=1e-3)
    assert row.probability == pytest.approx(7 / 50, abs=1e-3)
    assert row.wait_mean_h == pytest.approx(sum(range(44)) / 50, abs=0.02)
    assert row.windows_per_year == pytest.approx(8766 / 50, rel=1e-3)
    assert (row.length_mean_h, row.length_p50_h) == pytest.approx((30, 30))
    assert (row.wait_p10_h, row.status) == (0, "ok")


@pytest.mark.parametrize(("duration_h", "starts"), [(24, 1), (22, 1), (21, 2), (25, 0), (1, 8)])
def test_a_window_takes_duration_over_step_samples_rounded_up(duration_h, starts):
    row = windows(ROUGH * 10 + CALM * 8 + ROUGH * 10, duration_h, step="3h")
    assert row.probability * row.starts == pytest.approx(starts)


def test_the_limit_is_inclusive_even_in_single_precision():
    assert windows(np.full(50, 1.1, "float32"), 6, limit=1.1).probability == 1


def test_a_gap_does_not_join_two_spells_into_a_window():
    assert windows((ROUGH * 30 + CALM * 20 + GAP * 5 + CALM * 20) * 9, 24).probability == 0


def test_a_gap_neither_closes_a_window_nor_begins_one():
    row = windows((CALM * 40 + GAP * 30) * 9, 24)
    assert (row.probability, row.wait_mean_h, row.windows_per_year) == (1, 0, 0)
    assert "no window begins" in row.status


def test_single_missing_samples_are_bridged_unless_that_is_turned_off():
    hs = (CALM * 9 + GAP) * 20
    assert windows(hs, 24).probability == 1
    assert windows(hs, 24, bridged_gap_h=0).status == NO_STRETCH


def test_waits_that_never_end_have_a_status():
    row = windows(ROUGH * 50_000, 24)
    assert row.probability == 0
    assert np.isnan(row.wait_mean_h)
    assert "outlast" in row.status


def test_gaps_leave_the_statistics_of_a_markov_sea_unbiased():
    rng, calm, rough, samples = np.random.default_rng(1), 30, 20, 24
    row = windows(with_gaps(rng, alternating(rng, 900_000, calm, rough), 250, 60), samples)
    lasts = (1 - 1 / calm) ** (samples - 1)
    short_spell = (calm - lasts * (calm + samples - 1)) / (1 - lasts)
    wait_when_rough = rough + (1 - lasts) / lasts * (short_spell + rough)
    wait = 0.4 * wait_when_rough + 0.6 * (1 - lasts) * (short_spell + wait_when_rough)
    assert row.probability == pytest.approx(0.6 * lasts, rel=0.03)
    assert row.wait_mean_h == pytest.approx(wait, rel=0.04)
    assert row.length_mean_h == pytest.approx(samples - 1 + calm, rel=0.03)
    assert row.windows_per_year == pytest.approx(8766 / (calm + rough) * lasts, rel=0.03)


@given(st.lists(st.sampled_from(CALM * 3 + ROUGH), min_size=5, max_size=60), st.integers(1, 5))
def test_agrees_with_counting_start_by_start(hs, samples):
    hs = hs + CALM * samples
    opens = [max(hs[start : start + samples]) < 2 for start in range(len(hs) - samples + 1)]
    waits = [opens[start:].index(True) for start in range(len(opens))]
    row = windows(hs, samples)
    assert row.probability == pytest.approx(np.mean(opens))
    assert row.wait_mean_h == pytest.approx(np.mean(waits))
    assert row.wait_p50_h == np.quantile(waits, 0.5, method="inverted_cdf")


def test_a_change_of_step_and_wandering_stamps_change_nothing():
    rng = np.random.default_rng(2)
    even = site_with(np.repeat(alternating(rng, 4000, 12, 6), 3), start="2000-01-01 00:50")
    index = np.arange(12_000)
    mixed = even.record.isel(time=(index >= 6000) | (index % 3 == 0))
    mixed["time"] = mixed.time + pd.to_timedelta(rng.integers(-4, 5, mixed.time.size), "min")
    expected, found = (weather_windows(site, [2], [24]).iloc[0] for site in (even, Site(mixed)))
    assert found.probability == pytest.approx(expected.probability)
    assert found.wait_mean_h == pytest.approx(expected.wait_mean_h)


def test_wind_limits_the_windows_and_missing_wind_is_unknown():
    wind = [5] * 100 + [20] * 100 + GAP * 500
    row = windows(CALM * 700, 1, others=Limits(wind_limit_ms=10), wind_speed=wind)
    assert row.probability == 0.5


def test_a_limit_on_an_absent_variable_is_reported_and_not_ignored():
    result = windows_result(site_with(CALM * 99), [2], [6], {}, Limits(tp_limit_s=9), {})
    row = result.tables["weather_windows"].iloc[0]
    assert np.isnan(row.probability)
    assert row.status == "the record has no tp"
    assert "Tp 9 s" in result.warnings[0]


def test_seasons_named_as_months_keep_one_row_each():
    tables = windows_result(site_with(CALM * 99), [2], [6], EACH_MONTH, Limits(), {}).tables
    assert list(tables["weather_windows"].season) == ["all", *EACH_MONTH]
    assert list(tables["weather_windows_monthly"].month) == list(EACH_MONTH)


def test_a_criterion_must_be_true_or_false_for_each_stamp():
    with pytest.raises(InputError, match="workable"):
        window_statistics(site_with(CALM * 9).timeline, np.ones(9), [3])


def test_intervals_hold_the_truth_about_as_often_as_they_claim():
    rng, held = np.random.default_rng(3), []
    columns = [("probability", ""), ("wait_mean", "_h"), ("wait_p90", "_h")]
    truth = windows(alternating(rng, 1_000_000, 8, 6), 48, step="6h")
    for _ in range(100):
        row = windows(alternating(rng, 14_600, 8, 6), 48, step="6h", replicates=300)
        held += [
            row[f"{name}_lower{unit}"] <= truth[name + unit] <= row[f"{name}_upper{unit}"]
            for name, unit in columns
        ]
    assert 0.84 < np.mean(held) < 0.96


@pytest.mark.parametrize(
    ("month", "days"),
    [
        ("jan", [9.27726, 1.0, 6.25, 21.875]),
        ("apr", [2.56477, 1.0, 1.375, 5.75]),
        ("jul", [1.50962, 1.0, 1.0, 2.875]),
        ("oct", [5.93086, 1.0, 2.875, 14.625]),
    ],
)
def test_nora10_agrees_with_metocean_stats(month, days):
    """Its `weather_window_length` (1.2.0), under 2.05 m for 24 h: the wait plus the work."""
    record = real_record("nora10/*")
    table = window_statistics(
        Timeline(record.time.to_numpy()),
        record.hs.to_numpy() < 2.05,
        [24],
        seasons=EACH_MONTH,
    )
    row = table.set_index("season").loc[month]
    ours = [row[f"wait_{name}_h"] / 24 + 1 for name in ("mean", "p10", "p50", "p90")]
    assert ours == pytest.approx(days, abs=1e-4)
