import json

import numpy as np
import pytest
import xarray as xr
from pydantic_core import to_jsonable_python

from seabasis.config.loading import load_study
from seabasis.core.folders.digests import Digests
from seabasis.pipeline.steps.atlas_plan import AtlasPlan
from seabasis.report.topics.atlas.maps import Raster, eastings
from tests.atlas.grids import saved, sea, with_wind
from tests.records.test_stored import _findings
from tests.support import command, table, undescribed, write_study


@pytest.mark.filterwarnings("ignore")
def test_a_study_of_an_atlas_alone(tmp_path):
    # So much land makes more points than one tile takes, so slabs run too.
    wide = {"latitude": 45 + np.arange(41) / 4, "longitude": -20 + np.arange(50) / 4}
    whole = with_wind(sea()).isel(time=slice(None, None, 2)).reindex(wide)
    saved(whole[["swh"]], tmp_path / "waves.nc", dtype="i2", scale_factor=0.01, _FillValue=-1)
    saved(whole[["u10", "v10"]].isel(latitude=[0, 1], longitude=[0, 1]), tmp_path / "wind.nc")
    out = tmp_path / "results"
    done = command(
        "run",
        write_study(tmp_path, atlas={"files": "*.nc", "pool_km": 99}),
        "--out",
        out,
        "--cores",
        1,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert len(list(out.glob("work/atlas/hs/0/*.npy"))) == 2
    atlas = xr.load_dataset(out / "atlas.nc")
    assert atlas.hs.dims == ("return_period_yr", "latitude", "longitude")
    assert (atlas.hs_lower < atlas.hs).sum() == (atlas.hs < atlas.hs_upper).sum() == 2 * 11
    assert _findings(out / "atlas.nc") == [] and undescribed(out) == []
    highest = table(out, "atlas_summary").query("return_period_yr == 100").highest
    assert list(highest) == pytest.approx([atlas.hs.max().item(), atlas.wind_speed.max().item()])
    assert len(json.loads((out / "provenance.json").read_text())["inputs"]) == 2
    assert len(list(out.glob("figures/study/atlas-*.png"))) == 4
    assert "Design values over the grid" in (out / "report.html").read_text()


def test_the_stored_plan_is_the_first_runs_until_a_file_changes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(sea(), tmp_path / "sea.nc")
    study = load_study(write_study(tmp_path, atlas={"files": "sea.nc"})).study

    def planned():
        (plan := AtlasPlan(study, Digests(tmp_path / "none"))).remember()
        return json.dumps(to_jsonable_python(plan.survey))

    first = planned()
    with monkeypatch.context() as patched:
        patched.delattr(AtlasPlan, "_surveyed")
        assert planned() == first
    saved(sea().isel(latitude=[0]), tmp_path / "sea.nc")
    assert planned() != first


def test_a_promoted_point_is_a_location_that_reads_as_the_atlas_does(tmp_path):
    (tmp_path / "sea.nc").touch()
    keys = {"files": "sea.nc", "units": {"hs": "cm"}, "start": 1991}
    for promote, name in (([61, -2.5], "61N 2.5W"), ({"Field": [61, -2.5]}, "Field")):
        study = load_study(write_study(tmp_path, atlas=keys | {"promote": promote})).study
        place = study.locations[name]
        assert (place.longitude, place.units, place.start) == (-2.5, {"hs": "cm"}, "1991")
        assert place.files == study.atlas.files


def test_a_map_shows_each_node_where_it_lies_across_the_date_line():
    from matplotlib.figure import Figure

    latitude, longitude = np.meshgrid([12.0, 11, 10], [178.0, 179, -180, -179], indexing="ij")
    raster = Raster(latitude, longitude, np.ones((3, 4), bool))
    image = raster.draw(Figure().subplots(), np.arange(12.0)).get_array()
    assert raster.extent == pytest.approx((177.5, 181.5, 9.5, 12.5), abs=0.1)
    assert [image[5, 5], image[5, -5], image[-5, 5], image[-5, -5]] == [8, 11, 0, 3]
    assert np.ptp(eastings(np.arange(0, 360, 0.5))) == 359.5
