"""Zarr stores give what the same data gives as NetCDF."""

import json
import shutil
import sys
import tarfile

import numpy as np
import pytest
import xarray as xr
import zarr

import seabasis
from seabasis.core.folders.digests import digest_of, signature_of
from seabasis.errors import InputError
from seabasis.records.formats.gridded import datasets_of
from seabasis.records.formats.unpacking import members
from seabasis.records.paths import expand
from seabasis.records.places.grids import sea_points
from tests.records.samples import SEA, assert_is, sea
from tests.support import shared

pytestmark = pytest.mark.filterwarnings("ignore:.*(Zarr|onsolidated)")
SITE = {"latitude": 0, "longitude": 11}


def _grid(frame=SEA):
    """The equator and the first time are stored as 0, which is Zarr's default fill."""
    factor = xr.DataArray(
        [[np.nan, 1], [1.2, 1.3]], {"latitude": [0.0, 1], "longitude": [10.0, 11]}
    )
    grid = frame.to_xarray() * factor
    grid.hs.attrs["units"] = "m"
    return grid


def _store(folder, version=3, grid=None, name="sea.zarr", **keywords):
    (_grid() if grid is None else grid).to_zarr(folder / name, zarr_format=version, **keywords)
    return folder / name


@pytest.mark.parametrize("version", [2, 3])
def test_packed_era5_as_a_folder_and_as_zips(tmp_path, version):
    (original,) = shared("data/formats/era5-grid.nc")
    with xr.open_dataset(original) as grid:
        store = _store(tmp_path, version, grid)
    points = sea_points([original], -90, 90, 0, 360)
    assert sea_points([store], -90, 90, 0, 360) == points
    site = dict(zip(SITE, points[0], strict=True))
    around = shutil.make_archive(tmp_path / "around", "zip", tmp_path, store.name)
    for path in (store, around, shutil.make_archive(tmp_path / "inside", "zip", store)):
        xr.testing.assert_equal(seabasis.read(path, **site), seabasis.read(original, **site))


@pytest.mark.parametrize("version", [2, 3])
def test_fills_groups_and_stations(tmp_path, version):
    encoding = {"hs": {"_FillValue": 7.75, "chunks": (100, 1, 2)}}
    store = _store(tmp_path, version, group="waves", encoding=encoding)
    assert_is(seabasis.read(store, **SITE))
    with pytest.raises(InputError, match="land or ice"):
        seabasis.read(store, latitude=0, longitude=10)
    buoys = SEA.to_xarray() * xr.DataArray([1.1, 1], {"station": ["Ekofisk", "Draugen"]})
    assert_is(seabasis.read(_store(tmp_path, version, buoys, "buoys"), station="draugen"))


def test_a_store_written_without_xarray(tmp_path):
    group = zarr.open_group(tmp_path / "plain", mode="w", zarr_format=2)
    arrays = {"time": SEA.index.to_numpy("M8[s]"), **{name: SEA[name].to_numpy() for name in SEA}}
    for name, values in arrays.items():
        group.create_array(name, data=values, attributes={"_ARRAY_DIMENSIONS": ["time"]})
    assert_is(seabasis.read(tmp_path / "plain"))
    group.create_array("spread", data=SEA.tp.to_numpy())
    with pytest.raises(InputError, match="'spread' does not name each of its dimensions"):
        seabasis.read(tmp_path / "plain")


def test_a_long_chunk_is_unpacked_once(tmp_path, monkeypatch):
    frame = sea(9000)
    store = _store(tmp_path, grid=_grid(frame), encoding={"hs": {"chunks": (5000, 2, 2)}})
    fetched, fetch = [], zarr.Array.__getitem__
    monkeypatch.setattr(
        zarr.Array, "__getitem__", lambda *given: fetched.append(1) or fetch(*given)
    )
    with datasets_of(next(members(store))) as (dataset,):
        hs = dataset.variables["hs"]
        blocks = [hs[start : start + 700, 0, 1] for start in range(0, 9000, 700)]
        assert hs.chunking() == [5000, 2, 2]
    np.testing.assert_array_equal(np.concatenate(blocks), frame.hs)
    assert len(fetched) == 2


def test_a_store_is_one_file_with_a_digest_of_its_content(tmp_path):
    store = _store(tmp_path / "data", 2)
    (notes := tmp_path / "data/notes.txt").write_text("x")
    for pattern in ("data", "data/*", "data/**/*"):
        assert expand([pattern], tmp_path) == [str(notes), str(store)]
    copy = shutil.copytree(store, tmp_path / "copy")
    assert digest_of(copy) == digest_of(store) and len(digest_of(store)) == 64
    for name in ("hs/0.0.0", "hs/.zattrs"):
        digest, signature = digest_of(copy), signature_of(copy)
        (copy / name).write_bytes((copy / name).read_bytes() + b" ")
        assert digest_of(copy) != digest and signature_of(copy) != signature


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (
            {"dtype": "|O", "fill_value": "", "filters": [{"id": "vlen-utf8"}, {"id": "pickle"}]},
            "pickles, which can run code",
        ),
        ({"chunks": [10**9, 2, 2]}, "limit of 1,000,000,000 bytes in a chunk"),
        ({"compressor": {"id": "zlib"}}, "incomplete or damaged"),
        ({"compressor": {"id": "unheard-of"}}, "incomplete or damaged"),
    ],
)
def test_what_cannot_be_read_safely_is_refused(tmp_path, change, words):
    layout = _store(tmp_path, 2) / "hs/.zarray"
    layout.write_text(json.dumps(json.loads(layout.read_text()) | change))
    with pytest.raises(InputError, match=rf"sea\.zarr: .*{words}"):
        seabasis.read(tmp_path / "sea.zarr", **SITE)


def test_a_tar_and_a_missing_extra_say_what_to_do(tmp_path, monkeypatch):
    store = _store(tmp_path)
    with tarfile.open(tmp_path / "sea.tgz", "w:gz") as archive:
        archive.add(store, store.name)
    with pytest.raises(InputError, match="Unpack it first"):
        seabasis.read(tmp_path / "sea.tgz", **SITE)
    monkeypatch.setitem(sys.modules, "zarr", None)
    with pytest.raises(InputError, match=r'pip install "seabasis\[zarr\]"'):
        seabasis.read(store, **SITE)
