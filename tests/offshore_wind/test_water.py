"""Currents and water levels beside the sea states."""

import numpy as np
import pandas as pd
import pytest

import seabasis
from tests.offshore_wind.sites import site

M2_PERIOD_H = 12.4206012


@pytest.fixture(scope="module")
def record():
    """A tide of 1.5 m and 1 m/s about a level of 2 m, with some weather. The waves are 3-hourly."""
    waves = site(3)
    time = pd.date_range(waves.time[0].item(), waves.time[-1].item(), freq="h")
    tide = np.cos(2 * np.pi * np.arange(len(time)) / M2_PERIOD_H)
    noise = np.random.default_rng(2).normal(0, 0.03, len(time))
    weather = np.convolve(noise, np.hanning(40), "same")
    return waves.reindex(time=time).assign(
        water_level=("time", 2 + 1.5 * tide + weather),
        current_speed=("time", np.abs(tide + weather), {"depth_m": 20.0}),
    )


@pytest.fixture(scope="module")
def found(record, tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")
    return seabasis.turbine_conditions(record, 100, depth_m=40, export_to=folder), folder


def test_the_ranges_are_those_of_the_water_level_criteria(record, found):
    ranges = found[0]["turbine_water_levels"].set_index("condition")
    assert ranges.range_m["normal"] == pytest.approx(3, rel=0.1)
    criteria = seabasis.water_levels(record, return_periods_yr=[50], seasons={})["criteria"]
    wanted = criteria.set_index("variable").value[["water_level_low", "water_level"]]
    assert list(ranges.loc["50-year", ["low_m", "high_m"]]) == pytest.approx(list(wanted), abs=5e-3)
    assert ranges.range_m["50-year"] > ranges.range_m["1-year"] > ranges.range_m["normal"]


def test_currents_reach_the_surface_and_the_exports(found):
    tables, folder = found
    currents = tables["turbine_currents"].set_index("condition")
    assert currents.current_speed_ms["normal"] == pytest.approx(2 / np.pi, 0.02)
    surface = currents.surface_speed_ms
    assert list(surface) == pytest.approx(list(currents.current_speed_ms * 2 ** (1 / 7)))
    cases = pd.read_csv(folder / "load-cases.csv", index_col="name").current_speed_ms
    wanted = surface[["normal", "normal", "1-year", "50-year"]]
    assert list(cases[["NSS_10", "SSS_10", "ESS_1yr", "ESS_50yr"]]) == pytest.approx(list(wanted))
    reader = pytest.importorskip("openfast_io.FAST_reader").InputReader_OpenFAST()
    reader.read_SeaState(folder / "openfast" / "SeaState_ESS_50yr.dat")
    read = [reader.fst_vt["SeaState"][key] for key in ("CurrMod", "CurrSSV0", "CurrSSDir")]
    assert read == pytest.approx([1, surface["50-year"], -30], abs=1e-3)
    assert tables.figures
