"""Which jobs a cluster runs together. Local runs ignore groups."""

from collections.abc import Collection

_RECORDS = (
    "synthesize",
    "ingest",
    "calibrate",
    "storms",
    "conditionals",
    "sample",
    "synthesize_forecasts",
)
_OF_RECORDS = {"record", "source", "sources", "calibrated", "synthetic", "storms", "conditionals"}
_LOCAL = ("all", "verdict")


def group_of(rule: str, wildcards: Collection[str], inputs: Collection[str]) -> str | None:
    """Groups follow the stages of the DAG, so that no two of them wait for each other.

    A submission asks for the sum of its jobs' times, so chains go in smaller numbers than single
    jobs.
    """
    if rule in _LOCAL:
        return None
    if rule in _RECORDS:
        return "records"
    if rule in ("fit", "bootstrap"):
        return "cells"
    if rule == "figures":
        return "figures"
    if rule in ("tables", "provenance", "report"):
        return "report"
    if "location" not in wildcards:
        return "joint"
    return "analyses" if set(inputs) <= _OF_RECORDS else "chains"
