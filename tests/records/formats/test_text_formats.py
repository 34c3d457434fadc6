"""JSON, NDBC's spectra, Datawell's histories and SWAN's tables."""

import json

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import seabasis
from seabasis.errors import InputError
from seabasis.records.formats import unpacking
from tests.records.samples import SEA, assert_is, audit, lines, read_text, sea
from tests.support import shared


@pytest.mark.parametrize(
    "name", ["spectral-density-text", "swan-points", "datawell-his", "erddap-json"]
)
def test_the_shared_cases(name):
    (listing,) = shared("cases/cases.json")
    case = next(case for case in json.loads(listing.read_text())["cases"] if case["name"] == name)
    record = seabasis.read(listing.parent / case["files"][0], **case.get("settings", {}))
    assert [str(time)[:16] for time in record.time.values[[0, -1]]] == [case["start"], case["end"]]
    assert record.hs.size == case["valid"] and audit(record).warnings == []
    assert record.hs.max().item() == pytest.approx(case["hs_max"], abs=0.005)
    if "tp_mean" in case:
        assert record.tp.mean().item() == pytest.approx(case["tp_mean"], abs=0.005)


def test_each_column_of_a_datawell_history():
    (path,) = shared("cases/datawell.his")
    table, record = pd.read_csv(path, header=None), seabasis.read(path)
    for name, column in {"tp": 1, "direction_peak": 2, "spread": 3, "tz": 4, "tm": 7}.items():
        np.testing.assert_array_equal(record[name], table[column], name)


_NAMES, _UNITS = ["time", "wvht", "dpd", "mwd"], ["UTC", "m", "s", "degrees_true"]
_ROWS = [[f"{t:%Y-%m-%dT%H:%M:%SZ}", *values] for t, *values in SEA.itertuples()]
_RECORDS = [dict(zip(_NAMES, row, strict=True)) for row in _ROWS]


def _erddap(rows, units=_UNITS):
    return json.dumps({"table": {"columnNames": _NAMES, "columnUnits": units, "rows": rows}})


def _features():
    point = {"type": "Point", "coordinates": [-6.1, 52.2]}
    features = [{"type": "Feature", "geometry": point, "properties": each} for each in _RECORDS]
    return json.dumps({"propertyNames": _NAMES, "propertyUnits": _UNITS, "features": features})


@pytest.mark.parametrize(
    "text",
    [
        _erddap([[t, hs * 100, *rest] for t, hs, *rest in _ROWS], ["UTC", "cm", "s", None]),
        _erddap(_ROWS[:99])
        + "\n"
        + _erddap([*_ROWS[99:], ["2004-01-01T00:00:00Z", None, "NaN", None]]),
        "\n".join(map(json.dumps, [_NAMES, *_ROWS])),
        "\r\n".join(map(json.dumps, _RECORDS)),
        _features(),
        json.dumps({"data": {"limit": 500, "track": [], "waves": _RECORDS}}, indent=1),
        json.dumps({name: [row[name] for row in _RECORDS] for name in _NAMES}),
        '{"buoy": "M2"}\ntime,hs,tp,direction\n' + lines("{t},{hs},{tp},{d}"),
    ],
    ids=["erddap", "joined", "jsonlCSV1", "jsonlKVP", "geoJson", "records", "lists", "heading"],
)
def test_json_as_services_write_it(tmp_path, text):
    assert_is(read_text(tmp_path, text))
    assert_is(read_text(tmp_path, text, "utf-16"))


def _open_meteo(frame=SEA, east_s=0, epoch=False, **more):
    local = (frame.index + pd.Timedelta(seconds=east_s)).strftime("%Y-%m-%dT%H:%M")
    hourly = {
        "time": list(frame.index.as_unit("s").asi8.tolist() if epoch else local),
        "wave_height": (frame.hs / 0.3048).tolist(),
        "wave_peak_period": frame.tp.tolist(),
        "wave_direction": frame.direction.tolist(),
    }
    units = dict(zip(hourly, ["unixtime" if epoch else "iso8601", "ft", "s", "°"], strict=True))
    head = {"latitude": 54.5, "longitude": 10.2, "utc_offset_seconds": east_s}
    return head | {"timezone": "Europe/Berlin", "hourly_units": units, "hourly": hourly} | more


@pytest.mark.parametrize(("east_s", "epoch"), [(7200, False), (-12600, False), (7200, True)])
def test_open_meteo_keeps_one_offset_in_winter_too(tmp_path, east_s, epoch):
    record = read_text(tmp_path, json.dumps(_open_meteo(east_s=east_s, epoch=epoch)))
    assert_is(record)
    assert (record.latitude, record.longitude) == (54.5, 10.2)


def test_open_meteos_json_gives_what_its_csv_does(tmp_path):
    (path,) = shared("data/formats/open-meteo.csv")
    table = pd.read_csv(path, skiprows=3)
    names, _, units = zip(*(name.removesuffix(")").partition(" (") for name in table), strict=True)
    hourly = dict(zip(names, table.to_dict("list").values(), strict=True))
    document = _open_meteo(hourly=hourly, hourly_units=dict(zip(names, units, strict=True)))
    xr.testing.assert_equal(read_text(tmp_path, json.dumps(document)), seabasis.read(path))


def test_open_meteos_places_are_stations(tmp_path):
    text = json.dumps([_open_meteo(SEA * 0.5, latitude=58), _open_meteo(location_id=1)])
    assert_is(read_text(tmp_path, text, station="1"))
    assert_is(read_text(tmp_path, text, latitude=54.5, longitude=10.2))
    with pytest.raises(InputError, match="2 stations"):
        read_text(tmp_path, text)


def test_json_may_be_one_long_line_within_its_own_limit(tmp_path, monkeypatch):
    frame = sea(3000)
    text = json.dumps(_open_meteo(frame, padding=" " * 2_100_000))
    assert_is(read_text(tmp_path, text), frame)
    monkeypatch.setattr(unpacking, "JSON_BYTES", 2_000_000)
    with pytest.raises(InputError, match="limit of 2,000,000 bytes of JSON"):
        read_text(tmp_path, text)


def test_a_gauge_of_co_ops(tmp_path):
    level = np.sin(np.arange(480) / 2).round(3)
    data = [
        {"t": f"{t:%Y-%m-%d %H:%M}", "v": str(v), "s": "0.003", "f": "0,0,0,0", "q": "v"}
        for t, v in zip(SEA.index, level, strict=True)
    ]
    text = json.dumps(
        {"metadata": {"id": "8518750", "lat": "40.7006", "lon": "-74.0142"}, "data": data}
    )
    record = read_text(tmp_path, text)
    np.testing.assert_allclose(record.water_level, level)
    assert record.longitude == -74.0142 and "states no unit" in audit(record).warnings[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (_erddap(_ROWS)[:-40], "truncated or damaged"),
        ("[" * 100_000, "truncated or damaged"),
        (_erddap([]), "no rows"),
        (_erddap([*_ROWS, [1, 2]]), "row 481 does not have the 4 values"),
        ('{"error": true, "reason": "No data is available"}', "No data is available"),
        ('{"utc_offset_seconds": 0, "daily": {"time": []}}', "no hourly values"),
        (json.dumps(_open_meteo(hourly={"time": [1], "wave_height": []})), "do not match"),
        ('{"title": "notes"}', "no table"),
    ],
    ids=lambda value: value[:12],
)
def test_json_that_holds_no_record_says_why(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read_text(tmp_path, text)


# NDBC's table of the bands of its Wave Processing Module.
_HZ = np.r_[
    0.02, np.linspace(0.0325, 0.0925, 13), np.linspace(0.1, 0.35, 26), np.linspace(0.365, 0.485, 7)
]
_EDGES = np.r_[
    0.015,
    0.025,
    np.linspace(0.035, 0.095, 13),
    np.linspace(0.105, 0.355, 26),
    np.linspace(0.375, 0.495, 7),
]


def _density(hs, tp):
    """The band means of a Pierson-Moskowitz spectrum, from its integral."""
    variance = np.diff(hs**2 / 16 * np.exp(-1.25 * (_EDGES * tp) ** -4))
    return variance / np.diff(_EDGES)


def _swden(frame=SEA, clock="%Y %m %d %H %M", density=_density, digits=3):
    head = "#YY  MM DD hh mm" if "%M" in clock else "YY MM DD hh"
    head += "".join(f"  {hz:.4f}".replace("0.", ".") for hz in _HZ)

    def row(t, hs, tp, d):
        return f"{t:{clock}} " + " ".join(f"{value:6.{digits}f}" for value in density(hs, tp))

    return head + "\n" + lines(row, frame)


def _assert_integrates(record, frame=SEA):
    np.testing.assert_array_equal(record.time, frame.index)
    held = np.sqrt(np.exp(-1.25 * (0.495 * frame.tp) ** -4))
    np.testing.assert_allclose(record.hs, frame.hs * held, rtol=1e-3)
    np.testing.assert_allclose(record.tp, frame.tp, rtol=0.06)
    np.testing.assert_allclose(record.tz, 0.71 * frame.tp, rtol=0.06)


def test_ndbcs_spectra_are_integrated_with_its_own_bandwidths(tmp_path):
    early = sea(50, "1996-01-01")
    filled = f"2004 01 01 00 00{' 999.00' * 47}\n2004 01 01 01 00 0.00 0.00 0.10"
    record = read_text(tmp_path, _swden(early, "%y %m %d %H") + _swden() + filled)
    _assert_integrates(record, pd.concat([early, SEA]))
    np.testing.assert_allclose(record.spectrum[-1], _density(*SEA.iloc[-1, :2]), atol=1e-3)


def test_ndbcs_real_time_spectra(tmp_path):
    def row(t, hs, tp, d):
        pairs = zip(_density(hs, tp)[1:], _HZ[1:] + 1e-6, strict=True)
        return f"{t:%Y %m %d %H %M} 9.999 " + " ".join(f"{s:.3f} ({hz:.3f})" for s, hz in pairs)

    head = "#YY  MM DD hh mm Sep_Freq  < spec_1 (freq_1) spec_2 (freq_2) ... >\n"
    text = head + lines(row, SEA[::-1])
    _assert_integrates(read_text(tmp_path, text[: text.rindex("(0.120)") + 7]), SEA[1:])


def test_ndbcs_directions_by_frequency_are_not_taken_for_spectra(tmp_path):
    directions = _swden(density=lambda hs, tp: 200 + 50 * np.sin(_HZ * 40), digits=0)
    moments = _swden(density=lambda hs, tp: 0.6 + 0.3 * np.sin(_HZ * 40), digits=2)
    for text in (
        directions,
        moments,
        "#YY  MM DD hh mm alpha1_1 (freq_1) alpha1_2 (freq_2) ... >\n",
    ):
        with pytest.raises(InputError, match="directions or their moments"):
            read_text(tmp_path, text)


def test_nineteen_other_columns_are_not_datawells(tmp_path):
    with pytest.raises(InputError, match="no header"):
        read_text(tmp_path, lines("{t:%Y-%m-%dT%H:%M}" + ",{hs},{tp},{d}" * 6))


def _swan(names, units, row, frame=SEA):
    head = f"%\n%\n% Run:01  Table:P  SWAN version:41.45\n%\n%  Time  {names}\n%  [ ]  {units}\n%\n"
    points = ((2, 0.5), (3, 1), (1, 0.8))

    def block(t, hs, tp, d):
        return "\n".join(
            f"{t:%Y%m%d.%H%M%S}  " + row.format(x=x, hs=hs * f, tp=tp) for x, f in points
        )

    return head + lines(block, frame)


def test_swans_points_in_degrees_are_picked_by_number_or_position(tmp_path):
    text = _swan(
        "Xp  Yp  Hsig  RTpeak", "[degr]  [degr]  [m]  [sec]", "{x}.0  55.0  {hs:.5f}  {tp}"
    )
    for settings in ({"station": 2}, {"latitude": 55, "longitude": 3.1}):
        record = read_text(tmp_path, text, **settings)
        assert_is(record, SEA[["hs", "tp"]])
        assert record.longitude == 3


def test_swans_points_without_coordinates_or_header_and_after_a_restart(tmp_path):
    restarted = pd.concat([SEA[:100], SEA[99:]])
    text = _swan("Hsig  TPsmoo", "[m]  [sec]", "{hs:.5f}  {tp}", restarted)
    assert_is(read_text(tmp_path, text, station="2"), SEA[["hs", "tp"]])
    with pytest.raises(InputError, match="3 stations"):
        read_text(tmp_path, text)
    bare = text[text.index("2003") :]
    assert_is(read_text(tmp_path, bare, station="2", columns={"time": 1, "hs": 2}), SEA[["hs"]])
