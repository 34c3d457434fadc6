"""Snakemake's commands mean what its manual says, and cost no deliverable."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest

from seabasis.pipeline.shortcuts import drop_rate_limiter, skip_shells
from tests.support import ROOT, command, table, write_study
from tests.workflow.runs import published, snakemake, tables_of, write_csv

STUDY = {"locations": {"a": {"files": ["a.csv"]}}, "analyses": []}
DESIGN = "results/work/locations/a/hs/design.result"


def ask(folder, *arguments, **changes):
    study = write_study(folder, **STUDY | changes)
    done = snakemake(*arguments, "--configfile", study, cwd=folder)
    done.said = done.stdout + done.stderr
    done.rules = set(re.findall(r"^ *(?:local)?rule (\w+):", done.said, re.M))
    return done


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("commands")
    write_csv(folder / "a.csv", years=4)
    done = ask(folder, "--printshellcmds")
    assert done.returncode == 0, done.said
    (folder / "said").write_text(done.said)
    return folder


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "copy")


def state_of(out):
    return {path: (path.stat().st_mtime_ns, path.stat().st_size) for path in out.rglob("*")}


def edit_data(folder):
    data = folder / "a.csv"
    data.write_text(data.read_text().replace(",3.", ",4."))


@pytest.mark.parametrize("arguments", ["-n", "--summary", "results/tabels.csv", "--report=r.html"])
def test_asking_changes_nothing_in_the_results(folder, arguments):
    before = state_of(folder / "results")
    edit_data(folder)
    done = ask(folder, arguments)
    assert (done.returncode == 0) == ("tabels" not in arguments), done.said
    assert state_of(folder / "results") == before


def test_the_workflow_passes_its_lint_and_reading_it_writes_nothing(tmp_path):
    done = snakemake("--lint", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert {path.name for path in tmp_path.iterdir()} <= {".snakemake"}


def test_a_dry_run_names_the_jobs_of_the_run_and_the_setting_that_changed(folder):
    (folder / "results/work/locations/a/data.section").write_text("damaged")
    planned = ask(folder, "-n", return_periods_yr=[7])
    assert re.search(r"Params have changed.*return_periods_yr=\[7", planned.said)
    assert re.search(r"rule figures:\n.*\n +output: \S+/data.section", planned.said)
    assert "ingest" not in planned.rules
    assert ask(folder, return_periods_yr=[7]).rules == planned.rules
    assert "Nothing to be done" in ask(folder, "-n", return_periods_yr=[7]).said


def test_the_users_file_is_an_input(folder):
    edit_data(folder)
    assert re.search(
        r"rule ingest:\n.*\n.*\n.*\n.*\n.*Updated input files: a.csv", ask(folder, "-n").said
    )


def test_a_target_is_made_alone_and_obsolete_files_wait_for_a_whole_run(folder):
    before, changes = published(folder / "results"), {"locations": {"b": {"files": ["a.csv"]}}}
    assert ask(folder, DESIGN.replace("/a/", "/b/"), **changes).returncode == 0
    assert published(folder / "results") == before
    assert "figures" not in ask(folder, "results/tables/criteria.csv", **changes).rules
    assert set(table(folder / "results", "criteria").location) == {"b"}
    assert (folder / "results/report.html").read_bytes() == before["report.html"]
    assert list(folder.glob("results/figures/a/*.png"))
    assert ask(folder, **changes).returncode == 0
    assert not [*folder.glob("results/**/a"), *folder.glob("results/logs/**/a.*")]


def test_forcerun_and_until(folder):
    (folder / "results/report.docx").write_text("not in the way of these jobs")
    forced = ask(folder, "--forcerun", "storms", "--until", "design")
    assert (forced.returncode, forced.rules) == (0, {"storms", "design"})
    rest = ask(folder, "-n", "--forcerun", "design").rules
    assert {"design", "tables", "publish_report"} <= rest
    assert "storms" not in rest


def test_touch_keeps_the_deliverables_and_cannot_pass_old_numbers_for_new(folder):
    before = published(folder / "results")
    edit_data(folder)
    assert ask(folder, "--touch").returncode == 0
    assert published(folder / "results") == before
    assert {"ingest", "design", "publish_tables"} <= ask(folder, "-n").rules


def test_the_two_commands_do_not_mislead_each_other(folder):
    before = tables_of(folder / "results")
    study = write_study(folder, **STUDY, return_periods_yr=[7])
    assert command("run", study, cwd=folder).returncode == 0
    assert ask(folder, "results/tables/criteria.csv").returncode == 0
    assert tables_of(folder / "results") == before


def test_a_change_is_seen_without_snakemakes_records(folder):
    shutil.rmtree(folder / ".snakemake/metadata")
    assert "Nothing to be done" in ask(folder, "-n").said
    assert ask(folder, "-n", DESIGN, return_periods_yr=[7]).rules == {"design"}


def test_delete_all_output_spares_what_the_user_has_changed(folder):
    mine = {"report.docx": b"my remarks", "tables/mine.csv": b"mine"}
    for name, content in mine.items():
        (folder / "results" / name).write_bytes(content)
    assert ask(folder, "--delete-all-output").returncode == 0
    assert published(folder / "results") == mine
    assert not (folder / DESIGN).exists()


def test_a_printed_command_reruns_its_job(folder):
    said = (folder / "said").read_text()
    (printed,) = re.findall(
        rf"Shell command: (.* result={DESIGN} --set variable=hs 'return.*)", said
    )
    assert "\\" not in printed
    before = (folder / DESIGN).read_bytes()
    (folder / DESIGN).unlink()
    subprocess.run(["bash", "-c", printed], cwd=folder, check=True)
    assert (folder / DESIGN).read_bytes() == before
    assert "Nothing to be done" in ask(folder, "-n").said


def test_snakemakes_report_holds_every_figure_and_table_with_its_caption(folder):
    assert ask(folder, "--report", "r.html").returncode == 0
    page = (folder / "r.html").read_text()
    results = json.JSONDecoder().raw_decode(page.split("var results = ")[-1])[0].values()
    files = [name for name in published(folder / "results") if name.endswith((".png", ".csv"))]
    assert sorted(each["name"] for each in results) == sorted(map(os.path.basename, files))
    assert all(len(re.sub("<.*?>", "", each["caption"]).split()) > 1 for each in results)


HOOKS = """
onstart:
    basis.onstart()

onsuccess:
    basis.onsuccess()
"""
PARENT = """
rule all:
    input:
        "mine/count.txt",
        "{results}/report.html",

module basis:
    snakefile: {snakefile!r}
    config: config["basis"]
    {placing}

use rule * from basis as basis_*
{hooks}

rule count:
    input:
        "{results}/tables/criteria.csv",
    output:
        "mine/count.txt",
    shell:
        "wc -l <{{input}} >{{output}}"
"""


@pytest.mark.parametrize(
    ("placing", "results"), [('prefix: "sea"', "sea/results"), ('pathvars: results="sea"', "sea")]
)
def test_a_module_follows_its_config_and_leaves_the_parent_alone(
    finished, tmp_path, placing, results
):
    shutil.copy(finished / "a.csv", tmp_path)
    study = (finished / "study.yaml").read_text()
    (tmp_path / "config.yaml").write_text("basis:\n" + re.sub("(?m)^", "  ", study))
    snakefile = str(ROOT / "workflow" / "Snakefile")
    text = PARENT.format(
        snakefile=snakefile, placing=placing, results=results, hooks=HOOKS * (results == "sea")
    )
    (tmp_path / "Snakefile").write_text(f'configfile: "config.yaml"\n{text}')
    call = [sys.executable, "-m", "snakemake", "--cores", "2"]
    done = subprocess.run(call, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert tables_of(tmp_path / results) == tables_of(finished / "results")
    assert int((tmp_path / "mine/count.txt").read_text()) > 1
    assert (tmp_path / results / ".seabasis/run.json").exists() == (results == "sea")
    again = subprocess.run([*call, "-n"], cwd=tmp_path, capture_output=True, text=True)
    assert "Nothing to be done" in again.stdout + again.stderr


@pytest.mark.parametrize("name", ["{location}.csv", "<results>.csv", "future.csv"])
def test_a_file_that_snakemake_would_stumble_over_is_read(finished, tmp_path, name):
    shutil.copy(finished / "a.csv", tmp_path / name)
    if name == "future.csv":
        os.utime(tmp_path / name, (time.time() + 1e5,) * 2)
    done = ask(tmp_path, "--until", "ingest", locations={"a": {"files": [name]}})
    assert (done.returncode, done.rules) == (0, {"ingest"}), done.said


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_run_leaves_no_temporary_folder(finished, tmp_path, stop):
    (temporary := tmp_path / "tmp").mkdir()
    call = [sys.executable, "-m", "seabasis", "run", finished / "study.yaml"]
    environment = os.environ | {"TMPDIR": str(temporary), "XDG_CACHE_HOME": str(temporary)}
    with subprocess.Popen(call, cwd=tmp_path, env=environment, stderr=subprocess.PIPE) as process:
        while process.poll() is None and not (tmp_path / "results/logs/tables.log").exists():
            time.sleep(0.01)
        process.send_signal(stop)
        process.communicate()  # until Snakemake has ended too
    assert command("run", finished / "study.yaml", cwd=tmp_path, env=environment).returncode == 0
    left = [
        *temporary.glob("**/tmp*"),
        *temporary.glob("seabasis*"),
        *tmp_path.glob("*/.seabasis/tmp"),
    ]
    assert not [*left, *tmp_path.glob("**/.partial.*")]


def test_the_rate_limiter_is_dropped_only_where_it_is_found():
    local = SimpleNamespace(local_exec=True, scheduler=SimpleNamespace(job_rate_limiter=object()))
    assert drop_rate_limiter(local)
    assert local.scheduler.job_rate_limiter is None
    # A module without hooks, as above, is a whole run with the limiter in place.
    assert not drop_rate_limiter(SimpleNamespace(local_exec=True, scheduler=object()))
    assert not drop_rate_limiter(SimpleNamespace(local_exec=True))


def test_shells_are_skipped_only_for_rules_that_are_run_as_expected():
    def usual(input, output, params, wildcards, threads, resources, log, rule):
        """Plain `snakemake` keeps the shells, so this module's runs are the other way."""

    functions = [usual, lambda job: None, None]
    rules = [SimpleNamespace(shellcmd="{params.command}", run_func=each) for each in functions]
    assert skip_shells(SimpleNamespace(rules=rules)) == 1
    assert [rule.run_func for rule in rules][1:] == functions[1:]
    assert rules[0].run_func is not usual
