"""The files for load tools, and the directions in them."""

import numpy as np
import pandas as pd
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

import seabasis
from seabasis.analyses.offshore_wind.directions import (
    east_heading,
    prevailing,
    sector_of,
    turbine_heading,
)
from seabasis.analyses.offshore_wind.openfast import seastate_file
from seabasis.config.analyses.offshore_wind import EXPORTS, is_wanted
from seabasis.config.loading import study_of_keywords
from seabasis.core.folders.ownership import Ownership
from tests.offshore_wind.sites import conditions, site
from tests.support import command, table, undescribed, write_study


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")
    seabasis.turbine_conditions(site(), 100, depth_m=60, export_to=folder)
    return folder


def test_headings_by_hand():
    # A west wind blows along x, to the east, so y is north. Waves from 300° run to 120°, which is
    # 30° south of east. Waves from the south run along y. Waves from the east meet the wind.
    assert list(turbine_heading([300 - 270, 180 - 270, 90 - 270, np.nan])) == [-30, 90, 180, 0]
    assert list(east_heading([270, 180, 90, 0, 300])) == [0, 90, 180, 270, 330]
    assert list(sector_of(np.array([345, 14.9, 15, 344.9, 360]))) == [0, 0, 1, 11, 0]
    assert prevailing(np.array([350, 10, 170.0]), np.ones(3)) % 360 == pytest.approx(0, abs=1e-9)


@given(st.floats(0, 360), st.floats(0, 360))
def test_the_two_frames_agree_and_openfast_accepts_the_heading(wind, waves):
    heading = turbine_heading(waves - wind)
    assert -180 < heading <= 180
    turn = east_heading(waves) - east_heading(wind) - heading
    assert np.cos(np.radians(turn)) == pytest.approx(1)


def test_openfasts_reader_opens_every_sea_state(folder):
    reader = pytest.importorskip("openfast_io.FAST_reader").InputReader_OpenFAST()
    cases = pd.read_csv(folder / "load-cases.csv").query("sea_state != 'fatigue'")
    assert len(list(folder.glob("openfast/*"))) == len(cases) > 30
    for case in cases.itertuples():
        reader.read_SeaState(folder / "openfast" / f"SeaState_{case.name}.dat")
        read = reader.fst_vt["SeaState"]
        found = [read[key] for key in ("WaveHs", "WaveTp", "WavePkShp", "WtrDpth", "NWaveElev")]
        assert found == pytest.approx(
            [case.hs_m, case.tp_s, case.peak_enhancement, 60, 1], abs=1e-3
        )
        assert read["WaveDir"] == (0 if np.isnan(case.misalignment_deg) else -30)
    assert (read["WaveTMax"], case.name) == (10800, "ESS_50yr")
    assert case.wave_heading_from_east_deg == pytest.approx(330, abs=5)


def test_version_4_lacks_one_line(folder):
    case = pd.read_csv(folder / "load-cases.csv").iloc[0]
    old, new = (seastate_file(case, "", 1, None, version).splitlines() for version in (4, 5))
    assert "WvCrntMod" in new[17]  # line 18, by OpenFAST's list of changes
    assert old[1:] == new[1:17] + new[18:]


@pytest.mark.parametrize("name", ["weis.yaml", "weis-fatigue-cases.yaml"])
def test_weis_gets_the_keys_lengths_and_ranges_that_it_checks(folder, name):
    driver = yaml.safe_load((folder / name).read_text())["DLC_driver"]
    found = driver["metocean_conditions"]
    assert all(isinstance(case["DLC"], str) for case in driver["DLCs"])
    by_wind = [f"wave_{a}_{b}" for a in ("height", "period") for b in ("NSS", "SSS")]
    fatigue = [f"{a}_fatigue" for a in ("wave_height", "wave_period", "wind_speed")]
    fatigue += ["wind_direction_fatigue", "wave_direction_fatigue", "probability"]
    scalars = [f"wave_{a}{b}" for a in ("height", "period") for b in (1, 50)]
    assert set(found) == {"wind_speed", *by_wind, *fatigue, *scalars}
    assert {len(found[key]) for key in by_wind} == {len(found["wind_speed"])}
    assert {len(found[key]) for key in fatigue} == {
        len(found["wind_speed"]) if name == "weis.yaml" else 100
    }
    assert all(0 <= np.min(each) <= np.max(each) <= 100 for each in found.values())
    assert found["wind_speed"] == sorted(set(found["wind_speed"]))
    assert max(found["wind_speed"]) <= 50
    assert sum(found["probability"]) == pytest.approx(1)
    assert found["wave_direction_fatigue"][0] == 30  # WEIS gives OpenFAST its negative
    assert max(found["wave_height_SSS"]) <= found["wave_height50"] > found["wave_height1"]
    normal = conditions()["turbine_sea_states"].iloc[4]
    assert [
        found[key][4] for key in ("wind_speed", "wave_height_NSS", "wave_period_NSS")
    ] == pytest.approx([10, normal.hs_m, normal.tp_s], abs=1e-3)


def test_matrices_lose_nothing(folder):
    for name, labels in {
        "hs-tp": 1,
        "hs-tp-by-wind": 2,
        "wind-hs": 1,
        "misalignment-total": 2,
    }.items():
        matrix = pd.read_csv(folder / "scatter" / f"{name}.csv", index_col=list(range(labels)))
        assert matrix.to_numpy().sum() == pytest.approx(1, 1e-5)
    assert matrix.loc[10].shape == (12, 12)
    assert matrix.loc[10].stack().idxmax() == (270, "wave_direction_deg=300")


def test_the_library_overwrites_nothing(folder):
    with pytest.raises(seabasis.InputError, match="is not empty"):
        seabasis.turbine_conditions(site(0.01), 100, export_to=folder)


def test_a_run_owns_its_exports_and_goes_on_without_wind(tmp_path):
    site(3).to_netcdf(tmp_path / "a.nc")
    site(1)[["hs", "tp"]].to_netcdf(tmp_path / "b.nc")
    places = {"a": {"files": ["a.nc"], "wind": {"height_m": 10}}, "b": {"files": ["b.nc"]}}
    keys = {"analyses": ["offshore_wind"], "offshore_wind": {"hub_height_m": 100}}
    study, out = write_study(tmp_path, locations=places, **keys), tmp_path / "out"
    done = command("run", study, "--out", out, "--cores", 1)
    assert done.returncode == 0, done.stdout + done.stderr
    assert [path.parent.name for path in out.glob("exports/*/weis.yaml")] == ["a"]
    assert table(out, "fatigue_cases").probability.sum() == pytest.approx(1, 1e-5)
    assert "need a wind speed in the record" in (out / "report.html").read_text("utf-8")
    assert not [name for name in undescribed(out) if name.startswith(("hub", "turb", "fat", "mis"))]
    written = set(out.glob("exports/*/**/*.*"))
    assert written == {path for each in EXPORTS for path in out.glob(f"exports/a/{each}")}
    owner = Ownership(out)
    assert all(owner.is_ours(path.relative_to(out).as_posix()) for path in written)


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ({}, False),
        ({"offshore_wind": {"hub_height_m": 90}}, True),
        ({"analyses": ["offshore_wind"]}, True),
        ({"analyses": ["wind"], "offshore_wind": {"hub_height_m": 90}}, False),
    ],
)
def test_it_runs_with_a_hub_height_or_when_listed(keys, wanted):
    assert is_wanted(study_of_keywords(keys, {})) == wanted
