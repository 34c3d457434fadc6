"""Wind has its own times, quality control, height and averaging time."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy import stats

import seabasis
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.records.audit import Audit
from seabasis.records.record import save_record
from tests.support import SMALL, run_study, table

TIME = pd.date_range("2001", periods=600, freq="h", name="time")
SPEED = (8 + 4 * np.sin(np.arange(600) / 9)).round(1)


def read(folder, columns, notes="", **settings):
    (folder / "a.csv").write_text(notes + pd.DataFrame(columns, TIME).to_csv())
    return seabasis.read(folder / "a.csv", **settings)


def test_wind_outlasts_the_waves(tmp_path):
    hs = np.where(np.arange(600) < 200, SPEED / 4, 99)
    record = read(tmp_path, {"hs": hs, "tp": 9 + SPEED / 10, "wind_speed": SPEED})
    assert [record[name].count() for name in ("hs", "tp", "wind_speed")] == [200, 200, 600]


def test_faults_go_and_calms_stay(tmp_path):
    speed = SPEED.copy()
    speed[50], speed[100:104], speed[200:300], speed[400:500] = 48, 0, 0, 7.3
    record = read(tmp_path, {"wind_speed": speed}, exclude=["2001-01-23", "2001-01-23"])
    dropped = Audit.of(record.attrs).dropped["wind_speed"]
    assert dropped == {"spike": 1, "flat line": 199, "excluded by the user": 24}
    assert (record.wind_speed == 0).sum() == 4
    assert "48.0 m/s" in Audit.of(record.attrs).warnings[0]


@pytest.mark.parametrize(
    ("column", "notes", "settings", "stated"),
    [
        ("wind_speed", "", {}, {}),
        ("WS10", "", {}, {"height_m": 10}),
        ("Wind speed 80 m (m/s)", "", {}, {"height_m": 80}),
        (
            "wspd",
            "Anemometer height: 4.1 m\nWind is a 10-minute mean\n",
            {},
            {"height_m": 4.1, "averaging_s": 600},
        ),
        (
            "wspd",
            "",
            {"wind": {"height_m": 5, "averaging_s": 480}},
            {"height_m": 5, "averaging_s": 480},
        ),
    ],
)
def test_height_and_averaging_time_are_read_and_stored(tmp_path, column, notes, settings, stated):
    record = read(tmp_path, {column: SPEED}, notes, **settings)
    save_record(record, tmp_path / "stored.nc")
    for each in (record, seabasis.read(tmp_path / "stored.nc")):
        assert {k: v for k, v in each.wind_speed.attrs.items() if k[-2:] in ("_m", "_s")} == stated


def test_heights_on_an_axis(tmp_path):
    speeds = ("time", "height"), SPEED[:, None] * [1.1, 1, 1.3], {"units": "m/s"}
    xr.Dataset({"wind_speed": speeds}, {"time": TIME, "height": [50, 20, 100]}).to_netcdf(
        tmp_path / "a.nc"
    )
    record = seabasis.read(tmp_path / "a.nc")
    assert record.wind_speed.attrs["height_m"] == 20
    assert record.wind_speed_100m.to_numpy() == pytest.approx(1.3 * SPEED)


def test_weibull_parameters_are_scipys():
    speed = np.maximum(9 * np.random.default_rng(1).weibull(2.1, 8760), 0.01)
    record = xr.Dataset(
        {"wind_speed": ("time", speed)}, {"time": pd.date_range("2001", periods=8760, freq="h")}
    )
    row = seabasis.climate_statistics(record, "wind_speed", **SMALL)["weibull"].iloc[0]
    shape, _, scale = stats.weibull_min.fit(speed, floc=0)
    assert (row["shape"], row.scale_ms) == pytest.approx((shape, scale), rel=2e-3)


def test_a_study_of_wind_alone_and_of_wind_in_a_file_of_its_own(tmp_path):
    truth = demo_record("shelf", 8)
    truth[["wind_speed", "wind_direction"]].isel(time=slice(1, None, 2)).to_dataframe().to_csv(
        tmp_path / "wind.csv"
    )
    truth[["hs", "tp"]].isel(time=slice(0, None, 6)).to_dataframe().to_csv(tmp_path / "waves.csv")
    locations = {
        "mast": {"files": ["wind.csv"], "wind": {"height_m": 80, "averaging_s": 600}},
        "both": {"files": ["wind.csv", "waves.csv"]},
    }
    out = run_study(
        tmp_path,
        locations=locations,
        analyses=["wind", "contours"],
        sectors=2,
        wind={"ensemble": True},
    )
    criteria = table(out, "criteria").query("return_period_yr == 100 and variable == 'wind_speed'")
    mast, both = (criteria[criteria.location == name] for name in locations)
    alone = seabasis.design_value(truth.wind_speed[1::2], variable="wind_speed")
    assert mast.value.to_numpy() == pytest.approx(both.value.to_numpy())
    assert (mast.value.iloc[0], mast.upper.iloc[0]) == pytest.approx(
        (alone.estimate, alone.upper), rel=1e-5
    )
    assert (len(mast), set(mast.unit), set(mast.height_m), set(both.height_m)) == (
        3,
        {"m/s"},
        {80},
        {10},
    )
    own = table(out, "wind_by_height").query(
        "location == 'both' and height_m == 10 and averaging_s == 3600 and return_period_yr == 100"
    )
    assert own.wind_speed_ms.to_numpy() == pytest.approx(alone.estimate, rel=1e-4)
    assert set(table(out, "design_values").location) == {"both"}
    assert table(out, "wind_return_values").wind_speed_ms.notna().any()
    assert table(out, "associated_values").wind_speed_ms.notna().all()
    first_page = (out / "report.html").read_text().split("<nav")[0]
    for text in ("Associated wind speed", "Wind speed (m/s)", "does not state the wind"):
        assert text in first_page
    assert "failed" not in first_page.split("</style>")[1].lower()
