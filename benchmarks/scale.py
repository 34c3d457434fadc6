"""Whole runs on synthetic files: how time and memory grow with locations, cells, years and cores.

python -m benchmarks.scale [start-up] [cores] [years] [industry] [locations]
"""

import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from seabasis.analyses.synthetic.demo import demo_record
from seabasis.records.record import save_record


class Run(NamedTuple):
    seconds: float
    jobs: dict[str, list[tuple[float, float]]]
    """Each rule's jobs, as CPU seconds and peak megabytes."""
    workflow_cpu: float
    """Of Snakemake and the scripts that it starts, which hand the work to the warm process."""

    @property
    def peak_mb(self) -> float:
        return max(memory for jobs in self.jobs.values() for _, memory in jobs)

    def __str__(self) -> str:
        work = sum(cpu for jobs in self.jobs.values() for cpu, _ in jobs)
        overhead = self.workflow_cpu / (work + self.workflow_cpu)
        return (
            f"{self.seconds:.0f} s, {sum(map(len, self.jobs.values()))} jobs, largest "
            f"{self.peak_mb:.0f} MB, workflow overhead {overhead:.0%} of CPU"
        )

    def by_rule(self) -> str:
        return "\n".join(
            f"    {rule:24} {len(jobs):5} jobs {sum(cpu for cpu, _ in jobs):7.1f} s, longest "
            f"{max(cpu for cpu, _ in jobs):5.1f} s, largest {max(mb for _, mb in jobs):5.0f} MB"
            for rule, jobs in sorted(self.jobs.items())
        )


def _children_cpu() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def run(folder: Path, count: int, years: int, step_h: int, cores: int = 2, **study: Any) -> Run:
    """Run a study of `count` locations, which take turns on the three synthetic sites."""
    folder = Path(tempfile.mkdtemp(dir=folder))
    sites = ["ocean", "shelf", "coast"][:count]
    for site in sites:
        record = demo_record(site, years).isel(time=slice(0, None, step_h))
        save_record(record, folder / f"{site}.nc")
    locations = {f"site-{n}": {"files": [f"{sites[n % 3]}.nc"]} for n in range(count)}
    (folder / "study.yaml").write_text(yaml.safe_dump({"locations": locations, **study}))
    call = [sys.executable, "-m", "seabasis", "run", "study.yaml", "--cores", str(cores)]
    start, cpu = time.perf_counter(), _children_cpu()
    subprocess.run(call, cwd=folder, check=True, capture_output=True)
    seconds, jobs, logs = (
        time.perf_counter() - start,
        defaultdict(list),
        folder / "results" / "logs",
    )
    for log in logs.rglob("*.log"):
        if used := re.search(r"^used (\S+) s of CPU and (\S+) MB", log.read_text(), re.M):
            rule = log.relative_to(logs).parts[0].removesuffix(".log")
            jobs[rule].append((float(used[1]), float(used[2])))
    return Run(seconds, jobs, _children_cpu() - cpu)


def start_up(_: Path) -> None:
    def median_seconds(modules: str) -> float:
        taken = []
        for _ in range(9):
            start = time.perf_counter()
            subprocess.run([sys.executable, "-c", f"import {modules}"], check=True)
            taken.append(time.perf_counter() - start)
        return statistics.median(taken)

    least = median_seconds("numpy, scipy.special")
    cell = median_seconds("socket, seabasis.pipeline.runner, seabasis.pipeline.steps.cells")
    print(f"cell job with no warm process: {cell:.2f} s, {cell / least:.2f} times the bare imports")


def cores(folder: Path) -> None:
    one, two = (run(folder, 2, 28, 3, cores=count) for count in (1, 2))
    print(f"1 core: {one}\n2 cores: {two}\nspeed-up {one.seconds / two.seconds:.2f}")


def years(folder: Path) -> None:
    short, long = (run(folder, 1, count, 1) for count in (40, 400))
    print(f"40 years: {short}\n{short.by_rule()}\n400 years: {long}\n{long.by_rule()}")
    print(f"time {long.seconds / short.seconds:.1f} x, memory {long.peak_mb / short.peak_mb:.1f} x")


def industry(folder: Path) -> None:
    crossed = run(folder, 1, 37, 1, seasons="months", sectors=24, cross=True)
    print(f"12 months by 24 sectors at 3 sampling rates: {crossed}\n{crossed.by_rule()}")


def locations(folder: Path) -> None:
    few, many = (run(folder, count, 28, 6, sampling_h=[6]) for count in (4, 39))
    print(f"4 locations: {few}\n39 locations: {many}\n{many.by_rule()}")
    print(f"growth {many.seconds / few.seconds / (39 / 4):.2f} times linear")


if __name__ == "__main__":
    cases = {
        case.__name__.replace("_", "-"): case
        for case in (start_up, cores, years, industry, locations)
    }
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or cases:
            cases[name](Path(scratch))
