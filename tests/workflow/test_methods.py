import pandas as pd

from seabasis.analyses.synthetic.demo import demo_record
from seabasis.records.record import save_record
from tests.support import run_study, table


def test_methods_reach_tables_report_and_export(tmp_path):
    save_record(demo_record("coast", 1).isel(time=slice(72)), tmp_path / "days.nc")
    out = run_study(
        tmp_path,
        locations={
            "sea": {"synthetic": {"name": "ocean", "years": 10}},
            "days": {"files": "days.nc"},
        },
        analyses=["methods"],
        methods={"storm_thresholds_m": [3, 5], "export": {"model": "pulses", "years": 2}},
    )
    five = table(out, "method_comparison").set_index(["location", "method", "return_period_yr"])
    assert five.index.is_unique
    assert len(five) == 2 * 5 * 2
    assert five.ratio_to_design["sea"].between(0.75, 1.3).all()
    assert five.hs_m["days"].isna().all()
    assert set(table(out, "storms_calms").threshold_m) == {3, 5}
    assert set(table(out, "spectrum_classes").location) == {"sea", "days"}
    assert len(table(out, "simulator_checks")) == 4

    export = out / "synthetic" / "sea.csv"
    assert export.read_text().startswith("# Synthetic")
    assert len(pd.read_csv(export, comment="#")) == 2 * 8760
    page = (out / "report.html").read_text()
    for text in ("Independent methods", "Climatic spectra", "exported synthetic series is empty"):
        assert text in page
