"""The same record, however it was saved."""

import csv
import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seabasis
from seabasis import InputError
from seabasis.records.formats.numbers import parse_numbers
from seabasis.records.formats.tables import read_rows, read_tables
from tests.records.samples import SEA, assert_is, audit, lines, read_text, sea

PLAIN = "time,Hs,Tp,Dir\n" + lines("{t},{hs},{tp},{d}")
PREAMBLES = {
    "utf-8": "波浪データ 2003",
    "utf-8-sig": "Bølger, målt ved plattformen",
    "utf-16": "Волнение моря",
    "utf-16-be": "Houle mesurée",
    "cp1252": "Boya nº 4; estación Cádiz",
    "cp1251": "Данные наблюдений за волнением",
    "cp932": "波浪観測データ表",
}
DATES = [
    "%Y-%m-%d %H:%M",
    "%Y-%m-%dT%H:%M:%S.000Z",
    "%d/%m/%Y %H:%M",
    "%m/%d/%Y %I:%M %p",
    "%d.%m.%y %H:%M",
    "%d %b %Y %H:%M",
    "%B %d, %Y %H:%M",
    "%Y%m%d%H",
    "%Y/%m/%d %H:%M:%S",
]


@settings(max_examples=120, derandomize=True, deadline=None)
@given(
    encoding=st.sampled_from(list(PREAMBLES)),
    separator=st.sampled_from(",;\t|"),
    decimal=st.sampled_from(".,"),
    date=st.sampled_from(DATES),
    newline=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    case=st.sampled_from([str, str.upper, str.lower]),
    order=st.permutations(range(4)),
    preamble=st.sampled_from([0, 1, 300]),
    has_units=st.booleans(),
    random=st.randoms(use_true_random=False),
)
def test_any_dialect(
    tmp_path_factory,
    encoding,
    separator,
    decimal,
    date,
    newline,
    quoting,
    case,
    order,
    preamble,
    has_units,
    random,
):
    frame = sea(60, "2003-01-11", "3h")
    rows = [
        [f"{t:{date}}", *(str(value).replace(".", decimal) for value in values)]
        for t, *values in frame.itertuples()
    ]
    random.shuffle(rows)
    head = [[case(name) for name in ("Time", "Hs", "Tp", "Direction")]]
    head += [["UTC", "m", "s", "deg"]] * has_units
    table = [[row[index] for index in order] for row in head + rows]
    table.insert(random.randrange(3, 60), [])
    text = io.StringIO()
    text.write((PREAMBLES[encoding] + newline) * preamble)
    csv.writer(text, delimiter=separator, lineterminator=newline, quoting=quoting).writerows(table)
    assert_is(read_text(tmp_path_factory.getbasetemp(), text.getvalue(), encoding), frame)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    st.lists(
        st.tuples(
            st.integers(0, 700), st.integers(0, 30), st.text('019,;. \t\n"-:eTé\0#', max_size=8)
        ),
        min_size=1,
        max_size=4,
    ),
    st.sampled_from(", "),
)
def test_damage_gives_a_record_or_a_message(tmp_path_factory, edits, separator):
    text = PLAIN[:700].replace(",", separator)
    for start, length, inserted in edits:
        text = text[:start] + inserted + text[start + length :]
    try:
        record = read_text(tmp_path_factory.getbasetemp(), text)
    except InputError as error:
        assert "waves.csv" in str(error)
    else:
        assert ((record.hs > 0) & (record.hs <= 30)).all()
        assert (np.diff(record.time) > np.timedelta64(0, "s")).all()


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,5", "", "n/a", "#DIV/0!"], [1.5, np.nan, np.nan, np.nan]),
        (["1,234", "0,567"], [1.234, 0.567]),
        (["1,234.5", "2,000"], [1234.5, 2000]),
        (["1.234,5", "2,5"], [1234.5, 2.5]),
        (["1 234,5", "(2,5)", "3,5-"], [1234.5, -2.5, -3.5]),
        (["１.５", "1.5D+01"], [1.5, 15]),
    ],
)
def test_numbers(cells, values):
    parsed = parse_numbers(cells)
    np.testing.assert_array_equal(parsed.values, values)
    assert not parsed.unreadable.any()


def test_a_blank_in_a_fixed_width_row_shifts_nothing(tmp_path):
    def row(t, hs, tp, d):
        height = "" if t == SEA.index[7] else f"{hs:.2f}"
        return f"{t:%Y %m %d %H} {height:>6} {tp:6.1f} {d:5.0f}"

    record = read_text(tmp_path, "YYYY MM DD HH     Hs     Tp   Dir\n" + lines(row))
    assert_is(record, SEA.drop(SEA.index[7]))


def test_a_short_row_between_single_spaces_is_left_out(tmp_path):
    text = PLAIN.replace(",", " ").replace(f"{SEA.index[7]} {SEA.hs.iloc[7]}", str(SEA.index[7]))
    record = read_text(tmp_path, text)
    assert_is(record, SEA.drop(SEA.index[7]))
    assert "line 9" in audit(record).warnings[0]


def test_a_cut_off_last_row_is_left_out(tmp_path):
    assert_is(read_text(tmp_path, PLAIN + "2003-02-01 00:00:00,1"))


def test_many_empty_rows_may_open_and_close_the_table(tmp_path):
    early, late = (lines("{t},,,", sea(100, start)) for start in ("2002-01-01", "2004-01-01"))
    assert_is(read_text(tmp_path, PLAIN.replace("\n", "\n" + early, 1) + late))


def test_files_joined_end_to_end(tmp_path):
    first, second = (lines("{t},{hs},{tp},{d}", part) for part in (SEA[:200], SEA[200:]))
    assert_is(read_text(tmp_path, f"time,Hs,Tp,Dir\n{first}time,Hs,Tp,Dir\n{second}"))
    with pytest.raises(InputError, match="line 202: a second header"):
        read_text(tmp_path, f"time,Hs,Tp,Dir\n{first}time,Tp,Hs,Dir\n{second}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN.replace(".", ","), "Decimal commas need quotes"),
        (PLAIN.replace("Hs", "Swh_x2_std"), r"\(time, Swh_x2_std, Tp, Dir\).*columns: \{hs"),
        (PLAIN.replace("Hs,Tp", "Hs buoy,Hs model"), "several columns"),
        ("1.5,8.0\n" * 50, "no header"),
        ("time,Hs\n", "no rows of data"),
        ("", "empty"),
    ],
    ids=range(6),
)
def test_refusals_name_the_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_text(tmp_path, text)


def test_columns_by_name_or_number(tmp_path):
    odd = PLAIN.replace("time,Hs,Tp", "when,a,b")
    assert_is(read_text(tmp_path, odd, columns={"time": "when", "hs": "a", "tp": "b"}))
    numbered = {"time": 1, "hs": 2, "tp": 3, "direction": 4}
    assert_is(read_text(tmp_path, PLAIN.partition("\n")[2], columns=numbered))
    assert "tp" not in read_text(tmp_path, PLAIN, columns={"tp": None})
    with pytest.raises(InputError, match="Did you mean 'Tp'"):
        read_text(tmp_path, PLAIN, columns={"tp": "Tpp"})
    with pytest.raises(InputError, match="Did you mean 'units'"):
        seabasis.read("any.csv", unit={})


def test_tables_of_other_things(tmp_path):
    path = tmp_path / "sites.csv"
    path.write_text('Sites\n\nname;depth\n"North; old";1,5\nSouth;deep\n', "utf-16")
    assert read_rows(path)["sites.csv"][2:4] == [["name", "depth"], ["North; old", "1,5"]]
    path.write_text("Sites\n\nname;depth;x;y\nNorth;1,5;1;2\nSouth;deep;3;4\n")
    (table,) = read_tables(path, lambda cell: cell in ("name", "depth"))
    with pytest.raises(InputError, match="line 5: 'deep'"):
        table.numbers(1)
