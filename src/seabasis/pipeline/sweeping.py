"""Housekeeping in `work/`, which no result depends on."""

import os
from collections.abc import Collection
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from seabasis.core.folders.ownership import Ownership
from seabasis.core.folders.receipts import receipt_path, receipts_in
from seabasis.core.folders.trees import SNAKEMAKES_STAMP, remove_within
from seabasis.pipeline.obstacles import work_files


def sweep(owner: Ownership, logs: Collection[str]) -> None:
    """After a whole run, whose jobs have these logs: remove what any other job has left."""
    folder, receipts = owner.folder, receipts_in(owner.folder)
    kept = {name for receipt in receipts if receipt.log in logs for name in receipt.outputs}
    for name in work_files(owner):
        if kept.isdisjoint([name, *map(str, Path(name).parents)]):
            remove_within(folder, name)
    for receipt in receipts:
        if receipt.log not in logs:
            if receipt.log.startswith("logs/") and owner.is_ours(receipt.log):
                remove_within(folder, receipt.log)
            receipt_path(folder, receipt.log).unlink()


def date_in_order(folder: Path) -> None:
    """Copying shuffles a folder's dates, and Snakemake keeps no checksum of a large input."""
    sources = {name: each.inputs for each in receipts_in(folder) for name in each.outputs}
    dates: dict[str, int] = {}
    with suppress(CycleError):
        for name in TopologicalSorter(sources).static_order():
            path = folder / name / SNAKEMAKES_STAMP if (folder / name).is_dir() else folder / name
            with suppress(OSError):  # then the job merely runs again
                own = path.stat().st_mtime_ns
                dates[name] = max([own, *(dates.get(each, 0) for each in sources.get(name, ()))])
                if dates[name] > own and name.startswith("work/"):
                    os.utime(path, ns=(dates[name], dates[name]))
