"""How closely each fitted model resembles the record."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from seabasis.analyses.synthetic.simulator import Simulator
from seabasis.arrays import Floats
from seabasis.core.series import Series
from seabasis.core.stats.excursions import excursions
from seabasis.core.stats.gridded import RegularSteps, autocorrelation
from seabasis.core.stats.rounding import between_values
from seabasis.core.stats.seasonal_cycle import climate_weights
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.stats.years import LEAST_COVERAGE, Timeline
from seabasis.core.storms import decluster
from seabasis.results import Result

CHECKED_YEARS = 60
_EXCEEDANCES = np.array([0.99, 0.9, 0.75, 0.5, 0.25, 0.1, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4])
_LAGS_H = np.array([3, 6, 12, 18, 24, 36, 48, 72, 96, 144, 240])
_DURATION_EXCEEDANCES = np.array([1, 0.9, 0.75, 0.5, 0.35, 0.2, 0.1, 0.05, 0.02, 0.01])
_STORM_EXCEEDANCE = 0.1


def check_simulators(
    timeline: Timeline,
    hs: Floats,
    simulators: Mapping[str, Simulator],
    seed: int,
    min_year_coverage: float = LEAST_COVERAGE,
) -> Result:
    """The same statistics of the record and of a synthetic series from each model."""
    weights = climate_weights(timeline, hs)
    level = float(weighted_quantiles(hs, 1 - _STORM_EXCEEDANCE, weights=weights))
    threshold = between_values(hs, level)
    found = {"record": _statistics(timeline, hs, weights, threshold, min_year_coverage)}
    for name, simulator in simulators.items():
        time, values = map(np.concatenate, zip(*simulator.blocks(CHECKED_YEARS, seed), strict=True))
        synthetic = Timeline(time, timeline.year_starts_in)
        found[name] = _statistics(synthetic, values, None, threshold, min_year_coverage)
    rows = [{"series": name, **row} for name, (row, _) in found.items()]
    curves = pd.concat([curve.assign(series=name) for name, (_, curve) in found.items()])
    return Result(
        {"simulator_checks": pd.DataFrame(rows)},
        {"checks": curves},
        {"checked_years": CHECKED_YEARS},
    )


def _statistics(
    timeline: Timeline,
    hs: Floats,
    weights: Floats | None,
    threshold: float,
    min_year_coverage: float,
) -> tuple[dict[str, float], pd.DataFrame]:
    shares = 1 - _EXCEEDANCES
    levels = (
        np.quantile(hs, shares)
        if weights is None
        else weighted_quantiles(hs, shares, weights=weights)
    )
    grid = RegularSteps.of(timeline)
    lags = np.unique(np.rint(np.r_[0, _LAGS_H] / grid.step_h)).astype(int)
    correlation = autocorrelation(grid.filled(hs), lags)
    spells = excursions(timeline.hours, hs, threshold, timeline.local_step_h)
    storms = spells[spells.storm & spells.whole]
    lengths, counts = storms.duration_h.to_numpy(), storms.weight.to_numpy()
    durations = (
        weighted_quantiles(lengths, 1 - _DURATION_EXCEEDANCES, weights=counts)
        if len(storms)
        else np.nan
    )
    maxima = pd.Series(
        np.sort(decluster(Series.on(timeline, hs)).annual_maxima(min_year_coverage))
    ).dropna()
    row = {
        "mean_m": np.average(hs, weights=weights),
        **{
            f"p{name}_m": levels[_EXCEEDANCES.tolist().index(share)]
            for name, share in (("50", 0.5), ("99", 0.01))
        },
        "correlation_1_day": np.interp(24, lags * grid.step_h, correlation),
        "correlation_3_days": np.interp(72, lags * grid.step_h, correlation),
        "threshold_m": threshold,
        "storms_per_year": counts.sum() / timeline.observed_years,
        "storm_duration_h": lengths @ counts / counts.sum() if len(storms) else np.nan,
        "years": len(maxima),
        "annual_maximum_mean_m": maxima.mean(),
        "annual_maximum_deviation_m": maxima.std(),
    }
    variate = -np.log(-np.log((maxima.index + 0.56) / (len(maxima) + 0.12)))
    curves = {
        "marginal": (levels, _EXCEEDANCES),
        "correlation": (lags * grid.step_h, correlation),
        "durations": (durations, _DURATION_EXCEEDANCES),
        "maxima": (variate, maxima),
    }
    return row, pd.concat(
        pd.DataFrame({"check": key, "x": x, "y": y}) for key, (x, y) in curves.items()
    )
