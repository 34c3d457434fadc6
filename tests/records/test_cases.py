"""Small files that each show one way to misread, against their known values."""

import json

import numpy as np
import pytest

import seabasis
from seabasis.records.description import survey
from tests.support import shared

CASES = """dead-dp-beside-dpm swinging-buoys station-in-name-column station-ignored
wind-against-components garbled-first-copy spanish-partitions underscore-names french-short-names
one-variable-a-file annual-maxima cf-flag-words swan-cartesian noaa-wvdir peak-energy
wind-wave-header true-calms"""


@pytest.mark.parametrize("name", CASES.split())
def test_case(name):
    (index,) = shared("cases/cases.json")
    case = next(each for each in json.loads(index.read_text())["cases"] if each["name"] == name)
    record = seabasis.read([index.parent / f for f in case["files"]], **case.get("settings", {}))
    facts, _ = survey(record)
    found = facts | {"start": facts["start"][:16], "end": facts["end"][:16]}
    found |= {f"{n}_mean": float(record[n].mean()) for n in ("tp", "wind_speed") if n in record}
    if "wind_direction" in record:
        found["wind_direction_mean"] = (
            np.angle(np.exp(1j * np.radians(record.wind_direction.values)).mean(), deg=True) % 360
        )
    for key in case.keys() & {"valid", "start", "end"}:
        assert found[key] == case[key]
    for key in (key for key in case if key.endswith(("_max", "_mean"))):
        tolerance = 1.5 if "direction" in key else 0.005 * case[key]
        assert found[key] == pytest.approx(case[key], abs=tolerance), key
    assert set(case.get("variables", [])) <= set(record)
    assert not set(case.get("absent", [])) & set(record)
