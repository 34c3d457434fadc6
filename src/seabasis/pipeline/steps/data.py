"""The account of a location's data."""

import xarray as xr

from seabasis.pipeline.failures import Failure
from seabasis.records.description import data_result, envelope, source_result, survey
from seabasis.results import Result


def _described(record: xr.Dataset) -> Result:
    facts, coverage = survey(record)
    return source_result(facts, coverage, envelope(record, facts))


def data(sources: list[xr.Dataset | Failure], names: list[str]) -> Result:
    described = (
        each.message if isinstance(each, Failure) else _described(each) for each in sources
    )
    return data_result(dict(zip(names, described, strict=True)))
