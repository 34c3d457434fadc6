"""A point of the atlas against the same series as a single site."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import seabasis
from benchmarks.atlas_sea import Sea
from seabasis.analyses.atlas import points
from seabasis.analyses.atlas.fields import Block
from seabasis.analyses.atlas.points import Method, analyse
from seabasis.analyses.atlas.status import Status
from seabasis.basis.terms import Terms
from seabasis.core.tails import TailPrior
from seabasis.core.variables import LEADING
from seabasis.records.audit import Audit
from seabasis.records.options import ReadOptions

PERIODS = [1, 10, 100, 10_000]


@pytest.fixture(scope="module")
def table():
    time, hs = Sea(2, 3, years=12, storm_cells=0.3, has_coast=False).whole()
    names = ["plain", "rounded", "ice", "gaps", "hurricane", "late"]
    table = pd.DataFrame(hs.reshape(len(time), -1), time.astype("M8[s]"), names)
    table["rounded"] = table.rounded.round(1)
    table.loc[table.index.month <= 3, "ice"] = np.nan
    table.loc[table.index.day <= 14, "gaps"] = np.nan
    table.iloc[9000:9021, 4] += (14 * np.hanning(21)).astype(np.float32)
    table.loc[:"1997-03", "late"] = np.nan
    return table


def analysed(table, variable="hs", options=None, prior=None, **settings):
    prior = prior or TailPrior(**dict(LEADING[variable].prior))
    values = table.to_numpy(np.float32)
    block = Block(variable, table.index.to_numpy(), np.arange(table.shape[1]), values)
    method = Method(PERIODS, 48, prior, **settings)
    return analyse([block], variable, method, options or ReadOptions(), Audit())


def assert_as_single_site(layers, row, series, factor=1.0, **settings):
    single = seabasis.design_value(series.astype(float), PERIODS, **settings)
    for name in layers.keys() & {"value", "lower", "upper", "predictive"}:
        expected = [factor * getattr(each, name.replace("value", "estimate")) for each in single]
        np.testing.assert_allclose(layers[name][row], expected, rtol=0.01, equal_nan=False)
    return single[0]


def test_design_values_and_dominant_storms_are_those_of_a_single_site(table):
    layers = analysed(table).layers
    for row, (_, series) in enumerate(table.items()):
        single = assert_as_single_site(layers, row, series)
        assert layers["dominant_storm"][row] == ("One storm dominates" in str(single.warnings))
    assert layers["dominant_storm"][4] and not layers["dominant_storm"].all()
    assert list(layers["status"]) == [0, 0, Status.ICE_SEASON, Status.GAPS, 0, 0]


@pytest.mark.parametrize(
    ("settings", "single"),
    [
        ({"variable": "wind_speed"}, {"variable": "wind_speed"}),
        ({"level": 0.8, "year_starts_in": 1}, {"level": 0.8, "year_starts_in": 1}),
        ({"prior": TailPrior(0.1, 0.05, 0, 0, 0)}, {"prior": TailPrior(0.1, 0.05, 0, 0, 0)}),
        ({"terms": Terms("predictive", factor=1.04)}, {"factor": 1.04}),
        ({"terms": Terms(sea_state_h=1)}, {"sea_state_h": 1}),
    ],
)
def test_the_studys_settings_hold_as_for_a_single_site(table, settings, single):
    layers = analysed(table[["plain"]], **settings).layers
    assert ("predictive" in layers) == ("factor" in single)
    assert_as_single_site(layers, 0, table.plain, **single)


def test_the_climate_is_that_of_a_single_site(table):
    layers = analysed(table[["rounded", "ice", "late"]]).layers
    for row, name in enumerate(["rounded", "ice", "late"]):
        record = xr.Dataset({"hs": table[name].dropna().astype(float).rename_axis("time")})
        found = seabasis.climate_statistics(record, seasons={}, sectors=0)["climate_statistics"]
        for key in ("mean", "deviation", "p50", "p90", "p99", "max"):
            assert layers[key][row] == pytest.approx(found[f"hs_{key}_m"][0], rel=0.002)


def test_zeros_are_calms_under_ice_and_fills_elsewhere(table):
    hs = table.plain[:"1994"]
    zeros = pd.DataFrame(
        {"ice": hs.mask(hs.index.month <= 3, 0), "fills": hs.mask(hs.index.day == 9, 0), "land": 0}
    )
    layers = analysed(zeros).layers
    assert list(layers["status"]) == [Status.ICE_SEASON, Status.OK, Status.LAND]
    assert layers["mean"][:2] == pytest.approx([zeros.ice.mean(), hs.mean()], rel=0.01)
    assert_as_single_site(layers, 0, zeros.ice)
    assert_as_single_site(layers, 1, zeros.fills)
    missing = analysed(zeros[["ice"]], options=ReadOptions(zeros="missing")).layers
    assert missing["observed_years"][0] == pytest.approx(3.75, rel=0.01)


def test_a_spike_is_dropped_unless_it_is_trusted(table):
    spiked = table[["plain"]].copy()
    spiked.iloc[np.argmin(spiked.plain[100:-100]) + 100] = 25
    dropped = analysed(spiked).layers
    assert dropped["faults"][0] >= 1 and dropped["max"][0] == table.plain.max()
    assert analysed(spiked, options=ReadOptions(keep=[["1990", "2010"]])).layers["max"][0] == 25


def test_points_without_a_value_get_a_status(table, monkeypatch):
    odd = pd.DataFrame(
        {
            "land": np.nan,
            "short": table.plain[:"1990-10"],
            "one value": table.plain[:1],
            "two levels": 1.0 + np.arange(len(table)) % 2,
            "broken": table.plain + 10,
            "plain": table.plain,
        }
    )
    usual = points.climate
    monkeypatch.setattr(points, "climate", lambda s: 1 / 0 if s.values.min() > 10 else usual(s))
    tile = analysed(odd)
    short, few = Status.RECORD_TOO_SHORT, Status.TOO_FEW_STORMS
    assert list(tile.layers["status"]) == [Status.LAND, short, short, few, Status.FAILED, Status.OK]
    assert list(np.isnan(tile.layers["value"]).all(axis=1)) == [True] * 5 + [False]
    assert "ZeroDivisionError" in tile.warnings[0]


def test_monthly_values_are_refused(table):
    with pytest.raises(seabasis.InputError, match="days apart"):
        analysed(table.resample("MS").mean())
