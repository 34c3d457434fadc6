import json
import tracemalloc
from functools import cache

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.analyses.synthetic.checks import check_simulators
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.analyses.synthetic.export import write_csv, write_netcdf
from seabasis.analyses.synthetic.pulses import render_storms
from seabasis.analyses.synthetic.simulator import MODELS, fit_simulator, simulate_storms
from seabasis.core.stats.years import Timeline
from seabasis.errors import InputError
from seabasis.records.reading import read
from tests.support import real_record


@cache
def fitted(model):
    return fit_simulator(demo_record("ocean", 10).hs[::3], model)


def three_hourly(values):
    return pd.Series(values, pd.date_range("1900-01-01", periods=len(values), freq="3h"))


@pytest.mark.parametrize("model", MODELS)
def test_series_is_regular_seeded_and_the_start_of_a_longer_one(model):
    series = fitted(model).series(12, seed=3)
    assert series.index.equals(pd.date_range("2001", "2013", freq="3h", inclusive="left"))
    assert (series > 0).all()
    np.testing.assert_allclose(series, fitted(model).series(25, seed=3)[: len(series)])
    assert abs(series.diff().corr(fitted(model).series(12, seed=4).diff())) < 0.05


@pytest.mark.parametrize("model", MODELS)
def test_memory_does_not_grow_with_the_years(model):
    simulator, peaks = fitted(model), []
    for years in (30, 300):
        tracemalloc.start()
        for _ in simulator.blocks(years):
            pass
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.5 * peaks[0]


def test_autoregression_recovers_a_gappy_lognormal_process():
    rng = np.random.default_rng(1)
    record = three_hourly(np.exp(0.5 + 0.4 * red_noise(rng, 120_000, 10, smooth=False)))
    logs = np.log(fit_simulator(record[rng.random(len(record)) > 0.1], "autoregressive").series(60))
    assert (logs.mean(), logs.std()) == pytest.approx((0.5, 0.4), abs=0.015)
    assert [logs.autocorr(1), logs.autocorr(10)] == pytest.approx(np.exp([-0.1, -1]), abs=0.025)


def test_seasonal_model_recovers_seasons_of_level_and_memory_and_rough_years():
    rng, size = np.random.default_rng(2), 100 * 2922
    winter = np.cos(2 * np.pi * np.arange(size) / 2921.94)
    weather = np.where(
        winter > 0, red_noise(rng, size, 4, smooth=False), red_noise(rng, size, 16, smooth=False)
    )
    years = red_noise(rng, size, 2922, smooth=False)
    record = three_hourly(np.exp(0.5 + 0.3 * winter + 0.3 * weather + 0.1 * years))
    simulator = fit_simulator(record)
    assert simulator.model.slow == pytest.approx((0.1, 2922), rel=0.2)
    synthetic = simulator.series(800)

    def summary(hs):
        logs = np.log(hs)
        by_month = [logs[logs.index.month == month] for month in (1, 7)]
        return [
            *(month.mean() for month in by_month),
            *(month.diff().std() for month in by_month),
            logs.resample("YS").mean().std(),
        ]

    assert summary(synthetic) == pytest.approx(summary(record), rel=0.15)


def test_pulse_model_recovers_the_return_level_of_known_storms():
    rng = np.random.default_rng(3)
    times = np.cumsum(100 + rng.exponential(100, 8766))
    peaks = 3 + rng.exponential(1, len(times))
    calm = np.exp(0.15 * red_noise(rng, 200 * 2922, 10))
    storms = simulate_storms(three_hourly(render_storms(calm, times, peaks, 60, step_h=3)), 5000)
    assert np.sort(storms)[[-5000, -500]] == pytest.approx(3 + np.log([43.83, 438.3]), rel=0.025)


def test_storm_peaks_are_those_of_the_series():
    hs = demo_record("ocean", 10).hs[::3]
    assert simulate_storms(hs, 10, 5).max() == fitted("pulses").series(10, 5).max()


def test_models_resemble_nora10():
    hs = real_record("nora10/*").hs
    simulators = {model: fit_simulator(hs, model) for model in MODELS}
    result = check_simulators(Timeline(hs.time.to_numpy()), hs.to_numpy(), simulators, 1)
    table = result.tables["simulator_checks"].set_index("series")
    assert table.mean_m["record"] == pytest.approx(float(hs.mean()), rel=0.002)
    for column, tolerance in {
        "mean_m": 0.03,
        "p99_m": 0.03,
        "correlation_1_day": 0.15,
        "storm_duration_h": 0.15,
        "annual_maximum_mean_m": 0.08,
    }.items():
        assert table[column].to_numpy() == pytest.approx(table[column]["record"], rel=tolerance)


def test_exports_say_synthetic_and_hold_the_series(tmp_path):
    simulator = fitted("seasonal")
    write_csv(simulator.blocks(11), tmp_path / "a.csv", "Synthetic\nseries")
    write_netcdf(simulator.blocks(11), tmp_path / "a.nc", "Synthetic series")
    text = pd.read_csv(tmp_path / "a.csv", comment="#", index_col=0, parse_dates=True).hs_m
    binary = xr.load_dataset(tmp_path / "a.nc")
    assert (tmp_path / "a.csv").read_text().startswith(f"# {binary.title}\n")
    for series in (text, binary.hs.to_series()):
        assert (series.index == simulator.series(11).index).all()
        np.testing.assert_allclose(series, simulator.series(11), atol=6e-4)


@pytest.mark.parametrize("write", [write_csv, write_netcdf])
@pytest.mark.parametrize("title", ["Synthetic series", "Synthetic aperture radar", "Not synthetic"])
def test_an_export_is_still_synthetic_when_read_back(tmp_path, write, title):
    write(fitted("pulses").blocks(1), tmp_path / "export", title)
    warnings = json.loads(read(tmp_path / "export").attrs["audit"])["warnings"]
    assert any("is synthetic" in text for text in warnings) == (title == "Synthetic series")


def test_bad_input_is_refused():
    hs = demo_record("ocean", 1).hs
    with pytest.raises(InputError, match="every month"):
        fit_simulator(hs[:3000])
    with pytest.raises(InputError, match="'pulses'"):
        fit_simulator(hs, "pulse")
    with pytest.raises(InputError, match="whole number"):
        fitted("pulses").series(0)
