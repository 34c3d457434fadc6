"""Ship responses: speed against waveresponse, checks on real records, and the route estimate."""

import time
import warnings

import numpy as np
import pandas as pd
import waveresponse as wr

import seabasis
from seabasis.analyses.ships.fatigue import Detail
from seabasis.analyses.ships.hull import PRESETS
from seabasis.analyses.ships.long_term import long_term
from seabasis.analyses.ships.rao_reading import read_rao
from seabasis.analyses.ships.sea_states import HS_EDGES_M, SeaStates
from seabasis.analyses.ships.short_term import Conditions, Response
from seabasis.analyses.ships.voyages import sail
from seabasis.basis.design import design_curve
from seabasis.core.stats.years import HOURS_PER_YEAR
from tests.ships.seas import equally_correlated
from tests.support import SHARED

RECORDS = {"NORA10": "nora10/*", "Crowdy Head": "nsw/crowdy*", "Bering Sea": "ndbc-46035/*"}
COAST = ["nsw/sydney*", "nsw/crowdy*", "nsw/coffs*"]
PEER_STATES, TRIALS = 200, 40


def read(pattern: str) -> SeaStates:
    return SeaStates.of(seabasis.read(sorted(SHARED.glob(f"data/{pattern}"))))


def against_waveresponse(states: SeaStates) -> pd.DataFrame:
    """Roll in every sea state of a record; the peer takes them one at a time, so it gets fewer."""
    path = SHARED / "data/rao/roll.csv"
    table = pd.read_csv(path, index_col=0)
    rao = wr.RAO(table.index, table.columns.astype(float), table.to_numpy().astype(complex))
    omega, directions = np.linspace(0.1, 2.2, 300), np.arange(0.0, 360.0, 5.0)
    spreading = wr.CosineHalfSpreading(s=1, degrees=True)
    shares = [spreading(1, angle - 120) for angle in directions]
    some = np.linspace(0, len(states.hs) - 1, PEER_STATES).astype(int)

    start, theirs = time.process_time(), []
    for hs, tp in zip(states.hs[some], states.period[some], strict=True):
        density = np.outer(wr.JONSWAP(omega)(hs, tp, gamma=1.0)[1], shares)
        wave = wr.WaveSpectrum(omega, directions, density, degrees=True)
        theirs.append(wr.calculate_response(rao, wave, 0.0).std())
    peer_s, start = time.process_time() - start, time.process_time()
    response = Response(read_rao(path), Conditions(0, {120: 1}, spreading=2))
    ours = response.statistics(states.hs, states.period).deviation[:, 0]
    own_s = time.process_time() - start
    row = {
        "sea states": len(ours),
        "ours (s)": own_s,
        "peer, scaled (s)": peer_s * len(ours) / PEER_STATES,
        "largest gap (%)": 100 * np.abs(ours[some] / theirs - 1).max(),
    }
    return pd.DataFrame([row])


def long_term_checks(name: str, states: SeaStates) -> dict[str, object]:
    curve = design_curve(states.timeline, states.hs, np.geomspace(0.5, 1e5, 107).tolist())
    extended, hull = states.scatter(curve), PRESETS["aframax"]
    moments = long_term([(Response(hull.bending_moment), extended)])
    detail = Detail(hull.rule_section_modulus_m3)
    edge = np.searchsorted(HS_EDGES_M, np.interp(2, curve.return_period_yr, curve.hs_m))
    return {
        "record": name,
        "Weibull/direct moment": moments.weibull.level(1e-8) / moments.level(1e-8),
        "Weibull/direct damage": moments.weibull_damage_a_year(detail)
        / moments.damage_a_year(detail),
        "h/yr over 2-year Hs, observed": states.scatter().exceedance[edge] * HOURS_PER_YEAR,
        "modelled": extended.exceedance[edge] * HOURS_PER_YEAR,
    }


def recovery(truth: float) -> dict[str, object]:
    """On synthetic records of 20 years, whose voyages have a known correlation."""
    trials = pd.DataFrame(
        sail(equally_correlated(truth, 2087, seed), [24] * 3).equivalent_correlation(replicates=100)
        for seed in range(TRIALS)
    )
    return {
        "truth": truth,
        "mean": trials.correlation.mean(),
        "deviation": trials.correlation.std(),
        "90 % interval holds it": ((trials.lower <= truth) & (truth <= trials.upper)).mean(),
    }


def coastal_route() -> pd.DataFrame:
    voyages = sail([(each.timeline, each.hs) for each in map(read, COAST)], [24] * 3)
    return pd.DataFrame(
        {"fitted to": to, "voyages": len(voyages.maxima)}
        | voyages.equivalent_correlation(to)._asdict()
        for to in ("all", "highest")
    )


def main() -> None:
    warnings.simplefilter("ignore", DeprecationWarning)
    records = {name: read(pattern) for name, pattern in RECORDS.items()}
    for table in (
        against_waveresponse(records["NORA10"]),
        pd.DataFrame(long_term_checks(*record) for record in records.items()),
        pd.DataFrame(map(recovery, (0.3, 0.8))),
        coastal_route(),
    ):
        print(table.to_string(index=False, float_format="{:.3f}".format), end="\n\n")


if __name__ == "__main__":
    main()
