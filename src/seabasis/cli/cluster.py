"""A run's jobs on SLURM: why they wait, and cancelling them when the run ends."""

import re
import subprocess
from collections import Counter
from contextlib import suppress

from seabasis.pipeline.locks import Claim

_RUN_ID = re.compile(r"SLURM run ID: ([\w-]+)")
_PATIENCE_S = 30
_REASONS = {
    "Priority": "other jobs come first",
    "Resources": "no node is free",
    "PartitionTimeLimit": "they ask for more time than the partition allows",
    "PartitionDown": "the partition is down",
    "None": "just submitted",
}


class Submissions:
    """The executor gives all of a run's jobs one name. The claim keeps it until they are gone."""

    def __init__(self, claim: Claim) -> None:
        self._claim = claim

    def notice(self, line: str) -> None:
        if found := _RUN_ID.search(line):
            self._claim.note(slurm=found[1])

    def _ask(self, *command: str) -> str | None:
        with suppress(OSError, subprocess.SubprocessError):
            if name := self._claim.slurm_name:
                call = [*command, f"--name={name}"]
                quiet = subprocess.DEVNULL
                return subprocess.check_output(call, text=True, stderr=quiet, timeout=_PATIENCE_S)
        return None

    def waiting(self) -> str:
        """How many submissions are pending, and why; empty if none is."""
        listed = self._ask("squeue", "--noheader", "--states=PENDING", "--format=%r") or ""
        return "; ".join(
            f"{count} pending: {_REASONS[reason]} ({reason})"
            if reason in _REASONS
            else f"{count} pending: {reason}"
            for reason, count in Counter(listed.splitlines()).items()
        )

    def cancel(self) -> None:
        """Also those of an earlier run that is known to be dead."""
        if self._ask("scancel") is not None:
            self._claim.note(slurm="")
