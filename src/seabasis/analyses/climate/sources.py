"""Sources side by side, before and after they are brought to one duration and one depth.

The comparison is that of Ćorak et al. (2022).
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from seabasis.analyses.climate.power import period_as, state_power, yearly_energy
from seabasis.analyses.climate.states import SeaStates
from seabasis.analyses.climate.stationarity import CURVE_COLUMNS, DesignCurve
from seabasis.arrays import Floats, as_numbers
from seabasis.core.series import Series
from seabasis.core.stats.fitting import fit
from seabasis.core.stats.years import LEAST_COVERAGE, YEAR_STARTS_IN
from seabasis.core.storms import decluster
from seabasis.core.variables import HS
from seabasis.core.waves.dispersion import group_velocity

OWN = "own record"
_FEWEST_MAXIMA = 5
_LEAST_SHOALING = 0.001


class Source(NamedTuple):
    name: str
    record: xr.Dataset
    depth_m: float | None = None
    """None is deep water."""


def shoaling_coefficient(
    period_s: ArrayLike, depth_m: float | None, from_depth_m: float | None = None
) -> Floats:
    """The factor on a linear wave's height when it runs from one depth (None: deep) to another."""
    omega = 2 * np.pi / np.asarray(period_s, float)
    return np.sqrt(group_velocity(omega, from_depth_m) / group_velocity(omega, depth_m))


def averaged(states: SeaStates, duration_h: float, centre_h: float = 0.0) -> SeaStates:
    """Mean Hs and periods in windows centred on `centre_h`. Those under half full are dropped."""
    timeline = states.timeline
    window = np.floor((timeline.hours - centre_h) / duration_h + 0.5 + 1e-6).astype(np.int64)
    windows, index = np.unique(window, return_inverse=True)
    kept = np.bincount(index, timeline.local_step_h) >= duration_h / 2 - 1e-6

    def mean(values: Floats) -> Floats:
        with np.errstate(invalid="ignore"):
            sums = np.bincount(index, np.nan_to_num(values))
            return (sums / np.bincount(index, ~np.isnan(values)))[kept]

    series = {"hs": states["hs"], "tp": period_as(states, "tp"), "te": period_as(states, "te")}
    time = np.rint((windows[kept] * duration_h + centre_h) * 3600).astype("datetime64[s]")
    record = xr.Dataset({name: ("time", mean(v)) for name, v in series.items()}, {"time": time})
    return SeaStates(record, states.year_starts_in)


def _shoaled(states: SeaStates, depth_m: float | None, from_depth_m: float | None) -> SeaStates:
    """The same object if nothing changes. A state without a period takes the usual steepness."""
    if depth_m == from_depth_m:
        return states
    hs, tp = states["hs"], period_as(states, "tp")
    root = np.sqrt(np.maximum(hs, 0.01))
    tp = np.where(np.isnan(tp), np.nanmedian(tp / root) * root, tp)
    factor = shoaling_coefficient(tp, depth_m, from_depth_m)
    if np.abs(factor - 1).max() < _LEAST_SHOALING:
        return states
    return SeaStates(states.record.assign(hs=("time", hs * factor)), states.year_starts_in)


def _stages(
    states: SeaStates,
    own_depth_m: float | None,
    duration_h: float,
    centre_h: float,
    depth_m: float | None,
) -> Iterator[tuple[str, SeaStates | str]]:
    """Each stage's states, or why there are none."""
    yield "as_read", states
    if np.mean(states.timeline.local_step_h < 0.99 * duration_h) > 0.01:
        states = averaged(states, duration_h, centre_h)
    if not states.record.sizes["time"]:
        yield from ((stage, "too short to average") for stage in ("averaged", "shoaled"))
        return
    yield "averaged", states
    if depth_m != own_depth_m and not states.period_of():
        yield "shoaled", "no period to shoal with"
    else:
        yield "shoaled", _shoaled(states, depth_m, own_depth_m)


def gumbel_values(maxima: Floats, return_periods_yr: Sequence[float]) -> pd.DataFrame:
    """Return values from a least-squares Gumbel fit to annual maxima."""
    periods, hs = np.asarray(return_periods_yr, float), np.nan
    status = f"fewer than {_FEWEST_MAXIMA} annual maxima"
    if (
        len(maxima) >= _FEWEST_MAXIMA
        and (status := (line := fit(maxima, "gumbel", "lsq")).status) == "ok"
    ):
        hs = line.parameters["location"] + line.parameters["scale"] * np.log(periods)
    return pd.DataFrame({"return_period_yr": periods, "hs_m": hs, "status": status})


def maxima_difference(own: pd.Series, other: pd.Series) -> dict[str, float]:
    """Own annual maxima minus the source's, in the years that both have."""
    gaps = (own - other).dropna()
    return {
        "common_years": len(gaps),
        "maxima_bias_m": gaps.mean(),
        "maxima_deviation_m": gaps.std(ddof=1),
    }


class _Measures(NamedTuple):
    summary: dict[str, float]
    maxima: pd.Series
    values: pd.DataFrame


def _measure(
    states: SeaStates, design_curve: DesignCurve | None, periods: Sequence[float], coverage: float
) -> _Measures:
    hs, power, group = states["hs"], state_power(states), states.group()
    storms = decluster(Series.on(states.timeline, hs))
    maxima = pd.Series(storms.annual_maxima(coverage), states.timeline.years).dropna()
    values = {"gumbel": gumbel_values(maxima.to_numpy(), periods)}
    if design_curve:
        values = {"design": design_curve(states.timeline, hs, periods), **values}
    summary = {
        "step_h": states.timeline.step_h,
        "observed_yr": states.timeline.observed_years,
        "hs_mean_m": group.mean(hs),
        "hs_max_m": hs.max(),
        "energy_mwh_m": yearly_energy(states.group(~np.isnan(power)), power),
        "maxima_mean_m": maxima.mean(),
    }
    table = pd.concat(rows.assign(method=method) for method, rows in values.items())
    return _Measures(
        summary, maxima, table.reindex(columns=["method", *map(HS.column, CURVE_COLUMNS)])
    )


def compare_sources(
    sources: Sequence[Source],
    design_curve: DesignCurve | None = None,
    return_periods_yr: Sequence[float] = (100,),
    *,
    duration_h: float | None = None,
    year_starts_in: int = YEAR_STARTS_IN,
    min_year_coverage: float = LEAST_COVERAGE,
) -> dict[str, pd.DataFrame]:
    """Annual maxima, return values and energy at each stage. The location's own record is first.

    The common duration is the longest step, and the common depth the least.
    """
    return_periods_yr = as_numbers(return_periods_yr)
    records = [SeaStates(source.record, year_starts_in) for source in sources]
    coarsest = max((states.timeline for states in records), key=lambda timeline: timeline.step_h)
    duration_h = duration_h or coarsest.step_h
    phases, counts = np.unique((coarsest.hours % duration_h).round(2), return_counts=True)
    common = duration_h, float(phases[counts.argmax()])
    depth_m = min((source.depth_m for source in sources if source.depth_m), default=None)

    summary, maxima, values = [], [], []
    own_maxima: dict[str, pd.Series] = {}
    for index, (source, read) in enumerate(zip(sources, records, strict=True)):
        last = None
        for stage, states in _stages(read, source.depth_m, *common, depth_m):
            labels = {"source": source.name, "stage": stage}
            depth = depth_m if stage == "shoaled" else source.depth_m
            row = {**labels, "depth_m": depth or np.nan}
            if isinstance(states, str):
                summary.append({**row, "status": states})
                continue
            if states is not last:
                found = _measure(states, design_curve, return_periods_yr, min_year_coverage)
                last = states
            if index == 0:
                own_maxima[stage] = found.maxima
            own = own_maxima.get(stage) if index else None
            gaps = maxima_difference(pd.Series(dtype=float) if own is None else own, found.maxima)
            summary.append({**row, **found.summary, **gaps, "status": "ok"})
            maxima.append(
                pd.DataFrame(
                    {**labels, "year": found.maxima.index, "hs_m": found.maxima.to_numpy()}
                )
            )
            values.append(found.values.assign(**labels)[[*labels, *found.values]])
    return {
        "source_comparison": pd.DataFrame(summary),
        "source_maxima": pd.concat(maxima, ignore_index=True),
        "source_return_values": pd.concat(values, ignore_index=True),
    }
