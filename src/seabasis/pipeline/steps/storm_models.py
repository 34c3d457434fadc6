"""A location's storms and calms, the simulators fitted to it, and their exported series."""

from pathlib import Path

from seabasis.analyses.climate.storms_calms import storms_and_calms
from seabasis.analyses.synthetic.checks import check_simulators
from seabasis.analyses.synthetic.export import write_csv, write_netcdf
from seabasis.analyses.synthetic.simulator import MODELS, Simulator
from seabasis.config.analyses.methods import Methods, SyntheticExport
from seabasis.core.stats.cells import Seasons
from seabasis.core.storms import Storms
from seabasis.errors import InputError
from seabasis.pipeline.job import Job
from seabasis.results import Result


def storm_models(
    storms: Storms,
    seasons: Seasons,
    settings: Methods,
    min_year_coverage: float,
    seed: int,
    job: Job,
) -> Result:
    timeline, hs = storms.series.timeline, storms.series.values
    result = storms_and_calms(timeline, hs, seasons, settings.storm_thresholds_m)
    simulators, refusals = {}, {}
    for name, fit in MODELS.items():
        try:
            simulators[name] = Simulator(fit(timeline, hs))
        except InputError as refusal:
            refusals[name] = str(refusal)
    result.facts["refusals"] = refusals
    if simulators:
        checks = check_simulators(timeline, hs, simulators, seed, min_year_coverage)
        result.tables |= checks.tables
        result.details |= checks.details
        result.facts |= checks.facts
        result.omitted = ""
    if (export := settings.export) and "series" in job.outputs:
        _export(simulators.get(export.model), export, seed, job.path("series"))
        if reason := refusals.get(export.model):
            result.warnings.append(f"The exported synthetic series is empty: {reason}.")
    return result


def _export(simulator: Simulator | None, export: SyntheticExport, seed: int, path: Path) -> None:
    label = (
        f"Synthetic series, neither measured nor hindcast: {export.years} years from the "
        f"{export.model} model of seabasis with seed {seed}. Its dates mark the seasons only."
    )
    write = write_csv if export.format == "csv" else write_netcdf
    if simulator:
        write(simulator.blocks(export.years, seed), path, label)
    else:
        write([], path, "Synthetic series, empty: the model could not be fitted to the record.")
