"""A location's tide, surge and extreme still water levels, as tables."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from seabasis.analyses.tides.extremes.values import (
    as_criteria,
    beside,
    by_season,
    mirrored,
    observed_peaks,
)
from seabasis.analyses.tides.split import Split
from seabasis.analyses.tides.water_level.extremes import Side
from seabasis.analyses.tides.water_level.levels import (
    constituent_table,
    level_table,
    regime,
    tidal_levels,
)
from seabasis.core.curves import CURVE_PERIODS_YR
from seabasis.core.stats.cells import Cell
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.variables import WATER_LEVEL
from seabasis.results import Result

HIGH, LOW = "water_level", "water_level_low"
_SHARES = {"p01_m": 0.01, "p10_m": 0.1, "p50_m": 0.5, "p90_m": 0.9, "p99_m": 0.99}
_EXCEEDANCE_STEP_M = 0.1
_FINDING_COLUMNS = ["finding", "start", "end", "size", "unit", "action"]
_FEWEST_SURGES, _DEPENDENCE_SCORE = 30, 3.0


def _criteria(high: Side, low: Side) -> pd.DataFrame:
    brief, datum = high.brief, high.split.facts["datum"]
    allowance = brief.terms.allowance(WATER_LEVEL)
    raised = brief.terms.applied(by_season(high.level, brief), high.level.ceiling)
    rows = [
        as_criteria(raised, HIGH, "m").assign(allowance=allowance, datum=datum),
        as_criteria(mirrored(by_season(low.level, brief)), LOW, "m").assign(datum=datum),
    ]
    if high.split.status == "ok":
        rows.append(as_criteria(by_season(high.surge, brief), "surge", "m"))
        rows.append(as_criteria(mirrored(by_season(low.surge, brief)), "surge_low", "m"))
    return pd.concat(rows, ignore_index=True)


def _checks(high: Side, low: Side) -> tuple[pd.DataFrame, list[str]]:
    tables, warnings = [], []
    for side, name in ((high, HIGH), (low, LOW)):
        methods = {"skew surge on the tide": side.level, "direct fit": side.direct}
        table, apart = beside(methods, side.brief)
        tables.append((table if side is high else mirrored(table)).assign(variable=name))
        warnings += [f"At {'high' if side is high else 'low'} water, {text}" for text in apart]
    table = pd.concat(tables, ignore_index=True)
    return WATER_LEVEL.published(table[["variable", *table.columns[:-1]]]), warnings


def _statistics(split: Split, seasons: list[Cell]) -> dict[str, pd.DataFrame]:
    timeline, rows, passed = split.timeline, [], []
    parts = {"total": split.total, "tide": split.mean + split.tide, "surge": split.residual}
    weights = timeline.weights()
    for cell in (Cell(), *seasons):
        if not (inside := cell.holds(timeline.month, None)).any():
            continue
        for part, whole in parts.items():
            values, weight = whole[inside], weights[inside] / weights[inside].sum()
            mean, labels = float(weight @ values), {"season": cell.season, "part": part}
            quantiles = weighted_quantiles(values, list(_SHARES.values()), weights=weight)
            rows.append(
                {
                    **labels,
                    "mean_m": mean,
                    "deviation_m": np.sqrt(weight @ (values - mean) ** 2),
                    "min_m": values.min(),
                    **dict(zip(_SHARES, quantiles, strict=True)),
                    "max_m": values.max(),
                }
            )
            step = np.floor(values / _EXCEEDANCE_STEP_M + 1e-6).astype(int)
            above = np.bincount(step - step.min(), weight)[::-1].cumsum()[::-1]
            levels = np.round((step.min() + np.arange(len(above))) * _EXCEEDANCE_STEP_M, 6)
            passed.append(
                pd.DataFrame({**labels, "level_m": levels, "exceedance_percent": 100 * above})
            )
    return {
        "water_level_statistics": pd.DataFrame(rows),
        "water_level_exceedance": pd.concat(passed, ignore_index=True),
    }


def _mean_levels(split: Split) -> pd.DataFrame:
    """Of each calendar year that is mostly observed, with the trend left in."""
    timeline = replace(split.timeline, year_starts_in=1)
    line = split.harmonics.line(timeline.hours) - split.facts["datum_above_record_m"]
    count = np.bincount(timeline.year)
    table = pd.DataFrame(
        {
            "year": timeline.years,
            "mean_m": np.bincount(timeline.year, line + split.residual) / count,
            "fitted_m": np.bincount(timeline.year, line) / count,
        }
    )
    return table[timeline.coverage().mean(axis=1) > 0.5]


def _largest_surges(high: Side) -> pd.DataFrame:
    weather, cycles = high.level.weather, high.cycles
    tops = weather.tops[: max(round(5 * weather.peaks.years), _FEWEST_SURGES)]
    # Each tide is ranked among those of its own month, since both have seasons.
    ranks = pd.Series(cycles.predicted).groupby(cycles.timeline.month).rank(pct=True).to_numpy()
    return pd.DataFrame(
        {"tide_m": cycles.predicted[tops], "skew_surge_m": cycles.skew[tops], "rank": ranks[tops]}
    )


def _dependence(surges: pd.DataFrame) -> Iterator[str]:
    score = (surges["rank"].mean() - 0.5) * np.sqrt(12 * len(surges))
    if len(surges) >= _FEWEST_SURGES and score > _DEPENDENCE_SCORE:
        yield (
            "The largest skew surges come with the higher tides, though the method takes them as "
            "independent. So the high levels may be too low: compare the direct fit."
        )


def _curves(high: Side, low: Side) -> dict[str, pd.DataFrame]:
    curves, peaks = [], []
    for side, name in ((high, HIGH), (low, LOW)):
        for method, fit in (("design", side.level), ("direct", side.direct)):
            table = fit.table(CURVE_PERIODS_YR, side.brief.level)
            curves.append(
                (table if side is high else mirrored(table)).assign(variable=name, method=method)
            )
        found = observed_peaks(side.total)
        peaks.append(found.assign(value=side.sign * found.value, variable=name))
    return {"curves": pd.concat(curves), "peaks": pd.concat(peaks)}


def water_level_result(high: Side, design: Result) -> Result:
    """`design` is `level_design` of the same high water."""
    split, brief = high.split, high.brief
    low, facts, harmonics = replace(high, sign=-1), dict(split.facts), split.harmonics
    levels = tidal_levels(harmonics, split.time[-1])
    result = Result(
        {
            "criteria": _criteria(high, low),
            "tidal_levels": level_table(levels, split.mean, facts["datum"]),
            "tidal_constituents": constituent_table(harmonics),
            "water_level_quality": pd.DataFrame(facts.pop("findings"), columns=_FINDING_COLUMNS),
            **_statistics(split, brief.seasons),
        },
        {"mean_levels": _mean_levels(split), **_curves(high, low)},
        design.facts | facts,
        list(design.warnings),
    )
    form_factor = harmonics.form_factor
    summary = {
        "datum": facts["datum"],
        "datum_above_record_m": facts["datum_above_record_m"],
        "reference_date": facts["reference_date"],
        "mean_level_m": split.mean,
        "trend_mm_yr": 1000 * facts["trend_m_yr"],
        "trend_error_mm_yr": 1000 * facts["trend_error_m_yr"],
        "form_factor": form_factor if np.isfinite(form_factor) else np.nan,
        "regime": regime(form_factor) if split.status == "ok" else split.status,
        "tide_source": facts["tide_source"],
        "residual_deviation_m": split.residual.std(),
        "peak_shortfall_m": high.level.tide.shortfall if high.level.tide else np.nan,
        "observed_yr": split.timeline.observed_years,
    }
    result.tables["tidal_summary"] = pd.DataFrame([summary])
    if split.status == "ok" and not design.omitted:
        result.tables["water_level_checks"], apart = _checks(high, low)
        result.details["surges"] = surges = _largest_surges(high)
        result.warnings += WATER_LEVEL.about([*apart, *_dependence(surges)])
    return result
