"""The atlas on a synthetic sea: its speed, its errors, and what pooling the shape would gain.

python -m benchmarks.atlas [speed] [pooling]
"""

import ctypes
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

import seabasis
from benchmarks.atlas_sea import Sea
from benchmarks.design_rivals import pyextremes
from seabasis.analyses.atlas.pooling import borrowed_weights
from seabasis.analyses.atlas.series import Checker
from seabasis.analyses.atlas.storms import Declustering
from seabasis.analyses.atlas.tails import PosteriorBatches
from seabasis.arrays import Floats
from seabasis.basis.terms import Terms
from seabasis.core.ceilings import Limits
from seabasis.core.stats.years import LEVEL, YEAR_STARTS_IN
from seabasis.core.tails import TailPrior
from seabasis.core.variables import HS
from seabasis.records.options import ReadOptions

SEAS = {"small": Sea(30, 37), "large": Sea(100, 111)}
"""Of about 1,000 and 10,000 sea points."""
_ADOPT_ORPHANS = 36
"""Linux's PR_SET_CHILD_SUBREAPER."""


def _timed_run(folder: Path, peer: pd.Series) -> tuple[float, float]:
    """The run's CPU seconds on one core, and those of one fit by pyextremes, timed meanwhile."""
    (folder / "study.yaml").write_text("atlas: {files: sea-*.nc}")
    call = [sys.executable, "-m", "seabasis", "run", "study.yaml", "--cores", "1"]
    ctypes.CDLL(None).prctl(_ADOPT_ORPHANS, 1)  # or the workers' time would not be counted
    before, fits = resource.getrusage(resource.RUSAGE_CHILDREN), []
    with subprocess.Popen(call, cwd=folder, stdout=subprocess.DEVNULL) as running:
        while running.poll() is None:
            pyextremes(peer, "POT", 0)  # so that the timed fit finds the caches warm
            start = time.process_time()
            pyextremes(peer, "POT", 0)
            fits.append(time.process_time() - start)
            time.sleep(3)
    with suppress(ChildProcessError):
        while True:
            os.wait()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    assert running.returncode == 0
    return sum(after[:2]) - sum(before[:2]), float(np.median(fits))


def speed_of(sea: Sea, folder: Path) -> None:
    """`folder` holds the sea's files."""
    files, out = sorted(folder.glob("sea-*.nc")), folder / "results"
    position = {name: values[sea.rows // 4] for name, values in sea.coordinates.items()}
    peer = seabasis.read(files, **position).hs.to_series()
    whole, rival = _timed_run(folder, peer)
    cpu, peak, jobs = Counter[str](), Counter[str](), Counter[str]()
    for log in (out / "logs").rglob("*.log"):
        if used := re.search(r"used ([\d.]+) s of CPU and (\d+) MB", log.read_text()):
            rule = log.relative_to(out / "logs").parts[0].removesuffix(".log")
            cpu[rule] += float(used[1])
            jobs[rule], peak[rule] = jobs[rule] + 1, max(peak[rule], int(used[2]))
    points, workflow = np.count_nonzero(~sea.land), whole - cpu.total()
    sizes = (sum(f.stat().st_size for f in each) / 1e6 for each in (files, out.rglob("*")))
    print(
        f"{points:,} points: {whole:.1f} s of CPU ({workflow:.1f} outside the jobs), "
        f"{1000 * whole / points:.1f} ms a point, {whole / points / rival:.2f} of pyextremes' "
        f"{1000 * rival:.1f} ms; input {next(sizes):.0f} MB, results {next(sizes):.0f} MB"
    )
    for rule in sorted(cpu):
        print(f"    {rule:12} {jobs[rule]:3} jobs {cpu[rule]:6.1f} s, largest {peak[rule]} MB")
    atlas = xr.load_dataset(out / "atlas.nc")
    single = seabasis.design_value(peer, atlas.return_period_yr.data.tolist())
    own = atlas.sel(position)[["hs", "hs_lower", "hs_upper"]].to_array().T
    expected = [[each.estimate, each.lower, each.upper] for each in single]
    print(f"    a point differs from design_value by {np.abs(own / expected - 1).max():.2%}")
    levels = atlas.sel(return_period_yr=100)[["hs", "hs_lower", "hs_upper"]].to_array().data
    print("    against the truth:", _scores(levels[:, ~sea.land] / sea.truth(100)[~sea.land]))


def speed() -> None:
    for sea in SEAS.values():
        with tempfile.TemporaryDirectory() as folder:
            sea.write(Path(folder))
            speed_of(sea, Path(folder))


def _scores(ratios: Floats) -> str:
    """Of the value and its two limits over the truth."""
    value, lower, upper = ratios.reshape(3, -1)
    return (
        f"bias {np.mean(value - 1):+.1%}, RMSE {np.sqrt(np.mean((value - 1) ** 2)):.1%}, coverage "
        f"{np.mean((lower <= 1) & (upper >= 1)):.1%}, width {np.mean(upper - lower):.1%}"
    )


def pooling(seeds: int = 16) -> None:
    """At every fifth point. A storm is alike over three cells, or about 70 km."""
    batches, period = PosteriorBatches(TailPrior(), Limits()), np.array([100.0])
    for name, bend in {"Pareto": 0, "limited": -0.6, "second population": 2.0}.items():
        ratios: dict[float, list[Floats]] = {0: [], 30: [], 100: []}
        for seed in range(seeds):
            sea = Sea(8, 8, seed=seed + 101, storm_cells=3, bend=bend, has_coast=False)
            stamps, hs = sea.whole()
            rows = hs.reshape(len(hs), -1).T
            checker = Checker(stamps, HS, ReadOptions(), YEAR_STARTS_IN)
            series = [checker.checked(row).series for row in rows]
            peaks = Declustering(stamps, HS.storm_gap_h, Terms()).peaks(series, rows)
            alone = [batches.posteriors([each])[0] for each in peaks]
            own = np.array([batches.shape_likelihood(each) for each in alone])
            place = [each.ravel() for each in np.meshgrid(*sea.coordinates.values(), indexing="ij")]
            for reach_km, found in ratios.items():
                lent = borrowed_weights(*place, own, reach_km or 1)
                for at in range(seed % 5, len(peaks), 5):
                    fit = batches.posteriors([peaks[at]], lent[[at]])[0] if reach_km else alone[at]
                    found.append(fit.limits(period, LEVEL)[:, 0] / sea.truth(100).ravel()[at])
        for reach_km, found in ratios.items():
            scores = _scores(np.transpose(found))
            print(f"{name}, within {reach_km} km, {len(found)} points: {scores}", flush=True)


if __name__ == "__main__":
    for each in (speed, pooling):
        if each.__name__ in sys.argv[1:] or not sys.argv[1:]:
            each()
