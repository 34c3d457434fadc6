"""Workbooks, Parquet, archives, several files, and the limits."""

import bz2
import gzip
import lzma
import tarfile
import tracemalloc
import zipfile

import numpy as np
import pandas as pd
import pytest
import xlsxwriter

import seabasis
from seabasis import InputError
from seabasis.records.formats import limits
from tests.records.samples import SEA, assert_is, audit

CSV = SEA.to_csv().encode()


def read_bytes(folder, content):
    path = folder / "download"
    path.write_bytes(content)
    return seabasis.read(path)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression_is_known_by_content_and_truncation_is_refused(tmp_path, module):
    packed = module.compress(CSV)
    assert_is(read_bytes(tmp_path, packed))
    with pytest.raises(InputError, match="download: the file is truncated"):
        read_bytes(tmp_path, packed[:-30])


def test_parquet(tmp_path):
    content = SEA.tz_localize("UTC").tz_convert("Asia/Tokyo").to_parquet()
    assert_is(read_bytes(tmp_path, content))
    with pytest.raises(InputError, match="truncated"):
        read_bytes(tmp_path, content[:-30])


def test_folders_globs_and_archives_of_overlapping_files(tmp_path):
    folder = tmp_path / "data"
    folder.mkdir()
    SEA[200:].to_csv(folder / "a.csv.gz")
    SEA[:250].to_xarray().to_netcdf(folder / "b.nc")
    (folder / "README.txt").write_text("Hs is the significant wave height.")
    with (
        zipfile.ZipFile(tmp_path / "all.zip", "w") as zipped,
        tarfile.open(tmp_path / "all.tgz", "w:gz") as tarred,
    ):
        for file in folder.iterdir():
            zipped.write(file, file.name)
            tarred.add(file, file.name)
    for source in (folder, folder / "*", tmp_path / "all.zip", tmp_path / "all.tgz"):
        record = seabasis.read(source)
        assert_is(record)
        assert audit(record).dropped == {"hs": {"repeated time stamp": 50}}
        assert not audit(record).warnings


def test_a_file_that_was_not_used_is_a_warning(tmp_path):
    SEA[:200].to_csv(tmp_path / "a.csv")
    SEA[200:].rename(columns={"hs": "sst"}).to_csv(tmp_path / "b.csv")
    (warning,) = audit(seabasis.read(tmp_path)).warnings
    assert warning.startswith("b.csv was not used")


def test_of_repeats_that_differ_the_first_is_kept(tmp_path):
    SEA.to_csv(tmp_path / "a.csv")
    (SEA[:10] * 1.1).to_csv(tmp_path / "b.csv")
    record = seabasis.read(tmp_path)
    assert_is(record)
    assert "a.csv and b.csv" in audit(record).warnings[0]


def test_sheets(tmp_path):
    def workbook(**sheets):
        with pd.ExcelWriter(tmp_path / "book.xlsx", engine="xlsxwriter") as writer:
            pd.DataFrame({"Notes": ["Hs in metres"]}).to_excel(writer, sheet_name="About")
            for name, frame in sheets.items():
                frame.to_excel(writer, sheet_name=name, startrow=2, startcol=1)
        return tmp_path / "book.xlsx"

    assert_is(seabasis.read(workbook(early=SEA[:200], late=SEA[200:])))
    two_sites = workbook(north=SEA.assign(hs=SEA.hs * 1.1), south=SEA)
    with pytest.raises(InputError, match="`sheet`"):
        seabasis.read(two_sites)
    assert_is(seabasis.read(two_sites, sheet="South"))
    with pytest.raises(InputError, match="Did you mean 'south'"):
        seabasis.read(two_sites, sheet="sout")
    with pytest.raises(InputError, match="truncated"):
        read_bytes(tmp_path, two_sites.read_bytes()[:3000])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (np.random.default_rng(1).bytes(5000), "binary"),
        (bytes(5000), "binary"),
        (b"GRIB\0\0\0\2" + bytes(range(256)), "GRIB file is truncated or damaged"),
        (b"time,hs" + b",1" * 6000 + b"\n1" + b",1" * 6000, "5,000 columns"),
        (gzip.compress(b"1" * 3_000_000), "bytes in a line"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(CSV)))), "within each other"),
    ],
    ids=range(6),
)
def test_files_that_are_no_record(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read_bytes(tmp_path, content)


def test_too_many_rows_are_refused_in_little_memory(tmp_path):
    packed = gzip.compress(b"2003,1.5\n" * 1_000_000, 1) * (limits.ROWS // 1_000_000 + 1)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="20,000,000 rows"):
            read_bytes(tmp_path, packed)
        assert tracemalloc.get_traced_memory()[1] < 60e6
    finally:
        tracemalloc.stop()


def test_the_size_limit_holds_for_an_archive_as_a_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_BYTES", 2 * len(CSV))
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name in "abc":
            archive.writestr(name, CSV)
    with pytest.raises(InputError, match="zip/c: more than the limit"):
        seabasis.read(tmp_path / "all.zip")


def test_a_far_cell_in_a_workbook_is_refused_before_it_is_loaded(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, 1)
        sheet.write(1_000_000, 200, 1)
    with pytest.raises(InputError, match="cells in a sheet"):
        seabasis.read(tmp_path / "far.xlsx")
