"""One value for each season and sector, and the risk of designing every one to its own."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd
from scipy import special

from seabasis.arrays import Floats
from seabasis.basis.directional.bootstrap import Replicates, resampled_blocks
from seabasis.basis.directional.curves import PERIODS_YR, StormClimate, levels_at
from seabasis.basis.directional.models import Modelled, Models
from seabasis.basis.directional.peaks import LEAST_OBSERVED_MONTHS
from seabasis.basis.directional.tie import Anchor, carried
from seabasis.core.curves import TIED_BOOTSTRAP, WIDENED_PERCENTILE
from seabasis.core.resampling import student_reach
from seabasis.core.stats.cells import ALL, Cell
from seabasis.core.stats.years import interval

FEWEST_STORMS = 10
SHORT_YEARS = 9.95
TOO_RARE = "waves come from here less often than this"
TOO_RARE_OTHERWISE = "this direction is rarer than this"
_FEW_STORMS, _LEAST_CONVERGED = 30, 0.5
_DIVISIONS = {"day_of_year": "season", "direction": "sector", "cross": "season and sector"}
_HEIGHTS = ["value", "lower", "upper", "predictive"]
_HELD = r"[^;]*held under the ceiling[^;]*(; )?"
_RATE_LEVELS, _NEVER = 400, 40.0
_FROM_ONE_YEAR = PERIODS_YR >= 1

Key = tuple[str, str]


def model_of(cell: Cell) -> str:
    return "direction" if cell.season == ALL else "day_of_year" if cell.sector == ALL else "cross"


def storm_counts(modelled: Modelled, reach: Floats) -> list[int]:
    """How many storms entered each cell, at any site."""
    return [len(np.unique(modelled.peaks.storm[column > 0])) for column in reach.T]


def _tied_curves(
    models: Models, replicates: Mapping[str, Replicates], anchor: Anchor | None
) -> dict[Key, Floats]:
    """Each cell's curves: the estimate, then every replicate."""
    tied: dict[Key, Floats] = {}
    for name, modelled in models.fitted.items():
        estimate = StormClimate.of(modelled.fit, modelled.peaks).curves(modelled.peaks.reach)
        drawn = replicates[name].curves
        if anchor and name != "cross":
            estimate, drawn = anchor.tie(estimate, estimate[0]), anchor.tie_replicates(drawn)
        stacked = np.concatenate([estimate[None], drawn], dtype=np.float32).swapaxes(0, 1)
        own = {cell[:2]: curves for cell, curves in zip(modelled.cells, stacked, strict=True)}
        if name == "cross":
            own = {key: _within_margins(key, own, tied) for key in own if ALL not in key}
        tied |= own
    return tied


def _within_margins(key: Key, own: Mapping[Key, Floats], tied: Mapping[Key, Floats]) -> Floats:
    """A sector within a season is tied to that season, and capped at that sector's value."""
    season, sector = (key[0], ALL), (ALL, key[1])
    rows = zip(
        own[key], own[season][:, _FROM_ONE_YEAR], tied[season][:, _FROM_ONE_YEAR], strict=True
    )
    curves = np.array([carried(*row) for row in rows])
    return np.minimum(curves, np.minimum(tied[season], tied[sector]))


def _verdict(modelled: Modelled, cell: Cell, storms: int, curves: Floats) -> tuple[str, str]:
    """A cell's status and caution."""
    observed = modelled.peaks.coverage.clip(max=1).sum(axis=0)[np.array(cell.months) - 1]
    unseen = observed.min() < LEAST_OBSERVED_MONTHS
    if unseen and cell.season != ALL:
        return "part of the season was never observed", ""
    if storms < FEWEST_STORMS:
        return f"too few storms ({storms} of the {FEWEST_STORMS} needed)", ""
    if np.isfinite(curves[1:, 0]).mean() < _LEAST_CONVERGED:
        return "most bootstrap fits failed", ""
    directional, years = model_of(cell) != "day_of_year", observed.mean()
    cautions = {
        f"only {years:.1f} years have a direction": directional and years < SHORT_YEARS,
        "some months have no direction": unseen,
        f"only {storms} storms": storms < _FEW_STORMS,
    }
    return "ok", "; ".join(text for text, applies in cautions.items() if applies)


def _heights(curves: Floats, periods: Floats, level: float, blocks: int) -> Floats:
    """`[3, periods]`: the value and its interval, from resampling this many blocks.

    The replicates give the interval its width but not its place, as they repeat the fit's bias.
    They cannot hold a storm above the record, so it reaches at least as far up as down.
    """
    estimate, drawn = curves[0].astype(float), curves[1:].astype(float)
    # Of n replicates, the k-th is exceeded by a new one with chance 1 - k / (n + 1).
    count = max(np.isfinite(drawn[:, 0]).sum(), 2)
    lower, upper = interval(drawn, min(level * (count + 1) / (count - 1), 1))
    middle, wider = (
        interval(drawn, 0)[0],
        student_reach(level, blocks) / special.ndtri((1 + level) / 2),
    )
    down, up = wider * (middle - lower), wider * np.maximum(upper - middle, middle - lower)
    rising = np.maximum.accumulate(
        [estimate, np.maximum(estimate - down, 0), estimate + up], axis=1
    )
    return levels_at(rising, periods)


def _predictive(curves: Floats, periods: Floats) -> Floats:
    """The level whose rate, averaged over the replicates, is one over each period.

    As for the interval, the replicates are first centred on the estimate.
    """
    estimate, drawn = curves[0].astype(float), curves[1:][np.isfinite(curves[1:, 0])]
    drawn = np.maximum.accumulate(estimate + drawn - np.median(drawn, axis=0), axis=1)
    levels = np.linspace(0, drawn.max(), _RATE_LEVELS)
    log_periods = [np.interp(levels, row, np.log(PERIODS_YR), right=_NEVER) for row in drawn]
    mean_rate = np.exp(-np.array(log_periods)).mean(axis=0)
    return np.interp(np.log(periods), -np.log(mean_rate), levels)


def _rows(
    key: Key, periods: Floats, heights: Floats, status: str, caution: str
) -> Iterator[tuple[object, ...]]:
    for period, values in zip(periods, heights.T, strict=True):
        if values[0] <= 0:
            yield *key, period, *np.full(len(values), np.nan), TOO_RARE, ""
        else:
            yield *key, period, *values, status, caution


def cell_values(
    models: Models,
    replicates: Mapping[str, Replicates],
    cells: Sequence[Cell],
    periods_yr: Sequence[float],
    level: float,
    anchor: Anchor | None = None,
) -> pd.DataFrame:
    """A row for each cell and return period, with a status where there is no value."""
    tied, periods = _tied_curves(models, replicates, anchor), np.asarray(periods_yr, float)
    # Tied to the predictive curve, the cells' mean rates add up to its rate.
    foreseen = _tied_curves(models, replicates, anchor.on_predictive()) if anchor else tied
    storms = {
        cell[:2]: count
        for name, part in models.fitted.items()
        for cell, count in zip(part.cells, storm_counts(part, part.peaks.reach), strict=True)
        if model_of(cell) == name
    }
    found: dict[Key, Floats] = {}
    if anchor:
        whole = (anchor.values, anchor.lower, anchor.upper, anchor.on_predictive().values)
        found[ALL, ALL] = np.array([np.interp(periods, anchor.periods_yr, row) for row in whole])
    rows: list[tuple[object, ...]] = []
    for cell in cells:
        key, name = cell[:2], model_of(cell)
        status, caution = models.statuses.get(name, ""), ""
        if not status:
            status, caution = _verdict(models.fitted[name], cell, storms[key], tied[key])
        heights = np.full((len(_HEIGHTS), len(periods)), np.nan)
        if status == "ok":
            # Interpolation and bootstrap noise must not lift a part over what holds it.
            wider = ((ALL, ALL), (cell.season, ALL), (ALL, cell.sector))
            caps = [found[other] for other in wider if other in found]
            own = _heights(tied[key], periods, level, resampled_blocks(models.fitted[name].peaks))
            predictive = np.maximum(_predictive(foreseen[key], periods), own[0])
            heights = found[key] = np.min([np.vstack([own, predictive]), *caps], axis=0)
        rows += _rows(key, periods, heights, status, caution)
    columns = ["season", "sector", "return_period_yr", *_HEIGHTS, "status", "caution"]
    return (
        pd.DataFrame(rows, columns=columns)
        .astype(dict.fromkeys(columns[2:7], float))
        .reindex(columns=[*columns[:6], *columns[7:], "predictive"])
        .assign(interval_method=TIED_BOOTSTRAP if anchor else WIDENED_PERCENTILE)
    )


def under_design(values: pd.DataFrame, design: pd.DataFrame) -> pd.DataFrame:
    """Each cell takes on the status and the caution of the all-year value of its return period."""
    whole = design.set_index("return_period_yr").loc[values.return_period_yr]
    whole.index = values.index
    status = values.status.mask(values.status == "ok", whole.status)
    # The ceiling that holds the all-year value need not reach a calm season or sector.
    is_near = values.upper >= whole.value.where(whole.caution.str.startswith("held"), whole.upper)
    shared = whole.caution.where(is_near, whole.caution.str.replace(_HELD, "", regex=True))
    both = ["; ".join(filter(None, two)) for two in zip(values.caution, shared, strict=True)]
    values = values.assign(status=status, caution=both)
    values.loc[status != "ok", _HEIGHTS] = np.nan
    values.loc[status != "ok", "caution"] = ""
    stated = [name for name in ("sea_state_h", "allowance") if name in whole]
    return values.join(whole[stated])


def composite_exceedance(models: Models, values: pd.DataFrame) -> pd.DataFrame:
    """How often a storm exceeds the T-year value of some season or sector."""
    periods = values.return_period_yr.unique()
    has_value = values.set_index(["season", "sector"]).value.notna().sort_index(kind="stable")
    rows = []
    for name, by_month in (*((name, False) for name in models.fitted), ("day_of_year", True)):
        if (part := models.fitted.get(name)) is None:
            continue
        columns = [
            index
            for index, cell in enumerate(part.cells)
            if index and model_of(cell) == name and cell[:2] in has_value.index
            if (cell.season in models.months) == by_month
        ]
        if not columns:
            continue
        given = np.array([np.atleast_1d(has_value[part.cells[index][:2]]) for index in columns])
        climate, reach = StormClimate.of(part.fit, part.peaks), part.peaks.reach
        levels = np.where(given, levels_at(climate.curves(reach), periods)[columns], np.nan)
        rates = climate.composite_rates(reach[:, columns], levels)
        for period, count, rate in zip(periods, given.sum(axis=0), rates, strict=True):
            if count:
                rate = np.clip(rate, 1 / period, count / period)  # exact but for interpolation
                risks = -np.expm1([-rate, -rate * period])
                by = "month" if by_month else _DIVISIONS[name]
                rows.append((by, period, count, 1 / rate, *risks))
    names = "composite_return_period_yr", "annual_probability", "probability_in_period"
    return pd.DataFrame(rows, columns=["by", "return_period_yr", "parts", *names])
