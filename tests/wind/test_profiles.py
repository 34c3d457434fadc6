import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

import seabasis
from benchmarks.wind import HELD_OUT, scores
from seabasis.analyses.wind.profiles import Level, Profile, dnv_ratio, froya
from seabasis.analyses.wind.shear import fit_shear
from tests.support import SMALL, shared

HOURLY = Level(10, 3600)


@pytest.mark.parametrize(
    ("height", "seconds", "ratio"),
    [(10, 3, 1.249), (10, 3600, 0.916), (100, 600, 1.315), (100, 3, 1.564)],
)
def test_dnvs_published_ratios(height, seconds, ratio):
    assert dnv_ratio(Level(height, seconds)) == pytest.approx(ratio, abs=6e-4)
    assert Profile("dnv").convert(20, Level(10, 600), Level(height, seconds)) == pytest.approx(
        20 * ratio, abs=0.02
    )


def test_froya_worked_by_hand():
    # At 20 m/s: C = 0.0573 * 2 = 0.1146, and Iu = 0.1116 at 10 m and 0.06725 at 100 m.
    assert froya(20, HOURLY) == pytest.approx(20)
    assert froya(20, Level(100, 3600)) == pytest.approx(25.278, abs=1e-3)
    assert froya(20, Level(10, 60)) == pytest.approx(23.747, abs=1e-3)
    assert froya(20, Level(100, 3)) == pytest.approx(30.219, abs=2e-3)
    assert Profile().convert(23.747, Level(10, 60), Level(100, 3)) == pytest.approx(
        30.219, abs=3e-3
    )
    # With a coefficient of 0.1, C = 0.0573 * 3 ** 0.5.
    assert Profile(froya_coefficient=0.1).convert(20, HOURLY, Level(100, 3600)) == pytest.approx(
        24.5705, abs=1e-3
    )


def test_the_power_law_worked_by_hand():
    assert Profile("power_law").convert(30, HOURLY, Level(100, 3600)) == pytest.approx(
        38.647, abs=1e-3
    )
    assert Profile("power_law").convert(30, HOURLY, Level(10, 600)) == pytest.approx(
        30 / 0.9158, abs=2e-3
    )


@given(
    st.sampled_from(["froya", "dnv", "power_law"]),
    st.floats(1, 70),
    st.floats(2, 300),
    st.floats(1, 3600),
)
def test_there_and_back_is_the_same_speed(name, speed, height, seconds):
    other, profile = Level(height, seconds), Profile(name)
    assert profile.convert(profile.convert(speed, HOURLY, other), other, HOURLY) == pytest.approx(
        speed, rel=1e-4
    )


def test_a_known_shear_is_recovered_and_used():
    speed = 9 * np.random.default_rng(1).weibull(2, 8000)
    levels = {
        f"wind_speed_{z}m": ("time", speed * (z / 10) ** (0.08 if z < 500 else 0))
        for z in (50, 100, 500)
    }
    record = xr.Dataset(
        {"wind_speed": ("time", speed), **levels},
        {"time": pd.date_range("2000", periods=8000, freq="6h")},
    )
    assert fit_shear(record, {}).exponent.to_numpy() == pytest.approx(0.08)
    table = seabasis.wind_profiles(record, **SMALL)["wind_by_height"]
    fitted = table.query(
        "profile == 'fitted_power_law' and averaging_s == 3600 and return_period_yr == 100"
    )
    design = seabasis.design_value(record.wind_speed, variable="wind_speed").estimate
    assert fitted.wind_speed_ms.to_numpy() == pytest.approx(design * (fitted.height_m / 10) ** 0.08)


def test_nora3s_seven_heights():
    path = shared("data/wind/*")[0]
    shear = fit_shear(seabasis.read(path), {}).query("winds == 'all'")
    means = pd.read_csv(path, comment="#").filter(like="wind_speed").mean().to_numpy()
    assert shear.height_m.tolist() == [10, 20, 50, 100, 250, 500, 750]
    assert shear.mean_ms.to_numpy() == pytest.approx(means)
    assert shear.exponent.iloc[0] == pytest.approx(
        np.polyfit(np.log([10, 20, 50, 100, 250]), np.log(means[:5]), 1)[0]
    )


def test_the_100_year_wind_of_climates_that_did_not_choose_the_prior():
    found = scores(HELD_OUT, 20).loc["all"]
    assert found["RMSE %"] <= 6
    assert 85 <= found["coverage %"] <= 97  # of 100 records; the benchmark has more
