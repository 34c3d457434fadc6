"""Site conditions for turbines on real records.

python -m benchmarks.offshore_wind
"""

import time
from itertools import product

import numpy as np
import pandas as pd
from scipy import special

import seabasis
from seabasis.analyses.climate.states import SeaStates
from seabasis.analyses.offshore_wind.hub import hub_wind
from seabasis.analyses.offshore_wind.lumping import Lumping
from seabasis.analyses.offshore_wind.options import Options
from seabasis.analyses.offshore_wind.pairs import Pairs
from seabasis.core.conditionals.classes import Classes
from seabasis.core.conditionals.heights import fit_height
from tests.offshore_wind.sites import damage
from tests.support import SHARED

RECORDS = ("nora10", "ndbc-44014", "ndbc-42040", "ndbc-46035", "wind")
BUOY_HEIGHT_M = 5.0
"""Assumed: the buoys' files do not state it."""
NATURAL_PERIODS_S = np.arange(3, 8.01, 0.25)


def _range(values: object) -> str:
    return f"{np.min(values):.3f} to {np.max(values):.3f}"


def fatigue(pairs: Pairs) -> dict[str, str]:
    """Damage ratios by our oscillator, and by others that the cases were not made for."""
    at, own, other, by_bin = pairs.with_period, [], [], []
    states = pairs.hs[at.index], pairs.tp[at.index], at.weight
    for slope, period in ((3, 5), (4, 3), (5, 8)):
        tables = Lumping(pairs, Options(sn_slope=slope, natural_period_s=period)).tables()
        cases, check = tables["fatigue_cases"], tables["fatigue_check"]
        own += list(check.damage_ratio)
        by_bin += list(check.one_per_bin_ratio)
        for gamma, damping in product((None, 1.0, 3.3), (0.01, 0.05)):
            rest = slope, gamma, damping, NATURAL_PERIODS_S
            lumped = damage(cases.hs_m, cases.tp_s, cases.probability, *rest)
            other += list(lumped / damage(*states, *rest))
    return {"own": _range(own), "others": _range(other), "one per bin": _range(by_bin)}


def held_out(pairs: Pairs) -> dict[str, float]:
    """How often odd years pass even years' 3-sigma Hs given wind, and back, over the claim."""
    at = pairs.group.index
    wind, hs, odd = pairs.wind[at], pairs.hs[at], pairs.states.timeline.year[at] % 2 == 1
    found = {}
    for name in ("empirical", "weibull"):
        passed = sum(
            (
                hs[~half]
                > fit_height(Classes.of_height(wind[half], hs[half]), name).value(wind[~half], 3)
            ).sum()
            for half in (odd, ~odd)
        )
        found[name] = round(passed / len(hs) / special.ndtr(-3), 2)
    return found


def main() -> None:
    rows = {}
    for name in RECORDS:
        record = seabasis.read(sorted(SHARED.glob(f"data/{name}/*")))
        record.wind_speed.attrs.setdefault("height_m", BUOY_HEIGHT_M)
        start = time.process_time()
        states = seabasis.turbine_conditions(record, 100)["turbine_sea_states"]
        row = {"CPU s": round(time.process_time() - start, 1)}
        pairs = Pairs(SeaStates(hub_wind(record, Options(), 100).record), 2.0)
        severe = states[states.sea_state == "severe"].dropna(subset="highest_recorded_hs_m")
        row["bins over SSS"] = f"{(severe.highest_recorded_hs_m > severe.hs_m).sum()}/{len(severe)}"
        if "wind_speed_100m" in record:
            for label, exponent in (("Frøya", None), ("0.14", 0.14)):
                hub = hub_wind(record[["wind_speed"]], Options(normal_shear_exponent=exponent), 100)
                ratio = hub.record.wind_speed.mean() / record.wind_speed_100m.mean()
                row[f"mean by {label}"] = round(float(ratio), 3)
        rows[name] = row | fatigue(pairs) | held_out(pairs)
    print(pd.DataFrame(rows).to_string())


if __name__ == "__main__":
    main()
