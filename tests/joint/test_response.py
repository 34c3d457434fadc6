import numpy as np
import pandas as pd
import pytest
from scipy import stats

import seabasis
from seabasis.analyses.joint.user_file import load_responses


def value_of(joint, response, period=100):
    return joint["joint_model"].response_values(response, "load", [period])[0]


@pytest.mark.parametrize("name", ["hs", "wind_speed", "water_level"])
def test_a_variable_itself_has_its_design_value_and_interval(joint, name):
    value = value_of(joint, lambda states: states[name])
    row = seabasis.design_value(joint.record, 100, variable=name)
    estimate, lower, upper = row.estimate, row.lower, row.upper
    assert value.estimate == pytest.approx(estimate, rel=0.002)
    assert (value.lower, value.upper) == pytest.approx((lower, upper), rel=0.02)


def test_the_margins_hold_among_other_variables(joint, frame):
    value = value_of(joint, lambda states: states.hs**2 + 0 * states["wind_speed"])
    assert value.estimate == pytest.approx(seabasis.design_value(frame.hs).estimate ** 2, rel=0.005)
    assert value.states.probability.sum() == pytest.approx(1)
    assert value.design_state["hs"] ** 2 == pytest.approx(value.estimate, rel=0.05)


def test_independent_sea_states_give_the_exact_return_value():
    random, time = np.random.default_rng(0), pd.date_range("1980", periods=40 * 1461, freq="6h")
    sea = pd.DataFrame(random.normal([6, 15], [1, 2], (len(time), 2)), time, ["hs", "wind_speed"])
    value = seabasis.response_value(sea, lambda states: states["hs"] + states["wind_speed"] / 2)
    exact = stats.norm.isf(1 / (100 * 1461), 13.5, np.sqrt(2))
    assert value.estimate == pytest.approx(exact, rel=0.025)
    assert value.lower < exact < value.upper < 13.5 + 2 * stats.norm.isf(1 / (100 * 1461))


def test_a_response_that_the_record_never_reached_is_found(joint, frame):
    deck = frame.hs.max() + 0.1
    value = value_of(joint, lambda states: np.maximum(states["hs"] - deck, 0), 10_000)
    assert value.estimate == pytest.approx(
        seabasis.design_value(frame.hs, 10_000).estimate - deck, rel=0.02
    )


def test_a_sheltered_direction_follows_its_own_series(frame):
    lee = (frame.hs.rolling(17, center=True).max() < 3) & (frame.index.day < 20)
    sea = frame[["hs"]].assign(direction=np.where(lee, 90.0, 270.0))
    value = seabasis.response_value(sea, lambda states: states["hs"] * (states["direction"] < 180))
    assert value.direct_weight == pytest.approx(1) and 2.9 < value.estimate < 4


def test_hs_and_tp_alone_serve_in_any_order_and_zone(joint, frame):
    def steep(states):
        return states["hs"] / states["tz"]

    shuffled = frame[["hs", "tp"]].tz_localize("UTC").tz_convert("Asia/Tokyo").sample(frac=1)
    values = seabasis.response_value(shuffled, steep, [100, 1e7])
    assert values[0].estimate == pytest.approx(value_of(joint, steep).estimate)
    assert "not between" in values[1].status and np.isnan(values[1].estimate)


def test_a_variable_read_only_in_rare_seas_joins_the_model(joint, frame):
    def load(states):
        return states["hs"] + (
            states["wind_speed"] if states["hs"].max() > frame.hs.max() + 1 else 0
        )

    assert "wind_speed" in value_of(joint, load).design_state


def test_a_short_common_period_gets_a_status_and_spares_the_waves(frame):
    sea = frame[["hs"]].assign(wind_speed=frame.wind_speed[:"1994"])
    sea.loc[:"1994-03", "hs"] = np.nan
    assert (
        "common period of Hs and wind speed too short"
        in seabasis.response_value(sea, lambda s: s["hs"] * s["wind_speed"]).status
    )
    assert seabasis.response_value(sea, lambda s: s["hs"]).status == "ok"


@pytest.mark.parametrize(
    ("response", "message"),
    [
        (lambda s: np.sqrt(9 - s["hs"]), "NaN or infinite in .* such as hs"),
        (lambda s: s["Hs"], "reads 'Hs' .*test_response.py.* Did you mean 'hs'"),
        (lambda s: s["current_speed"], "the record lacks. It has hs, tp"),
        (lambda s: s["hs"].max(), "one real number for each"),
        (lambda s: None, "returned nothing"),
        (lambda s: 1 if s["hs"] > 2 else 0, "ValueError.* NumPy arrays"),
    ],
)
def test_a_failing_response_gets_a_clear_error(joint, response, message):
    with pytest.raises(seabasis.InputError, match=f"response 'load' .*{message}"):
        value_of(joint, response)


def test_bad_arguments_are_refused(frame):
    for given, response, period, message in [
        (frame.reset_index(drop=True), len, 100, "DatetimeIndex"),
        (frame.assign(hs=999.0), len, 100, "fill values"),
        (frame, "hs", 100, "must be a function"),
        (frame, len, -1, "positive"),
    ]:
        with pytest.raises(seabasis.InputError, match=message):
            seabasis.response_value(given, response, period)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_users_file_gives_its_own_functions_of_one_argument(tmp_path, encoding):
    text = "from re import escape #å\r\ndef _a(s): 1\r\ndef b(s, k): 1\r\ndef c(s): return 7"
    (path := tmp_path / "loads.py").write_bytes(text.encode(encoding))
    assert {name: each(None) for name, each in load_responses(str(path)).items()} == {"c": 7}


@pytest.mark.parametrize(
    ("text", "names", "message"),
    [
        ("\ndef a(s:\n", [], "loads.py, line 2"),
        ("import nothing_such", [], r"cannot be run \(loads.py, line 1\)"),
        ("x = 1", [], "defines no response"),
        ("def drag(s): pass", ["drug"], "Did you mean 'drag'"),
    ],
)
def test_a_faulty_file_is_named(tmp_path, text, names, message):
    (path := tmp_path / "loads.py").write_text(text)
    with pytest.raises(seabasis.InputError, match=message):
        load_responses(str(path), names)


def test_low_water_is_not_lifted_with_the_high_and_follows_its_own_series(joint, frame):
    value = value_of(joint, lambda states: -states["water_level"])
    assert value.direct_weight > 0.5 and not value.warnings
    assert value.estimate > -frame.water_level.min()
