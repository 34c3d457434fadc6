import pytest

from seabasis import InputError
from seabasis.config.loading import load_study
from seabasis.pipeline.home import HOME

SITE = "locations:\n  a: {files: [waves.csv]}\n"


@pytest.fixture
def load(tmp_path):
    (tmp_path / "waves.csv").write_text("time,hs\n")

    def load(text, encoding="utf-8"):
        (tmp_path / "study.yaml").write_text(text, encoding)
        return load_study(tmp_path / "study.yaml").study

    return load


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SITE + "sectros: 8", "line 3: sectros: unknown key. Did you mean 'sectors'?"),
        (SITE + "extremes:\n  treshold_m: 3", "line 4: extremes.treshold_m: unknown key. Did you"),
        (SITE + "analyses: [contour]", "Did you mean 'contours'?"),
        (SITE + "year_starts_in: 13", "line 3: year_starts_in: should be less than or equal to 12"),
        (SITE + "return_periods_yr: [100, -1]", "return_periods_yr.1: should be greater than 0"),
        (SITE + "bootstrap: {level: 90}", "bootstrap.level: should be less than 1"),
        (SITE + "bootstrap: {replicates: 1000000}", "past the limit of 20,000"),
        (SITE + "extremes: {threshold_m: automatic}", "expected `auto` or a height"),
        (SITE + "extremes: {shortlist: {annual_maxima: [pareto]}}", "`peaks` only"),
        (SITE + "seasons: {all: [1]}", "stands for the whole record"),
        (SITE + "sectors: {N: [10, 10]}", "two different edges"),
        (SITE + "  a: {files: [waves.csv]}", "line 3: not valid YAML: the key 'a' is given twice"),
        (SITE + "seasons: [1, 2", "not valid YAML"),
        (SITE + "format_version: 2", "format_version"),
        ("locations:\n  a: {files: [wave.csv]}", "waves.csv'?"),
        ("locations:\n  a: {files: [waves.csv], latitude: 3}", "both `latitude` and `longitude`"),
        ("locations:\n  a: {}", "give `files`"),
        ("sectors: 8", "locations"),
        ("", "a study needs `locations:`"),
    ],
)
def test_a_mistake_is_named_with_its_place_and_fix(load, text, message):
    with pytest.raises(InputError) as raised:
        load(text)
    assert "study.yaml" in str(raised.value)
    assert message in str(raised.value)


def test_short_forms_are_written_out(load):
    study = load(SITE + "seasons: months\nsectors: 4\nsampling_h: 3\nreturn_periods_yr: [1e4, 10]")
    assert study.seasons["feb"] == [2]
    assert study.sectors["N"] == (315, 45)
    assert (study.sampling_h, study.return_periods_yr) == ([3], [10, 10_000])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_names_stay_as_typed(load, encoding):
    text = "locations:\n" + "".join(
        f"  {n}: {{files: waves.csv}}\n" for n in ("NO", "030", "Væring")
    )
    assert list(load(text, encoding).locations) == ["NO", "030", "Væring"]


def test_the_study_that_init_writes_shows_the_defaults(load, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "waves.csv").touch()
    written = load((HOME / "config" / "study.yaml").read_text())
    assert written == load("locations: {my-site: {files: data}}")


def test_a_study_of_too_many_jobs_is_refused_with_advice(load):
    sites = "".join(f"  s{n}: {{files: waves.csv}}\n" for n in range(100))
    with pytest.raises(InputError, match=r"past the limit of 100,000.*`cross: false`"):
        load(f"locations:\n{sites}seasons: months\nsectors: 24\ncross: true")


def test_numbers_and_names_are_read_as_typed(load):
    study = load(
        "title: 1.10\n"
        "locations:\n"
        "  NO: {files: waves.csv, depth_m: 030, station: 0123, time_zone: -5:00}\n"
        "  001: {files: waves.csv, time_zone: +10:00, start: 1960-02-29}\n"
        "sectors: {N: [315, 045], E: [045, 090]}\n"
        "groups: {g: [NO, 001]}\n"
        "routes: {r: {locations: [NO, 001]}}\n"
        "cross: yes\n"
    )
    first, second = study.locations.values()
    assert (first.depth_m, first.station, first.time_zone) == (30, "0123", "-5:00")
    assert (second.time_zone, second.start, study.title) == ("+10:00", "1960-02-29", "1.10")
    assert study.sectors == {"N": (315, 45), "E": (45, 90)}
    assert study.groups["g"] == [stop.name for stop in study.routes["r"].locations] == ["NO", "001"]
    assert study.cross is True


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SITE + "operations: {bridged_gap_h: 1:30}", "should be a valid number"),
        ("locations:\n  a: {files: waves.csv, start: 1960-02-30}", "'1960-02-30' is not a time"),
        ("locations:\n  a:\n    files: *.csv", 'line 3: .* Put it in quotes: "\\*.csv"'),
        ("locations:\n\ta: {files: waves.csv}", "Indent with spaces"),
    ],
)
def test_what_yaml_would_misread_gets_a_message(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(("cp1250", name) for name in ("Łeba", "Gdańsk", "Świnoujście", "Poreč", "Constanţa")),
        *(("cp1251", name) for name in ("Сочи", "Мурманск", "Новороссийск")),
        *(("gbk", name) for name in ("东海", "舟山", "渤海湾")),
        *(("cp1252", name) for name in ("Tromsø", "A Coruña", "Sète", "Ålesund", "São Tomé")),
        ("cp932", "横浜"),
        ("cp1253", "Πειραιάς"),
    ],
)
def test_one_name_is_enough_to_tell_the_code_page(tmp_path, load, encoding, name):
    assert list(load(f"locations:\n  {name}: {{files: waves.csv}}", encoding).locations) == [name]
    assert encoding in load_study(tmp_path / "study.yaml").warnings[0]


def test_later_study_files_are_merged_in_with_their_own_folder(tmp_path, load):
    load(SITE + "bootstrap: {seed: 3}")
    (other := tmp_path / "other").mkdir()
    (other / "b.csv").touch()
    (other / "more.yaml").write_text("locations: {b: {files: '*.csv'}}\nbootstrap: {level: 0.8}")
    study = load_study(tmp_path / "study.yaml", more=[other / "more.yaml"]).study
    assert (study.bootstrap.seed, study.bootstrap.level) == (3, 0.8)
    files = [place.files for place in study.locations.values()]
    assert files == [[str(tmp_path / "waves.csv")], [str(other / "b.csv")]]
    (other / "more.yaml").write_text("title: x\nbootstrap: {levle: 0.8}")
    with pytest.raises(InputError, match=r"more\.yaml, line 2"):
        load_study(tmp_path / "study.yaml", more=[other / "more.yaml"])
