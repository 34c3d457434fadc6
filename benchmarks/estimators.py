"""Bootstrap speed beside pyextremes, in CPU time on one core, on a synthetic 37-year record."""

import resource
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from pyextremes import EVA
from scipy import stats

import seabasis
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.core.stats.declustering import storm_peaks
from seabasis.core.stats.estimators import estimate
from seabasis.core.stats.rounding import level_passed_by
from seabasis.core.stats.years import Timeline

REPLICATES = 1000


def cpu_seconds(work: Callable[[], Any], repeats: int = 1) -> float:
    """The median over the repeats, with the worker processes that pyextremes starts."""

    def now() -> float:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    taken = []
    for _ in range(repeats):
        start = now()
        work()
        taken.append(now() - start)
    return float(np.median(taken))


def compare(model: EVA, name: str, threshold: float) -> float:
    """Print both times and how the likelihoods compare; return the peer's time."""
    x = np.sort(model.extremes.to_numpy())
    rng = np.random.default_rng(1)

    def ours() -> tuple[np.ndarray, np.ndarray]:
        picks = rng.integers(len(x), size=(REPLICATES, len(x)))
        picks += len(x) * np.arange(REPLICATES)[:, None]
        counts = np.bincount(picks.ravel(), minlength=picks.size).reshape(picks.shape)
        return counts, estimate(name, "mle", x, counts, threshold=threshold).parameters

    peer = cpu_seconds(lambda: model.get_return_value(100, alpha=0.9, n_samples=REPLICATES))
    own = cpu_seconds(ours, repeats=15)
    gains = []
    for counts, found in zip(*(part[:200] for part in ours()), strict=True):
        sample = np.repeat(x, counts)
        mine = (
            stats.genpareto(found[1], threshold, found[0])
            if name == "pareto"
            else stats.genextreme(-found[2], *found[:2])
        )
        theirs = model.distribution.fit(sample)
        fixed = model.distribution.fixed_parameters
        peers = model.distribution.distribution(**theirs, **{k[1:]: v for k, v in fixed.items()})
        gains.append(mine.logpdf(sample).sum() - peers.logpdf(sample).sum())
    print(
        f"{name}, {len(x)} values: {1000 * own:.1f} ms against {peer:.1f} s, {peer / own:.0f} "
        f"times faster; likelihood no lower in {np.sum(np.array(gains) > -1e-6)} of {len(gains)}"
    )
    return peer


def main() -> None:
    hs: pd.Series = demo_record("ocean", 37).hs.to_series()
    values, hours = hs.to_numpy(), Timeline(hs.index.to_numpy()).hours
    peaks = values[storm_peaks(hours, values, np.quantile(values, 0.97), 48)]
    threshold = level_passed_by(peaks, 240, values)

    pareto = EVA(hs)
    pareto.get_extremes("POT", threshold=threshold, r="48h")
    pareto.fit_model(distribution="genpareto")
    compare(pareto, "pareto", threshold)
    gev = EVA(hs["1990":])
    gev.get_extremes("BM", errors="ignore")
    gev.fit_model(distribution="genextreme")
    peer = compare(gev, "gev", 0.0)

    for function in (seabasis.return_values, seabasis.design_value):
        own = cpu_seconds(lambda function=function: function(hs), repeats=3)
        print(f"{function.__name__}: {own:.2f} s, {own / peer:.3f} of the peer's time for the GEV")


if __name__ == "__main__":
    main()
