import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from seabasis.analyses.climate.calibration import calibrated, fit_correction
from seabasis.config.analyses.climate import LocationClimateKeys
from seabasis.errors import InputError
from tests.climate.simulation import seasonal_sea

TRUTH = seasonal_sea(5, years=6)


def test_a_linear_error_is_undone():
    correction = fit_correction(TRUTH.assign(hs=(TRUTH.hs - 0.1) / 1.2), TRUTH)
    assert correction.description == "1.200 Hs + 0.10 m"
    assert correction(np.array([15.0])) == pytest.approx(18.1)


def test_scatter_does_not_shrink_the_extremes():
    rng = np.random.default_rng(1)
    own, other = (TRUTH.assign(hs=TRUTH.hs * rng.lognormal(0, 0.2, TRUTH.hs.size)) for _ in "ab")
    assert np.polyfit(own.hs, other.hs, 1)[0] < 0.9
    assert fit_correction(own, other).slope == pytest.approx(1, abs=0.02)


def test_quantiles_undo_an_error_that_grows_with_height():
    own = TRUTH.assign(hs=(TRUTH.hs - 0.08 * np.maximum(TRUTH.hs - 3, 0) ** 1.2).round(1))
    mended = calibrated(own, fit_correction(own, TRUTH, "quantiles"))
    shares = [0.1, 0.5, 0.9, 0.99]
    np.testing.assert_allclose(mended.hs.quantile(shares), TRUTH.hs.quantile(shares), atol=0.07)


@given(st.sampled_from(["linear", "quantiles"]), st.floats(0.5, 2), st.floats(-0.2, 2))
def test_a_correction_rises_and_keeps_heights_positive(method, scale, offset):
    correction = fit_correction(TRUTH.assign(hs=scale * (TRUTH.hs + offset)), TRUTH, method)
    heights = correction(np.linspace(0, 25, 500))
    assert heights[0] == 0 and (np.diff(heights) > 0).all()


def test_other_heights_follow_and_periods_stay():
    own = TRUTH.assign(hs_sea=0.6 * TRUTH.hs, hs_swell=0.8 * TRUTH.hs, tp=4 * TRUTH.hs)
    mended = calibrated(own, fit_correction(own, TRUTH.assign(hs=1.1 * TRUTH.hs)))
    np.testing.assert_allclose(mended.hs, 1.1 * TRUTH.hs)
    np.testing.assert_allclose(np.hypot(mended.hs_sea, mended.hs_swell), mended.hs)
    np.testing.assert_array_equal(mended.tp, own.tp)


def test_too_little_or_unrelated_data_is_refused():
    with pytest.raises(InputError, match="10 days in common"):
        fit_correction(TRUTH, TRUTH.isel(time=slice(40)))
    with pytest.raises(InputError, match="correlate by only"):
        fit_correction(TRUTH, seasonal_sea(6, years=6))


def test_calibration_is_off_by_default_and_needs_a_compared_source():
    compare = {"buoy": {"files": ["buoy.csv"]}}
    assert not LocationClimateKeys(compare=compare).is_calibrated
    with pytest.raises(ValidationError, match="Did you mean 'buoy'"):
        LocationClimateKeys(compare=compare, calibrate={"source": "bouy"})
