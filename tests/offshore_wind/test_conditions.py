"""Hub wind, sea states and misalignment, on a site whose truth is known."""

import numpy as np
import pytest
from scipy import special

import seabasis
from seabasis.analyses.offshore_wind.hub import hub_wind, turbulence
from seabasis.analyses.offshore_wind.options import Options
from seabasis.analyses.offshore_wind.sea_states import severe_heights
from tests.offshore_wind.sites import (
    HS_GIVEN_WIND,
    SHEAR,
    WIND_SCALE,
    WIND_SHAPE,
    conditions,
    site,
    wind_score,
)


def states(kind, found=None):
    table = (found or conditions())["turbine_sea_states"]
    return table[table.sea_state == kind].set_index("wind_speed_ms")


def test_the_hub_wind_has_the_true_weibull_and_shear():
    whole = conditions()["hub_wind"].set_index("sector")
    truth = [WIND_SHAPE, WIND_SCALE * 10**SHEAR, SHEAR]
    assert list(whole.loc["all", ["shape", "scale_ms", "shear_exponent"]]) == pytest.approx(
        truth, 0.01
    )
    assert whole.time_percent["270"] == pytest.approx(86.6, abs=1)  # within 1.5 deviations


def test_one_height_is_carried_by_the_profile_or_the_given_exponent():
    record = site(1).drop_vars("wind_speed_200m")
    record = record.assign(wind_speed=record.wind_speed.copy(data=np.full(record.time.size, 20.0)))
    froya = 20 * (1 + 0.0573 * 2 * np.log(10))
    for options, speed in ((Options(), froya), (Options(normal_shear_exponent=0.14), 27.608)):
        assert hub_wind(record, options, 100).record.wind_speed[0] == pytest.approx(speed, 1e-4)


def test_gaps_aloft_and_a_hub_above_the_top_keep_the_records_shear():
    record = site(1).copy(deep=True)
    record.wind_speed_200m[::3] = np.nan
    for hub_m in (100, 200, 250):
        hub = hub_wind(record, Options(), hub_m).record.wind_speed.to_numpy()
        assert hub == pytest.approx(record.wind_speed * (hub_m / 10) ** SHEAR, abs=0.02)


def test_extreme_winds_by_hand_though_the_study_has_neither_period():
    found = conditions()["hub_wind_extremes"].set_index("return_period_yr")
    hourly = seabasis.design_value(site().wind_speed, 50, variable="wind_speed").estimate
    mean = hourly * (1 + 0.0573 * np.sqrt(1 + 0.15 * hourly) * np.log(10))
    gust = 0.41 * 0.06 * (1 + 0.043 * hourly) * 10**-0.22
    by_hand = mean * (1 + gust * np.log([6, 1200]))
    assert list(found.index) == [1, 50]
    assert list(found.loc[50, ["wind_speed_ms", "gust_ms", "iec_gust_ms"]]) == pytest.approx(
        [*by_hand, 1.4 * by_hand[0]], 1e-3
    )


def test_turbulence_by_hand():
    sigma = np.tile([0.8, 1.2], 500)
    (row,) = turbulence(np.full(1000, 10.0), sigma, 2).itertuples()
    assert (row.intensity_mean, row.intensity_representative) == pytest.approx((0.1, 0.1256), 1e-3)


def test_normal_states_are_the_means_of_their_bins():
    normal = states("normal")
    at = np.array([6.0, 12, 20])
    assert list(normal.hs_m[at]) == pytest.approx(HS_GIVEN_WIND.mean(at / 10**SHEAR), 0.025)
    assert normal.probability.sum() == pytest.approx(1)
    assert (normal.tp_s.between(normal.tp_lower_s, normal.tp_upper_s)).all()


def test_severe_states_lie_on_the_true_contour_and_under_the_50_year_height():
    severe, extreme, at = states("severe"), states("extreme"), np.array([6.0, 12, 18, 24])
    score = np.sqrt(special.ndtri(1 / (50 * 2922)) ** 2 - wind_score(at) ** 2)
    assert list(severe.hs_m[at]) == pytest.approx(HS_GIVEN_WIND.value(at / 10**SHEAR, score), 0.08)
    fifty = seabasis.design_value(site().hs, 50).estimate
    assert severe.hs_m.max() <= extreme.hs_m.iloc[1] == pytest.approx(fifty, 1e-3)
    assert severe.hs_m.is_monotonic_increasing
    assert (severe.hs_m >= states("normal").hs_m).all()
    assert severe.index.max() >= extreme.index.max() - 1


def test_the_severe_formula_is_virocons_iform():
    virocon = pytest.importorskip("virocon")

    def power(*given):
        found = virocon.DependenceFunction(lambda x, a, b, c: a + b * x**c)
        found.parameters = dict(zip("abc", given, strict=True))
        return found

    of_wind = {"alpha": power(1.816, 0.024, 1.787), "beta": power(2.136, 0.013, 1.709)}
    model = virocon.GlobalHierarchicalModel(
        [
            {"distribution": virocon.WeibullDistribution(WIND_SCALE, WIND_SHAPE, 0)},
            {
                "distribution": virocon.WeibullDistribution(f_gamma=0),
                "conditional_on": 0,
                "parameters": of_wind,
            },
        ]
    )
    wind, hs = virocon.IFORMContour(model, virocon.calculate_alpha(3, 50), 36).coordinates[1:17].T
    ours = severe_heights(HS_GIVEN_WIND, wind, wind_score(wind * 10**SHEAR), 3)
    assert ours == pytest.approx(hs, 1e-4)


def test_the_basis_and_the_allowance_reach_the_design_states_alone():
    design = {"allowance": {"hs": 1.1}, "basis": "predictive"}
    raised = seabasis.turbine_conditions(site(), 100, design=design)
    predictive = seabasis.design_value(site().hs, 50).predictive
    assert states("extreme", raised).hs_m.iloc[1] == pytest.approx(1.1 * predictive, 2e-3)
    assert states("severe", raised).hs_m[10] == pytest.approx(1.1 * states("severe").hs_m[10])
    assert states("normal", raised).hs_m[10] == states("normal").hs_m[10]


def test_misalignment_is_wave_less_wind_direction():
    cells = conditions()["misalignment"]
    assert set(cells.misalignment_deg) == {30}
    assert cells.probability.sum() == pytest.approx(1)
    busiest = cells.loc[cells.probability.idxmax()]
    assert (busiest.wind_direction_deg, busiest.wave_direction_deg) == (270, 300)


def unknown_height(record):
    return record.assign(wind_speed=record.wind_speed.drop_attrs())


@pytest.mark.parametrize(
    ("change", "words", "given", "absent"),
    [
        (lambda r: r[["hs", "tp"]], "need a wind speed", None, "hub_wind"),
        (unknown_height, "height of the record's wind", None, "hub_wind"),
        (lambda r: r[["wind_speed"]], "no significant wave height", "hub_wind", "fatigue_cases"),
        (lambda r: r.drop_vars("tp"), "periods", "turbine_sea_states", "fatigue_cases"),
        (lambda r: r.drop_vars("direction"), "as aligned", "fatigue_cases", "misalignment"),
        (lambda r: r.isel(time=slice(900)), "record too short", "fatigue_cases", None),
        (lambda r: r.isel(time=slice(50)), "fewer than 300", "hub_wind", "fatigue_cases"),
    ],
)
def test_what_is_missing_is_said_and_the_rest_is_given(change, words, given, absent, tmp_path):
    found = seabasis.turbine_conditions(change(site(3)), 100, export_to=tmp_path)
    assert words in " ".join(found.warnings)
    assert absent not in found
    assert given is None or (len(found[given]) and found.figures)
    assert (tmp_path / "weis.yaml").exists() == (words == "as aligned")
    assert not any("nan" in file.read_text().split() for file in tmp_path.rglob("*.*"))


def test_turbulence_comes_from_a_files_own_column(tmp_path):
    table = site(0.5)[["wind_speed"]].to_dataframe()
    table.assign(wind_speed_std=0.1 * table.wind_speed).to_csv(path := tmp_path / "mast.csv")
    found = seabasis.turbine_conditions(seabasis.read(path, wind={"height_m": 90}), 90)
    assert list(found["hub_turbulence"].intensity_mean.round(3).unique()) == [0.1]
    assert found.figures
