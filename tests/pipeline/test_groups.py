from hypothesis import given
from hypothesis import strategies as st

from seabasis.pipeline.groups import MOST_MINUTES, minutes_of, packed


@given(st.lists(st.integers(1, 150)))
def test_submissions_keep_the_order_and_the_time_limit(minutes):
    groups = list(packed(enumerate(minutes)))
    assert [job for group in groups for job in group] == list(range(len(minutes)))
    for group in groups:
        assert len(group) == 1 or sum(minutes[job] for job in group) <= MOST_MINUTES < 120


def test_group_components_make_submissions_of_cells_larger():
    jobs = [(rule, minutes_of(rule, 1, {"cells": 200})) for rule in ("fit", "bootstrap") * 300]
    assert list(map(len, packed(jobs))) == [400, 200]
