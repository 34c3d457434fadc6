"""However a grid is stored, its atlas is the same, and each value is read once."""

import zipfile

import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

import seabasis
from seabasis.analyses.atlas import fields, survey, tiling
from seabasis.analyses.atlas.dataset import save_atlas
from seabasis.analyses.atlas.status import Status
from seabasis.analyses.atlas.tiling import Tiling, pane_of
from seabasis.records.options import ReadOptions
from seabasis.records.places.grids import SpatialGrid
from tests.atlas.grids import rotated, saved, sea, unstructured, with_wind
from tests.records.test_stored import _findings
from tests.support import shared

WORLD = -90, 90, -180, 180


def atlas_of(files, **settings):
    return seabasis.design_atlas(files, return_periods_yr=[10, 100], **settings)


@pytest.fixture(scope="module")
def plain_file(tmp_path_factory):
    return saved(sea(), tmp_path_factory.mktemp("plain") / "sea.nc")


@pytest.fixture(scope="module")
def plain(plain_file):
    return atlas_of(plain_file)


@pytest.fixture
def small_jobs(monkeypatch):
    monkeypatch.setattr(tiling, "MOST_TILE_POINTS", 4)
    monkeypatch.setattr(survey, "SLAB_VALUES", 20_000)
    monkeypatch.setattr(fields, "_BLOCK_VALUES", 9_000)


def assert_same(found, expected):
    for name in ("hs", "hs_upper", "hs_mean", "hs_status"):
        np.testing.assert_allclose(np.ravel(found[name]), np.ravel(expected[name]), rtol=3e-3)


def test_a_point_is_read_as_a_single_site_is(plain_file, plain):
    record = seabasis.read(plain_file, latitude=45.25, longitude=-19.5)
    point = plain.sel(latitude=45.25, longitude=-19.5, return_period_yr=100)
    assert point.hs == pytest.approx(seabasis.design_value(record.hs, 100).estimate, rel=0.01)
    assert point.hs_max == pytest.approx(record.hs.max())
    assert plain.hs_status[0, 3] == Status.LAND and plain.hs.isnull().sum() == 2


@pytest.mark.parametrize(
    ("by", "chunks", "has_slabs"),
    [
        ("%Y", (1, 3, 4), True),
        ("%Y%m", None, True),
        ("", (500, 3, 4), True),
        ("%Y", (99, 2, 2), False),
    ],
)
def test_each_value_is_read_once(tmp_path, plain, small_jobs, monkeypatch, by, chunks, has_slabs):
    whole = sea()
    for label, part in whole.groupby(whole.time.dt.strftime(f"sea{by}")):
        saved(part, tmp_path / f"{label}.nc", chunks, dtype="i2", scale_factor=0.01, _FillValue=-1)
    files = sorted(map(str, tmp_path.glob("*.nc")), reverse=True)
    layout = survey.survey(files, ["hs"], WORLD, ReadOptions()).layouts["hs"]
    assert layout.tiles >= 3 and (len(layout.slabs) > 1) == has_slabs
    sizes, usual = [], fields._Reader._stored

    def counted(reader, variable, times):
        found = usual(reader, variable, times)
        assert times.start % (chunks or [1])[0] == 0
        sizes.append(found.size)
        return found

    monkeypatch.setattr(fields._Reader, "_stored", counted)
    assert_same(atlas_of(files), plain)
    assert sum(sizes) == whole.swh.size


@given(st.data(), st.lists(st.integers(1, 12), min_size=2, max_size=2), st.integers(1, 40))
def test_tiles_hold_each_point_once_and_split_no_chunk_between_panes(data, shape, capacity):
    chunk = [data.draw(st.integers(1, size)) for size in shape]
    grid = SpatialGrid(
        ("y", "x"), np.arange(shape[0])[:, None] + 0.0, 30.0 * np.arange(shape[1])[None]
    )
    box = 0, 8, data.draw(st.sampled_from([0, -100])), 100
    panes = Tiling(box, pane_of(shape, chunk, capacity), capacity).panes(grid)
    tiles = {number: pane.points[own] for pane in panes for number, own in pane.split()}
    assert list(tiles) == list(range(len(tiles)))
    assert all(0 < len(points) <= capacity for points in tiles.values())
    assert sorted(np.concatenate([*tiles.values()])) == list(np.flatnonzero(grid.inside(*box)))
    chunks = [{*map(tuple, np.c_[np.unravel_index(p.points, shape)] // chunk)} for p in panes]
    assert sum(map(len, chunks)) == len(set().union(*chunks))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("kind", [rotated, unstructured])
def test_other_grids_keep_their_coordinates_and_are_cf(tmp_path, plain, small_jobs, kind):
    given = kind(sea())
    given.to_netcdf(tmp_path / "sea.nc")
    atlas = atlas_of(tmp_path / "sea.nc")
    assert_same(atlas, plain)
    for name in given.coords.keys() - {"time"}:
        np.testing.assert_array_equal(atlas[name], given[name])
    save_atlas(atlas, tmp_path / "atlas.nc")
    assert _findings(tmp_path / "atlas.nc") == []


@pytest.mark.filterwarnings("ignore")
def test_zarr_and_archives(tmp_path, plain_file, plain, small_jobs):
    sea().to_zarr(tmp_path / "sea.zarr", encoding={"swh": {"chunks": (3000, 2, 2)}})
    assert_same(atlas_of(tmp_path / "sea.zarr"), plain)
    with zipfile.ZipFile(tmp_path / "sea.zip", "w") as archive:
        archive.write(plain_file, "sea.nc")
    assert_same(atlas_of(tmp_path / "sea.zip"), plain)


def test_units_fills_layers_and_overlaps_are_the_readers(tmp_path, plain):
    whole = sea().transpose("longitude", "time", "latitude")
    early = (100 * whole.isel(time=slice(2500))).fillna(9999)
    early.swh.attrs["units"] = "cm"
    saved(early, tmp_path / "a.nc")
    late = whole.isel(time=slice(None, 2000, -1)).fillna(0)
    is_final = xr.DataArray(np.arange(late.sizes["time"]) > 50, dims="time")
    saved(xr.concat([late.where(is_final), late.where(~is_final)], "expver"), tmp_path / "b.nc")
    atlas = atlas_of(tmp_path / "*.nc")
    assert_same(atlas.transpose(..., "latitude", "longitude"), plain)
    assert "repeat" not in atlas.comment
    saved(whole.assign(swh=whole.swh.copy(data=whole.swh.data * 1.2)), tmp_path / "c.nc")
    assert "Timestamps repeat with other values" in atlas_of(tmp_path / "*.nc", north=45).comment


def test_a_box_may_cross_the_files_seam(tmp_path, plain):
    saved(sea().assign_coords(longitude=[0.0, 90, 180, 270]), tmp_path / "sea.nc")
    atlas = atlas_of(tmp_path / "sea.nc", west=-100, east=10, south=45.25)
    assert list(atlas.longitude) == [0, 270]
    assert_same(atlas, plain.isel(latitude=[1, 2], longitude=[0, 3]))


@pytest.mark.filterwarnings("ignore")
def test_wind_from_components_in_any_files_and_on_any_grid(tmp_path):
    whole = with_wind(sea()).isel(latitude=[0])
    together = atlas_of(saved(whole, tmp_path / "all.nc"))
    speed = np.hypot(whole.u10, whole.v10)[:, 0, 1]
    single = seabasis.design_value(speed.rename(None), 100, variable="wind_speed")
    assert together.wind_speed[1, 0, 1] == pytest.approx(single.estimate, rel=0.01)
    assert together.wind_speed_status[0, 3] == Status.LAND and together.wind_speed.height_m == 10
    files = [saved(whole[[n]].isel(longitude=[1, 2]), tmp_path / f"{n}.nc") for n in ("u10", "v10")]
    apart = atlas_of([*files, saved(whole[["swh"]], tmp_path / "swh.nc")])
    np.testing.assert_allclose(apart.wind_speed, together.wind_speed[..., 1:3], rtol=3e-3)
    assert apart.wind_speed.dims[-1] == "wind_speed_longitude"
    save_atlas(apart, tmp_path / "atlas.nc")
    assert _findings(tmp_path / "atlas.nc") == []
    assert "one component" in atlas_of([files[0], tmp_path / "swh.nc"]).comment


@pytest.mark.parametrize("pattern", ["era5-grid.nc", "gfs-wave.grib2"])
def test_real_grids_are_read_as_a_single_site_is(pattern):
    files = shared(f"data/formats/{pattern}")
    box = {"south": 34, "north": 36, "west": -71, "east": -69} if "gfs" in pattern else {}
    atlas = atlas_of(files, variables="hs", **box)
    point = atlas.isel(atlas.hs_max.argmax(...))
    record = seabasis.read(files, latitude=float(point.latitude), longitude=float(point.longitude))
    assert point.hs_max == pytest.approx(record.hs.max())
    assert point.hs_status == Status.RECORD_TOO_SHORT


def test_bad_input_names_the_file_and_the_fix(tmp_path, plain_file):
    moved = saved(sea().assign_coords(latitude=[1.0, 2, 3]), tmp_path / "moved.nc")
    single = saved(sea().isel(latitude=0, longitude=0), tmp_path / "single.nc")
    members = saved(sea().expand_dims(member=2), tmp_path / "members.nc")
    (tmp_path / "cut.nc").write_bytes(plain_file.read_bytes()[:50_000])
    (tmp_path / "table.csv").write_text("time,hs\n2000-01-01,1\n")
    cases = {
        "moved.nc: its grid is not that of sea.nc": ([plain_file, moved], {}),
        "single.nc: .* under `locations`": (single, {}),
        "members.nc: .* varies along member": (members, {}),
        "cut.nc: .* damaged": (tmp_path / "cut.nc", {}),
        "table.csv: found no NetCDF": (tmp_path / "table.csv", {}),
        "sea.nc: the atlas's box holds no point": (plain_file, {"south": 70}),
        "sea.nc: .* `start`": (plain_file, {"start": 2020}),
        "both `west` and `east`": (plain_file, {"west": 3}),
        r"\[latitude, longitude\]": (plain_file, {"promote": ["north"]}),
    }
    for message, (files, settings) in cases.items():
        with pytest.raises(seabasis.InputError, match=message):
            atlas_of(files, **settings)
