import numpy as np
import pandas as pd
import pytest
import xarray as xr

from seabasis.analyses.climate.climatic_spectra import climatic_spectra
from seabasis.analyses.synthetic.demo import demo_record
from tests.support import real_record


def constant(**values):
    time = pd.date_range("2000-01-01", periods=20, freq="h")
    return xr.Dataset(
        {key: ("time", np.full(20, value)) for key, value in values.items()}, {"time": time}
    )


def overall(result, table):
    return result.tables[table].query("hs_class == 'all' and sea_type == 'all'")


def test_own_spectra_give_their_mean_and_quantiles():
    frequency, scale = np.linspace(0.05, 0.3, 26), np.arange(1.0, 21)
    shape = np.exp(-(((frequency - 0.2) / 0.03) ** 2))
    record = constant(hs=2.0, tp=15.0).assign_coords(frequency=frequency)
    record["spectrum"] = ("frequency", "time"), np.outer(shape, scale)
    result = climatic_spectra(record)
    curves = overall(result, "climatic_spectra")
    np.testing.assert_allclose(curves.mean_m2s, 10.5 * shape)
    np.testing.assert_allclose(curves.p95_m2s, np.percentile(scale, 95) * shape)
    assert set(result.tables["spectrum_classes"].sea_type) == {"all", "wind_sea"}


def test_partitions_give_two_peaks_that_hold_the_total_energy():
    result = climatic_spectra(constant(hs=2.9, hs_sea=2.0, tp_sea=6.0, hs_swell=2.0, tp_swell=14.0))
    frequency, density = (
        overall(result, "climatic_spectra")[["frequency_hz", "mean_m2s"]].to_numpy().T
    )
    peaks = 1 + np.flatnonzero((density[1:-1] > density[:-2]) & (density[1:-1] > density[2:]))
    assert 1 / frequency[peaks] == pytest.approx([14, 6], rel=0.03)
    assert 4 * np.sqrt(np.trapezoid(density, frequency)) == pytest.approx(2.9)
    assert set(result.tables["spectrum_classes"].sea_type) == {"all", "mixed"}


@pytest.mark.parametrize(("period", "sea_type"), [(6.0, "wind_sea"), (14.0, "swell")])
@pytest.mark.parametrize("name", ["tp", "tz"])
def test_one_period_is_enough_and_is_kept(name, period, sea_type):
    classes = climatic_spectra(constant(hs=2.0, **{name: period})).tables["spectrum_classes"]
    assert classes[f"{name}_s"].iloc[0] == pytest.approx(period, rel=0.03)
    assert classes.sea_type.iloc[-1] == sea_type


def test_classes_divide_the_record_and_keep_its_energy():
    record = demo_record("ocean", 3)
    classes = climatic_spectra(record).tables["spectrum_classes"]
    parts = classes.query("hs_class != 'all' and sea_type != 'all'")
    assert parts.states.sum() == record.time.size
    assert classes.hs_m.iloc[0] == pytest.approx(float(np.sqrt((record.hs**2).mean())), rel=0.005)


@pytest.mark.parametrize("name", ["ww3-point.nc", "spotter.csv"])
def test_real_spectra_hold_the_energy_of_their_files_heights(name):
    record = real_record(f"formats/{name}")
    row = overall(climatic_spectra(record), "spectrum_classes").iloc[0]
    assert row.source == "record"
    assert row.hs_m == pytest.approx(float(np.sqrt((record.hs**2).mean())), rel=0.03)


def test_a_record_without_periods_is_omitted():
    assert climatic_spectra(constant(hs=1.0, tp=np.nan)).omitted
