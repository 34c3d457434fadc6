import pytest

from seabasis.analyses.synthetic.demo import demo_record
from seabasis.analyses.synthetic.forecasts import Errors, synthetic_archive
from tests.support import command, table, write_study


def test_operations_reach_the_report_and_a_bad_archive_costs_only_its_own_results(tmp_path):
    errors = Errors(0.06, 0, 0.13, 0, memory_h=1e6, shared=0)
    archive = synthetic_archive(demo_record("shelf", 6), errors)
    archive.to_csv(tmp_path / "forecasts.csv", index=False)
    (tmp_path / "bad.csv").write_text("issued,hs\n2019-01-01 00:00,2.0\n2019-01-02 00:00,2.5\n")
    sea = {"synthetic": {"name": "shelf", "years": 6}}
    study = write_study(
        tmp_path,
        analyses=["operations"],
        locations={
            "own": {**sea, "forecasts": {"files": ["forecasts.csv"]}},
            "bad": {**sea, "forecasts": {"files": ["bad.csv"]}},
        },
        seasons={"winter": [12, 1, 2]},
        operations={
            "hs_limits_m": [1.5, 2.5],
            "durations_h": [24, 72],
            "sequences": {
                "<b>lay</b>": [{"duration_h": 30, "hs_limit_m": 2, "interruptible": True}]
            },
        },
    )
    out = tmp_path / "results"
    done = command("run", study, "--out", out, "--cores", 1)
    assert done.returncode != 0
    assert "bad.csv: a forecast archive needs" in " ".join((done.stdout + done.stderr).split())

    windows = table(out, "weather_windows").set_index(
        ["location", "season", "hs_limit_m", "duration_h"]
    )
    assert windows.index.is_unique
    assert len(windows) == 16
    assert windows.probability.between(0, 1).all()
    factors = table(out, "alpha_factors").set_index(["location", "season", "duration_h"])
    assert len(factors) == 4
    assert factors.alpha["own", "all", 72] == pytest.approx(0.797, abs=0.015)
    assert len(table(out, "sequence_times")) == 26
    assert table(out, "unrestricted_operations").hs_m.notna().any()
    page = (out / "report.html").read_text("utf-8")
    assert "Error by lead time" in page
    assert "<b>lay" not in page
