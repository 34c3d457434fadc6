"""Providers' own files, against an independent reading of them."""

import json

import numpy as np
import pytest

import seabasis
from seabasis.records.description import survey
from tests.records.samples import audit
from tests.support import real_record, shared


def test_every_reference_case():
    (reference,) = shared("reference/files.json")
    for case in json.loads(reference.read_text())["cases"]:
        files = [file for pattern in case["files"] for file in shared(f"data/{pattern}")]
        facts, _ = survey(seabasis.read(files, latitude=case.get("lat"), longitude=case.get("lon")))
        assert (facts["start"][:10], facts["end"][:10]) == (case["start"], case["end"]), case
        assert facts["hs_max"] == pytest.approx(case["hs_max"], abs=0.01), case
        if "valid" in case:
            assert facts["valid"] == pytest.approx(case["valid"], rel=1e-5), case
        if "direction_mean" in case:
            assert facts["direction_mean"] == pytest.approx(case["direction_mean"], abs=1), case


@pytest.mark.parametrize("pattern", ["nora10/*", "formats/nora3-point.nc"])
def test_partitions_add_up_and_wind_sea_follows_the_wind(pattern):
    record = real_record(pattern)
    assert np.abs(np.hypot(record.hs_sea, record.hs_swell) - record.hs).mean() < 0.05
    windy = record.isel(time=record.wind_speed > 12)
    assert np.cos(np.radians(windy.direction_sea - windy.wind_direction)).mean() > 0.9


@pytest.mark.parametrize(
    ("pattern", "period", "order"),
    [("formats/spotter.csv", "tm", 1), ("formats/ww3-point.nc", "te", -1)],
)
def test_spectra_give_the_providers_own_height_and_period(pattern, period, order):
    record = real_record(pattern)
    m0, other = ((record.spectrum * record.frequency**n).integrate("frequency") for n in (0, order))
    assert np.median(4 * np.sqrt(m0) / record.hs) == pytest.approx(1, abs=0.02)
    assert np.median((m0 / other) ** order / record[period]) == pytest.approx(1, abs=0.03)


def test_a_file_of_bad_flags_is_refused_until_they_are_accepted():
    files = shared("data/formats/cdip-buoy.nc")
    with pytest.raises(seabasis.InputError, match="7 flagged bad"):
        seabasis.read(files)
    record = seabasis.read(files, good_flags=[4])
    assert record.attrs["depth_m"] == 387
    assert "spectrum" in record


def test_the_97_metre_wave_is_dropped_and_shown():
    top = audit(real_record("formats/meds.csv")).largest[0]
    assert (top["hs_m"], top["verdict"]) == (97.04, "dropped: flagged bad by the provider")


def test_99_is_a_direction_in_ndbc_files():
    assert (real_record("ndbc-46035/*2016*").direction == 99).any()


def test_several_buoys_are_not_one_record():
    with pytest.raises(seabasis.InputError, match="several records"):
        seabasis.read(shared("data/nsw/c*"))
