"""What the Snakefile does before and after its rules are read."""

import os
import re
import sys
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from seabasis.config.loading import LoadedStudy, load_study
from seabasis.errors import InputError
from seabasis.folders.receipts import Receipt
from seabasis.pipeline import scheduling, warm
from seabasis.pipeline.audit import Audit
from seabasis.pipeline.folder import begin_run, run_facts, take_over
from seabasis.pipeline.plan import JobWildcards, Plan, key_of
from seabasis.pipeline.scheduling import Workflow
from seabasis.pipeline.seal import SEAL, study_hash

STUDIES_KEY = "seabasis_studies"
"""`seabasis run` names the study under this key, since Snakemake would misread the file itself."""

_WILDCARD = re.compile(r"\{(\w+)[^{}]*\}")
_QUERY = re.compile(
    r"-[nSDlh]\w*$|--(dry-?run|summary|detailed-summary|list|\w*dag|\w*graph|lint|help|unlock|delete)"
)


def is_query(arguments: Iterable[str]) -> bool:
    """Whether Snakemake is only asked something, and runs no job."""
    return any(map(_QUERY.match, arguments))


def study_of(workflow: Workflow, default: Path) -> LoadedStudy:
    if sum(argument.startswith("--configfile") for argument in sys.argv) > 1:
        raise InputError(
            "Snakemake keeps only the last --configfile. Give it once, with every file after it: "
            "--configfile study.yaml changes.yaml"
        )
    names = workflow.config.get(STUDIES_KEY) or workflow.overwrite_configfiles or [default]
    first, *more = map(Path, names)
    return load_study(first, workflow.config_settings.config, more)


def deliverables(workflow: Workflow, plan: Plan) -> list[str]:
    """What a run is for: all that rules without wildcards write outside `work/`, and the rest."""
    single = (
        str(name) for rule in workflow.rules if not rule.has_wildcards() for name in rule.output
    )
    published = [name for name in single if not name.startswith("work/")]
    return list(dict.fromkeys([*published, *plan.delivered, "work/summary.json", "work/done"]))


def _any_value(wildcard: re.Match[str]) -> str:
    return "**" if wildcard[1] == "scope" else "*"


def _written(workflow: Workflow, plan: Plan, targets: Collection[str]) -> set[str]:
    """Globs of every file that this run may write outside `work/`."""
    keys = [key_of(name) for name in plan.study.locations]
    patterns = {*plan.reserved, *(name for name in targets if not name.startswith("work/"))}
    for rule in workflow.rules:
        patterns |= {_WILDCARD.sub(_any_value, log) for log in rule.log}
        for output in rule.output:
            if not output.startswith("work/") and "{location" in output:
                named = (re.sub(r"\{location[^}]*\}", key, output) for key in keys)
                patterns |= {_WILDCARD.sub(_any_value, name) for name in named}
    return {*patterns, "work/done"}


def prepare(workflow: Workflow, plan: Plan, targets: Sequence[str]) -> None:
    """Take the results folder, and clear it of what is stale. `targets` is all that is wanted."""
    if not workflow.is_main_process:
        if run_facts().get("study", study_hash(plan.loaded)) != study_hash(plan.loaded):
            raise InputError("the study was changed during the run. Run it again.")
        plan.digests.as_stored()
        warm.start()
        return
    rules = {rule.name: rule for rule in workflow.rules}

    def expected(receipt: Receipt) -> tuple[str, list[str]] | None:
        try:
            rule = rules[receipt.rule]
            recipe = rule.params.recipe(JobWildcards(receipt.wildcards))
            return recipe, [str(name) for name in rule.expand_input(receipt.wildcards)[0]]
        except Exception:  # the rule's functions know nothing of a location or cell that has gone
            return None

    wanted = {*map(str, targets), *(part.result for part in plan.parts)}
    if workflow.output_settings.dryrun or is_query(sys.argv[1:]):
        if stale := Audit(expected, wanted).stale:
            print(f"seabasis: a run would also redo {len(stale)} stale jobs.", file=sys.stderr)
        return
    take_over(is_on_cluster=lambda: bool(workflow.scheduler) and not workflow.local_exec)
    SEAL.unlink(missing_ok=True)
    for name in plan.files:
        plan.digests.entry(name)
    audit = Audit(expected, wanted)
    audit.refuse_obstacles(_written(workflow, plan, wanted), [*plan.files, *plan.loaded.own_files])
    audit.clear()
    plan.digests.save()
    begin_run(study=study_hash(plan.loaded))


def begin(workflow: Workflow, plan: Plan) -> None:
    """When Snakemake has found jobs to run."""
    begin_run(study=study_hash(plan.loaded), retries=workflow.execution_settings.retries)
    if workflow.local_exec:
        if warm.is_running():  # from `seabasis run`, whose end also ends these jobs
            scheduling.skip_shells(workflow)
        warm.start()
        # The limiter's timers renew themselves, one more with each job, until they fill a core.
        # No option turns it off.
        workflow.scheduler.job_rate_limiter = None
        scheduling.put_design_values_first(workflow)
    else:
        os.environ.pop(warm.ADDRESS_VARIABLE, None)  # a submission must work on its own node
        scheduling.pack_submissions(workflow)
        scheduling.run_submissions_in_place(workflow)
