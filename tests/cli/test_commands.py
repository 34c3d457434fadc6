import json
import re

import pytest
import yaml

from seabasis.cli.run import _study_of_files
from tests.support import command


def test_init_never_overwrites(tmp_path):
    study = tmp_path / "new" / "study.yaml"
    assert command("init", study.parent).returncode == 0
    assert "locations:" in study.read_text()
    study.write_text("mine")
    assert command("init", study.parent).returncode == 2
    assert study.read_text() == "mine"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["study.yaml"], "Did you mean 'locations'?"),
        (["studdy.yaml"], "Did you mean 'study.yaml'?"),
        (["missing.csv"], "no file matches"),
        (["study.yaml", "waves.csv"], "one study file alone"),
        (["study.yaml", "--set", "units.hs=ft"], "one study file alone"),
        (["waves.csv", "--set", "unit.hs=ft"], "Did you mean 'units'?"),
    ],
)
def test_bad_input_stops_the_run_before_any_job(tmp_path, arguments, message):
    (tmp_path / "study.yaml").write_text("location: {}")
    done = command("run", *arguments, cwd=tmp_path)
    assert done.returncode == 2
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert not (tmp_path / "results").exists()


def test_files_name_their_location(tmp_path):
    for year in (1992, 1995):
        (tmp_path / f"sydney-{year}.csv.zip").touch()
    study = yaml.safe_load(_study_of_files([str(tmp_path / "*.zip")], None, None, {}))
    assert list(study["locations"]) == ["sydney"]


def test_reading_settings_reach_the_study_of_files(tmp_path):
    (tmp_path / "waves.csv").touch()
    settings = "--set", "units.hs=ft", "--set", "exclude=[2003-01-05, 2003-01-06]"
    done = command("run", "waves.csv", *settings, "--", "-n", "-p", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    (reading,) = re.findall(r"'reading=(.*?)'", done.stdout + done.stderr)
    given = json.loads(reading)
    assert (given["units"], given["exclude"]) == ({"hs": "ft"}, [["2003-01-05", "2003-01-06"]])
