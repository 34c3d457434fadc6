import json

import pytest

from seabasis.analyses.synthetic.demo import demo_record
from seabasis.records.record import save_record
from tests.support import command, table, write_study


def test_calibration_reaches_every_analysis_and_bad_files_cost_only_their_own_part(tmp_path):
    truth = demo_record("ocean", 7).isel(time=slice(None, None, 3))
    save_record(truth[["hs", "tp"]].assign(hs=1.2 * truth.hs), tmp_path / "buoy.nc")
    save_record(truth, tmp_path / "model.nc")
    (tmp_path / "broken.nc").write_text("no waves here")
    compare = {"lost": {"files": "broken.nc"}, "Buoy 1": {"files": "buoy.nc"}}
    locations = {
        "mended": {"files": "model.nc", "compare": compare, "calibrate": {"source": "Buoy 1"}},
        "plain": {"files": "model.nc"},
        "failed": {"files": "broken.nc"},
    }
    analyses = ["climate", "validation", "stationarity"]
    out = tmp_path / "results"
    study = write_study(tmp_path, locations=locations, analyses=analyses)
    assert command("run", study, "--out", out, "--cores", 1).returncode != 0

    validation = table(out, "validation").set_index("source")
    assert validation.status.to_dict() == {"lost": "could not be read", "Buoy 1": "ok"}
    assert validation.bias_m["Buoy 1"] == pytest.approx(-0.2 * truth.hs.mean().item(), abs=0.002)

    design = table(out, "design_values").query("return_period_yr == 100").set_index("location").hs_m
    (effect,) = table(out, "calibration").query("return_period_yr == 100").itertuples()
    assert effect.as_read_m == pytest.approx(design["plain"], abs=0.01)
    assert effect.calibrated_m == pytest.approx(design["mended"], abs=0.01)
    assert effect.change_percent == pytest.approx(20, abs=1)

    means = table(out, "locations").set_index("location").hs_mean_m
    assert list(means.index) == ["mended", "plain"]
    assert means["mended"] / means["plain"] == pytest.approx(1.2)
    assert set(table(out, "scatter").groupby("location")["count"].sum()) == {truth.hs.size}
    assert set(table(out, "trends").location) == {"mended", "plain"}
    warnings = json.loads((out / "work" / "summary.json").read_text())["warnings"]
    assert any("calibrated to 'Buoy 1'" in warning for warning in warnings)
