"""Each top-level function gives the tables of a run."""

import io

import pandas as pd
import pytest

import seabasis
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.core.variables import LEADING
from seabasis.records.record import save_record
from seabasis.report.cells import without_formulas
from tests.support import SMALL, run_study, table

SETTINGS = SMALL | {
    "seasons": {"winter": [12, 1, 2]},
    "sectors": 2,
    "bootstrap": {"replicates": 12},
    "operations": {"hs_limits_m": [2], "durations_h": [24]},
    "offshore_wind": {"hub_height_m": 100},
    "ships": {"tanker": "aframax"},
    "wind": {"storm_gap_h": 60},
}
DEPTH = {"depth_m": 18}
CALLS = {
    "criteria": [(name,) for name in LEADING],
    "climate_statistics": [("hs",), ("wind_speed",)],
    "trends": [("hs",), ("wind_speed",)],
    "turbine_conditions": [(100,)],
}
"""The arguments after the record, of the functions that take some."""
NOT_ANALYSES = {"read", "fit", "return_values", "design_value", "response_value", "design_atlas"}
FUNCTIONS = [name for name in seabasis.__all__ if name.islower() and name not in NOT_ANALYSES]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder, record = tmp_path_factory.mktemp("library"), demo_record("coast", 11)
    record["air_temperature"] = 10 - 0.5 * record.wind_speed.rolling(time=12).mean()
    record.wind_speed.attrs["height_m"] = 10
    save_record(record, folder / "a.nc")
    save_record(record[["hs", "tp"]] * 1.1, folder / "b.nc")
    place = {"files": ["a.nc"], "compare": {"other": {"files": ["b.nc"]}}, **DEPTH}
    out = run_study(folder, locations={"a": place}, routes={"r": {"locations": ["a"]}}, **SETTINGS)
    return out, seabasis.read(folder / "a.nc"), seabasis.read(folder / "b.nc")


def called(name, arguments, record, other):
    function, settings = getattr(seabasis, name), SETTINGS | DEPTH
    if name == "route_statistics":
        return function({"a": record}, **settings)
    return function(record, *([{"other": other}] if name == "validate" else arguments), **settings)


@pytest.mark.parametrize(
    ("name", "arguments"), [(name, each) for name in FUNCTIONS for each in CALLS.get(name, [()])]
)
def test_every_row_is_one_of_the_runs(study, name, arguments):
    out, record, other = study
    found, compared = called(name, arguments, record, other), 0
    for stem, own in found.items():
        is_winds = arguments == ("wind_speed",) and not stem.startswith(("wind_", "criteria"))
        if not len(own):
            continue
        text = without_formulas(own).to_csv(index=False, float_format="%.7g")
        own = pd.read_csv(io.StringIO(text)).dropna(axis=1, how="all")
        published = table(out, "wind_" * is_winds + stem)[own.columns]
        if "variable" in own and stem == "criteria":
            published = published[published.variable.isin(own.variable)]
        pd.testing.assert_frame_equal(
            own, published.reset_index(drop=True), check_dtype=False, rtol=1e-6, obj=stem
        )
        compared += 1
    assert compared
