import numpy as np
import pandas as pd
import pytest

from seabasis.analyses.tides.water_level.split import Choices, split_level
from seabasis.errors import InputError
from tests.tides.seas import gauge, record_of

LEVEL = gauge()
HOURS = np.arange(len(LEVEL))


def split(level, **choices):
    return split_level(record_of(water_level=level), choices=Choices(**choices))


def findings(found):
    return pd.DataFrame(found.facts["findings"], columns=["finding", "start", "size", "action"])


def test_each_fault_is_found_and_put_right():
    faulty = LEVEL + 0.4 * (HOURS >= 30_000) - 1.0 * ((HOURS > 45_000) & (HOURS < 45_200))
    faulty.iloc[10_000:11_000] = faulty.shift(1).iloc[10_000:11_000]
    faulty.iloc[[5000, 7000, 7001]] += [1.5, -0.8, -0.8]
    faulty.iloc[20_000:20_030] = faulty.iloc[20_000]
    found, clean = split(faulty), split(LEVEL)
    sizes = findings(found).groupby("finding")["size"].apply(list)
    assert sizes["datum shift"] == pytest.approx([0.4, -1, 1], abs=0.04)
    assert sizes["clock error"] == pytest.approx([1.0], abs=0.09)
    assert sizes["spike"][:2] == pytest.approx([1.5, -0.8], abs=0.05) and "stuck gauge" in sizes
    assert found.mean == pytest.approx(clean.mean + 0.4, abs=0.02)
    assert found.residual.max() == pytest.approx(clean.residual.max(), abs=0.04)
    assert found.residual.min() == pytest.approx(clean.residual.min(), abs=0.04)
    assert len(found.warnings) == 4 and not clean.warnings

    reported = split(faulty, quality_control="report")
    assert set(findings(reported).action) == {"kept"} and len(reported.time) == len(LEVEL)


@pytest.mark.parametrize(("height", "width_h"), [(4, 0.8), (-2, 2), (5, 8), (1, 400), (0.3, 2500)])
def test_a_real_surge_is_never_touched(height, width_h):
    level = LEVEL + height * np.exp(-0.5 * np.minimum(((HOURS - 25_000.3) / width_h) ** 2, 99))
    found = split(level)
    assert set(findings(found).action) <= {"kept"}
    assert np.allclose(
        found.harmonics.line(found.timeline.hours) + found.tide + found.residual, level
    )


def test_the_trend_is_taken_out_and_levels_refer_to_the_end_or_a_chosen_year():
    rising, flat = LEVEL + 0.01 * HOURS / 8766, split(LEVEL)
    found = split(rising)
    assert found.facts["trend_m_yr"] - flat.facts["trend_m_yr"] == pytest.approx(0.01, abs=1e-4)
    assert found.mean - flat.mean == pytest.approx(0.06, abs=1e-3)
    assert np.allclose(found.residual, flat.residual, atol=1e-3)
    later = split(rising, reference_year=LEVEL.index[-1].year + 10)
    assert later.mean - found.mean == pytest.approx(10 * found.facts["trend_m_yr"], rel=0.06)


def test_a_providers_tide_or_surge_is_used():
    level = LEVEL[:9000]
    tide = pd.Series(split(level).tide, level.index) + 0.05 * np.sin(HOURS[:9000] / 7.3)
    for given in ({"tide": tide + 3}, {"surge": level - tide}):
        found = split_level(record_of(water_level=level + 3, **given))
        assert found.facts["tide_source"] == "provider" and not found.warnings
        assert np.std(found.residual - (level - tide)) < 1e-3
    wrong = split_level(record_of(water_level=level, tide=tide.shift(2)))
    assert "time zone" in wrong.warnings[0]


def test_a_tidal_datum_needs_a_tide():
    with pytest.raises(InputError, match="Choose from: record, MSL"):
        split(LEVEL[::24], datum="LAT")
