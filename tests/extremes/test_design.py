import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import seabasis
from seabasis.basis.design import design_curve
from seabasis.core.tails import TailPrior
from tests.extremes.storm_records import arrays, series_of, truth, typical_heights, typical_series
from tests.support import real_record

HS = typical_series()
LIMITS = ["lower_m", "hs_m", "upper_m"]


@pytest.mark.parametrize(("period", "within"), [(0.2, 0.01), (1, 0.01), (100, 0.03), (1e4, 0.08)])
def test_a_typical_record_gives_the_truth(period, within):
    value = seabasis.design_value(HS, period)
    assert value.estimate == pytest.approx(truth(period), rel=within)
    assert value.lower < truth(period) < value.upper


def test_values_rise_with_the_period_and_ignore_the_other_periods():
    periods = np.geomspace(0.1, 1e6, 200)
    curve = design_curve(*arrays(HS), periods)
    assert (curve[LIMITS].diff().iloc[1:] > 0).all(axis=None)
    alone = seabasis.design_value(HS, periods[90])
    assert [alone.lower, alone.estimate, alone.upper] == curve.loc[90, LIMITS].tolist()


def test_the_value_scales_with_the_heights():
    whole, half = seabasis.design_value(HS), seabasis.design_value(HS / 2)
    assert half.estimate == pytest.approx(whole.estimate / 2, rel=1e-3)


def test_the_interval_narrows_with_a_longer_record_and_a_lower_level():
    def width(hs, **options):
        value = seabasis.design_value(hs, **options)
        return value.upper - value.lower

    assert width(typical_series(10)) > width(HS) > width(typical_series(120))
    assert width(HS, level=0.5) < width(HS) / 2


@pytest.mark.parametrize("step", [0.1, 0.25, 0.3048])
def test_rounding_hardly_moves_the_value(step):
    rounded = seabasis.design_value((HS / step).round() * step)
    assert rounded.estimate == pytest.approx(seabasis.design_value(HS).estimate, rel=0.02)


def test_missing_years_do_not_lower_the_storm_rate():
    spread = HS.set_axis(HS.index + pd.to_timedelta(4 * 1461 * (HS.index.year >= 1995), "D"))
    value = seabasis.design_value(spread, 1)
    assert value.estimate == pytest.approx(seabasis.design_value(HS, 1).estimate, rel=0.002)
    assert value.caution == "gaps hide 35% of the storms"


def test_a_hard_limit_is_recognised():
    value = seabasis.design_value(HS.clip(upper=6.5))
    assert value.lower < 6.5 < value.upper < 7


def test_the_prior_and_the_threshold_can_be_set():
    value = seabasis.design_value(HS)
    heavy = seabasis.design_value(HS, prior=TailPrior(shape_mean=0.2, shape_deviation=0.03))
    assert heavy.estimate > 1.05 * value.estimate
    # Storms below a threshold that is set have no say.
    changed = HS.where(HS > 5, np.minimum(HS, 3.5))
    before, after = (seabasis.design_value(hs, threshold_m=5).estimate for hs in (HS, changed))
    assert after == pytest.approx(before, rel=1e-5)
    assert seabasis.design_value(changed).estimate != pytest.approx(value.estimate, rel=1e-3)


@pytest.mark.parametrize(
    ("hs", "options", "status"),
    [
        (HS[:1], {}, "record too short"),
        (HS[:1500], {}, "record too short (1.0 of the 2"),
        (HS * 0 + 2, {}, "too few storms"),
        (HS.clip(upper=3), {}, "fewer than 3 distinct"),
        (HS, {"threshold_m": 9}, "too few storms above 9 m"),
        (HS, {"threshold_m": 0.5}, "too few storms above 0.5 m"),
        (HS, {"return_period": 0.001}, "return period is shorter"),
        (HS, {"return_period": 1e9}, "return period is over"),
    ],
)
def test_what_cannot_be_estimated_has_a_status(hs, options, status):
    value = seabasis.design_value(hs, **options)
    assert value.status.startswith(status)
    assert np.isnan([value.estimate, value.lower, value.upper]).all()


@pytest.mark.parametrize(
    "options",
    [{"return_period": 0}, {"return_period": [1, "ten"]}, {"level": 90}, {"threshold_m": "high"}],
)
def test_bad_arguments_are_named(options):
    with pytest.raises(seabasis.InputError, match=next(iter(options))):
        seabasis.design_value(HS, **options)


@pytest.mark.filterwarnings("error")
@given(
    count=st.integers(1, 200),
    step=st.sampled_from([1e-9, 0.1, 1.0, 2.0]),
    outliers=st.lists(st.floats(0, 28), max_size=30),
    threshold=st.none() | st.floats(0, 8),
)
def test_any_storms_give_a_sane_curve_or_a_status(count, step, outliers, threshold):
    heights = np.r_[np.round(typical_heights(count) / step) * step, outliers]
    curve = design_curve(*arrays(series_of(heights, 4)), [1, 100, 1e4], threshold_m=threshold)
    usable = curve.loc[curve.status == "ok", LIMITS].to_numpy()
    assert curve.hs_m.isna().tolist() == (curve.status != "ok").tolist()
    assert (np.diff(usable, axis=0) >= 0).all()
    assert (np.diff(usable, axis=1) > 0).all()
    assert ((usable > 0) & (usable < 6 * heights.max())).all()


def test_on_nora10_the_interval_holds_the_fits_of_other_software():
    value = seabasis.design_value(real_record("nora10/*").hs)
    fits_by_r_evd = [
        stats.gumbel_r(9.27414, 0.810122).isf(0.01),
        stats.genextreme(-0.0662396, 9.24482, 0.789454).isf(0.01),
        stats.genpareto(-0.171763, 7.05, 1.48935).isf(22 / 127 / 100),
    ]
    assert value.lower < min(fits_by_r_evd) < value.estimate < max(fits_by_r_evd) < value.upper
