"""Contours of seasons and sectors, each tied to its own design values."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from seabasis.analyses.contours.contour import Contour
from seabasis.analyses.contours.samples import Heights
from seabasis.analyses.contours.site import Fits, SiteContours
from seabasis.arrays import Bools, Floats
from seabasis.core.conditionals.classes import Classes
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.stats.cells import Cell
from seabasis.errors import InputError

_SLICES = 31

CellContour = tuple[Cell, float, Contour | str]
"""A cell, a return period, and its contour or why there is none."""


def cell_contours(
    site: SiteContours,
    direction: Floats | None,
    cells: Sequence[Cell],
    design_values: pd.DataFrame,
    periods_yr: Sequence[float],
) -> Iterator[CellContour]:
    """By the recommended joint model; by IFORM where the recommended method needs no model."""
    assert site.period is not None
    method = "iform" if site.options.method == "direct_iform" else site.options.method
    recipe = site.options.usual(site.period, method)
    known = design_values.dropna(subset="hs_m").sort_values("return_period_yr")
    by_cell = dict(iter(known.groupby(["season", "sector"])))
    for cell in cells:
        levels = by_cell.get((cell.season, cell.sector), known[:0])
        try:
            fits = _cell_fits(site, site.period, direction, cell, levels)
        except InputError as failure:
            yield from ((cell, at, str(failure)) for at in periods_yr)
            continue
        for at in periods_yr:
            try:
                if at not in fits.tail_periods_yr:
                    raise InputError("no design value at this return period")
                contour = fits.contour(site.period, recipe, at, _SLICES)
                yield cell, at, site.limited(contour, site.period)
            except InputError as failure:
                yield cell, at, str(failure)


def _cell_fits(
    site: SiteContours, period: str, direction: Floats | None, cell: Cell, levels: pd.DataFrame
) -> Fits:
    if cell.edges is not None and (direction is None or np.isnan(direction).all()):
        raise InputError("no direction in the record")
    if levels.empty:
        raise InputError("no design value")
    inside = cell.holds(site.timeline.month, direction)
    hs = site.hs[inside]
    classes = Classes.of_period(hs, site.variables[period][inside])
    periods = levels.return_period_yr.to_numpy()
    tops = levels.get(site.options.tied_to, levels.hs_m).to_numpy()
    if site.options.margin:  # the all-year contour's holds for every part of it
        margin = site.fits.tail_levels / site.curve.hs_m
        tops = tops * np.interp(np.log(periods), np.log(site.fits.tail_periods_yr), margin)
    return Fits(
        Heights.of(hs, weights=site.weights[inside]),
        Conditionals({period: classes}),
        periods,
        tops,
        site.fits.one_year / _share_of_time(site, direction, cell, inside),
        site.options.weibull_location_m,
        site.fits.freedom,
    )


def _share_of_time(
    site: SiteContours, direction: Floats | None, cell: Cell, inside: Bools
) -> float:
    """The season's share of the year, times the sector's share of the season's known directions."""
    season = len(cell.months) / 12
    if cell.edges is None or direction is None:
        return season
    known = np.isin(site.timeline.month, cell.months) & np.isfinite(direction)
    return season * float(site.weights[inside].sum() / site.weights[known].sum())
