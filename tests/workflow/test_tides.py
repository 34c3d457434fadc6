import numpy as np
import pytest

import seabasis
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.records.record import save_record
from tests.support import run_study, table, undescribed


def test_a_run_gives_the_librarys_levels_currents_and_waves(tmp_path):
    record = demo_record("coast", 3)
    save_record(record, tmp_path / "coast.nc")
    save_record(record[["current_speed"]].isel(time=slice(2000)), tmp_path / "meter.nc")
    out = run_study(
        tmp_path,
        locations={"coast": {"files": "coast.nc", "depth_m": 18}, "meter": {"files": "meter.nc"}},
        analyses=["water_level", "current", "waves"],
        design={"allowance": {"water_level_m": 0.25}},
    )
    criteria = table(out, "criteria").query("return_period_yr == 100")
    coast = criteria.query("location == 'coast'").set_index("variable")
    assert {"water_level_low", "surge", "surge_low", "residual_current"} < set(coast.index)
    for name, allowance in (("water_level", 0.25), ("current_speed", None)):
        own = seabasis.design_value(record[name].to_series(), variable=name, allowance=allowance)
        found = coast.loc[name, ["value", "lower", "upper", "predictive"]].astype(float)
        assert np.allclose(found, [own.estimate, own.lower, own.upper, own.predictive], atol=2e-4)
    assert coast.allowance["water_level"].endswith("+0.25 m")
    assert "too short" in criteria.query("location == 'meter'").status.item()

    mean = table(out, "tidal_levels").set_index("level").level_m["MSL"]
    wave = table(out, "design_waves").iloc[-1]
    assert wave.depth_m == pytest.approx(18 + coast.value["water_level"] - mean, abs=1e-4)
    assert wave.low_depth_m == pytest.approx(18 + coast.value["water_level_low"] - mean, abs=1e-4)
    crest = table(out, "wave_current_kinematics").iloc[-1]
    surface = table(out, "current_profiles").query("recommended and depth_m == 0").iloc[-1]
    assert crest.current_ms == pytest.approx(surface.current_speed_ms)
    mine = ("tidal", "water_level", "current", "wave_", "seabed", "design_waves", "individual")
    assert not [name for name in undescribed(out) if name.startswith((*mine, "spectral"))]
