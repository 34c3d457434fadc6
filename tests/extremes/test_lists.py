"""Lists of annual maxima and of storm peaks."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import seabasis
from seabasis.basis.annual_maxima import likelihood_fits
from seabasis.core.lists import Listed, is_list
from seabasis.errors import InputError
from tests.extremes.storm_records import truth, typical_heights
from tests.support import shared

GEV = stats.genextreme(0.1, 8, 1)
MAXIMA = pd.Series(typical_heights(200, GEV), range(1801, 2001))
FIELDS = ("estimate", "lower", "upper", "predictive")


@pytest.fixture(scope="module")
def port_pirie():
    return pd.read_csv(shared("data/level/port-pirie*")[0], index_col=0).iloc[:, 0]


def test_port_pirie_as_in_coles_2001(port_pirie):
    fits = likelihood_fits(Listed.of(port_pirie, "water_level").peaks, [10, 100])
    gev = fits.query("distribution == 'gev'")
    assert gev.location_value.iloc[0] == pytest.approx(3.87, abs=0.005)
    assert gev[["scale_value", "shape"]].iloc[0].tolist() == pytest.approx([0.198, -0.05], abs=5e-4)
    assert gev.value.tolist() == pytest.approx([4.30, 4.69], abs=0.005)
    values = seabasis.design_value(port_pirie, [10, 100], variable="water_level")
    assert [each.estimate for each in values] == pytest.approx([4.30, 4.69], abs=0.05)


@pytest.mark.parametrize("sample", [None, {"kind": "storm_peaks", "years": 20}])
def test_no_level_depends_on_the_datum(port_pirie, sample):
    here, there = (
        seabasis.design_value(port_pirie + datum, 1000, variable="water_level", sample=sample)
        for datum in (0, -50)
    )
    for name in FIELDS:
        assert getattr(there, name) + 50 == pytest.approx(getattr(here, name), abs=1e-3)


def test_many_maxima_give_their_distribution():
    for period, value in zip((1, 100), seabasis.design_value(MAXIMA, [1, 100]), strict=True):
        assert value.estimate == pytest.approx(GEV.ppf(np.exp(-1 / period)), rel=0.01)
    assert "do not apply" in value.warnings[-1] and value.sea_state_h is None


def test_intervals_from_maxima_hold_the_truth_and_the_predictive_value_its_rate():
    rng = np.random.default_rng(1)
    lists = (GEV.rvs(25, random_state=rng) for _ in range(30))
    values = [seabasis.design_value(each, 20, sample="annual_maxima") for each in lists]
    assert np.mean([each.lower < GEV.ppf(np.exp(-1 / 20)) < each.upper for each in values]) >= 0.8
    assert -20 * np.mean([GEV.logcdf(each.predictive) for each in values]) == pytest.approx(
        1, abs=0.3
    )


def test_one_value_a_year_is_recognised_however_it_is_labelled():
    winters = pd.to_datetime(["2000-12-20", "2002-02-01", "2002-11-05", "2004-01-09", "2004-12-30"])
    for index in (range(2000, 2005), winters, pd.period_range("2000", periods=5, freq="Y")):
        assert is_list(pd.Series([5.0, 6, 7, 5.5, 8], index))
    for index in (range(5), pd.date_range("2000", periods=5, freq="MS")):
        assert not is_list(pd.Series([5.0, 6, 7, 5.5, 8], index))


def test_storm_peaks_need_their_length_and_no_dates():
    peaks = typical_heights(600)
    value = seabasis.design_value(peaks, 100, sample={"kind": "storm_peaks", "years": 30})
    assert value.estimate == pytest.approx(truth(100), rel=0.04)
    with pytest.raises(InputError, match="needs the length"):
        seabasis.design_value(peaks, sample="storm_peaks")


def test_dated_peaks_are_not_taken_for_a_series():
    peaks = pd.Series(typical_heights(120), pd.date_range("1990", periods=120, freq="45D"))
    assert "set `sample`" in seabasis.design_value(peaks).status


def test_a_few_maxima_give_a_status():
    assert seabasis.design_value(MAXIMA[:4]).status.startswith("too few annual maxima")


def test_the_gulf_of_mexico_peaks_give_design_values_and_nothing_else():
    sample = {"kind": "storm_peaks", "years": 106}
    record = seabasis.read(shared("data/long/gulf-of-mexico*"), sample=sample)
    found = seabasis.criteria(record, return_periods_yr=[10, 100])
    assert set(found["criteria"].season) == {"all"} and found.plot()
    tenth_largest = np.sort(record.hs)[-11]
    assert found["criteria"].value[0] == pytest.approx(tenth_largest, rel=0.06)
    for analysis in (seabasis.environmental_contours, seabasis.design_waves):
        with pytest.raises(InputError, match="does not apply to a list of storm peaks"):
            analysis(record)
