import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seabasis import InputError
from seabasis.records.times.stamps import from_origin, parse_times
from tests.records.samples import SEA, assert_is, audit, lines, read_text, sea


@settings(max_examples=100, derandomize=True, deadline=None)
@given(
    st.lists(st.datetimes(pd.Timestamp("1850"), pd.Timestamp("2200")), min_size=1, max_size=5),
    st.sampled_from(["%Y-%m-%d %H:%M:%S", "%d-%b-%Y %I:%M:%S %p", "%Y%m%d%H%M%S", "%c"]),
)
def test_written_times_come_back(stamps, pattern):
    parsed = parse_times([stamp.strftime(pattern) for stamp in stamps], str)
    np.testing.assert_array_equal(parsed, np.array(stamps).astype("M8[s]"))


@pytest.mark.parametrize(
    "text",
    [
        "2001-03-25T16:30:00+02:00",
        "2001-03-25 09:30-0500",
        "20010325T143000Z",
        "26 Mar 2001 00:30 AEST",
        "25 mars 2001 14h30",
        "25. März 2001 14:30",
        "2001年3月25日 14:30",
        "14:30 25/03/2001",
        "2001-03-25 14:29:59.999",
        "36975.6041667",
        "985530600",
        "985530600000",
        "730935.604167",
    ],
)
def test_spellings(text):
    assert parse_times([text], str)[0] == np.datetime64("2001-03-25T14:30")


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Year,Month,Day,Hour,Minute", "{t:%Y,%m,%d,%H,%M}"),
        ("dd,mm,yy,hh,mm", "{t:%d,%m,%y,%H,%M}"),
        ("Year,Month,Day,Time", "{t:%Y,%b,%d,%H:%M}"),
        ("Date,Time", "{t:%Y-%m-%d 00:00:00,%H:%M:%S}"),
        ("Date,Time", "{t:%Y%m%d,%H%M}"),
        ("Time,Date", "{t:%I:%M %p,%d/%m/%Y}"),
        ("Date,Hour,Min", "{t:%Y-%m-%d,%H,%M}"),
        ("", "{t}"),
    ],
)
def test_time_columns(tmp_path, header, row):
    frame = sea(600, "1958-01-10 00:20", "30min")[:500]
    assert_is(
        read_text(tmp_path, f"{header},Hs,Tp,Dir\n" + lines(row + ",{hs},{tp},{d}", frame)), frame
    )


def table(pattern, frame, header="time"):
    return f"{header},Hs,Tp,Dir\n" + lines("{t:" + pattern + "},{hs},{tp},{d}", frame)


def test_dates_that_could_be_either_are_refused_until_settled(tmp_path):
    frame = sea(9, "2003-02-01", "D")
    text = table("%d/%m/%Y %H:%M", frame)
    with pytest.raises(InputError, match=r"line 2.*ambiguous.*date_format"):
        read_text(tmp_path, text)
    assert_is(read_text(tmp_path, text, date_format="day-first"), frame)
    assert_is(read_text(tmp_path, text, date_format="%d/%m/%Y %H:%M"), frame)
    assert_is(read_text(tmp_path, table("%d/%m/%Y", frame, "Date (dd/mm/yyyy)")), frame)


@pytest.mark.parametrize("pattern", ["%d/%m/%Y %H:%M", "%m/%d/%Y %H:%M"])
def test_hours_running_through_midnight_settle_the_order(tmp_path, pattern):
    frame = sea(100, "2003-02-01")
    record = read_text(tmp_path, table(pattern, frame))
    assert_is(record, frame)
    assert "follow each other" in audit(record).warnings[0]


def test_an_order_that_turns_once_is_followed_and_one_that_alternates_is_refused(tmp_path):
    frame = sea(200, "2003-01-20", "6h")
    first = table("%m/%d/%Y %H:%M", frame[:60])
    second = table("%d/%m/%Y %H:%M", frame[60:]).partition("\n")[2]
    record = read_text(tmp_path, first + second)
    assert_is(record, frame)
    assert "line 62" in audit(record).warnings[0]
    with pytest.raises(InputError, match="date order is mixed"):
        read_text(tmp_path, first + second + "04/25/2003 00:00,1,8,10\n")


def test_dates_half_swapped_by_a_spreadsheet_are_refused(tmp_path):
    def row(t, hs, tp, d):
        return f"{t:{'%Y-%d-%m' if t.day <= 12 else '%d/%m/%Y'} %H:%M},{hs}"

    with pytest.raises(InputError, match="swapped day and month"):
        read_text(tmp_path, "time,Hs\n" + lines(row))


@pytest.mark.parametrize(
    ("header", "given"),
    [("time (UTC+10)", {}), ("Time zone: AEST\ntime", {}), ("time", {"time_zone": "+10:00"})],
)
def test_time_zones(tmp_path, header, given):
    local = SEA.shift(10, freq="h")
    assert_is(read_text(tmp_path, table("%Y-%m-%d %H:%M", local, header), **given))


def test_summer_time_loses_and_repeats_no_hour(tmp_path):
    frame = sea(100, "2003-10-24")
    local = frame.tz_localize("UTC").tz_convert("Europe/Oslo")
    assert_is(read_text(tmp_path, table("%Y-%m-%d %H:%M", local), time_zone="Europe/Oslo"), frame)


def test_an_unclear_zone_is_a_warning(tmp_path):
    record = read_text(tmp_path, table("%Y-%m-%d %H:%M", SEA, "Local time"))
    assert "time_zone" in audit(record).warnings[0]


def test_cf_origins_and_calendars():
    assert from_origin(np.array([17522904.0]), "hours since 1-1-1")[0] == np.datetime64("2000")
    zoned = from_origin(np.array([0.0]), "days since 2000-01-01 08:00:00 +08:00")
    assert zoned[0] == np.datetime64("2000")
    model = from_origin(np.array([59.0, 60.0]), "days since 2001-01-01", "360_day")
    assert np.isnat(model[0])
    assert model[1] == np.datetime64("2001-03-01")
