"""After any history of runs, edits and faults, the next run equals a run into an empty folder.

SEABASIS_HISTORY=ROUNDS,SEED runs a longer history, or another one.
"""

import os
import random
import shutil
import signal
import subprocess
import sys
import time

import numpy as np
import pandas as pd

from seabasis.analyses.synthetic.demo import demo_record
from seabasis.analyses.synthetic.forecasts import synthetic_archive
from tests.support import command, write_study
from tests.workflow.runs import published, snakemake

ROUNDS, SEED = map(int, os.environ.get("SEABASIS_HISTORY", "2,1").split(","))
CHOICES = {
    "title": ["One", "Two"],
    "analyses": [
        ["ships"],
        ["operations"],
        ["ensemble", "wind"],
        ["waves", "methods"],
        ["directional", "contours"],
        ["climate", "stationarity"],
    ],
    "seasons": [{}, {"winter": [12, 1, 2]}],
    "sectors": [0, 2],
    "year_starts_in": [7, 1],
    "return_periods_yr": [[1, 100], [50]],
    "sampling_h": [[6], [12]],
    "extremes": [{}, {"storm_gap_h": 24}, {"threshold_m": 3}, {"min_year_coverage": 0.4}],
    "bootstrap": [{"replicates": 10}, {"replicates": 12, "seed": 2, "level": 0.8}],
    "design": [{}, {"prior": {"shape_mean": 0.15}}],
    "directional": [{}, {"order": 2}],
    "contours": [{}, {"period_model": "lognormal_power"}],
    "waves": [{}, {"duration_h": 1}],
    "climate": [{}, {"hs_class_m": 1}],
    "wind": [{}, {"profile": "dnv", "storm_gap_h": 72}],
    "methods": [{}, {"export": {"years": 1}}],
    "operations": [
        {"hs_limits_m": [2], "durations_h": [24]},
        {"hs_limits_m": [3], "durations_h": [48]},
    ],
}


class History:
    def __init__(self, folder, seed):
        self.folder, self.out, self.chance = folder, folder / "results", random.Random(seed)
        self.settings = {key: values[0] for key, values in CHOICES.items()}
        self.settings["analyses"] = ["ships", "operations"]
        record = demo_record("shelf", 5).isel(time=slice(None, None, 6))
        self.record = record[["hs", "tp", "direction", "wind_speed"]].to_dataframe()
        self.archive = synthetic_archive(record).query("lead_h <= 72").iloc[:6000]
        self.name = "site"
        for edit in (self.edit_data, self.edit_rao, self.edit_forecasts):
            edit()

    def _replace(self, name, text):
        """With the size and time of the old file, as `cp -p` can leave it."""
        path = self.folder / name
        stamp = path.stat().st_mtime_ns if path.exists() else time.time_ns()
        path.write_text(text)
        os.utime(path, ns=(stamp, stamp))

    def edit_data(self):
        table = self.record.assign(hs=self.record.hs * self.chance.uniform(0.9, 1.1))
        self._replace("a.csv", table.to_csv(float_format="%07.3f"))

    def edit_rao(self):
        size = self.chance.uniform(1, 5)
        rows = (
            f"{period},0.100,{size / (1 + abs(period - 12)):.3f},0.100\n" for period in range(3, 30)
        )
        self._replace("roll.csv", "period,0,90,180\n" + "".join(rows))

    def edit_forecasts(self):
        table = self.archive.assign(hs=self.archive.hs * self.chance.uniform(0.9, 1.1))
        self._replace("forecasts.csv", table.to_csv(index=False, float_format="%07.3f"))

    def edit_settings(self):
        for key in self.chance.sample(list(CHOICES), 4):
            self.settings[key] = self.chance.choice(
                [v for v in CHOICES[key] if v != self.settings[key]]
            )

    def rename_location(self):
        self.name = {"site": "other", "other": "site"}[self.name]

    def _intermediates(self):
        found = sorted(path for path in self.out.glob("work/*/**/*") if path.is_file())
        return self.chance.sample(found, min(len(found), 2))

    def delete_intermediates(self):
        for path in self._intermediates():
            path.unlink()

    def damage_intermediates(self):
        for path in self._intermediates():
            content, stamp = path.read_bytes(), path.stat().st_mtime_ns
            half = len(content) // 2
            path.write_bytes(
                self.chance.choice([content[:half], content[:half].ljust(len(content))])
            )
            os.utime(path, ns=(stamp, stamp))

    def delete_folders(self):
        records = [".snakemake", ".snakemake/metadata", "../.snakemake", ".seabasis/receipts"]
        for name in self.chance.sample(["work", "logs", "tables", *records], 2):
            shutil.rmtree(self.out / name, ignore_errors=True)

    def fail_to_read(self):
        content = (self.folder / "a.csv").read_bytes()
        (self.folder / "a.csv").write_bytes(bytes(range(256)) * 9)
        assert command("run", self.study(), "--out", self.out).returncode == 1
        (self.folder / "a.csv").write_bytes(content)

    def kill_a_run(self):
        call = [sys.executable, "-m", "seabasis", "run", self.study(), "--out", self.out]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        process = subprocess.Popen(call, start_new_session=True, **quiet)
        began, jobs = time.time(), self.chance.randint(1, 8)

        def finished():
            receipts = self.out.glob(".seabasis/receipts/[!.]*")
            return sum(os.path.exists(path) and os.path.getmtime(path) > began for path in receipts)

        while process.poll() is None:
            try:
                if finished() >= jobs:
                    self.chance.choice([os.killpg, os.kill])(process.pid, signal.SIGKILL)
                    process.wait()
            except FileNotFoundError:  # the run is clearing that receipt
                continue
            time.sleep(0.02)

    def _snakemake(self, *arguments):
        """By either command: each keeps its own records of the same results."""
        if self.chance.random() < 0.5:
            return command("run", self.study(), "--", *arguments, cwd=self.folder)
        return snakemake(*arguments, "--configfile", self.study(), cwd=self.folder)

    def _keeps_deliverables(self, *arguments):
        before = published(self.out)
        done = self._snakemake(*arguments)
        assert published(self.out) == before, arguments
        return done

    def make_an_intermediate(self):
        name = self.chance.choice(["hs/storms.npz", "hs/design.result", "data.section"])
        done = self._keeps_deliverables(f"results/work/locations/{self.name}/{name}")
        assert done.returncode == 0, done.stderr

    def make_the_tables(self):
        done = self._snakemake("results/tables/criteria.csv")
        assert done.returncode == 0, done.stderr

    def touch(self):
        self._keeps_deliverables("--touch")

    def report(self):
        self._keeps_deliverables("--report", str(self.folder / "snakemake.html"))

    def delete_all_output(self):
        assert self._snakemake("--delete-all-output").returncode == 0

    def study(self):
        place = {"files": ["a.csv"], "forecasts": {"files": ["forecasts.csv"]}}
        ships = {"barge": {"raos": {"roll": "roll.csv"}}}
        return write_study(self.folder, locations={self.name: place}, ships=ships, **self.settings)

    def run(self, out):
        done = self._snakemake() if out == self.out else command("run", self.study(), "--out", out)
        assert done.returncode == 0, done.stdout + done.stderr
        return published(out)


def test_the_next_run_equals_a_run_into_an_empty_folder(tmp_path):
    history = History(tmp_path, SEED)
    edits = [
        history.edit_data,
        history.edit_rao,
        history.edit_forecasts,
        history.edit_settings,
        history.rename_location,
    ]
    faults = [
        history.kill_a_run,
        history.delete_intermediates,
        history.damage_intermediates,
        history.delete_folders,
        history.fail_to_read,
    ]
    commands = [
        history.make_an_intermediate,
        history.make_the_tables,
        history.touch,
        history.report,
        history.delete_all_output,
    ]
    # The first round changes only what no size or time betrays, so that nothing else hides it.
    steps = [history.edit_rao, history.edit_forecasts, history.damage_intermediates]
    history.run(history.out)
    for number in range(ROUNDS):
        for step in steps:
            step()
        ours, fresh = history.run(history.out), history.run(tmp_path / f"fresh-{number}")
        differing = [name for name in ours | fresh if ours.get(name) != fresh.get(name)]
        print(number, [step.__name__ for step in steps])
        assert not differing, f"round {number}: {[step.__name__ for step in steps]}"
        assert np.isfinite(pd.read_csv(history.out / "tables/criteria.csv").value).any()
        steps = history.chance.sample(edits, history.chance.randint(1, 2))
        steps += history.chance.sample(faults, 2) + history.chance.sample(commands, 2)
        history.chance.shuffle(steps)
