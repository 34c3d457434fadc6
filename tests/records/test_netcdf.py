import tracemalloc

import netCDF4
import numpy as np
import pytest
import xarray as xr

import seabasis
from seabasis import InputError
from seabasis.records.description import survey
from seabasis.records.places.grids import sea_points
from seabasis.records.record import load_record, save_record
from tests.records.samples import SEA, assert_is, audit, sea

HERE = {"latitude": 60.1, "longitude": -1.1}


def era5(time="valid_time"):
    """The known sea at 60 N, 359 E, another sea elsewhere, and land at 358 E."""
    grid = {time: SEA.index.values, "latitude": [61.0, 60, 59], "longitude": [358, 359, 359.5]}
    dataset = xr.Dataset(coords=grid)
    for name, column, units in (
        ("swh", "hs", "m"),
        ("pp1d", "tp", "s"),
        ("mwd", "direction", "Degree true"),
    ):
        values = np.tile(SEA[column].to_numpy()[:, None, None] / 2, (1, 3, 3))
        values[:, 1, 1] *= 2
        values[:, :, 0] = np.nan
        dataset[name] = tuple(grid), values, {"units": units}
    return dataset


def saved(folder, dataset, name="waves.nc", **options):
    dataset.to_netcdf(folder / name, **options)
    return folder / name


def test_new_era5_split_by_time_and_variable(tmp_path):
    waves = era5().assign_coords(number=0, expver=("valid_time", ["0001"] * len(SEA)))
    saved(tmp_path, waves[["swh"]].isel(valid_time=slice(200, None)), "a.nc")
    saved(tmp_path, waves[["swh"]].isel(valid_time=slice(200)), "b.nc")
    saved(tmp_path, waves[["pp1d", "mwd"]], "c.nc")
    saved(tmp_path, waves.pp1d.rename("mwp"), "d.nc")
    ones = xr.ones_like(waves.swh)
    air = {
        "u10": ones.assign_attrs(units="m s**-1"),
        "v10": (0 * ones).assign_attrs(units="m s**-1"),
        "tp": ones,
    }
    saved(tmp_path, xr.Dataset(air), "0.nc")
    record = seabasis.read(tmp_path, **HERE)
    assert_is(record, SEA.assign(te=SEA.tp, wind_speed=1, wind_direction=270))
    assert (record.attrs["latitude"], record.attrs["longitude"]) == (60, -1)
    assert not audit(record).warnings


def test_old_era5_packed_with_two_experiments(tmp_path):
    waves = era5("time")
    early = waves.time < SEA.index[300]
    both = xr.concat([waves.where(early), waves.where(~early)], "expver").transpose("time", ...)
    packing = {"dtype": "int16", "scale_factor": 0.01, "add_offset": 100, "_FillValue": -32767}
    path = saved(tmp_path, both, format="NETCDF3_64BIT", encoding=dict.fromkeys(both, packing))
    assert_is(seabasis.read(path, **HERE))


@pytest.mark.parametrize(
    ("position", "message"),
    [
        ({}, "9 points.*--lat"),
        (
            {"latitude": 60, "longitude": -2},
            "nearest sea point is latitude 60, longitude -1, 56 km",
        ),
        ({"latitude": -1, "longitude": 60}, "outside the grid"),
    ],
)
@pytest.mark.parametrize("as_table", [False, True])
def test_positions_that_give_no_record(tmp_path, position, message, as_table):
    path = saved(tmp_path, era5())
    if as_table:
        era5().to_dataframe().to_csv(path)
    with pytest.raises(InputError, match=message.replace("points", "po")):
        seabasis.read(path, **position)


def test_sea_points(tmp_path):
    path = saved(tmp_path, era5())
    assert sea_points([path], 59.5, 61, -3, -1) == [(60, -1), (61, -1)]
    assert sea_points([path], 59, 59, 359.2, 10) == [(59, -0.5)]
    assert sea_points([path], 0, 10, 0, 10) == []


def test_a_rotated_grid_with_towards_directions(tmp_path):
    waves = era5("time").rename(latitude="rlat", longitude="rlon")
    lat, lon = xr.broadcast(waves.rlat, waves.rlon)
    waves = waves.assign_coords(lat=lat + 5 + 0.1 * (lon - 359), lon=lon - 350)
    waves["mwd"] = ((waves.mwd + 180) % 360).assign_attrs(
        standard_name="sea_surface_wave_to_direction"
    )
    assert_is(seabasis.read(saved(tmp_path, waves), latitude=65, longitude=9))


def test_stations_by_name_or_position(tmp_path):
    one = SEA.to_xarray()
    both = xr.concat([one / 2, one], "station").assign(
        station_name=("station", np.array([b"north", b"south"])),
        lat=("station", [62.0, 60.0]),
        lon=("station", [-1.0, -1.0]),
    )
    path = saved(tmp_path, both)
    assert_is(seabasis.read(path, station="south"))
    assert_is(seabasis.read(path, **HERE))


def test_ndbc_netcdf(tmp_path):
    names = {"hs": "wave_height", "tp": "dominant_wpd", "direction": "mean_wave_dir"}
    buoy = SEA.to_xarray().rename(names).expand_dims(latitude=[57.0], longitude=[-177.7])
    buoy.dominant_wpd.attrs["units"] = "seconds"
    buoy.mean_wave_dir.attrs["standard_name"] = "sea_surface_wave_to_direction"
    assert_is(seabasis.read(saved(tmp_path, buoy)))


def test_a_directional_spectrum_alone_gives_the_height(tmp_path):
    frequency = np.linspace(0.03, 0.3, 55)
    shape = np.exp(-0.5 * ((frequency - 0.1) / 0.01) ** 2) / (0.01 * np.sqrt(2 * np.pi))
    density = (
        (SEA.hs.to_numpy() / 4)[:, None, None] ** 2 * shape[:, None] * np.ones(12) / (2 * np.pi)
    )
    axes = {"time": SEA.index, "frequency": frequency, "direction": np.arange(0, 360, 30)}
    spectra = xr.Dataset({"efth": (tuple(axes), density, {"units": "m2 s rad-1"})}, axes)
    assert_is(seabasis.read(saved(tmp_path, spectra)), SEA[["hs"]].assign(tp=10), 1e-4)


def test_an_ensemble_is_not_read_as_one_member(tmp_path):
    with pytest.raises(InputError, match="varies along number"):
        seabasis.read(saved(tmp_path, SEA.to_xarray().expand_dims(number=3)))


@pytest.mark.parametrize("kind", ["NETCDF3_CLASSIC", "NETCDF4"])
def test_truncated_files(tmp_path, kind):
    path = saved(tmp_path, SEA.to_xarray(), format=kind)
    path.write_bytes(path.read_bytes()[:-200])
    with pytest.raises(InputError, match="truncated"):
        seabasis.read(path)


def test_only_the_point_of_a_large_grid_is_read(tmp_path):
    with netCDF4.Dataset(tmp_path / "large.nc", "w") as file:  # 8 GB, nearly all unwritten
        axes = {
            "time": np.arange(8000),
            "lat": np.linspace(0, 50, 501),
            "lon": np.linspace(0, 50, 501),
        }
        for name, values in axes.items():
            file.createDimension(name, len(values))
            file.createVariable(name, "f8", name)[:] = values
        file["time"].units = "hours since 2003-01-05"
        hs = file.createVariable("hs", "f4", tuple(axes), chunksizes=(1000, 10, 10))
        hs[:, 200, 300] = sea(8000).hs
    tracemalloc.start()
    try:
        record = seabasis.read(tmp_path / "large.nc", latitude=20, longitude=30)
        assert tracemalloc.get_traced_memory()[1] < 30e6
    finally:
        tracemalloc.stop()
    assert_is(record, sea(8000)[["hs"]])


@pytest.mark.parametrize("start", ["2003-01-05", "2400-01-05"])
def test_a_stored_synthetic_record_reads_back_as_synthetic(tmp_path, start):
    frame = sea(100, start)
    made = frame.to_xarray().assign_attrs(title="Synthetic record", latitude=61.0, longitude=1.0)
    save_record(made, tmp_path / "made.nc")
    save_record(seabasis.read(tmp_path / "made.nc"), tmp_path / "read.nc")
    record = load_record(tmp_path / "read.nc")
    assert_is(record, frame)
    facts, _ = survey(record)
    assert (facts["synthetic"], facts["latitude"]) == (True, 61)
