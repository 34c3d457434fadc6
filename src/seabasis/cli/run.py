"""`seabasis run`."""

import json
import os
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any

import typer

from seabasis.cli.options import Latitude, Longitude, Settings, parse_settings
from seabasis.errors import InputError
from seabasis.folders.receipts import STATE
from seabasis.pipeline.forking import ONE_THREAD

_STUDY_ENDINGS = (".yaml", ".yml")


def run(
    context: typer.Context,
    inputs: Annotated[
        list[str],
        typer.Argument(metavar="STUDY.yaml | FILE...", help="A study, or one location's files."),
    ],
    lat: Latitude = None,
    lon: Longitude = None,
    settings: Settings = None,
    out: Annotated[Path, typer.Option(help="Where the report and tables go.")] = Path("results"),
    cores: Annotated[int | None, typer.Option(min=1, help="How many; all by default.")] = None,
    slurm: Annotated[bool, typer.Option("--slurm", help="Submit the jobs to SLURM.")] = False,
) -> None:
    """Make the report and tables. Arguments after `--` go to Snakemake."""
    if "numpy" not in sys.modules:  # the jobs' processes are copies of this one
        os.environ.update(ONE_THREAD)
    # Imported here to keep `--help` quick.
    from seabasis.cli.changes import remember_criteria
    from seabasis.cli.early import EarlyValues
    from seabasis.cli.launch import Outcome, launch
    from seabasis.cli.summary import print_summary
    from seabasis.config.loading import load_study
    from seabasis.pipeline.folder import claim
    from seabasis.pipeline.seal import Seal
    from seabasis.report.fonts import fallback_fonts

    out, generated = out.absolute(), ""
    passed_on, more = _without_config_files(context.obj or [])
    if any(name.lower().endswith(_STUDY_ENDINGS) for name in inputs):
        if len(inputs) > 1 or lat is not None or lon is not None or settings:
            raise InputError("Give one study file alone: it names the files and their settings.")
        study = Path(inputs[0]).absolute()
        loaded = load_study(study, more=more)
    else:
        study = out / STATE / "study.yaml"
        generated = _study_of_files(inputs, lat, lon, parse_settings(settings))
    if slurm and not find_spec("snakemake_executor_plugin_slurm"):
        raise InputError(
            "--slurm needs one more package: pip install snakemake-executor-plugin-slurm"
        )

    lock = claim(out)
    if generated:
        study.write_text(generated, "utf-8")
        loaded = load_study(study, more=more)
    seal = Seal(out, loaded, fallback_fonts([loaded.study.model_dump_json()]))
    if not passed_on and seal.holds():
        outcome = Outcome()
    else:
        remember_criteria(out)
        early = EarlyValues(out, loaded.study)
        outcome = launch([study, *more], early, out, cores, slurm, passed_on, lock)
        if not (passed_on or outcome.failed or outcome.stopped_by):
            seal.set()
    print_summary(outcome, out)
    if outcome.stopped_by:
        raise typer.Exit(128 + outcome.stopped_by)
    raise typer.Exit(2 if outcome.refused else 1 if outcome.failed else 0)


def _without_config_files(arguments: list[str]) -> tuple[list[str], list[Path]]:
    """Snakemake's arguments, and the files after any `--configfile`, which add to the study."""
    rest, files, is_listing = [], [], False
    for argument in arguments:
        flag, _, value = argument.partition("=")
        if flag in ("--configfile", "--configfiles"):
            is_listing = not value
            files += [value] * bool(value)
        elif is_listing := is_listing and not argument.startswith("-"):
            files.append(argument)
        else:
            rest.append(argument)
    return rest, [Path(name).absolute() for name in files]


def _study_of_files(
    patterns: list[str], lat: float | None, lon: float | None, settings: dict[str, Any]
) -> str:
    from seabasis.records.paths import expand

    if (lat is None) != (lon is None):
        raise InputError("Give both --lat and --lon, or neither.")
    files = expand(patterns, Path.cwd())
    stems = [Path(file).name.split(".")[0] for file in files]
    shared = os.path.commonprefix(stems)  # noqa: RUF071 (names, not paths)
    if len(set(stems)) > 1:  # cut the part of a year or counter that the names happen to share
        shared = shared.rstrip("0123456789").rstrip("-_ ")
    name = shared or Path(files[0]).parent.name or "site"
    location = {"files": files, "latitude": lat, "longitude": lon, **settings}
    study = {"format_version": 1, "locations": {name: location}}
    return json.dumps(study, ensure_ascii=False, indent=1)  # which is YAML with every text quoted
