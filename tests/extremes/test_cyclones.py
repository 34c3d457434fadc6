"""Tracks, the storms that they tag, and the two populations."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import seabasis
from benchmarks.cyclones import SITE, tracks_at
from benchmarks.design_climates import START
from seabasis.basis.cyclone_passes import Passes
from seabasis.basis.design_fit import fit_design
from seabasis.core.series import Series
from seabasis.core.storms import decluster
from seabasis.errors import InputError
from seabasis.records.tracks import read_tracks
from tests.extremes.storm_records import series_of, typical_heights
from tests.support import real_record, shared

YEAR_H, CYCLONES = 8766, stats.genpareto(-0.12, 6, 2)
HURDAT = """AL122005,            KATRINA,     2,
20050829, 0600,  , HU, 28.2N,  89.6W, 125,  913,
20050829, 1110, L, HU, 29.3N,  89.6W, -99,  920,
"""
IBTRACS = """SID,SEASON,BASIN,NAME,ISO_TIME,LAT,LON,WMO_WIND,TRACK_TYPE,USA_WIND
 ,Year, , , ,degrees_north,degrees_east,kts, ,kts
AL122005,2005,NA,KATRINA,2005-08-29 06:00:00,28.2,-89.6, ,main,125
AL122005,2005,NA,KATRINA,2005-08-29 11:10:00,29.3,-89.6, ,main,
2005236N23286,2005,NA,KATRINA,2005-08-29 12:00:00,29.5,-89.6,110,spur-merge,110
"""


@pytest.fixture(scope="module")
def sea():
    """Thirty years with one cyclone a year, and the hours at which they peak."""
    heights = typical_heights(600, stats.genpareto(-0.2, 2, 0.8))
    heights[10::20] = typical_heights(30, CYCLONES)
    hs = series_of(heights, 30)
    return decluster(Series.checked(hs)), (
        (hs.index[hs > 6] - START) / pd.Timedelta("1h")
    ).to_numpy()


def level(storms, hours, period=100.0):
    fit = fit_design(storms, passes=Passes.of(tracks_at(hours), *SITE))
    return fit, fit.model.limits(np.array([period]), 0.9)[0, 0]


def test_both_formats_give_the_same_fixes(tmp_path):
    (tmp_path / "a.txt").write_text(HURDAT)
    (tmp_path / "b.csv").write_text(IBTRACS, "utf-8-sig", newline="\r\n")
    first, second = (read_tracks([tmp_path / name]) for name in ("a.txt", "b.csv"))
    pd.testing.assert_frame_equal(first, second, check_dtype=False)
    assert first.iloc[0].tolist() == [
        *("AL122005", "Katrina", pd.Timestamp("2005-08-29 06:00"), 28.2, -89.6, 125)
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,hs\n2000-01-01,1\n", "no cyclone tracks"),
        (HURDAT.replace("28.2N", "north"), "line 2: not a HURDAT2 fix"),
        (IBTRACS.replace("2005-08-29 11:10:00", "8/29/05"), "line 4: the time or the position"),
    ],
)
def test_a_bad_file_is_named(tmp_path, text, message):
    (tmp_path / "tracks.csv").write_text(text)
    with pytest.raises(InputError, match=f"tracks.csv.*{message}"):
        read_tracks([tmp_path / "tracks.csv"])


def test_a_track_may_cross_the_date_line():
    track = tracks_at(np.array([0.0])).assign(latitude=0.0, longitude=[170, -170])
    assert Passes.of(track, 0, 180).table.distance_km[0] < 20
    assert Passes.of(track, 0, 0).table.empty
    assert Passes.of(track.assign(wind_kt=25), 0, 180).table.empty


def test_the_rates_of_the_two_populations_add_up_to_the_truth(sea):
    fit, value = level(*sea)
    assert len(fit.tagged.largest) == 30
    assert value == pytest.approx(CYCLONES.isf(1 / 100), rel=0.04)
    both = fit.model.predictive(np.array([0.5]))
    rates = [part.rates(both).mean() for part in (fit.populations.others, fit.populations.cyclones)]
    assert sum(rates) == pytest.approx(2, rel=0.03) and min(rates) > 0.5


def test_the_longer_history_sets_how_often_cyclones_come(sea):
    storms, hours = sea
    earlier = hours[0] - (np.arange(150) + 1) * YEAR_H / 5
    fit, value = level(storms, np.r_[earlier, hours], 10)
    assert fit.tagged.passes_per_year == pytest.approx(3, rel=0.05)
    assert value == pytest.approx(level(storms, hours, 30)[1], rel=0.015)


def test_early_years_that_missed_cyclones_are_left_out():
    hours = np.r_[np.arange(-100, -10, 10), np.arange(-10, 60, 0.5)] * YEAR_H
    count, start, end = Passes.of(tracks_at(hours), *SITE).history(1990, 2020)
    assert start == pytest.approx(1950, abs=1) and count / (end - start) == pytest.approx(
        2, rel=0.03
    )


def test_tracks_that_cannot_serve_are_said_to(sea):
    storms, hours = sea
    assert "cover only" in level(storms, hours[:15])[0].remarks[0]
    assert "too few large ones" in level(storms, hours[::10])[0].remarks[-1]
    far = fit_design(storms, passes=Passes.of(tracks_at(hours), -25, 80))
    assert "No cyclone" in far.remarks[0]
    assert far.table([100], 0.9).equals(fit_design(storms).table([100], 0.9))


def test_the_hurricanes_of_a_gulf_buoy_are_tagged():
    record, tracks = real_record("ndbc-42040/*"), shared("data/tracks/*")
    keys = {"cyclone_tracks": tracks, "seasons": {}, "sectors": 0, "bootstrap": {"replicates": 10}}
    found = seabasis.criteria(record, latitude=29.2, longitude=-88.2, **keys)
    assert found["cyclone_storms"].cyclone[:3].tolist() == ["Katrina", "Ivan", "Georges"]
    assert found["criteria"].upper.max() <= 30
    with pytest.raises(InputError, match="needs the site's `latitude`"):
        seabasis.design_value(record.hs.to_series(), cyclone_tracks=tracks)
