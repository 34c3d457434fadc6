"""`seabasis run`."""

import json
import os
import sys
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any

import typer

from seabasis.cli.options import Latitude, Longitude, Settings, parse_settings
from seabasis.core.folders.receipts import STATE
from seabasis.errors import InputError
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
    from seabasis.cli.launch import hand_over, launch
    from seabasis.cli.passed_on import completed, only_ask, run_jobs, without_config_files
    from seabasis.cli.summary import print_summary
    from seabasis.config.loading import load_study
    from seabasis.pipeline.locks import Claim, require_posix

    require_posix()
    out, generated = out.absolute(), ""
    passed_on, more = without_config_files(context.obj or [])
    if any(name.lower().endswith(_STUDY_ENDINGS) for name in inputs):
        if len(inputs) > 1 or lat is not None or lon is not None or settings:
            raise InputError("Give one study file alone: it names the files and their settings.")
        study = Path(inputs[0]).absolute()
        loaded = load_study(study, more=more)
    else:
        generated = _study_of_files(inputs, lat, lon, parse_settings(settings))
    if slurm and not find_spec("snakemake_executor_plugin_slurm"):
        raise InputError(
            "--slurm needs one more package: pip install snakemake-executor-plugin-slurm"
        )

    with ExitStack() as held:
        if only_ask(passed_on):
            claim, notes = None, Path(held.enter_context(TemporaryDirectory(prefix="seabasis-")))
        else:
            claim, notes = Claim(out), out / STATE
            held.callback(claim.release)
        if generated:
            (study := notes / "study.yaml").write_text(generated, "utf-8")
            loaded = load_study(study, more=more)
        studies, arguments = [study, *more], completed(passed_on, out, cores, slurm)
        if claim and run_jobs(passed_on):
            outcome = launch(
                studies, loaded, arguments, claim, may_seal=not passed_on, cluster=slurm
            )
            print_summary(outcome, out)
        else:
            outcome = hand_over(studies, notes, arguments, claim)
    if outcome.stopped_by:
        raise typer.Exit(128 + outcome.stopped_by)
    raise typer.Exit(2 if outcome.refused else 1 if outcome.failed else 0)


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
