import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seabasis.analyses.climate.description import describe_climate
from seabasis.analyses.climate.power import wave_power
from seabasis.config.cells import FOUR_SEASONS, equal_sectors
from seabasis.core.conditionals.classes import spread_levels
from tests.climate.simulation import record
from tests.support import real_record

YEAR = np.arange(8784)


def all_year(table):
    return table.query("season == 'all' and sector == 'all'")


@pytest.fixture(scope="module")
def nora10():
    data = real_record("nora10/*")
    return data, describe_climate(data, FOUR_SEASONS, equal_sectors(8), cross=True)


def test_scatter_is_numpys_histogram(nora10):
    data, result = nora10
    edges = np.arange(0, 15, 0.5) - 1e-5, np.arange(30) - 1e-4
    expected = np.histogram2d(data.hs, spread_levels(data.tp.to_numpy().astype(float)), edges)[0]
    rows = all_year(result.tables["scatter"])
    found = np.zeros_like(expected)
    found[(2 * rows.hs_from_m).astype(int), rows.period_from_s.astype(int)] = rows["count"]
    np.testing.assert_array_equal(found, expected)


def test_periods_on_a_few_levels_leave_no_empty_column(nora10):
    data, result = nora10
    assert not ((data.tp >= 15) & (data.tp < 16)).any()
    columns = all_year(result.tables["scatter"]).groupby("period_from_s")["count"].sum()
    assert (np.diff(columns.loc[10:20].reindex(range(10, 21), fill_value=0)) < 0).all()


@pytest.mark.parametrize("decimals", [0, 1])
def test_periods_that_fit_the_classes_are_counted_as_stored(decimals):
    tp = np.random.default_rng(0).lognormal(2.2, 0.2, len(YEAR)).round(decimals)
    result = describe_climate(record(YEAR, hs=np.full(len(YEAR), 2.0), tp=tp))
    counts = np.bincount(tp.astype(int))
    assert list(result.tables["scatter"]["count"]) == list(counts[counts > 0])
    assert not result.facts["spreads_periods"]


def test_seasons_sectors_and_totals_add_up(nora10):
    data, result = nora10
    scatter, totals = result.tables["scatter"], result.tables["scatter_totals"]
    kinds = scatter.groupby([scatter.season == "all", scatter.sector == "all"])
    assert list(kinds["count"].sum()) == [data.sizes["time"]] * 4
    sums = all_year(totals).query("sea == 'total'").groupby(["period", "by"])["count"].sum()
    assert set(sums) == {data.sizes["time"]}
    statistics = result.tables["climate_statistics"]
    for part in ("season != 'all' and sector == 'all'", "season == 'all' and sector != 'all'"):
        assert statistics.query(part).energy_mwh_m.sum() == pytest.approx(
            all_year(scatter).energy_mwh_m.sum()
        )


def test_monthly_statistics_are_those_of_pandas(nora10):
    data, result = nora10
    hs = data.hs.to_series()
    months = hs.groupby(hs.index.month)
    found = result.tables["monthly_statistics"].query("sector == 'all'")
    np.testing.assert_allclose(found.hs_mean_m, months.mean(), rtol=1e-6)
    np.testing.assert_allclose(found.hs_max_m, months.max())
    np.testing.assert_allclose(found.hs_p99_m, months.quantile(0.99), atol=0.06)
    above = result.tables["monthly_exceedance"].query("hs_m == 4").exceedance_percent
    np.testing.assert_allclose(above, months.apply(lambda v: 100 * (v > 3.99).mean()))
    given_hs = all_year(result.tables["period_given_hs"]).query("period == 'tp' and hs_from_m == 5")
    expected = data.tp[(data.hs > 4.99) & (data.hs < 5.49)].mean()
    assert given_hs.period_mean_s.item() == pytest.approx(float(expected), abs=0.005)


def test_nora10_partitions_add_up_and_wind_sea_follows_the_wind(nora10):
    _, result = nora10
    assert all_year(result.tables["sea_and_swell"]).adds_up_percent.item() > 99
    assert not result.warnings
    wind = all_year(result.tables["wind_and_waves"]).set_index("sea")
    assert wind.speed_correlation["wind_sea"] > 0.9 > 0.3 > wind.speed_correlation["swell"]
    # The hindcast gives an absent wind sea the direction 220°, which must not count.
    assert wind.aligned_percent["wind_sea"] > 99


def test_power_and_energy_follow_corak_equations_1_and_2():
    assert wave_power(1, 1) == pytest.approx(0.4906, abs=1e-4)
    year = describe_climate(record(YEAR, hs=2, tp=10)).tables["climate_statistics"].iloc[0]
    assert year.power_kw_m == pytest.approx(0.4906 * 4 * 9, rel=1e-3)
    assert year.energy_mwh_m == pytest.approx(year.power_kw_m * 8.766)


def test_a_short_record_has_power_but_no_yearly_energy():
    year = describe_climate(record(range(99), hs=2, te=9)).tables["climate_statistics"].iloc[0]
    assert year.power_kw_m == pytest.approx(wave_power(2, 9))
    assert np.isnan(year.energy_mwh_m)


def test_gaps_and_steps_do_not_tilt_the_year():
    data = record(np.arange(3 * 8766), hs=1)
    winter = data.time.dt.month.isin([12, 1, 2]).to_numpy()
    data["hs"][winter] = 5
    first_year = np.arange(len(winter)) < 8766
    gappy = data.isel(time=~winter | (first_year & (np.arange(len(winter)) % 3 == 0)))
    mean = describe_climate(gappy).tables["climate_statistics"].hs_mean_m.item()
    assert mean == pytest.approx(1 + 4 * 90.25 / 365.25)


def test_roses_point_to_where_waves_come_from_and_wrap_at_north():
    data = record(range(4), hs=[1, 1, 1, 3], direction=[346, 360, 14, 270])
    petals = describe_climate(data).tables["roses"].groupby("coming_from_deg").time_percent.sum()
    assert petals.to_dict() == {0: 75, 270: 25}


def test_swell_dominates_above_the_period_of_a_developed_sea():
    data = record(range(4), hs=8, tp=[13, 13.3, 14.1, np.nan])  # 6.6 and 7 give 13.2 and 14 s
    for factor, expected in ((6.6, 200 / 3), (7, 100 / 3)):
        table = describe_climate(data, fetch_factor=factor).tables["climate_statistics"]
        assert table.swell_dominated_percent.item() == pytest.approx(expected)


def test_seas_cross_the_short_way_round_and_only_when_both_matter():
    swell = np.array([1, 1, 0.2, 1])
    data = record(
        range(4),
        hs=np.hypot(2, swell),
        hs_sea=2,
        hs_swell=swell,
        direction_sea=350,
        direction_swell=[20, 90, 90, np.nan],
    )
    row = describe_climate(data).tables["sea_and_swell"].iloc[0]
    assert row.crosses_wind_sea_percent == pytest.approx(100 / 3)
    assert np.isnan(row.crosses_total_percent)


def test_partitions_that_do_not_add_up_are_a_warning():
    (warning,) = describe_climate(record(range(9), hs=3, hs_sea=1, hs_swell=1)).warnings
    assert "-1.59 m" in warning


def test_tz_stands_in_for_tp_and_each_lacking_part_has_a_line():
    result = describe_climate(record(range(9), hs=1, tz=5, tp=np.nan), sectors=equal_sectors(4))
    assert set(result.tables["scatter"].period) == {"tz"}
    assert set(result.facts["lacking"]) == {"tp", "direction", "partitions", "wind_speed"}
    assert "scatter" not in describe_climate(record(range(9), hs=1)).tables


@given(
    st.lists(
        st.tuples(st.integers(0, 200), st.floats(1, 25) | st.just(np.nan), st.floats(0, 360)),
        max_size=30,
    )
)
def test_each_state_is_counted_once_in_the_class_that_starts_at_it(rows):
    tenths, tp, direction = np.array([(23, 9, 0), *rows]).T
    data = record(700 * np.arange(len(tp)), hs=np.float32(tenths / 10), tp=tp, direction=direction)
    scatter = describe_climate(data, sectors=equal_sectors(3), hs_class_m=0.1).tables["scatter"]
    year = all_year(scatter)
    np.testing.assert_allclose(np.repeat(year.hs_from_m, year["count"]), np.sort(tenths) / 10)
    assert scatter["count"].sum() == 2 * len(tp)
    assert year.time_percent.sum() == pytest.approx(100)
