"""The arguments after `--`, which are Snakemake's."""

import re
from collections.abc import Sequence
from pathlib import Path

import yaml

from seabasis.pipeline.home import HOME

_ASKS = re.compile(
    r"-[pkqfF]*[nSDlh][pkqfFn]*$"
    r"|--(dry-?run|summary|detailed-summary|list|\w*dag|\w*graph|lint|help|report($|=)|archive)"
)
_MENDS = re.compile(r"-t$|--(touch|unlock|delete|cleanup)")


def only_ask(arguments: Sequence[str]) -> bool:
    """Whether the results stay as they are, so that a run may be going on beside."""
    return any(map(_ASKS.match, arguments))


def run_jobs(arguments: Sequence[str]) -> bool:
    """Otherwise, what Snakemake says is shown as it is."""
    return not (only_ask(arguments) or any(map(_MENDS.match, arguments)))


def without_config_files(arguments: list[str]) -> tuple[list[str], list[Path]]:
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


def completed(arguments: Sequence[str], out: Path, cores: int | None, cluster: bool) -> list[str]:
    """With the workflow and its profiles, for a Snakemake that works in `out`."""
    given = [_from_inside(argument, out) for argument in arguments]
    if "--group-components" in given:  # which would replace the profile's whole list
        profile = yaml.safe_load((HOME / "profiles" / "default" / "config.yaml").read_text())
        after = given.index("--group-components") + 1
        given[after:after] = profile["group-components"]
    given += ["--snakefile", str(HOME / "workflow" / "Snakefile"), "--directory", str(out)]
    for flag, name in (("--workflow-profile", "default"), ("--profile", cluster and "slurm")):
        if name and flag not in arguments:
            given += [flag, str(HOME / "profiles" / name)]
    if cores or not (cluster or {"--cores", "-c", "--profile"}.intersection(arguments)):
        given += ["--cores", str(cores or "all")]
    return [*given, "--nolock"]


def _from_inside(argument: str, out: Path) -> str:
    """A target may be typed as from here, such as `results/tables/criteria.csv`."""
    path = Path(argument).absolute()
    is_target = out != Path.cwd() and out in path.parents and not argument.startswith("/")
    return str(path.relative_to(out)) if is_target and out not in Path.cwd().parents else argument
