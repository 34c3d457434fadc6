"""The classical methods beside a location's design value."""

import pandas as pd

from seabasis.analyses.checks.classical.comparison import beside_design, comparison
from seabasis.analyses.checks.classical.variants import Variants
from seabasis.analyses.synthetic.simulator import simulate_storms
from seabasis.core.resampling import Resampling
from seabasis.core.stats.cells import Seasons
from seabasis.core.storms import Storms
from seabasis.errors import InputError
from seabasis.results import Result


def compare(
    storms: Storms,
    design: Result,
    seasons: Seasons,
    min_year_coverage: float,
    resampling: Resampling,
) -> Result:
    try:
        simulated = simulate_storms(
            pd.Series(storms.series.values, storms.series.time), seed=resampling.seed
        )
    except InputError:
        simulated = None
    periods = design.tables["design_values"].return_period_yr.tolist()
    variants = Variants(storms, simulated, min_year_coverage, resampling)
    return beside_design(comparison(variants, periods, seasons), design)
