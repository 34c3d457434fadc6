"""MIKE time series, written by DHI's own library."""

import mikeio
import numpy as np
import pytest
from mikeio import EUMType, EUMUnit, ItemInfo

import seabasis
from seabasis.errors import InputError
from seabasis.records.formats import extras
from tests.records.samples import SEA, assert_is
from tests.support import shared

_WAVES = {
    "Sign. Wave Height": (SEA.hs, EUMType.Significant_wave_height, EUMUnit.meter),
    "Peak Wave Period": (SEA.tp, EUMType.Wave_period, EUMUnit.second),
    "Mean Wave Direction": (np.radians(SEA.direction), EUMType.Mean_Wave_Direction, EUMUnit.radian),
}


def _written(folder, items, rows=slice(None)):
    arrays = [
        mikeio.DataArray(np.asarray(values)[rows], time=SEA.index[rows], item=ItemInfo(name, *kind))
        for name, (values, *kind) in items.items()
    ]
    mikeio.Dataset(arrays).to_dfs(folder / "site.dfs0")
    return folder / "site.dfs0"


def test_dhis_own_file():
    record = seabasis.read(shared("data/formats/mike.dfs0"))
    assert record.hs.size == 24 and record.hs.max() == 0.091
    assert str(record.time[-1].values)[:19] == "2004-01-03T12:00:10"


def test_the_output_of_the_wave_and_flow_models(tmp_path):
    period, height = (EUMType.Wave_period,), (EUMType.Significant_wave_height, EUMUnit.feet)
    level, feet = np.sin(np.arange(480) / 2), SEA.hs / 0.3048
    speed = 0.5 + 0.3 * level
    others = {
        "hs_sea": ("Sign. Wave Height, W", 0.6 * feet, 0.6 * SEA.hs, height),
        "hs_swell": ("Sign. Wave Height, S", 0.8 * feet, 0.8 * SEA.hs, height),
        "tp_swell": ("Peak Wave Period, S", SEA.tp + 1, SEA.tp + 1, period),
        "tm": ("Wave Period, T01", 0.8 * SEA.tp, 0.8 * SEA.tp, period),
        "tz": ("Wave Period, T02", 0.7 * SEA.tp, 0.7 * SEA.tp, period),
        "te": ("Wave Period, Tm10", 0.9 * SEA.tp, 0.9 * SEA.tp, period),
        "hmax": ("Max. Wave Height", 1.8 * SEA.hs, 1.8 * SEA.hs, (EUMType.Maximum_wave_height,)),
        "spread": (
            "Dir. Stand. Deviation",
            9 * SEA.hs,
            9 * SEA.hs,
            (EUMType.Directional_Standard_Deviation,),
        ),
        "water_level": ("Surface elevation", level, level, (EUMType.Surface_Elevation,)),
        "": ("U velocity", -0.6 * speed, None, (EUMType.u_velocity_component,)),
        "current_speed": ("V velocity", 0.8 * speed, speed, (EUMType.v_velocity_component,)),
        "wind_speed": (
            "Mast 3",
            10 * SEA.hs,
            10 * SEA.hs * 1852 / 3600,
            (EUMType.Wind_speed, EUMUnit.knot),
        ),
    }
    items = {label: (stored, *kind) for label, stored, _, kind in others.values()}
    record = seabasis.read(_written(tmp_path, items | _WAVES))
    assert_is(record, SEA.assign(**{name: item[2] for name, item in others.items() if name}), 1e-3)
    np.testing.assert_allclose(record.current_direction, 323.13, atol=0.01)


def test_uneven_steps_and_deleted_values(tmp_path):
    rows = np.r_[0:100, 103:480]
    items = _WAVES | {
        "Sign. Wave Height": (SEA.hs.mask(SEA.index == SEA.index[5]), EUMType.Wave_height)
    }
    assert_is(seabasis.read(_written(tmp_path, items, rows)), SEA.iloc[np.delete(rows, 5)], 1e-3)


def test_station_picks_a_point(tmp_path):
    items = {
        f"Point {point}: {name}": (values * factor, *kind)
        for name, (values, *kind) in _WAVES.items()
        for point, factor in ((1, 0.5), (2, 1))
    }
    path = _written(tmp_path, items)
    for station in ("2", "point 2"):
        assert_is(seabasis.read(path, station=station), tolerance=1e-3)
    with pytest.raises(InputError, match=r"2 points \(Point 1, Point 2\).*`station`"):
        seabasis.read(path)
    with pytest.raises(InputError, match="no station '3'"):
        seabasis.read(path, station="3")


@pytest.mark.parametrize("is_even", [True, False])
def test_a_time_axis_in_hours(tmp_path, is_even):
    from mikecore.DfsBuilder import DfsBuilder
    from mikecore.DfsFactory import DfsFactory
    from mikecore.DfsFile import DataValueType, DfsSimpleType
    from mikecore.eum import eumItem, eumQuantity, eumUnit

    factory, builder = DfsFactory(), DfsBuilder.Create("", "", 0)
    builder.SetDataType(0)
    builder.SetGeographicalProjection(factory.CreateProjectionUndefined())
    start = SEA.index[0].to_pydatetime()
    even = factory.CreateTemporalEqCalendarAxis(eumUnit.eumUhour, start, 2, 1)
    uneven = factory.CreateTemporalNonEqCalendarAxis(eumUnit.eumUhour, start)
    builder.SetTemporalAxis(even if is_even else uneven)
    item = builder.CreateDynamicItemBuilder()
    item.Set("Hm0", eumQuantity(eumItem.eumIWaveHeight, eumUnit.eumUmeter), DfsSimpleType.Float)
    item.SetValueType(DataValueType.Instantaneous)
    item.SetAxis(factory.CreateAxisEqD0())
    builder.AddDynamicItem(item.GetDynamicItemInfo())
    builder.CreateFile(str(tmp_path / "site.dfs0"))
    file = builder.GetFile()
    for hour, hs in enumerate(SEA.hs[2:], 2):
        file.WriteItemTimeStepNext(hour, np.array([hs], np.float32))
    file.Close()
    assert_is(seabasis.read(tmp_path / "site.dfs0"), SEA[["hs"]][2:])


def test_a_grid_and_a_file_cut_short_are_refused(tmp_path):
    grid = mikeio.Grid2D(nx=2, ny=2, dx=1)
    mikeio.DataArray(np.ones((3, 2, 2)), time=SEA.index[:3], geometry=grid).to_dfs(
        tmp_path / "a.dfs2"
    )
    with pytest.raises(InputError, match="Extract the site as a dfs0"):
        seabasis.read(tmp_path / "a.dfs2")
    content = (path := _written(tmp_path, _WAVES)).read_bytes()
    for size in (40, 300, len(content) // 2, len(content) - 30):
        path.write_bytes(content[:size])
        with pytest.raises(InputError, match="truncated or damaged"):
            seabasis.read(path)


def test_macos_is_told_what_to_do_instead(tmp_path, monkeypatch):
    def unsupported(_):
        raise Exception("Unsupported platform: Darwin")

    path = _written(tmp_path, _WAVES)
    monkeypatch.setattr(extras, "import_module", unsupported)
    monkeypatch.setattr(extras.sys, "platform", "darwin")
    with pytest.raises(InputError, match=r"site\.dfs0: .* macOS\. Export the file"):
        seabasis.read(path)
