"""A location's ensemble as tables, with the curves and points that its figures show."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from seabasis.analyses.checks import spread
from seabasis.analyses.checks.ensemble import FittedCell, return_value_table
from seabasis.analyses.checks.levels import PLAUSIBLE_FACTOR
from seabasis.analyses.checks.models import models_of
from seabasis.core.stats.cells import ALL
from seabasis.core.stats.distributions import DISTRIBUTIONS, gumbel_variate
from seabasis.core.stats.weighted import plotting_exceedance
from seabasis.core.stats.years import year_counts
from seabasis.results import Result

_CLOUD_POINTS = 200
_PARAMETER_COLUMNS = [
    *("season", "sector", "sampling_h", "approach", "distribution", "estimator"),
    *(
        "threshold_value",
        "values_per_year",
        "shape",
        "scale",
        "location_value",
        "rate",
        "mu",
        "sigma",
    ),
]


def ensemble_result(
    fitted: Iterable[FittedCell],
    return_periods_yr: Sequence[float],
    level: float,
    shortlist: Mapping[str, Sequence[str]],
    seed: int,
) -> Result:
    """With neutral columns."""
    parameters: list[dict[str, object]] = []
    all_year: list[FittedCell] = []

    def one_at_a_time() -> Iterator[FittedCell]:
        # A crossed study has a thousand cells, whose replicates must not all be in memory.
        for cell in fitted:
            parameters.extend(_parameter_rows(cell))
            usable = any(fits.sample.status == "ok" for fits in cell.point.values())
            if cell.season == cell.sector == ALL and usable:
                all_year.append(cell)
            yield cell

    table = return_value_table(one_at_a_time(), return_periods_yr, level, shortlist)
    result = Result(
        tables={
            "return_values": table,
            "ensemble_summary": spread.summary(table),
            "factor_effects": spread.factor_effects(table),
            "fit_parameters": pd.DataFrame(parameters, columns=_PARAMETER_COLUMNS),
        },
        facts={"level": level, "chosen_by_user": list(shortlist)},
    )
    if not all_year:
        reasons = table[(table.season == ALL) & (table.sector == ALL)].status.unique()
        result.omitted = f"No model could be fitted: {'; '.join(reasons)}."
        return result
    finest = min(all_year, key=lambda cell: cell.sampling_h)
    periods = np.geomspace(min(*return_periods_yr, 1), max(*return_periods_yr, 100), 25)
    result.facts["sampling_h"] = finest.sampling_h
    result.details = {
        "curves": return_value_table([finest], periods.tolist(), level, {}),
        "points": pd.concat(_points(finest)),
        "paper": pd.concat(_paper_lines(finest)),
        "moments": pd.concat(_moment_clouds(finest, seed)),
    }
    return result


def _parameter_rows(cell: FittedCell) -> Iterator[dict[str, object]]:
    for approach, fits in cell.point.items():
        for index, (distribution, estimator) in enumerate(models_of(approach)):
            values = fits.of(index, distribution)
            if values.size and np.isfinite(values).all():
                names = DISTRIBUTIONS[distribution].parameter_names
                yield {
                    **dict(
                        zip(
                            _PARAMETER_COLUMNS,
                            (*cell[:3], approach, distribution, estimator),
                            strict=False,
                        )
                    ),
                    "threshold_value": fits.sample.threshold,
                    "values_per_year": fits.rate[0],
                    **{
                        "location_value" if name == "location" else name: value
                        for name, value in zip(names, values[0], strict=True)
                    },
                }


def _points(cell: FittedCell) -> Iterator[pd.DataFrame]:
    for approach, fits in cell.point.items():
        if fits.sample.status == "ok":
            exceedance = plotting_exceedance(fits.sample.counts.sum(axis=0))
            per_value = -np.log1p(-exceedance) if approach == "annual_maxima" else exceedance
            per_year = per_value * fits.rate[0]
            yield pd.DataFrame(
                {
                    "approach": approach,
                    "value": fits.sample.x,
                    "variate": gumbel_variate(exceedance),
                    "return_period_yr": 1 / per_year,
                }
            )


def _paper_lines(cell: FittedCell) -> Iterator[pd.DataFrame]:
    for approach, fits in cell.point.items():
        if fits.sample.status != "ok":
            continue
        variate = np.linspace(-1.5, np.log(fits.sample.counts.sum()) + 1.5, 40)
        for index, (distribution, estimator) in enumerate(models_of(approach)):
            parameters = fits.of(index, distribution)[0]
            hs = DISTRIBUTIONS[distribution].level(parameters, -np.expm1(-np.exp(-variate)))
            model = {"approach": approach, "distribution": distribution, "estimator": estimator}
            line = pd.DataFrame({**model, "variate": variate, "value": hs})
            yield line[hs < PLAUSIBLE_FACTOR * fits.sample.x[-1]]


def _moment_clouds(cell: FittedCell, seed: int) -> Iterator[pd.DataFrame]:
    """Skewness and kurtosis of each sample (first row) and of its resampled years."""
    for approach, fits in cell.point.items():
        if fits.sample.status != "ok":
            continue
        years = len(fits.sample.exposure)
        drawn = np.vstack([np.ones(years), year_counts(years, _CLOUD_POINTS, seed)])
        weights = fits.sample.draw(drawn)[0]
        with np.errstate(all="ignore"):
            share = weights / weights.sum(axis=1, keepdims=True)
            centred = fits.sample.x - (share @ fits.sample.x)[:, None]
            m2, m3, m4 = (np.vecdot(share, centred**order) for order in (2, 3, 4))
            shape = {"skewness": m3 / m2**1.5, "kurtosis": m4 / m2**2}
        yield pd.DataFrame({"approach": approach, "resampled": np.arange(len(m2)) > 0, **shape})
