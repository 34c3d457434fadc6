"""The smooth models of one location or group: by direction, by day of the year, and by both."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

import numpy as np

from seabasis.arrays import Floats, Ints, load_arrays, save_arrays
from seabasis.basis.directional.dependence import SitePair, site_pairs
from seabasis.basis.directional.peaks import Series as ReleasedSeries
from seabasis.basis.directional.peaks import SitePeaks, as_series, shared_storms, storm_peaks_of
from seabasis.basis.directional.smooth import SmoothFit, SmoothSettings, fit_smooth
from seabasis.core.series import Series
from seabasis.core.stats.cells import ALL, Cell, Seasons, Sectors, month_cells

FEWEST_YEARS = 2.0
NO_DIRECTION = "the record has no direction"
NARROW_WIDTH_DEG = 10
NARROW_SECTORS = tuple(
    (float(start), float(start + NARROW_WIDTH_DEG)) for start in range(0, 360, NARROW_WIDTH_DEG)
)


@dataclass(frozen=True)
class Modelled:
    """One model with its peaks. The columns of their `reach` are `cells`, the whole first."""

    cells: list[Cell]
    peaks: SitePeaks
    fit: SmoothFit


@dataclass
class Models:
    fitted: dict[str, Modelled] = field(default_factory=dict)
    """By name: `direction`, `day_of_year` and `cross`."""
    statuses: dict[str, str] = field(default_factory=dict)
    """Why each of the others that were wanted is missing."""
    narrow_reach: Floats | None = None
    """The reach of the directional model's peaks in each of `NARROW_SECTORS`."""
    design_reach: Floats | None = None
    """The same in each of the user's design sectors."""
    site_pairs: list[SitePair] = field(default_factory=list)
    """How alike the sites of a group are."""
    months: list[str] = field(default_factory=list)
    """The cells of single months that stand beside the seasons."""

    def save(self, path: Path) -> None:
        save_arrays(path, asdict(self))

    @classmethod
    def load(cls, path: Path) -> "Models":
        """Release 0.1 stored the peaks' values as `hs`."""
        stored = load_arrays(path)
        fitted = {
            name: Modelled(
                [Cell(*cell) for cell in part["cells"]],
                SitePeaks(
                    **{key.replace("hs", "values"): each for key, each in part["peaks"].items()}
                ),
                SmoothFit(**part["fit"]),
            )
            for name, part in stored.pop("fitted").items()
        }
        pairs = [SitePair(*pair) for pair in stored.pop("site_pairs")]
        return cls(fitted, site_pairs=pairs, **stored)

    def add(
        self, name: str, cells: list[Cell], peaks: SitePeaks | None, tuning: SmoothSettings
    ) -> None:
        if peaks is None:
            self.statuses[name] = NO_DIRECTION
        elif (years := peaks.coverage.clip(max=1).sum() / 12) < FEWEST_YEARS - 0.05:
            what = "of record" if name == "day_of_year" else "with a direction"
            self.statuses[name] = f"too few years {what} ({years:.1f} of {FEWEST_YEARS:g} needed)"
        elif isinstance(fit := fit_smooth(peaks, tuning), str):
            self.statuses[name] = fit
        else:
            self.fitted[name] = Modelled(cells, peaks, fit)


def _without_seasons(peaks: SitePeaks, seasonal: SmoothFit) -> SitePeaks:
    """Peaks over the usual height of a storm at their time of year."""
    threshold, _, scale = seasonal.parameters(peaks.day)
    unit = (threshold + scale) / np.mean(threshold + scale)
    return replace(peaks, values=peaks.values / unit, unit=unit, step_m=0.0)


def fit_models(
    sites: Sequence[Series | ReleasedSeries],
    seasons: Seasons,
    sectors: Sectors,
    cross: bool = False,
    *,
    design_sectors: Sectors | None = None,
    tuning: SmoothSettings | None = None,
    storm_gap_h: float | None = None,
    year_starts_in: int | None = None,
    storms: Sequence[Ints] | None = None,
    monthly: bool = False,
) -> Models:
    """Fit the storms of one site, or of several. `tuning.floor_m` is the storm threshold.

    `storms` are each site's storm numbers, where they are already found.
    """
    tuning, models = tuning or SmoothSettings(), Models()
    series = [
        replace(site, year_starts_in=year_starts_in) if year_starts_in else site
        for site in as_series(sites)
    ]
    storms = storms or shared_storms(series, storm_gap_h, tuning.floor_m)
    by_season = [Cell(), *(Cell(name, ALL, months) for name, months in seasons.items())]
    by_sector = [Cell(), *(Cell(sector=name, edges=edges) for name, edges in sectors.items())]
    others = [Cell(edges=edges) for edges in (*NARROW_SECTORS, *(design_sectors or {}).values())]

    peaks = storm_peaks_of(series, storms, "direction", by_sector + others)
    if peaks is not None:
        borders = np.cumsum([len(by_sector), len(NARROW_SECTORS)])
        reach, models.narrow_reach, models.design_reach = np.hsplit(peaks.reach, borders)
        peaks = replace(peaks, reach=reach)
    models.add("direction", by_sector, peaks, tuning)
    if len(sites) > 1:
        whole = storm_peaks_of(series, storms, "day_of_year", [])
        models.site_pairs = site_pairs(len(sites), whole, peaks)
    months = month_cells(seasons) if monthly else []
    models.months = [cell.season for cell in months]
    if seasons or months:
        peaks = storm_peaks_of(series, storms, "day_of_year", by_season + months)
        models.add("day_of_year", by_season + months, peaks, tuning)
    if cross and seasons and sectors:
        if models.statuses:
            models.statuses["cross"] = next(iter(models.statuses.values()))
            return models
        pairs = by_season + [
            season._replace(sector=sector.sector, edges=sector.edges)
            for season in by_season[1:]
            for sector in by_sector[1:]
        ]
        peaks = storm_peaks_of(series, storms, "direction", pairs)
        level = peaks and _without_seasons(peaks, models.fitted["day_of_year"].fit)
        models.add("cross", pairs, level, replace(tuning, floor_m=None))
    return models
