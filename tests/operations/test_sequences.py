import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seabasis.analyses.operations.criteria import weather_windows
from seabasis.analyses.operations.sequences import Step, completion_times
from tests.operations.seas import alternating, site_with, with_gaps

STEPS = st.builds(
    Step,
    duration_h=st.integers(1, 5),
    hs_limit_m=st.sampled_from([1, 2, None]),
    interruptible=st.booleans(),
)


def simulated_hours(hs, steps, start):
    now = start
    for step in steps:
        done = 0
        while done < step.duration_h:
            workable = hs[now] <= (step.hs_limit_m or np.inf)
            done = done + 1 if workable else done * step.interruptible
            now += 1
    return now - start


@given(st.lists(st.integers(1, 3), max_size=40), st.lists(STEPS, min_size=1, max_size=3))
def test_agrees_with_an_hour_by_hour_simulation(hs, steps):
    hs, working = hs + [1] * 30, sum(step.duration_h for step in steps)
    hours = [simulated_hours(hs, steps, start) for start in range(len(hs) - working + 1)]
    row = completion_times(site_with(hs), steps).iloc[0]
    assert row.completion_mean_h == pytest.approx(np.mean(hours))
    assert row.completion_p50_h == np.quantile(hours, 0.5, method="inverted_cdf")


def test_one_unbroken_step_is_the_wait_plus_the_work_even_with_gaps():
    rng = np.random.default_rng(1)
    site = site_with(with_gaps(rng, alternating(rng, 50_000, 30, 20), 400, 50))
    row = completion_times(site, [Step(duration_h=24, hs_limit_m=2)]).iloc[0]
    wait = weather_windows(site, [2], [24]).iloc[0]
    assert row.completion_mean_h == pytest.approx(wait.wait_mean_h + 24)
    assert row.completion_p90_upper_h == wait.wait_p90_upper_h + 24


def test_steps_shorter_than_the_records_are_not_rounded_up():
    steps = [Step(duration_h=0.5, hs_limit_m=2), Step(duration_h=1, interruptible=True)]
    assert completion_times(site_with([1] * 20, "3h"), steps).completion_p90_h[0] == 1.5


@pytest.mark.parametrize("interruptible", [False, True])
def test_an_impossible_step_has_a_status(interruptible):
    steps = [Step(duration_h=3, hs_limit_m=0.5, interruptible=interruptible), Step(duration_h=1)]
    table = completion_times(site_with([1] * 200), steps)
    assert table.completion_p10_h.isna().all()
    assert "outlast" in table.status[0]
