import inspect

import numpy as np
import pandas as pd
import pytest

import seabasis
from benchmarks.tidal_seas import Sea, semidiurnal
from seabasis.analyses.tides.current.profiles import Shapes
from seabasis.analyses.tides.current.split import towards
from seabasis.analyses.tides.extremes.replay import Course, Tide
from seabasis.analyses.tides.extremes.values import Extremes, TidalSettings
from seabasis.analyses.tides.extremes.weather import ResidualSettings, Weather
from seabasis.analyses.tides.water_level.extremes import Side
from seabasis.analyses.tides.water_level.split import split_level
from seabasis.core.posterior import fit_posterior
from seabasis.core.series import Series
from seabasis.core.stats.years import Timeline
from seabasis.core.storms import decluster
from seabasis.core.variables import WATER_LEVEL
from tests.support import shared
from tests.tides.seas import QUICK, gauge, hourly, record_of

LIMITS = ["value", "lower", "upper", "predictive"]


def test_on_a_constant_tide_the_replay_is_the_posterior_itself():
    series = Series.on(
        Timeline(hourly(6)), Sea({}, 0.1, 10, 0.2).record(6, 1), variable=WATER_LEVEL
    )
    course = Course(np.arange(len(series.time)), series.values, series.values - series.origin)
    tide = Tide(np.arange(19 * 8766.0), np.full(19 * 8766, 2.0))
    periods = np.array([1.0, 100, 1e4])
    found = Extremes(Weather(series, ResidualSettings()), course, tide).table(periods, 0.9)
    alone = fit_posterior(decluster(series).peaks).curve(periods, 0.9).table()
    assert np.allclose(found[LIMITS] - 2, alone[LIMITS], rtol=0.025)


def test_a_double_low_water_is_one_cycle_and_its_levels_are_the_simulated_ones():
    sea = Sea(semidiurnal(0.65, M4=(0.25, 0.0), M6=(0.06, 20.0)), 0.13)
    split = split_level(record_of(water_level=sea.record(10, 1)))
    weeks = sea.record(190, 2).to_numpy()[: 9500 * 175].reshape(-1, 175)
    for sign in (1, -1):
        side = Side(split, TidalSettings([1]), sign)
        assert len(side.cycles.skew) == pytest.approx(10 * 8766 / 12.42, abs=3)
        truth = np.sort((sign * weeks).max(axis=1))[::-1][[189, 18]]
        assert side.level.table([1, 10], 0.9).value.tolist() == pytest.approx(truth, rel=0.025)


def test_no_result_depends_on_the_datum():
    level, settings = gauge()[:26_000], {**QUICK, "seasons": {"summer": [6, 7, 8]}}
    own = seabasis.water_levels(record_of(water_level=level), **settings)
    moved = record_of(water_level=level - 41.3)
    on_lat = seabasis.water_levels(moved, water_level={"datum": "LAT"}, **settings)
    lat = own["tidal_levels"].set_index("level").level_m["LAT"]
    rows, is_level = own["criteria"], own["criteria"].variable.str.startswith("water_level")
    expected = rows[LIMITS].sub(lat * is_level, axis=0)
    assert np.allclose(on_lat["criteria"][LIMITS], expected, atol=1e-4)
    assert (rows.lower <= rows.value).all() and (rows.value <= rows.upper).all()
    value = rows.set_index(["variable", "season", "return_period_yr"]).value
    assert value["water_level", "summer", 100] < value["water_level", "all", 100]
    assert value["water_level_low", "all", 100] < min(lat, value["water_level_low", "summer", 100])
    alone = seabasis.design_value(level + 7, [1, 100], variable="water_level", allowance=0.25)
    assert alone[1].estimate == pytest.approx(value["water_level", "all", 100] + 7.25, abs=1e-4)
    assert len(own.figures) == 2


def test_records_without_a_tide_get_a_direct_fit_or_a_reason():
    daily = seabasis.design_value(gauge().resample("D").max(), variable="water_level")
    assert daily.status == "ok" and "does not resolve the tide" in daily.warnings[0]
    for level in (gauge()[:1], gauge()[:100], gauge()[:1500], 0 * gauge()[:9000]):
        for tables in (
            seabasis.water_levels(record_of(water_level=level), **QUICK),
            seabasis.currents(
                record_of(current_speed=level.abs(), current_direction=90), 20, **QUICK
            ),
        ):
            assert tables["criteria"].value.isna().all()
            assert (tables["criteria"].status != "ok").all()


def test_annual_maxima_are_fitted_as_a_list():
    maxima = pd.read_csv(*shared("data/level/port-pirie*"), index_col=0).iloc[:, 0]
    found = seabasis.design_value(maxima, variable="water_level")
    assert found.estimate == pytest.approx(4.69, abs=0.1)  # Coles (2001)
    record = record_of(water_level=maxima.set_axis(pd.to_datetime(maxima.index.astype(str))))
    tables = seabasis.water_levels(record.assign_attrs(sample_kind="annual_maxima"), **QUICK)
    assert tables["criteria"].value.iloc[-1] == pytest.approx(found.estimate)
    assert "tidal_levels" not in tables and tables.figures


def test_design_value_keeps_its_signature():
    assert {"return_period", "variable"} < set(inspect.signature(seabasis.design_value).parameters)
    with pytest.raises(seabasis.InputError, match="level must lie"):
        seabasis.design_value(gauge(), variable="water_level", level=90)


FLOW = Sea(semidiurnal(0.6), 0.07, current={"minor": 0.15, "mean": 0.1, "heading": 0, "spread": 0})


def meter(years, **more):
    flow = FLOW.record(years, 1)
    more = {name: share * flow.abs() for name, share in more.items()}
    record = record_of(current_speed=flow.abs(), current_direction=towards(flow.to_numpy()), **more)
    record.current_speed.attrs["depth_m"] = 5.0
    return record


def test_current_speeds_by_sector_are_the_simulated_ones():
    tables = seabasis.currents(meter(5), 40, **QUICK | {"sectors": 4})
    found = tables["criteria"].query("variable == 'current_speed' and return_period_yr == 1")
    weeks = FLOW.record(95, 2).to_numpy()[: 4750 * 175].reshape(-1, 175)
    sector = (np.degrees(np.arctan2(weeks.real, weeks.imag)) + 45) % 360 // 90
    inside = [True, *(sector == each for each in range(4))]
    truth = [np.sort((np.abs(weeks) * each).max(axis=1))[-95] for each in inside]
    assert found.sector.tolist() == ["all", "N", "E", "S", "W"]
    assert found.value.tolist() == pytest.approx(truth, abs=0.035)

    summary = tables["current_summary"].iloc[0]
    assert [summary.mean_flow_ms, summary.mean_flow_towards_deg] == pytest.approx(
        [0.1, 90], rel=0.1
    )
    for name in ("current_roses", "current_scatter"):
        rows = tables[name].query("season == 'all'")
        rows = rows[rows.sector != "all"] if "sector" in rows else rows
        assert rows.groupby("part").time_percent.sum().tolist() == pytest.approx([100] * 3)
    profile = tables["current_profiles"].query("profile == 'power_law' and return_period_yr == 1")
    at_20_m = profile.set_index("depth_m").current_speed_ms[20]
    assert at_20_m == pytest.approx(found.value.iloc[0] * (20 / 35) ** (1 / 7))


def test_a_year_of_current_gives_short_periods_and_measured_profiles():
    tables = seabasis.currents(meter(1, current_speed_30m=0.5), **QUICK)
    one, hundred = tables["criteria"].query("variable == 'current_speed'").itertuples()
    assert one.caution == "only 12 observed months" and "no return period over 10" in hundred.status
    assert np.isnan(hundred.value) and "provisional" in tables.warnings[0]
    profile = tables["current_profiles"].query("recommended and status == 'ok'")
    assert profile.depth_m.tolist() == [5, 30] and set(profile.profile) == {"measured"}
    assert profile.current_speed_ms.tolist() == pytest.approx([one.value, one.value / 2], rel=1e-3)
    assert len(tables.figures) == 3


def test_the_standard_shapes():
    shapes = Shapes(100, wind_depth_m=20)
    ratios = shapes.ratios(10, tidal_share=0.25)
    surface, middle = (list(shapes.depths_m).index(depth) for depth in (0, 50))
    assert ratios["envelope"][surface] == pytest.approx(0.25 / 0.9 ** (1 / 7) + 0.75 * 2)
    assert ratios["tide_and_wind"][middle] == pytest.approx(0.25 * (5 / 9) ** (1 / 7))
    assert ratios["envelope"][middle] == pytest.approx((5 / 9) ** (1 / 7))
    deep = shapes.ratios(60, 0.25)
    assert np.array_equal(deep["envelope"], deep["power_law"])
