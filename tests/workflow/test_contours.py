import numpy as np
import pytest

from seabasis.analyses.synthetic.demo import demo_record
from seabasis.records.record import save_record
from tests.support import run_study, table


def test_a_study_gives_contours_and_design_waves_tied_to_its_design_values(tmp_path):
    record = demo_record("shelf", 10).isel(time=slice(None, None, 3))
    save_record(record, tmp_path / "shelf.nc")
    save_record(record[["hs"]].isel(time=slice(200)), tmp_path / "brief.nc")
    out = run_study(
        tmp_path,
        locations={
            "shelf": {"files": ["shelf.nc"], "depth_m": 60},
            "brief": {"files": ["brief.nc"]},
        },
        analyses=["contours", "waves"],
        seasons={"winter": [12, 1, 2]},
        contours={"margin": 0},
    )
    own = table(out, "contours").query("recommended")
    design = table(out, "design_values").query("location == 'shelf' and season == 'all'")
    assert own[["location", "period"]].drop_duplicates().values.tolist() == [["shelf", "tp"]]
    for row in design.itertuples():
        ring = own[own.return_period_yr == row.return_period_yr][["hs_m", "period_s"]].to_numpy()
        assert np.array_equal(ring[0], ring[-1])
        assert ring[:, 0].max() == pytest.approx(row.hs_m, abs=0.001)

    winter = table(out, "cell_contours").query("season == 'winter'")
    assert 0.85 * own.hs_m.max() < winter.hs_m.max() <= own.hs_m.max() + 0.001
    waves = table(out, "design_waves")
    assert waves.hs_m.tolist() == pytest.approx(design.hs_m.tolist())
    assert (waves.height_m / waves.hs_m).between(1.7, 2.1).all() and (waves.depth_m == 60).all()
    report = (out / "report.html").read_text("utf-8")
    assert "Its top is the design value" in report and "No contours" in report
