import json
from pathlib import Path

import pytest

from tests.compatibility import pins
from tests.support import table, undescribed

RELEASED_COLUMNS = json.loads((Path(__file__).parent / "release/demo-columns.json").read_text())


@pytest.mark.parametrize("name", ["bering", "nora10", "demo"])
def test_no_number_moves_unnoticed(name, tmp_path):
    out = pins.run(name, tmp_path)
    assert pins.moved(name, out) == {}
    assert undescribed(out) == []
    if name == "demo":
        for stem, columns in RELEASED_COLUMNS.items():
            assert set(columns) <= set(table(out, stem)), stem
    criteria = table(out, "criteria")
    criteria.loc[[0, 1], "value"] = criteria.value[[1, 0]].to_numpy()
    criteria.to_csv(out / "tables/criteria.csv", index=False)
    assert len(pins.moved(name, out)) == 2, "two swapped values must show"
