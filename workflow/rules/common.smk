from functools import partial

from seabasis.core.variables import LEADING
from seabasis.pipeline.calls import budget
from seabasis.pipeline.groups import cluster_groups
from seabasis.pipeline.needs import RECORD, SOURCE
from seabasis.pipeline.plan import key_of
from seabasis.pipeline.steps.wiring import SMOOTH_CHUNKS, STEPS

# Every rule calls the Python function that its `plan.call` names, with its inputs and settings.
RUN = "{params.command} --attempt {resources.try_number} --log {log:q}"
ENVIRONMENT = "../envs/seabasis.yaml"

LOCATIONS = plan.keys(study.locations)
# Level and current hold a tide, which the rules for any variable would take for weather.
VARIABLES = [name for name in ("hs", "wind_speed") if study.runs(LEADING[name].subject)]

GROUPS = cluster_groups(study)
# Within a submission, SLURM's plugin would start srun and Snakemake again for each part of a group.
IN_SUBMISSION = not workflow.is_main_process


def stage(name):
    """The `group` of a rule in this stage of the workflow."""
    return None if IN_SUBMISSION else GROUPS.get(name, name)


def of(path, **wildcards):
    """Another rule's output, with some of its wildcards filled in."""
    return expand(path, allow_missing=True, **wildcards)


def watch(name, name_files=True):
    """A rule's further inputs: the user's files in its settings, and `pipeline.rechecks`' marks."""

    def inputs(kind, wildcards):
        paths = session.watch(kind, getattr(rules, name), wildcards)
        return [local(path if is_dated else ancient(path)) for path, is_dated in paths.items()]

    kinds = ["marks", "users_files"] if name_files else ["marks"]
    return {kind: partial(inputs, kind) for kind in kinds}


def needs(name):
    """The inputs of the rule for a step that `pipeline.steps.wiring` declares."""

    def paths(argument, wildcards):
        case = plan.case(wildcards)
        return [path_of(need, case) for need in STEPS[name].needed(argument, case)]

    return {argument: partial(paths, argument) for argument in STEPS[name].needs} | watch(name)


def path_of(need, case):
    name = case.name if need.location is None else need.location
    if need.step in (RECORD, SOURCE):
        return plan.record_path(name) if need.step == RECORD else plan.source_paths(name)[need.part]
    wildcards = {"location": key_of(name), "variable": need.variable or case.variable}
    return of(getattr(rules, need.step).output[need.output], **wildcards, chunk=need.part)[0]


def staged_paths(delivery):
    """A folder has no checksum. Where its job also makes a file, that file's date stands for it."""
    dated = delivery.files or delivery.staged
    paths = {name: f"<work>/staged/{name}" for name in delivery.staged}
    return [path if name in dated else ancient(path) for name, path in paths.items()]


def replaceable(delivery):
    """Its files as outputs that stay while the job runs. One that the user has changed is none."""
    top = "" if session.is_in_results else "<results>/"
    files = [top + name for name in session.declared(delivery.files)]
    folders = [directory(top + name) for name in session.declared(delivery.folders)]
    return [update(path) for path in files + folders]


def publish_for_variables(analysis, name, tables, variables=VARIABLES):
    """For Hs it belongs to `analysis`; for another variable, to that variable's own."""
    for variable in variables:
        owner = analysis if variable == "hs" else LEADING[variable].subject
        plan.publish(owner, name, tables=tables, variable=variable)
