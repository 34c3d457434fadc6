"""A location's site conditions for wind turbines, with their exports."""

import xarray as xr

from seabasis.analyses.offshore_wind.exports import export_files
from seabasis.analyses.offshore_wind.options import Options
from seabasis.analyses.offshore_wind.result import obstacle, turbine_result
from seabasis.analyses.offshore_wind.water import Water
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.job import Job
from seabasis.results import Result


def _or_reason(result: Result | Failure) -> Result | str:
    return result.message.removesuffix(".") if isinstance(result, Failure) else result


def site_conditions(
    record: xr.Dataset,
    wind: Result | Failure,
    waves: Result | Failure,
    conditionals: Conditionals | Failure,
    current: Result | Failure,
    high: Result | Failure,
    level: Result | Failure,
    options: Options,
    job: Job,
    folder: str = "",
) -> Result | Failure:
    """Whatever the record lacks, the rest is given. `folder` is where the exports are published."""
    if missing := obstacle(record, options):
        return (
            Result(omitted="Nothing was exported for this location.", warnings=[missing])
            if folder
            else Result(omitted=missing)
        )
    for each in (wind, waves, conditionals, current, high, level):
        if isinstance(each, Failure) and not each.is_absence:
            return each
    water = Water(*(each if isinstance(each, Result) else None for each in (current, high, level)))
    periods = conditionals if isinstance(conditionals, Conditionals) else None
    result = turbine_result(record, options, _or_reason(wind), _or_reason(waves), periods, water)
    if not folder:
        return result
    files = export_files(result)
    for name, text in files.items():
        job.path_in("exports", name).write_text(text, "utf-8")
    result.facts["exports"] = {"folder": folder, "files": list(files)}
    return result
