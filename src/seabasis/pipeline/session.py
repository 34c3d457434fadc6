"""One start of Snakemake: its study, the jobs that it considers, and what its hooks do."""

import atexit
import os
import re
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import chdir, suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from seabasis.config.loading import LoadedStudy, load_study, study_of_config
from seabasis.core.folders.digests import UNREADABLE, Digests, signature_of
from seabasis.core.folders.ownership import Ownership
from seabasis.errors import InputError
from seabasis.pipeline import locks, rechecks, shortcuts, warm
from seabasis.pipeline.calls import NOT_ARGUMENTS, Wildcards
from seabasis.pipeline.home import HOME
from seabasis.pipeline.messages import plain_errors
from seabasis.pipeline.obstacles import refuse_obstacles
from seabasis.pipeline.plan import Plan
from seabasis.pipeline.rechecks import Finding
from seabasis.pipeline.seal import SEAL, study_hash
from seabasis.pipeline.sweeping import sweep

STUDIES_KEY = "seabasis_studies"
"""`seabasis run` names the study under this key, since Snakemake would misread the file itself."""
LAUNCHER_VARIABLE = "SEABASIS_LAUNCHER_PIPE"
"""Set by `seabasis run`, which has claimed the folder: a pipe that closes when it stops."""

_WILDCARD = re.compile(r"\{(\w+)[^{}]*\}")
_READ_AS_PATTERN = re.compile(r"[{}]|<\w+>")
_TO_CANCEL_S = 2.5

Workflow = Any
Rule = Any
"""Snakemake's `workflow` and one of its `rules`, which the library does not import."""


class Session:
    def __init__(self, workflow: Workflow, config: Mapping[str, Any]) -> None:
        """Reads the study, and changes nothing on disk."""
        locks.require_posix()
        self._workflow, self._is_main = workflow, workflow.is_main_process
        ours = Path(str(workflow.current_basedir)).resolve()
        self._is_module = Path(workflow.basedir).resolve() not in (ours, ours.parent)
        self.plan = Plan(self._study({k: v for k, v in config.items() if k != "pathvars"}))
        self.when_planning: list[Callable[[], None]] = [self.plan.digests.save]
        """What is to be cached, once Snakemake goes on from reading to planning."""
        self._outputs = Digests(rechecks.OUTPUT_DIGESTS)
        self._jobs: dict[str, Finding] = {}
        """Those in the DAG, by their logs."""
        self._claim: locks.Claim | None = None
        self._launcher = os.environ.pop(LAUNCHER_VARIABLE, "")
        if self._launcher:
            threading.Thread(target=_end_with, args=[int(self._launcher)], daemon=True).start()
        warm.choose_address()

    def _study(self, config: dict[str, Any]) -> LoadedStudy:
        workflow, demo = self._workflow, HOME / "config" / "demo.yaml"
        if self._is_module:
            return study_of_config(config) if config else load_study(demo)
        if sum(argument.startswith("--configfile") for argument in sys.argv) > 1:
            raise InputError(
                "Snakemake keeps only the last --configfile. Give it once, with every file after "
                "it: --configfile study.yaml changes.yaml"
            )
        # The files are read again, since Snakemake's YAML takes 045 for 37 and NO for false.
        settings = workflow.config_settings
        first, *more = map(Path, config.get(STUDIES_KEY) or settings.configfiles or [demo])
        return load_study(
            first, {key: config[key] for key in settings.config if key in config}, more
        )

    @cached_property
    def is_in_results(self) -> bool:
        """Whether the working directory is the results folder, as `--directory` makes it."""
        if self._is_module or "results" in self._workflow.config.get("pathvars", ()):
            return False
        if self._is_main:
            return bool(self._workflow.overwrite_workdir)
        return locks.HOLDER.exists()  # a cluster's job starts there, and is not told why

    def settle_in(self, results: Path) -> None:
        self.plan.results, self._facts = results, locks.run_facts(results)
        self._last_done = signature_of(results / "work" / "done")
        holder = locks.holder_of(results)
        self._holder = holder if holder and not locks.is_dead(holder) else {}
        self.owner = Ownership(results, lambda path: self._outputs[path])
        if not self._is_main and self._holder:
            if self._facts.get("study") != study_hash(self.plan.loaded):
                raise InputError("the study was changed during the run. Run it again.")
            self.plan.digests.pin(self._facts["files"])

    def declared(self, names: list[str]) -> list[str]:
        """Those that may be a rule's outputs, which Snakemake feels free to delete."""
        return [name for name in names if self._is_main and self.owner.may_replace(name)]

    def watch(self, kind: str, rule: Rule, wildcards: Wildcards) -> dict[str, bool]:
        """A job's `marks` or `users_files`, each with whether its date counts."""
        finding = self._finding(rule, wildcards)
        is_stale = finding is not Finding.CURRENT
        if kind == "marks":
            return {str(rechecks.RECORDS): is_stale, str(rechecks.REDO): finding is Finding.UNSEEN}
        # Their digests are among the params, so a newer date alone says nothing.
        files = map(self._as_input, rule.params.command.prepared(wildcards).files)
        return dict.fromkeys(filter(None, files), is_stale)

    def _finding(self, rule: Rule, wildcards: Wildcards) -> Finding:
        results, log = self.plan.results, self._named(rule.log[0], wildcards)
        with plain_errors(results):
            if not self._jobs:
                self._begin_planning()
            if log not in self._jobs:
                self._jobs[log] = Finding.CURRENT
                if self._is_main:
                    recipe = rule.params.command.prepared(wildcards).recipe
                    inputs = [self._named(path, wildcards) for path in _arguments(rule, wildcards)]
                    self._jobs[log] = rechecks.recheck(results, log, recipe, inputs, self._outputs)
        return self._jobs[log]

    def _begin_planning(self) -> None:
        rechecks.set_marks(renew=self._is_main)
        if self._is_main:
            for name in self.plan.files:
                self.plan.digests.entry(name)
            for save in self.when_planning:
                save()
            atexit.register(self._remember_outputs, Path.cwd())

    def _remember_outputs(self, folder: Path) -> None:
        with suppress(OSError), chdir(folder):  # it only saves time
            self._outputs.save()

    def _named(self, pattern: str, wildcards: Wildcards) -> str:
        """A rule's path, from the results folder."""
        path = _WILDCARD.sub(lambda found: wildcards.get(found[1]), str(pattern))
        if path.startswith("<work>"):
            return path.replace("<work>", "work", 1)
        return os.path.relpath(path, self.plan.results)

    def _as_input(self, file: str) -> str:
        """How Snakemake is to know a user's file; empty if it would stumble over it."""
        real = os.path.join(os.path.realpath(os.path.dirname(file)), os.path.basename(file))
        near = os.path.relpath(real)
        # A name relative to the working directory stays the same when both are copied.
        is_near = near.count("../") < min(3, len(Path.cwd().parts) - 1)
        name = near if is_near else file
        is_odd = (
            self.plan.digests[file].startswith(UNREADABLE)
            or _READ_AS_PATTERN.search(name)
            or os.path.getmtime(file) > time.time()
            or self.owner.is_ours(os.path.relpath(real, self.plan.results.resolve()))
        )
        return "" if is_odd else name

    def on_start(self) -> None:
        """Snakemake has found jobs to run, and none has begun."""
        results, execution = self.plan.results, self._workflow.execution_settings
        with plain_errors(results):
            if not self._launcher:
                self._claim = locks.Claim(results)
                atexit.register(self._release)
                if self._holder or locks.run_facts(results) != self._facts:
                    raise locks.in_use(results, self._holder)  # so the plan may be out of date
            self._refuse_obstacles()
            self.owner.adopt_inherited()
            (results / SEAL).unlink(missing_ok=True)
            files = {name: self.plan.digests[name] for name in self.plan.files}
            study = study_hash(self.plan.loaded)
            locks.begin_run(results, study=study, files=files, retries=execution.retries)
            self._remember_outputs(Path.cwd())
        if self._workflow.touch:
            rechecks.name_records_anew()
        shortcuts.drop_rate_limiter(self._workflow)
        if self._launcher:  # which has started the workers, and ends them when it is stopped
            shortcuts.skip_shells(self._workflow)

    def _refuse_obstacles(self) -> None:
        plan, jobs = self.plan, self._workflow.dag.needrun_jobs()
        due = {os.path.relpath(log, plan.results) for job in jobs for log in job.log}
        logs = sorted(log for log in self._jobs.keys() & due if log.startswith("logs/"))
        published = (
            pattern
            for name, delivery in plan.deliveries.items()
            if f"logs/publish_{name}.log" in due
            for pattern in (*delivery.files, *delivery.contents)
        )
        refuse_obstacles(self.owner, logs, published, [*plan.files, *plan.loaded.own_files])

    def on_success(self) -> None:
        results = self.plan.results
        is_whole = signature_of(results / "work" / "done") not in ([], self._last_done)
        with plain_errors(results):
            if is_whole and not self._workflow.touch:
                sweep(Ownership(results), self._jobs)
        self._release()

    def _release(self) -> None:
        claim, self._claim = self._claim, None
        if claim:
            claim.release()


def _arguments(rule: Rule, wildcards: Wildcards) -> Iterator[str]:
    """The paths that a job's function is given."""
    for given in (each for key, each in rule.input.items() if key not in NOT_ARGUMENTS):
        for item in given if isinstance(given, list) else [given]:
            found = item(wildcards) if callable(item) else item
            yield from [found] if isinstance(found, str) else found


def _end_with(launcher: int) -> None:
    """An interrupt makes Snakemake cancel what it has submitted, and clear up after itself."""
    os.read(launcher, 1)
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(_TO_CANCEL_S)
    os._exit(1)
