import numpy as np
import pytest

import seabasis
from seabasis.analyses.operations.criteria import Site
from seabasis.analyses.operations.unrestricted import (
    by_exceedance,
    by_return_period,
    iso_return_period_yr,
    month_shares,
)
from seabasis.analyses.operations.unrestricted_result import unrestricted_result
from seabasis.api._run import MemoryRun
from seabasis.core.conditionals.fitted import conditionals_of
from seabasis.core.storms import storms_of
from tests.operations.seas import site_with, with_gaps
from tests.support import real_record

STORMS_A_YEAR = 8766 / 120


def stormy(rng, years):
    """A storm every five days, of 2 m plus a standard exponential."""
    hs = np.ones(years * 1461)
    hs[::20] = 2 + rng.exponential(1, len(hs[::20]))
    return hs


def result_of(site, durations_h):
    fitted = storms_of(site.record), conditionals_of(site.record)
    return unrestricted_result(site, *fitted, durations_h, 0.1)


@pytest.mark.parametrize("gappy", [False, True])
def test_both_rules_recover_a_known_climate(gappy):
    rng = np.random.default_rng(1)
    hs = stormy(rng, 250)
    site = site_with(with_gaps(rng, hs, 60, 8) if gappy else hs, "6h", "1900-07-01")
    assert by_exceedance(site, [720]).hs_m[0] == pytest.approx(
        2 - np.log(1 - 0.9 ** (1 / 6)), abs=0.12
    )
    iso = by_return_period(site, [168, 2160]).groupby("duration_h").hs_m.mean()
    storms = STORMS_A_YEAR * np.array([1, 21600 / 8766])
    assert iso.to_numpy() == pytest.approx(2 + np.log(storms), abs=0.2)


def test_the_return_period_is_ten_durations_and_at_least_a_year():
    assert [iso_return_period_yr(hours) for hours in (168, 720, 8766)] == [1, 1, 10]


def test_an_operation_runs_on_into_the_next_months():
    assert month_shares([12], 24)[11] == 1
    assert month_shares([12], 31 * 24)[[11, 0]] == pytest.approx([0.5, 0.5], abs=0.02)


def test_nora10_by_month():
    site = Site(real_record("nora10/*"))
    table = result_of(site, [168, 720, 2160]).tables["unrestricted_operations"]
    assert (table.status == "ok").all()
    assert ((table.lower_m <= table.hs_m) & (table.hs_m <= table.upper_m)).all()
    hs = table.pivot(index=["rule", "start_month"], columns="duration_h", values="hs_m")
    assert (hs.diff(axis=1).dropna(axis=1) >= 0).all(axis=None)

    weekly = site.record.hs.to_series().rolling(56).max().shift(-55).dropna()
    january = weekly[weekly.index.month == 1]
    assert hs[168]["exceedance", "jan"] == np.quantile(january, 0.9, method="inverted_cdf")
    assert hs[168]["iso", "jan"] > hs[168]["exceedance", "jan"] > hs[168]["iso", "jul"]

    design = table.set_index(["rule", "start_month", "duration_h"]).loc["exceedance", "jan", 168]
    near = site.record.isel(time=abs(site.record.hs - design.hs_m) < 0.5)
    assert design.wind_mean_ms == pytest.approx(float(near.wind_speed.mean()), rel=0.08)
    assert design.tp_p50_s == pytest.approx(float(near.tp.median()), rel=0.08)


def test_a_short_record_is_omitted():
    assert result_of(site_with([1, 2] * 300), [72]).omitted


def test_the_wind_of_a_design_hs_is_the_joint_models():
    record = real_record("nora10/*").sel(time=slice("1972", None))
    settings = {
        "bootstrap": {"replicates": 50},
        "operations": {"hs_limits_m": [2], "durations_h": [24], "unrestricted_durations_h": [2160]},
    }
    table = seabasis.marine_operations(record, **settings)["unrestricted_operations"]
    roughest = table.loc[table.hs_m.idxmax()]
    joint = MemoryRun(record, settings)["wave_wind"].details["wind"]
    assert roughest.wind_mean_ms == pytest.approx(
        np.interp(roughest.hs_m, joint.hs_m, joint.wind_mean_ms)
    )
