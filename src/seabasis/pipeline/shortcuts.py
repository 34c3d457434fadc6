"""The one place that reaches into Snakemake. Without it a run is slower, and otherwise the same."""

import shlex
from collections.abc import Callable
from inspect import signature
from subprocess import CalledProcessError
from typing import Any

from seabasis.pipeline import warm

_RUN_ARGUMENTS = ["input", "output", "params", "wildcards", "threads", "resources", "log"]


def drop_rate_limiter(workflow: Any) -> bool:
    """Its timers renew themselves, one more with each job, and no option turns it off.

    Returns whether it was found. A cluster's submissions stay limited.
    """
    scheduler = getattr(workflow, "scheduler", None)
    if not (getattr(workflow, "local_exec", False) and hasattr(scheduler, "job_rate_limiter")):
        return False
    workflow.scheduler.job_rate_limiter = None
    return True


def _without_shell(in_shell: Callable[..., None]) -> Callable[..., None]:
    def run(*given: Any) -> None:
        _, _, params, _, _, resources, log, *_ = given
        ended_well = None
        if not params.command.startswith("printf"):  # as a very long one does
            _python, _flag, _script, *words = shlex.split(params.command)
            ended_well = warm.submit([*words, "--attempt", resources.try_number, "--log", log[0]])
        if ended_well is None:
            in_shell(*given)
        elif not ended_well:
            raise CalledProcessError(1, params.command)

    return run


def skip_shells(workflow: Any) -> int:
    """Starting bash and Python, only to hand a job to a worker, takes longer than many a job.

    Returns the number of rules that are run as expected. The others keep their shells.
    """
    rules = [
        rule
        for rule in workflow.rules
        if (getattr(rule, "shellcmd", None) or "").startswith("{params.command}")
        if callable(function := getattr(rule, "run_func", None))
        if list(signature(function).parameters)[: len(_RUN_ARGUMENTS)] == _RUN_ARGUMENTS
    ]
    for rule in rules:
        rule.run_func = _without_shell(rule.run_func)
    return len(rules)
