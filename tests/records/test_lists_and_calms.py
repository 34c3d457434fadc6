"""Lists of maxima in place of a time series, and wave heights of zero."""

import numpy as np
import pandas as pd
import pytest

import seabasis
from seabasis import InputError
from seabasis.core.calms import calms
from seabasis.records.description import survey
from tests.records.samples import SEA, read_text, said
from tests.support import shared

MAXIMA = [6.5, 9.99, 6.2, 9.5, 7.1, 16.4, 6.5, 6.5, 8.0, 7.7, 7.2, 6.9]


def listed(header, row):
    return header + "".join(row(1990 + i, hs) + "\n" for i, hs in enumerate(MAXIMA))


@pytest.mark.parametrize(
    "text",
    [
        listed("year,Hs\n", "{},{}".format),
        listed("Year;Annual max Hs (m)\n", lambda y, hs: f"{y};{hs}".replace(".", ",")),
        listed("winter\tHm0\n", lambda y, hs: f"{y}/{(y + 1) % 100:02}\t{hs}"),
        listed("time,hs\n", "{},{}".format),
        listed("year,date,hs\n", lambda y, hs: f"{y},{y}-{1 + y % 2 * 11:02}-15,{hs}"),
        listed("date,hs\n", lambda y, hs: f"{y + y % 2}-{11 - y % 2 * 9:02}-15 06:00,{hs}"),
        listed("annual maximum significant wave height (m)\n", lambda _, hs: f"{hs}"),
    ],
    ids=range(7),
)
def test_annual_maxima_are_recognised(tmp_path, text):
    record = read_text(tmp_path, text)
    assert record.hs.values.tolist() == MAXIMA
    for attrs in (record.attrs, record.hs.attrs):
        assert (attrs["sample_kind"], attrs["sample_years"]) == ("annual_maxima", 12)
    assert survey(record)[0]["observed_years"] == 12


@pytest.mark.parametrize("header", ["storm peak hs (m)\n", "# Site A\nHs\nm\n", ""])
def test_storm_peaks_without_dates(tmp_path, header):
    text = listed(header, lambda _, hs: f"{hs}")
    with pytest.raises(InputError, match="sample"):
        read_text(tmp_path, text)
    record = read_text(tmp_path, text, sample={"kind": "storm_peaks", "years": 4})
    assert record.hs.values.tolist() == MAXIMA
    assert (record.dates, record.sample_kind, record.sample_years) == ("none", "storm_peaks", 4)
    assert np.unique(record.time.dt.year, return_counts=True)[1].tolist() == [3] * 4


def test_storm_peaks_beside_their_names(tmp_path):
    text = listed("Storm,Hs (m)\nAnna,n/a\n", lambda y, hs: f"Storm {chr(y - 1925)},{hs}")
    record = read_text(tmp_path, text, sample={"kind": "storm_peaks", "years": 4})
    assert record.hs.values.tolist() == MAXIMA


def test_a_year_without_a_value_does_not_count(tmp_path):
    assert (
        read_text(tmp_path, listed("year,hs\n", "{},{}".format) + "2002,NaN\n").sample_years == 12
    )


def test_storm_peaks_by_year(tmp_path):
    text = listed("year,hs\n", lambda y, hs: f"{1990 + (y - 1990) // 3},{hs}")
    with pytest.raises(InputError, match="storm_peaks"):
        read_text(tmp_path, text)
    assert read_text(tmp_path, text, sample={"kind": "storm_peaks", "years": 4}).hs.size == 12


def test_a_time_series_is_no_list(tmp_path):
    assert "sample_kind" not in read_text(tmp_path, SEA.to_csv()).attrs
    for kind in ("annual_maxima", "storm_peaks"):
        with pytest.raises(InputError, match="Leave `sample` out"):
            read_text(tmp_path, SEA.to_csv(), sample={"kind": kind, "years": 1})
    (tmp_path / "gauge.csv").write_text(listed("year,water_level\n", "{},{}".format))
    with pytest.raises(InputError, match="location of its own"):
        seabasis.read(tmp_path)


def test_published_lists():
    level = seabasis.read(shared("data/level/port-pirie*")).water_level
    assert (level.size, level.sample_years, float(level.max())) == (65, 65, 4.69)
    sample = {"kind": "storm_peaks", "years": 106}
    assert seabasis.read(shared("data/long/gulf*"), sample=sample).hs.size == 315


def weather(seed, years=3):
    """A smooth standard normal series, 3-hourly."""
    time = pd.date_range("2001-07-01", periods=years * 2922, freq="3h", name="time")
    noise = np.random.default_rng(seed).normal(size=len(time) + 15)
    smooth = np.convolve(noise, np.hanning(16), "valid")
    return pd.Series(smooth / smooth.std(), time, name="hs")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("digits", [1, 2])
def test_calms_are_told_from_fills(seed, digits):
    z = weather(seed)
    time, dropouts = z.index.to_numpy(), np.random.default_rng(seed).random(len(z)) < 0.03
    sheltered = (0.25 * z + 0.05).clip(lower=0).round(digits).to_numpy()
    assert (calms(time, sheltered)[0] == (sheltered == 0)).all()
    exposed = np.where(dropouts, 0, np.exp(0.5 + 0.5 * z).round(digits))
    assert not np.any(calms(time, exposed))


def test_ice_returns_and_an_outage_does_not(tmp_path):
    hs = np.exp(0.4 * weather(0)).round(2)
    iced = hs.where(~hs.index.month.isin([1, 2, 3]), 0)
    record = read_text(tmp_path, iced.to_csv())
    assert record.hs.size == len(hs)
    assert "under ice" in said(record)
    assert read_text(tmp_path, iced.to_csv(), zeros="missing").hs.size == (iced > 0).sum()
    outage = hs.where(iced.astype(bool) | (hs.index.year != 2002), 0)
    record = read_text(tmp_path, outage.to_csv())
    assert record.hs.size == (outage > 0).sum()
    assert "`zeros: calm`" in said(record)
    assert read_text(tmp_path, outage.to_csv(), zeros="calm").hs.size == len(hs)
