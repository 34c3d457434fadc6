import numpy as np
import pandas as pd
import pytest
import xarray as xr

from seabasis import InputError
from seabasis.config.loading import load_study
from tests.support import run_study, table, write_study


def from_sheet(folder, text):
    (folder / "a.csv").touch()
    (folder / "sites.csv").write_text(text, "utf-8-sig")
    return load_study(write_study(folder, locations="sites.csv")).study.locations


def test_a_sheet_as_a_spreadsheet_saves_it(tmp_path):
    sites = from_sheet(tmp_path, "Name;Files;Lat;Lon;depth_m\nØst;a.csv;61,5;2;\n\n7;a.csv;;;30\n")
    assert list(sites) == ["Øst", "7"]
    assert (sites["Øst"].latitude, sites["Øst"].depth_m, sites["7"].depth_m) == (61.5, None, 30)
    assert sites["7"].files == [str(tmp_path / "a.csv")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,files,dept_m\na,a.csv,3", "line 1: unknown column 'dept_m'. Did you mean 'depth_m'"),
        ('name,files,depth_m\na,a.csv,"1,250"', "line 2: a depth of '1,250' could be 1250 or 1.25"),
        ("name;files;lat;lon;depth\na;a.csv;61,5;2;1.250", "line 2: a depth of '1.250' could be"),
        ("name,files\na,a.csv\na,a.csv", "line 3: each row needs a `name` of its own"),
        ("name,files,depth_m\na,a.csv,deep", "line 2: depth_m must be a number"),
        ("name,files,depth_m\na,a.csv,#REF!", "line 2: depth_m must be a number"),
        ("name,files,depth_m\na,a.csv,3\nb,a.csv,-3", "line 3: b.depth_m: should be greater"),
        ("name,files\na,b.csv", "line 2: a.files: no file matches"),
    ],
)
def test_a_mistake_names_its_line_in_the_sheet(tmp_path, text, message):
    with pytest.raises(InputError) as raised:
        from_sheet(tmp_path, text)
    assert f"sites.csv, {message}" in str(raised.value)


@pytest.mark.parametrize(
    "text",
    [
        "Sites of the 2024 study\n\nname,files,lat,lon,depth_m\na,a.csv,61.5,-2.25,30.48",
        "sep=;\nname;files;lat;lon;depth_m\na;a.csv;61,5;-2,25;30,48",
        "Name;File;Latitude;Longitude;Depth (m);Remarks\na;a.csv;61,5;-2,25;30,48;new, checked",
        "Site,Files,Lat (deg),Lon (deg),Water depth [ft],Owner\na,a.csv,61.5 N,2.25 W,100,us",
    ],
)
def test_ordinary_sheets_are_read(tmp_path, text):
    (site,) = from_sheet(tmp_path, text).values()
    assert (site.latitude, site.longitude, site.depth_m) == pytest.approx((61.5, -2.25, 30.48))


def test_every_sea_point_in_a_box_becomes_a_location(tmp_path):
    time = pd.date_range("2000", "2010", freq="6h")
    sea = 1 + np.random.default_rng(1).weibull(1.5, len(time))
    hs = sea[:, None, None] * np.array([[1, 2, 1], [np.nan, 1.5, 1]])
    grid = {"time": time, "latitude": [60.0, 59.5], "longitude": [359.0, 359.5, 0.0]}
    xr.Dataset({"swh": (list(grid), hs, {"units": "m"})}, grid).to_netcdf(tmp_path / "grid.nc")
    box = {"files": "grid.nc", "south": 59, "north": 61, "west": -1.2, "east": -0.4}
    values = table(run_study(tmp_path, grid=box, analyses=[]), "design_values")
    at_100 = values[values.return_period_yr == 100].set_index("location").hs_m
    ratios = (at_100 / at_100["60N 1W"]).to_dict()
    assert ratios == pytest.approx({"60N 1W": 1, "60N 0.5W": 2, "59.5N 0.5W": 1.5}, rel=0.01)
