"""Water level, current and wind, laid out as their providers write them."""

import numpy as np
import pandas as pd
import pytest

import seabasis
from seabasis import InputError
from seabasis.records.columns.fills import water_fills
from seabasis.records.record import save_record
from tests.records.samples import SEA, TIDE, assert_is, audit, read_netcdf, read_text, said, table
from tests.support import shared

LEVEL, CURRENT = TIDE[["water_level"]], TIDE[["current_speed", "current_direction"]]
Z, SPEED, TO = (TIDE[name] for name in TIDE)
EAST, NORTH = SPEED * np.sin(np.radians(TO)), SPEED * np.cos(np.radians(TO))
FROM = (TO + 180) % 360


def rows(row):
    return "".join(row(t, z, s, d) + "\n" for t, z, s, d in TIDE.itertuples())


def assert_current(record, suffix="", factor=1.0):
    np.testing.assert_allclose(record[f"current_speed{suffix}"], factor * SPEED, atol=2e-3)
    assert np.cos(np.radians(record[f"current_direction{suffix}"].values - TO)).min() > 0.999


LEVELS = {
    "centimetres above NAP": (table({"water level (cm above NAP)": 100 * Z}), "NAP"),
    "datum in the notes": (table({"Sea level [mm]": 1000 * Z}, "# Datum: Chart Datum\n"), "CD"),
    "a sentence": (table({"WL": Z}, "Levels are in metres relative to LAT\n"), "LAT"),
    "latitude is no datum": (table({"SSH (m)": Z}, "Lat: 51.44, Lon: 3.60, above sea bed\n"), None),
    "an odd datum": (table({"Level (m)": Z}, "Vertical datum: Port Zero 1987\n"), "Port Zero 1987"),
    "erddap": (
        "time,sea_surface_height_above_mean_sea_level\nUTC,m\n"
        + rows(lambda t, z, *_: f"{t:%Y-%m-%dT%H:%M:%SZ},{z}"),
        "MSL",
    ),
    "co-ops download": (
        '"Date","Time (GMT)","Predicted (ft)","Preliminary (ft)","Verified (ft)"\n'
        + rows(lambda t, z, *_: f'"{t:%Y/%m/%d}","{t:%H:%M}","{z * 3:.2f}","-","{z / 0.3048}"'),
        None,
    ),
    "puertos": (
        "Valor nulo: -9999.9\nFecha (GMT)\tNivel (cm)\tMarea astronómica (cm)\tResiduo (cm)\n"
        + rows(lambda t, z, *_: f"{t:%Y %m %d %H}\t{100 * z:.0f}\t{90 * z:.1f}\t{10 * z:.1f}"),
        None,
    ),
    "ndbc": (
        "#YY  MM DD hh mm WDIR WSPD GST WVHT DPD APD MWD TIDE\n"
        + rows(
            lambda t, z, *_: f"{t:%Y %m %d %H %M} 999 99.0 99.0 99.00 99.00 99.00 999 {z / 0.3048}"
        ),
        "MLLW",
    ),
    "rijkswaterstaat": (
        "WAARNEMINGDATUM;WAARNEMINGTIJD;GROOTHEID_CODE;EENHEID_CODE;HOEDANIGHEID_CODE;"
        "NUMERIEKEWAARDE\n"
        + rows(
            lambda t, z, *_: (
                f"{t + pd.Timedelta('1h'):%d-%m-%Y;%H:%M:%S};WATHTE;cm;NAP;{100 * z:.0f}"
            )
        ),
        "NAP",
    ),
    "a datum in the unit": (table({"Total water level (mLAT)": Z}), "LAT"),
    "beside a prediction": (table({"Tide (m)": Z, "Predicted tide (m)": 0.9 * Z}), None),
    "tide and surge": (table({"Tide (m)": 0.75 * Z, "Surge (m)": 0.25 * Z}), None),
}


@pytest.mark.parametrize("name", LEVELS)
def test_levels(tmp_path, name):
    text, datum = LEVELS[name]
    record = read_text(tmp_path, text)
    assert_is(record, LEVEL)
    assert record.water_level.attrs.get("datum") == datum
    assert len(audit(record).warnings) == (name == "ndbc")  # which has no valid wave height


CURRENTS = {
    "towards": (table({"Current speed (cm/s)": 100 * SPEED, "Current dir (to)": TO}), None),
    "from": (table({"Current (m/s)": SPEED, "Current direction (coming from)": FROM}), None),
    "components": (table({"Current U at 5 m (m/s)": EAST, "Current V at 5 m (m/s)": NORTH}), 5),
    "bare in cm/s": (table({"u (cm/s)": 100 * EAST, "v (cm/s)": 100 * NORTH}), None),
    "bare under a title": (
        table(
            {"Speed (knots)": SPEED * 3600 / 1852, "Dir (towards)": TO},
            "Current meter B\nSensor depth: 12.5 m\n",
        ),
        12.5,
    ),
    "puertos": (
        "Fecha (GMT)\tVelocidad media de Corriente(cm/s)\tDir. de prop. de la Corriente(0=N,90=E)\n"
        + rows(lambda t, _, s, d: f"{t:%Y %m %d %H}\t{100 * s:.1f}\t{d}"),
        None,
    ),
    "puertos with a legend": (
        "Vc_md : Velocidad media de la corriente (cm/s)\n"
        "Dc_md : Direccion media de propagacion de la corriente (0=N,90=E)\n\n"
        "AA MM DD HH Vc_md Dc_md\n" + rows(lambda t, _, s, d: f"{t:%Y %m %d %H} {100 * s:.1f} {d}"),
        None,
    ),
    "norkyst": (
        table(
            {"current_speed_10m": SPEED, "current_direction_10m": FROM},
            "#current_speed;sea_water_speed;meter seconds-1\n"
            "#current_direction;sea_water_velocity_from_direction;degrees\n",
        ),
        10,
    ),
    "ndbc profiler": (
        "#YY  MM DD hh mm DEP01 DIR01 SPD01 DEP02 DIR02 SPD02 DEP03 DIR03 SPD03\n"
        "#yr  mo dy hr mn     m  degT  cm/s     m  degT  cm/s     m  degT  cm/s\n"
        + rows(
            lambda t, _, s, d: (
                f"{t:%Y %m %d %H %M} 2 {d} {100 * s:.0f}" + f" 6 {d} {s:.1f}" * (t.day > 9)
            )
        ),
        2,
    ),
    "open-meteo": (
        table(
            {"ocean_current_velocity (km/h)": 3.6 * SPEED, "ocean_current_direction (towards)": TO}
        ),
        None,
    ),
}


@pytest.mark.parametrize("name", CURRENTS)
def test_currents(tmp_path, name):
    text, depth_m = CURRENTS[name]
    record = read_text(tmp_path, text)
    assert_current(record)
    assert record.current_speed.attrs.get("depth_m") == depth_m
    assert not said(record)
    assert not {"direction", "wind_speed"} & set(record)


def test_a_current_that_does_not_say_which_way_is_a_warning(tmp_path):
    assert "flowing towards" in said(read_text(tmp_path, CURRENT.to_csv()))
    text = CURRENT.assign(current_direction=FROM).to_csv()
    record = read_text(tmp_path, text, current_convention="from", current={"depth_m": 3})
    assert_current(record)
    assert (said(record), record.current_speed.depth_m) == ("", 3)


def test_co_ops_states_no_units(tmp_path):
    level = "Date Time, Water Level, Sigma, O or I (for verified), F, R, L, Quality \n" + rows(
        lambda t, z, *_: f"{t:%Y-%m-%d %H:%M},{z},0.01,0,0,1,0,{'vp'[t.day % 2]}"
    )
    assert "CO-OPS" in said(read_text(tmp_path, level))
    record = read_text(tmp_path, level, units={"water_level": "m"})
    assert_is(record, LEVEL)
    assert not said(record)
    for factor in (100, 3600 / 1852):
        text = rows(lambda t, _, s, d, k=factor: f"{t:%Y-%m-%d %H:%M},{k * s:.3f},{d},4")
        assert_current(read_text(tmp_path, "Date Time, Speed, Direction, Bin \n" + text))
    wind = rows(lambda t, _, s, d: f"{t:%Y-%m-%d %H:%M},{9 * s:.2f},{d},N,{12 * s:.1f},0,0")
    record = read_text(tmp_path, "Date Time, Speed, Direction, Direction, Gust, X, R \n" + wind)
    assert set(record) == {"wind_speed", "wind_direction"}
    np.testing.assert_array_equal(record.wind_direction, TO)


def test_an_ocean_models_u_10m_is_no_wind(tmp_path):
    columns = {"zeta": Z, "u_0m": EAST, "v_0m": NORTH, "u_10m": EAST / 2, "v_10m": NORTH / 2}
    record = read_text(tmp_path, table(columns))
    assert "wind_speed" not in record
    assert_current(record)
    assert_current(record, "_10m", 0.5)


def test_depths_as_rows_columns_or_files(tmp_path):
    at = {
        d: pd.DataFrame({"depth": d, "uo": EAST / k, "vo": NORTH / k}) for d, k in ((2, 1), (20, 2))
    }
    long = pd.concat(at.values()).sort_index().to_csv()
    (folder := tmp_path / "files").mkdir()
    for depth, frame in at.items():
        frame[["uo", "vo"]].to_csv(folder / f"{depth}.csv")
        path = folder / f"{depth}.csv"
        path.write_text(f"Instrument depth: {depth} m\n{path.read_text()}")
    for read in (
        lambda **s: read_text(tmp_path, long, **s),
        lambda **s: seabasis.read(folder, **s),
    ):
        assert_current(read())
        assert_current(read(), "_20m", 0.5)
        deep = read(current={"depth_m": 20})
        assert_current(deep, factor=0.5)
        assert_current(deep, "_2m")
        with pytest.raises(InputError, match="at 20 m"):
            read(current={"depth_m": 60})


def test_copernicus_in_situ(tmp_path):
    def layer(index, values):
        full = np.full((len(TIDE), 4), np.nan)
        full[:, index] = values
        return full

    axes, flags = ("time", "DEPTH"), np.ones((len(TIDE), 4), np.int8)
    flags[5, 3] = 4
    both = np.c_[SPEED, SPEED / 2]
    variables = {
        "DEPH": (axes, np.tile([-4.0, 0, 3, 15], (len(TIDE), 1)), {"units": "m"}),
        "WSPD": (axes, layer(0, 9 * SPEED), {"units": "m s-1", "standard_name": "wind_speed"}),
        "SLEV": (axes, layer(1, Z), {"units": "m", "sea_level_datum": "chart datum"}),
        "HCSP": (axes, layer([2, 3], both), {"units": "m s-1", "ancillary_variables": "HCSP_QC"}),
        "HCSP_QC": (axes, flags, {"flag_values": [1, 4], "flag_meanings": "good_data bad_data"}),
        "HCDT": (
            axes,
            layer([2, 3], np.c_[TO, TO]),
            {"units": "degree", "standard_name": "direction_of_sea_water_velocity"},
        ),
    }
    record = read_netcdf(tmp_path, variables, time=TIDE.index)
    assert_is(record, TIDE)
    assert (record.wind_speed.height_m, record.current_speed.depth_m) == (4, 3)
    assert (record.water_level.datum, said(record)) == ("CD", "")
    assert np.flatnonzero(record.current_speed_15m.isnull()).tolist() == [5]


def test_copernicus_model(tmp_path):
    axes = ("time", "depth", "latitude", "longitude")
    sea = np.array([[[1, np.nan], [1, 1]], [[0.5, np.nan], [0.5, 0.5]]])
    variables = {
        name: (axes, np.multiply.outer(own.to_numpy(), sea), {"units": "m s-1"})
        for name, own in (("uo", EAST), ("vo", NORTH))
    }
    variables["zos"] = (
        (axes[0], *axes[2:]),
        np.multiply.outer(Z.to_numpy(), sea[0]),
        {"units": "m", "standard_name": "sea_surface_height_above_geoid"},
    )
    coords = {"depth": [0.494, 9.573], "latitude": [50, 50.1], "longitude": [1, 1.1]}
    given = {"time": TIDE.index, "coords": coords, "latitude": 50}
    record = read_netcdf(tmp_path, variables, **given, longitude=1)
    assert_current(record)
    assert_current(record, "_9.57m", 0.5)
    assert (record.current_speed.depth_m, record.water_level.datum) == (0.49, "geoid")
    with pytest.raises(InputError, match="nearest sea point"):
        read_netcdf(tmp_path, variables, **given, longitude=1.1)


def test_era5_wind_at_two_heights(tmp_path):
    columns = {"u10": 8 * EAST, "v10": 8 * NORTH, "u100": 10 * EAST, "v100": 10 * NORTH}
    record = read_text(tmp_path, table(columns))
    np.testing.assert_allclose(record.wind_speed_100m, 10 * SPEED)
    np.testing.assert_allclose(record.wind_speed, 8 * SPEED)
    assert np.cos(np.radians(record.wind_direction.values - FROM)).min() > 0.999


def test_components_in_files_of_their_own(tmp_path):
    for name, values in (("u10", 8 * EAST), ("v10", 8 * NORTH)):
        (tmp_path / f"{name}.csv").write_text(table({name: values}))
    np.testing.assert_allclose(seabasis.read(tmp_path).wind_speed, 8 * SPEED)


def test_so_are_those_of_a_wind_that_never_blows_from_the_east(tmp_path):
    for name, values in (("u10", 6 * SPEED), ("v10", 8 * SPEED)):
        (tmp_path / f"{name}.csv").write_text(table({name: values}))
    np.testing.assert_allclose(seabasis.read(tmp_path).wind_speed, 10 * SPEED)


def test_a_masts_deviations_keep_their_height_and_unit(tmp_path):
    columns = {"Wind speed 40 m (kn)": 20 * SPEED, "Wind speed 80 m (kn)": 22 * SPEED}
    columns |= {"Wind speed std 80 m": 2 * SPEED, "Wind direction std": TO / 30}
    record = read_text(tmp_path, table(columns))
    assert set(record) == {"wind_speed", "wind_speed_80m", "wind_speed_std_80m"}
    np.testing.assert_allclose(record.wind_speed_std_80m, 2 * SPEED * 1852 / 3600)


def test_a_surge_and_slack_water_are_kept(tmp_path):
    frame = TIDE.assign(current_speed=(4 * SPEED - 0.8).clip(lower=0))
    frame.iloc[300, 0] += 4
    for step in (1, 3):
        assert_is(read_text(tmp_path, frame[::step].to_csv()), frame[::step])


@pytest.mark.parametrize("seed", range(5))
def test_nines_are_levels_only_where_the_tide_leads_to_them(seed):
    random = np.random.default_rng(seed)
    phase = 2 * np.pi * np.arange(20_000) / 12.42
    mean, amplitude = random.choice([0, 700]), random.uniform(100, 400)
    level = (mean + amplitude * np.cos(phase) + random.normal(0, 5, len(phase))).round()
    assert not water_fills(level).any()
    gaps = np.repeat(random.random(400) < 0.05, 50)
    for fill in (-99, 999, -999, 9999, -32768):
        assert water_fills(np.where(gaps, fill, level))[gaps].all()


def test_what_cannot_be_decided_is_refused(tmp_path):
    with pytest.raises(InputError, match="water_level: cm"):
        read_text(tmp_path, (100 * LEVEL).to_csv())
    with pytest.raises(InputError, match="only a part"):
        read_text(tmp_path, table({"Predicted tide (m)": Z}))
    beside_waves = read_text(tmp_path, table({"Hs": SEA.hs, "Current speed": 100 * SPEED[:480]}))
    assert "current_speed" not in beside_waves
    assert "cm/s" in said(beside_waves)
    (tmp_path / "waves.csv").write_text(table({"Water level (m MSL)": Z[:300]}))
    (tmp_path / "later.csv").write_text(table({"Water level (m LAT)": Z[300:] + 2}))
    with pytest.raises(InputError, match="different datums"):
        seabasis.read(tmp_path)


def test_a_gauge_joins_the_waves(tmp_path):
    SEA[::3].to_csv(tmp_path / "waves.csv")
    LEVEL.to_csv(tmp_path / "gauge.csv")
    record = seabasis.read(tmp_path, water_level={"datum": "LAT"})
    assert (record.hs.count(), record.water_level.count()) == (160, 720)
    assert (record.water_level.datum, audit(record).warnings) == ("LAT", [])


def test_a_stored_record_reads_again(tmp_path):
    given = {"water_level": {"datum": "Port zero"}, "current": {"depth_m": 3}}
    save_record(read_text(tmp_path, TIDE.to_csv(), **given), tmp_path / "record.nc")
    record = seabasis.read(tmp_path / "record.nc")
    assert_is(record, TIDE)
    assert (record.water_level.datum, record.current_speed.depth_m) == ("Port zero", 3)
    assert not said(record)


def test_real_gauge_and_current_meter():
    level = seabasis.read(shared("data/level/vlissingen.csv.gz")).water_level
    assert (level.size, level.datum) == (19 * 8766 + 6, "NAP")
    assert level.sel(time="1975-12-31 23:00") == 1.22
    assert (level == -0.99).any()
    current = seabasis.read(shared("data/current/*")).isel(time=0)
    assert (current.current_speed, current.current_direction) == pytest.approx((0.673, 358))
