"""The simulators' speed and memory over 10,000 years, and their likeness to real records."""

import resource
import time

import numpy as np
import pandas as pd
from scipy.signal import lfilter

import seabasis
from seabasis.analyses.synthetic.checks import check_simulators
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.analyses.synthetic.simulator import MODELS, fit_simulator
from seabasis.core.stats.years import Timeline
from tests.support import SHARED

YEARS = 10_000
RECORDS = {"NORA10": "nora10/*", "NDBC 46035": "ndbc-46035/*", "Coffs Harbour": "nsw/coffs*"}


def peer_seconds_a_value() -> float:
    """A bare lognormal autoregression of the same order, by SciPy's filter."""
    start, size = time.process_time(), 5_000_000
    noise = np.random.default_rng(1).standard_normal(size)
    np.exp(0.1 * lfilter([1], np.r_[1, np.full(24, -0.04)], noise))
    return (time.process_time() - start) / size


def speed() -> pd.DataFrame:
    hs, rows = demo_record("ocean", 20).hs, []
    for model in MODELS:
        simulator, start = fit_simulator(hs, model), time.process_time()
        values = sum(len(block) for _, block in simulator.blocks(YEARS))
        seconds = time.process_time() - start
        peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        rows.append({"model": model, "cpu_s": seconds, "peak_mb": peak_mb})
    table = pd.DataFrame(rows)
    return table.assign(ratio_to_lfilter=table.cpu_s / (values * peer_seconds_a_value()))


def likeness() -> pd.DataFrame:
    tables = {}
    for name, pattern in RECORDS.items():
        hs = seabasis.read(sorted(SHARED.glob(f"data/{pattern}"))).hs
        simulators = {model: fit_simulator(hs, model) for model in MODELS}
        result = check_simulators(
            Timeline(hs.time.to_numpy()), np.asarray(hs, float), simulators, 1
        )
        tables[name] = result.tables["simulator_checks"].set_index("series")
    return pd.concat(tables).drop(columns=["p50_m", "threshold_m", "years"])


def main() -> None:
    print(speed().round(1).to_string(index=False))
    if SHARED.exists():
        print(likeness().round(2).to_string())


if __name__ == "__main__":
    main()
