import pytest

from tests.support import run_study, table, undescribed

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
