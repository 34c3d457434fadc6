"""Which jobs a cluster runs together, in one submission. Local runs have no groups."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

MOST_MINUTES = 110
"""A submission asks for the sum of its jobs' times."""
_COMPONENTS = {"fit": ("cells", 2), "bootstrap": ("cells", 2), "figures": ("figures", 1)}
"""The rules that `--group-components` sizes: its name for them, and the jobs in one component."""

Item = TypeVar("Item")


def minutes_of(rule: str, runtime: float, components: dict[str, int]) -> float:
    """How much of a submission a job takes."""
    name, jobs = _COMPONENTS.get(rule, ("", 1))
    return MOST_MINUTES / (jobs * components[name]) if name in components else runtime


def packed(jobs: Iterable[tuple[Item, float]]) -> Iterator[list[Item]]:
    """Runs of consecutive jobs, each given with its minutes.

    When every job comes after those that it reads, no two submissions can wait for each other.
    """
    group: list[Item] = []
    total = 0.0
    for job, minutes in jobs:
        if group and total + minutes > MOST_MINUTES + 1e-6:
            yield group
            group, total = [], 0.0
        group.append(job)
        total += minutes
    if group:
        yield group
