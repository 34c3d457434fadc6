import json
import os
from pathlib import Path

import pytest

from tests.compatibility import pins
from tests.support import table, undescribed

RELEASED_COLUMNS = json.loads((Path(__file__).parent / "release/demo-columns.json").read_text())


@pytest.mark.parametrize("name", ["bering", "nora10", "demo"])
def test_no_number_moves_unnoticed(name, tmp_path):
    if name != "bering" and not os.environ.get("SEABASIS_EVERY_PIN"):
        pytest.skip("takes minutes; set SEABASIS_EVERY_PIN=1")
    out = pins.run(name, tmp_path)
    assert pins.moved(name, out) == {}
    assert undescribed(out) == []
    if name == "demo":
        for stem, columns in RELEASED_COLUMNS.items():
            assert set(columns) <= set(table(out, stem)), stem
