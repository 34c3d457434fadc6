"""The classical checks on the design values: products of Gumbels, and the mixture of sectors."""

from seabasis.core.resampling import Resampling
from seabasis.core.storms import Storms
from seabasis.extremes.directional.combined import combined_result
from seabasis.extremes.directional.mixture import sector_mixture
from seabasis.results import Result
from seabasis.stats.cells import Sectors


def combined(
    storms: Storms,
    design: Result,
    sectors: Sectors,
    resampling: Resampling,
    min_year_coverage: float,
) -> Result:
    series, values = storms.series, design.tables["design_values"]
    result = combined_result(
        storms, sectors, values.return_period_yr, resampling, min_year_coverage
    )
    mixture = sector_mixture(
        series.timeline, series.values, series.direction, sectors, values, design.details["curve"]
    )
    result.tables |= mixture.tables
    result.details |= mixture.details
    if not result.details:
        result.omitted = f"No combined extremes: {result.tables['combined_extremes'].status[0]}."
    return result
