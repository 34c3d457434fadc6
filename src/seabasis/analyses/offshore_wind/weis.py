"""The `DLC_driver` of WEIS's modelling options."""

from typing import Any

import numpy as np
import pandas as pd
import yaml

from seabasis.core.stats.circular import wrapped

HIGHEST_WIND_MS = 50.0
"""WEIS's schema refuses a table that goes further."""
_LOAD_CASES = ("1.1", "1.6", "6.1", "6.3")


def _numbers(values: Any) -> list[float]:
    return np.round(np.asarray(values, float), 3).tolist()


def _fatigue(cases: pd.DataFrame) -> dict[str, list[float]]:
    """WEIS counts these directions clockwise from the turbine's axis, and none may be negative."""
    return {
        "wind_speed_fatigue": _numbers(cases.wind_speed_ms),
        "wave_height_fatigue": _numbers(cases.hs_m),
        "wave_period_fatigue": _numbers(cases.tp_s),
        "wind_direction_fatigue": [0.0] * len(cases),
        "wave_direction_fatigue": _numbers(wrapped(cases.misalignment_deg.fillna(0).round(1))),
        "probability": (cases.probability / cases.probability.sum()).round(10).tolist(),
    }


def weis_file(states: pd.DataFrame, fatigue: pd.DataFrame, title: str, *, by_bin: bool) -> str:
    """`states` is the table of sea states, and `fatigue` one of fatigue cases.

    With `by_bin` every array has one value for each wind bin, as WEIS's earlier releases demand.
    """
    normal, severe = (
        states[(states.sea_state == kind) & (states.wind_speed_ms <= HIGHEST_WIND_MS)]
        for kind in ("normal", "severe")
    )
    if by_bin:  # a bin that the record never reached has its normal state, and no probability
        at = normal.set_index("wind_speed_ms").assign(probability=0.0)
        fatigue = fatigue.set_index("wind_speed_ms").combine_first(at).loc[at.index].reset_index()
    conditions: dict[str, Any] = {"wind_speed": _numbers(normal.wind_speed_ms)}
    for name, rows in (("NSS", normal), ("SSS", severe)):
        conditions[f"wave_height_{name}"] = _numbers(rows.hs_m)
        conditions[f"wave_period_{name}"] = _numbers(rows.tp_s)
    for _, row in states[states.sea_state == "extreme"].iterrows():
        keys = [f"wave_{name}{row.return_period_yr:g}" for name in ("height", "period")]
        conditions |= zip(keys, _numbers([row.hs_m, row.tp_s]), strict=True)
    driver = {
        "DLCs": [{"DLC": name} for name in (_LOAD_CASES if by_bin else ["1.2"])],
        "metocean_conditions": conditions | _fatigue(fatigue),
    }
    text = yaml.safe_dump({"DLC_driver": driver}, sort_keys=False, default_flow_style=None)
    return f"# {title}\n# Hs in m, Tp in s, and wind at hub height in m/s.\n{text}"
