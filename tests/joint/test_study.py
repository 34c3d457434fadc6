import os

import pytest

from tests.support import command, run_study, table, undescribed, write_study
from tests.workflow.runs import published

LOADS = """
def drag(states):
    return states["hs"] ** 2 + 0.15 * states["wind_speed"] ** 2
"""


def test_a_study_gives_criteria_and_responses_where_they_apply(tmp_path, frame):
    sea = frame[:"1996-06"].rename_axis("time").round(2)
    sea[["hs", "tp", "wind_speed"]].to_csv(tmp_path / "both.csv")
    sea[["hs", "tp"]].to_csv(tmp_path / "waves.csv")
    (tmp_path / "loads.py").write_text(LOADS)
    out = run_study(
        tmp_path,
        locations={name: {"files": [f"{name}.csv"]} for name in ("both", "waves")},
        analyses=["joint"],
        return_periods_yr=[100],
        ships={"tanker": "aframax"},
        joint={"responses": "loads.py"},
    )
    joint, responses = table(out, "joint_criteria"), table(out, "responses")
    assert set(joint.location) == {"both"}
    design = table(out, "criteria").query("location == 'both' and variable == 'hs'").value.item()
    assert joint.query("leading == variable == 'hs'").value.item() == pytest.approx(design)
    known = responses[responses.status == "ok"]
    assert known.response.tolist() == ["drag", *["tanker: bending moment"] * 2]
    assert known.contour_ratio.between(0.9, 1.25).all()
    assert "wind_speed" in responses.status[responses.status != "ok"].item()
    assert not [name for name in undescribed(out) if name.startswith(("joint_", "response"))]


UNRULY_LOADS = """
import os
import matplotlib.style
matplotlib.style.use("dark_background")
os.chdir("/")

def drag(states):
    from hull import coefficients
    return coefficients.DRAG * states["hs"] ** 2
"""


def test_a_responses_file_harms_no_other_job_and_its_imports_count(tmp_path, frame):
    def run(out):
        done = command("run", study, "--out", tmp_path / out, "--cores", 1)
        assert done.returncode == 0, done.stderr
        return table(tmp_path / out, "responses").value.item()

    def set_drag(value):
        (tmp_path / "hull/coefficients.py").write_text(f"DRAG = {value}")
        os.utime(tmp_path / "hull/coefficients.py", (1e9, 1e9))

    frame[:"1996-06"].rename_axis("time")[["hs", "tp"]].round(2).to_csv(tmp_path / "a.csv")
    keys = {"analyses": ["joint"], "return_periods_yr": [100], "joint": {"responses": "loads.py"}}
    study = write_study(tmp_path, locations={"a": {"files": ["a.csv"]}}, **keys)
    (tmp_path / "hull").mkdir()
    (tmp_path / "loads.py").write_text(UNRULY_LOADS)
    set_drag(1)
    first = run("results")
    set_drag(2)
    assert run("results") == pytest.approx(2 * first, rel=1e-3)

    (tmp_path / "loads.py").write_text(UNRULY_LOADS.split('os.chdir("/")')[1])
    run("tame")
    ours, tame = (published(tmp_path / out) for out in ("results", "tame"))
    assert all(ours[name] == tame[name] for name in tame if name.endswith(".png"))
