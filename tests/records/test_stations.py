"""Choosing one place, and settings that have no effect."""

import numpy as np
import pandas as pd
import pytest

import seabasis
from seabasis import InputError
from tests.records.samples import SEA, TIDE, assert_is, read_netcdf, read_text, said, table

OTHER = SEA.assign(hs=SEA.hs * 1.4)


def moored(frame, latitude, seed=0, **more):
    swing = np.random.default_rng(seed).normal(0, 0.005, (2, len(frame))).round(3)
    return frame.assign(lat=latitude + swing[0], lon=3 + swing[1], **more)


@pytest.mark.parametrize("column", ["station", "name", "platform_code", "Messstelle"])
def test_station_in_any_column(tmp_path, column):
    both = pd.concat([OTHER.assign(**{column: "North"}), SEA.assign(**{column: "South"})])
    assert_is(read_text(tmp_path, both.to_csv(), station="south"))
    with pytest.raises(InputError, match="station"):
        read_text(tmp_path, both.to_csv())
    with pytest.raises(InputError, match="West"):
        read_text(tmp_path, both.to_csv(), station="West")


def test_swinging_buoys_without_names(tmp_path):
    both = pd.concat([moored(OTHER, 54.2, 1), moored(SEA, 54)]).to_csv()
    assert_is(read_text(tmp_path, both, latitude=54, longitude=3))
    sent_twice = pd.concat([moored(SEA, 54, 1), moored(SEA, 54)]).to_csv()
    assert_is(read_text(tmp_path, sent_twice))


@pytest.mark.parametrize("in_files", [True, False])
def test_distant_places_are_joined_only_on_request(tmp_path, in_files):
    parts = [moored(SEA[:240], 54), moored(SEA[240:], 58)]
    for index, part in enumerate(parts if in_files else [pd.concat(parts)]):
        part.to_csv(tmp_path / f"{index}.csv")
    with pytest.raises(InputError, match="join_stations"):
        seabasis.read(tmp_path)
    assert_is(seabasis.read(tmp_path, join_stations=True))
    assert_is(seabasis.read(tmp_path, latitude=58, longitude=3), SEA[240:])


def test_station_picks_among_files_and_leaves_the_gauge(tmp_path):
    SEA.assign(station="A").to_csv(tmp_path / "one.csv")
    OTHER.assign(station="B").to_csv(tmp_path / "two.csv")
    TIDE[:480][["water_level"]].assign(station="Harbour").to_csv(tmp_path / "gauge.csv")
    assert_is(seabasis.read(tmp_path, station="A"), SEA.join(TIDE.water_level))


def test_a_station_that_the_notes_name(tmp_path):
    assert_is(read_text(tmp_path, "Station: 62103\n" + SEA.to_csv(), station=62103))
    variables = {name: (SEA[name], {}) for name in SEA}
    assert_is(read_netcdf(tmp_path, variables, {"platform_code": "M2"}, station="M2"))


def test_points_without_names_are_counted(tmp_path):
    variables = {"hs": (("time", "points"), np.c_[OTHER.hs, SEA.hs], {})}
    assert_is(read_netcdf(tmp_path, variables, station=2), SEA[["hs"]])


@pytest.mark.parametrize("places", [("North", "South"), ("P1", "T1"), ("101", "102")])
def test_one_variable_a_file(tmp_path, places):
    files = {"hs": "Hs_cm_2003.csv", "tp": "peak period.csv", "direction": "MWD.csv"}
    for name, file in files.items():
        own = SEA[name] * (100 if name == "hs" else 1)
        (tmp_path / file).write_text(table(dict(zip(places, (0.9 * own, own), strict=True))))
    assert_is(seabasis.read(tmp_path, station=places[1]))
    assert_is(seabasis.read(tmp_path, columns={"hs": places[1]}))


def test_places_as_columns_ask_for_a_station(tmp_path):
    (tmp_path / "Hs.csv").write_text(table({"North": OTHER.hs, "South": SEA.hs}))
    with pytest.raises(InputError, match="`station: North`"):
        seabasis.read(tmp_path)
    (tmp_path / "Hs.csv").write_text(table({"value": SEA.hs}))
    assert_is(seabasis.read(tmp_path), SEA[["hs"]])


def test_one_odd_sheet_does_not_stop_a_workbook(tmp_path):
    with pd.ExcelWriter(tmp_path / "book.xlsx", engine="xlsxwriter") as writer:
        SEA[:60].assign(a=1, b=2).set_axis(["Hs buoy", "Hs model", "x", "a", "b"], axis=1).to_excel(
            writer, sheet_name="Check"
        )
        SEA.to_excel(writer, sheet_name="Data")
    record = seabasis.read(tmp_path / "book.xlsx")
    assert_is(record)
    assert "'Check'" in said(record)


@pytest.mark.parametrize(
    "setting",
    [
        {"station": "A"},
        {"sheet": "Data"},
        {"units": {"wind_speed": "knots"}},
        {"fill_values": {"tz": [9]}},
        {"direction_convention": "towards"},
        {"wind_convention": "towards"},
        {"current_convention": "from"},
        {"wind": {"height_m": 4}},
        {"current": {"depth_m": 4}},
        {"water_level": {"datum": "LAT"}},
        {"good_flags": [1]},
        {"time_zone": "UTC+10"},
        {"exclude": [["1993-01", "1993-02"]]},
        {"columns": {"wind_east": "u"}},
    ],
    ids=str,
)
def test_a_setting_without_effect_is_an_error(tmp_path, setting):
    text = SEA[["hs", "tp"]].tz_localize("UTC").to_csv()
    with pytest.raises(InputError, match=f"`{next(iter(setting))}"):
        read_text(tmp_path, text, **setting)
