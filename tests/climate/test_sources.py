import numpy as np
import pytest

from seabasis.analyses.climate.sources import (
    Source,
    averaged,
    compare_sources,
    gumbel_values,
    shoaling_coefficient,
)
from seabasis.analyses.climate.states import SeaStates
from tests.climate.simulation import record, seasonal_sea

# Ćorak et al. (2022), table 1: the annual maxima of 1992 to 2017.
WWA = """5.15 5.60 4.92 4.23 3.72 2.83 2.92 3.98 3.39 4.22 3.91 3.76 4.15 3.89 3.28 2.64 3.50 4.20
3.28 3.04 5.16 3.55 3.23 4.32 3.69 3.51"""
ACQUA_ALTA = """4.69 4.00 3.11 3.07 2.84 3.06 2.49 3.09 4.47 3.32 4.01 2.70 3.45 2.45 2.70 2.42 2.73
2.82 3.35 2.57 4.10 3.77 2.55 3.87 3.08 3.79"""


def with_maxima(listed):
    data = record(np.arange(0, 26 * 8766 - 24, 6), hs=1)
    for year, maximum in enumerate(listed.split(), 2000):
        data.hs.loc[np.datetime64(f"{year}-02-01")] = float(maximum)
    return data


def test_annual_maxima_differ_as_in_corak_table_6():
    sources = [Source("WWA", with_maxima(WWA)), Source("tower", with_maxima(ACQUA_ALTA))]
    table = compare_sources(sources, year_starts_in=1)["source_comparison"]
    (row,) = table.query("source == 'tower' and stage == 'as_read'").itertuples()
    assert row.common_years == 26
    assert row.maxima_bias_m == pytest.approx(0.599, abs=0.0005)
    assert row.maxima_deviation_m == pytest.approx(0.662, abs=0.0005)


def test_shoaling_is_that_of_corak_section_5():
    assert shoaling_coefficient(7, 16) == pytest.approx(0.92, abs=0.005)
    assert shoaling_coefficient(7, None, 16) * shoaling_coefficient(7, 16) == pytest.approx(1)


def test_gumbel_values_are_passed_once_in_the_return_period():
    maxima = np.random.default_rng(1).gumbel(5, 0.8, 20_000)
    values = gumbel_values(maxima, [1, 100])
    np.testing.assert_allclose(values.hs_m, [5, 5 + 0.8 * np.log(100)], atol=0.08)
    assert set(gumbel_values(maxima[:4], [100]).status) == {"fewer than 5 annual maxima"}


def test_averaging_is_centred_and_drops_windows_under_half_full():
    hours = [*range(2, 8), 9]
    means = averaged(SeaStates(record(hours, hs=hours)), 3)
    assert list(means["hs"]) == [3, 6]
    assert list(means.record.time.dt.hour) == [3, 6]


def test_one_sea_seen_at_two_steps_and_depths_agrees_after_correction():
    deep = seasonal_sea(3, years=6, step_h=1)
    deep["tp"] = deep.hs * 0 + 7
    shallow = (deep.hs * shoaling_coefficient(7, 16)).rolling(time=3, center=True).mean()
    tower = deep.assign(hs=shallow).isel(time=slice(1, -1, 3))
    tables = compare_sources([Source("model", deep), Source("tower", tower, 16)])
    rows = tables["source_comparison"].set_index(["source", "stage"])
    gaps = rows.maxima_bias_m["tower"]
    assert gaps["as_read"] > gaps["averaged"] > 0.5
    assert gaps["shoaled"] == pytest.approx(0, abs=1e-9)
    energy = rows.energy_mwh_m[:, "shoaled"]
    assert energy["model"] == pytest.approx(energy["tower"], rel=1e-3)


def test_a_source_without_periods_is_not_shoaled():
    sea = seasonal_sea(1, years=1)
    table = compare_sources([Source("a", sea), Source("b", sea, 10)])["source_comparison"]
    assert list(table.query("stage == 'shoaled'").status) == ["no period to shoal with", "ok"]
