"""`seabasis.joint_criteria`."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import xarray as xr

from seabasis.analyses.joint.states import Response
from seabasis.api._given import as_record
from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables
from seabasis.errors import InputError
from seabasis.pipeline.failures import Failure
from seabasis.results import Result


def joint_criteria(
    record: xr.Dataset | pd.DataFrame,
    responses: Mapping[str, Response] | None = None,
    **settings: Any,
) -> Tables:
    """Associated values, total water level and joint contours, and responses beside the contour.

    Args:
        record: from `seabasis.read`, or any Dataset or DataFrame on time with its names and units.
        responses: functions of the sea state by name, as for `response_value`.
        settings: keys of a study, such as `return_periods_yr`, `joint` and `ships`, and the
            location's `depth_m` in metres.

    Returns:
        A dict of tables, such as `joint_criteria` and `responses`, with `.warnings` and `.plot()`.
    """
    responses = responses or {}
    if not isinstance(responses, Mapping) or not all(map(callable, responses.values())):
        raise InputError("responses must map names to functions, such as {'drag': drag}.")
    run = MemoryRun(as_record(record), settings, all_year_only=True)
    joint = run.get("joint")
    sections = {
        "joint": Result(omitted=f"No joint criteria: {joint}")
        if isinstance(joint, Failure)
        else joint
    }
    if responses or run.study.joint.responses or run.study.ships:
        found = run.get("responses", functions=responses)
        sections |= {} if isinstance(found, Failure) else {"responses": found}
    return run.tables(**sections)
