"""Seasons put together from a table of calendar months."""

from collections.abc import Sequence

import numpy as np

from seabasis.arrays import Floats, Ints

_MONTHS = np.arange(1, 13)


def by_season(monthly: Floats, years: Ints, year_starts_in: int, months: Sequence[int]) -> Floats:
    """`[seasons, months]` from `[years, 12]`, keeping whole a season that spans two years."""
    openings = [month for month in months if (month - 2) % 12 + 1 not in months]
    opens_in = year_starts_in if not openings or year_starts_in in openings else openings[0]
    calendar_year = years[:, None] + (year_starts_in > _MONTHS)
    season = calendar_year - (opens_in > _MONTHS)
    found = np.full((season.max() - season.min() + 1, 12), np.nan)
    found[season - season.min(), _MONTHS - 1] = monthly
    return found[:, np.asarray(months) - 1]
