import pytest

import seabasis
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.core.tails import TailPrior
from seabasis.records.record import save_record
from tests.support import run_study, table


def test_a_study_gives_the_librarys_design_values_under_its_own_settings(tmp_path):
    save_record(demo_record("shelf", 12).isel(time=slice(None, None, 3)), tmp_path / "shelf.nc")
    prior = {"shape_mean": 0.05, "second_population_probability": 0.4}
    out = run_study(
        tmp_path,
        locations={"shelf": {"files": ["shelf.nc"], "threshold_m": 6.0}},
        analyses=["ensemble"],
        design={"prior": prior},
        extremes={"storm_gap_h": 36},
    )
    hs = seabasis.read(tmp_path / "shelf.nc").hs
    values = table(out, "design_values").fillna({"caution": ""})
    assert values.return_period_yr.tolist() == [1, 100]
    for row in values.itertuples():
        value = seabasis.design_value(
            hs, row.return_period_yr, threshold_m=6.0, storm_gap_h=36, prior=TailPrior(**prior)
        )
        expected = value.estimate, value.lower, value.upper
        assert (row.hs_m, row.lower_m, row.upper_m) == pytest.approx(expected, rel=1e-6)
        assert (row.status, row.caution) == ("ok", value.caution)

    (used,) = table(out, "threshold_scan").query("used").itertuples()
    assert used.threshold_m == 6.0
    assert set(table(out, "return_values").query("approach == 'peaks'").n) == {used.storms}
    by_gap = table(out, "storm_gap_sensitivity").set_index("storm_gap_h")
    assert by_gap.hs_m[36] == values.hs_m[1]
    page = (out / "report.html").read_text()
    assert "far beyond the 12 observed years" in page.split("<nav")[0]
    assert "Ensemble mean" in page
