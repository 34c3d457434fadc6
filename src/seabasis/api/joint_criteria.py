"""`seabasis.joint_criteria`."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import xarray as xr

from seabasis.api._joint import Joint
from seabasis.api._site import Tables, typed
from seabasis.errors import InputError
from seabasis.joint.comparison import Named, responses_result
from seabasis.joint.result import Choices, joint_result
from seabasis.joint.states import Response
from seabasis.joint.user_imports import importing_beside
from seabasis.steps.joint import named_responses, rings_of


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
    """
    responses = responses or {}
    if not isinstance(responses, Mapping) or not all(map(callable, responses.values())):
        raise InputError("responses must map names to functions, such as {'drag': drag}.")
    joint = Joint(record, settings)
    sites, study, model = joint.sites, joint.first.study, joint.model
    choices = typed(Choices, study.joint.choices(study, joint.first.location))
    by_sector = {
        name: sites[name].directional for name in study.joint.led_by_sector(study) if name in sites
    }
    sections = {"joint": joint_result(model, choices, by_sector)}
    with importing_beside(study.joint.responses.file if study.joint.responses else None):
        named = named_responses(model, study.joint.responses, study.ships)
        if named := named | {str(name): Named(each) for name, each in responses.items()}:
            rings = rings_of(sites["hs"].contours()) if "hs" in sites else None
            sections["responses"] = responses_result(model, named, study.return_periods_yr, rings)
    return Tables(joint.first, **sections)
