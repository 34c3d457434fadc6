"""Each analysis's one function gives tables and a figure."""

from inspect import signature

import pytest

import seabasis
from seabasis.analyses.synthetic.demo import demo_record
from tests.support import SMALL

RECORD = demo_record("shelf", 7).isel(time=slice(None, None, 6))
CALLS = {
    "criteria": ("criteria", (RECORD, "wind_speed"), {"sectors": 4}),
    "threshold_diagnostics": ("threshold_scan", (RECORD,), {}),
    "environmental_contours": ("contours", (RECORD,), {}),
    "design_waves": ("design_waves", (RECORD, 70), {}),
    "climate_statistics": ("weibull", (RECORD, "wind_speed"), {}),
    "wind_profiles": ("wind_by_height", (RECORD,), {}),
    "trends": ("trends", (RECORD, "wind_speed"), {}),
    "validate": ("validation", (RECORD, {"other": RECORD * 1.1}), {}),
    "classical_methods": ("method_comparison", (RECORD,), {}),
    "storm_statistics": ("storms_calms", (RECORD,), {}),
    "marine_operations": ("weather_windows", (RECORD,), {}),
    "ship_responses": ("ship_response", (RECORD, {"tanker": "aframax"}), {}),
    "route_statistics": ("route_extremes", ({"a": RECORD, "b": RECORD},), {}),
}


@pytest.mark.parametrize("name", CALLS)
def test_it_gives_its_table_and_a_plot(name):
    table, arguments, settings = CALLS[name]
    found = getattr(seabasis, name)(*arguments, **SMALL | settings)
    assert len(found[table]) > 0
    assert found.plot()._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize("name", [name for name in seabasis.__all__ if name.islower()])
def test_it_documents_each_argument_and_what_it_returns(name):
    function = getattr(seabasis, name)
    assert "Returns" in function.__doc__
    assert not [
        each for each in signature(function).parameters if f"{each}:" not in function.__doc__
    ]


def test_mistakes_are_named():
    with pytest.raises(seabasis.InputError, match=r"sectros: unknown key\. Did you mean 'sectors'"):
        seabasis.criteria(RECORD, sectros=4)
    with pytest.raises(seabasis.InputError, match="the record has no wind speed"):
        seabasis.wind_profiles(RECORD[["hs"]])
    with pytest.raises(seabasis.InputError, match="Pass variable='wind_speed'"):
        seabasis.design_value(RECORD.wind_speed)
