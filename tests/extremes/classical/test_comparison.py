import numpy as np
import pandas as pd
import pytest

from seabasis.analyses.checks.classical.comparison import beside_design, compare_methods, comparison
from seabasis.analyses.checks.classical.variants import Variants
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.analyses.synthetic.simulator import simulate_storms
from seabasis.core.resampling import Resampling
from seabasis.core.stats.years import Timeline
from seabasis.errors import InputError
from seabasis.results import Result
from tests.support import real_record, storms_from

METHODS = ["idm", "ams", "pot", "menu", "bolivar"]


def variants_of(hs, month=7, threshold_m=None, simulated_storms=None, **resampling):
    storms = storms_from(Timeline(hs.time.to_numpy(), month), hs.to_numpy(), None, threshold_m)
    return Variants(storms, simulated_storms, resampling=Resampling(**resampling))


def test_methods_on_nora10_match_other_software_and_each_other():
    hs = real_record("nora10/*").hs
    variants = variants_of(
        hs, simulated_storms=simulate_storms(hs, 3000), threshold_m=7.05, month=1
    )
    tables = comparison(variants, [1, 100], {}).tables
    five = tables["method_comparison"].set_index(["method", "return_period_yr"])
    assert five.index.tolist() == [(method, period) for method in METHODS for period in (1, 100)]
    # R's evd: Gumbel location 9.27414 and scale 0.810122, and 127 peaks above 7.05 m.
    assert five.hs_m["ams"].tolist() == pytest.approx(
        9.27414 + 0.810122 * np.log([1, 100]), abs=0.01
    )
    assert five.basis["pot", 100].startswith("127 storms above 7.05 m")
    assert five.hs_m[:, 100].tolist() == pytest.approx([13.0] * 5, rel=0.12)
    ranks = tables["method_variants"].query("variant.str.startswith('simulated')")
    assert (ranks.groupby("return_period_yr").hs_m.diff().dropna() < 0).all()


def test_levels_rise_with_the_period_or_have_a_status():
    table = compare_methods(demo_record("coast", 8).hs, [0.1, 1, 100, 1e9])
    assert (table.groupby(["method", "variant"]).hs_m.diff().dropna() > 0).all()
    assert (table.hs_m.isna() <= (table.status != "ok")).all()
    assert {"no simulated storms", "implausible value"} <= set(table.status)
    assert "return period too short for the method" in set(table.status)
    assert not ((table.lower_m > table.hs_m) | (table.upper_m < table.hs_m)).any()
    assert table.beyond_record.eq(table.return_period_yr > 32).all()


def test_lost_winters_do_not_lower_the_storm_rate():
    hs = demo_record("ocean", 40).hs
    lost = hs.time.dt.month.isin([11, 12, 1, 2]) & (hs.time.dt.year % 2 == 0)
    whole, gappy = (
        compare_methods(series, [1]).set_index("variant").hs_m
        for series in (hs[::3], hs[~lost][::3])
    )
    for variant in ("weibull_poisson", "plackett", "weibull_independent"):
        assert gappy[variant] == pytest.approx(whole[variant], rel=0.025)


@pytest.mark.parametrize("hours", [1, 100, 10_000])
def test_a_short_record_keeps_its_rows_with_a_status(hours):
    result = comparison(variants_of(demo_record("ocean", 2).hs[:hours]), [100], {})
    five = result.tables["method_comparison"]
    assert five.method.tolist() == METHODS
    assert five.hs_m.isna().all()
    assert five.status.iloc[0] in result.omitted


@pytest.mark.parametrize(("upper_m", "warnings"), [(10.5, 1), (11.5, 0), (np.nan, 0)])
def test_storm_methods_above_the_design_interval_raise_a_warning(upper_m, warnings):
    five = pd.DataFrame(
        {"method": METHODS, "return_period_yr": 100, "hs_m": [20, 12, 11, 20, 9], "status": "ok"}
    )
    values = pd.DataFrame([{"return_period_yr": 100, "hs_m": 10.0, "upper_m": upper_m}])
    design = Result({"design_values": values.assign(season="all", sector="all")}, {"curve": values})
    result = beside_design(Result({"method_comparison": five}), design)
    assert five.ratio_to_design.tolist() == [2, 1.2, 1.1, 2, 0.9]
    assert len(result.warnings) == warnings


def test_bad_return_periods_are_refused():
    with pytest.raises(InputError, match="positive years"):
        compare_methods(demo_record("ocean", 1).hs, [0])
