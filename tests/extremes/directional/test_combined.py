import numpy as np
import pandas as pd
import pytest
from scipy import stats

from seabasis.analyses.checks.combined import combined_extremes
from seabasis.basis.directional.peaks import Series
from seabasis.config.cells import equal_sectors
from seabasis.core.stats.years import Timeline
from tests.directional_truth import Sea
from tests.support import real_record

QUADRANTS = equal_sectors(4)


def combined(site, sectors=QUADRANTS, starts_in=1):
    timeline = Timeline(site.time, starts_in)
    result = combined_extremes(timeline, site.hs, site.direction, sectors, [100], replicates=100)
    return result.tables["combined_extremes"].set_index("by"), result.tables.get("combined_parts")


def test_nora10_matches_r_and_scipy():
    site = Series.of(real_record("nora10/*"))
    values, parts = combined(site)
    year = parts[parts.by == "year"].iloc[0]
    assert (year.location_m, year.scale_m) == pytest.approx((9.27414, 0.810122), rel=1e-3)  # R evd
    hs = pd.Series(site.hs, site.time)
    for by, part in (("month", hs.index.month), ("sector", (site.direction + 45) % 360 // 90)):
        maxima = hs.groupby([hs.index.year, part]).max().unstack()
        fits = [stats.gumbel_r(*stats.gumbel_r.fit(maxima[column])) for column in maxima]
        assert -sum(fit.logcdf(values.hs_m[by]) for fit in fits) == pytest.approx(0.01, rel=1e-3)
        holds = maxima.eq(maxima.max(axis=1), axis=0)
        shares = 100 * holds.div(holds.sum(axis=1), axis=0).mean().to_numpy()
        assert parts[parts.by == by].annual_maxima_percent.to_numpy() == pytest.approx(shares)
    expected = 100 * (values.hs_m / values.hs_m["year"] - 1)
    assert values.difference_percent.tolist() == pytest.approx(expected.tolist())
    assert ((values.lower_m < values.hs_m) & (values.hs_m < values.upper_m)).all()


def test_an_empty_sector_is_left_out_and_one_sector_alone_is_the_annual_fit():
    site = Sea().series(12, 1)
    values, _ = combined(site._replace(direction=np.full(len(site.hs), 359.0)))
    assert values.hs_m["sector"] == pytest.approx(values.hs_m["year"])


def test_statuses():
    site = Sea().series(12, 1)
    late = np.where(site.time > np.datetime64("1989"), site.direction, np.nan)
    assert "(3 of the 5" in combined(site._replace(direction=late))[0].status["sector"]
    assert "gaps" in combined(site, {"west": (200, 340)})[0].status["sector"]
    summerless = Timeline(site.time).month != 7
    values, _ = combined(Series(*(column[summerless] for column in site)))
    assert values.status.tolist() == ["ok", "too few different maxima in Jul", "ok"]
