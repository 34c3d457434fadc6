"""The order and grouping of a run's jobs, set on Snakemake's DAG once it is built."""

from collections.abc import Callable
from graphlib import TopologicalSorter
from subprocess import CalledProcessError
from typing import Any

from seabasis.pipeline import warm
from seabasis.pipeline.groups import minutes_of, packed
from seabasis.pipeline.plan import order_in

Workflow = Any
"""Snakemake's workflow, which the library does not import."""

DESIGN_RESULT = "design.result"


def _depths(dag: Any) -> dict[Any, int]:
    """Of the jobs to run: the longest chain of them before each."""
    needs = {job: list(filter(dag.needrun, dag._dependencies[job])) for job in dag.needrun_jobs()}
    depths: dict[Any, int] = {}
    for job in TopologicalSorter(needs).static_order():
        depths[job] = max((depths[earlier] + 1 for earlier in needs[job]), default=0)
    return depths


def put_design_values_first(workflow: Workflow) -> None:
    """The later of the jobs that lead to them go first, so that they appear one by one."""
    dag = workflow.dag
    depths = _depths(dag)
    designs = [job for job in depths if any(name.endswith(DESIGN_RESULT) for name in job.output)]
    for job in dag.bfs(dag._dependencies, *designs):
        if job in depths:
            dag._priority[job] = max(dag._priority[job], 1 + depths[job])


def _without_shell(rule: str, in_shell: Callable[..., None]) -> Callable[..., None]:
    def run(*given: Any) -> None:
        _, _, params, _, _, resources, log, *_ = given
        ended_well = warm.submit(order_in(params.command), rule, resources.try_number, log[0])
        if ended_well is None:
            in_shell(*given)
        elif not ended_well:
            raise CalledProcessError(1, params.function)

    return run


def skip_shells(workflow: Workflow) -> None:
    """Starting bash and Python, only to hand a job over, takes longer than many a job."""
    for rule in workflow.rules:
        if (rule.shellcmd or "").startswith("{params.command}"):
            rule.run_func = _without_shell(rule.name, rule.run_func)


def pack_submissions(workflow: Workflow) -> None:
    """Stage by stage, so that the submissions of many locations can run side by side."""
    dag, settings = workflow.dag, workflow.group_settings
    if settings.overwrite_groups:  # the user's own --groups
        return
    depths = _depths(dag)
    remote = sorted(
        (job for job in depths if not job.is_local),
        key=lambda job: (
            depths[job],
            job.wildcards.get("location", ""),
            list(map(str, job.output)),
        ),
    )
    components = settings.group_components
    sized = (
        (job, minutes_of(job.name, job.resources.get("runtime", 1), components)) for job in remote
    )
    for number, jobs in enumerate(packed(sized), 1):
        group = dag.group_job_factory.new(f"part{number}", jobs, workflow.global_resources)
        group.finalize()
        for job in jobs:
            job.group, dag._group[job] = group.groupid, group
    dag._ready_jobs.clear()
    dag.update_ready()


def run_submissions_in_place(workflow: Workflow) -> None:
    """SLURM's plugin would start `srun` and another Snakemake for each job of a submission."""
    executor = workflow.scheduler._executor
    if "slurm-jobstep" in executor.additional_general_args():
        executor.additional_general_args = lambda: "--executor local"
