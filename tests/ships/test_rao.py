import numpy as np
import pytest

from seabasis.analyses.ships.rao_reading import read_rao
from seabasis.errors import InputError

# Amplitude is the period in seconds in head seas, and twice that in following seas.
LAYOUTS = {
    "exponents": "period_s,0e+00,9.0E+01,180\n5,1e1,7.5,5\n10,20,15,10\n20,40,30,20\n",
    "wide": "period_s,0,90,180\n5,10,7.5,5\n10,20,15,10\n20,40,30,20\n",
    "preamble": "Vessel A, loaded\n\nT (s),0°,90°,180°,\n20,40,30,20,\n10,20,15,10,\n5,10,7.5,5,\n",
    "hertz": "Frequency [Hz];0 deg;90 deg;180 deg\n0,2;10;7,5;5\n0,1;20;15;10\n0,05;40;30;20\n",
    "spaces": "# omega  -180  -90  0\n1.256637 5 7.5 10\n0.628319 10 15 20\n0.314159 20 30 40\n",
    "complex": ",0,1.5708,3.1416\n1.256637,(6+8j),7.5,5j\n0.628319,20,15,10\n0.314159,40,30,20\n",
    "long": "heading\tperiod\tamplitude\tphase\n"
    + "".join(f"{h}\t{t}\t{t * (2 - h / 180)}\t-9\n" for h in (0, 90, 180) for t in (5, 10, 20)),
}
FAULTS = {
    "frequency,0,180\n0.1,1,1\n0.5,1,1\n1,1,1\n": "Set `axis`",
    "period,0,180\n5,1,1\n10,x,1\n20,1,1\n": "line 3, column 2",
    "period,0,180\n5,1,1\n10,1\n20,1,1\n": "line 3, column 3",
    "period,0\n5,1,1\n10,1,1\n20,1,1\n": "more cells",
    "period,amplitude\n5,1\n5,2\n10,1\n20,1\n": "has 2 amplitudes",
    "period,heave,roll\n5,1,1\n10,1,1\n20,1,1\n": "cannot tell the amplitude",
    "period,amplitude\n5,1\n10,-1\n20,1\n": "negative",
    "period,amplitude\n0,1\n10,1\n20,1\n": "not a wave period",
    "period,amplitude\n0.2,1\n0.5,1\n1,1\n": "no wave period from 4 to 20 s",
    "period,amplitude\n5,1\n": "at least 3",
    "5,1\n10,1\n20,1\n": "no header",
    "": "is empty",
}


def read(folder, text, **options):
    (path := folder / "rao.csv").write_text(text, "utf-8")
    return read_rao(path, **options)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_operator(tmp_path, layout):
    rao = read(tmp_path, LAYOUTS[layout])
    found = rao(2 * np.pi / np.array([20, 10, 5.0001]), np.array([180.0, 0, 90, 270]))
    assert found == pytest.approx(np.outer([1, 2, 1.5, 1.5], [20, 10, 5]), rel=1e-3)


def test_the_heading_of_head_seas_and_the_axis_can_be_set(tmp_path):
    text = "x,0,90,180\n5,1,2,3\n10,1,2,3\n20,1,2,3\n"
    rao = read(tmp_path, text, axis="period_s", head_seas_deg=0, factor=10)
    assert rao(np.array([0.5]), np.array([180.0, 0.0])).ravel() == pytest.approx([10, 30])


def test_one_column_serves_all_headings_and_ends_are_stated(tmp_path):
    rao = read(tmp_path, "period,heave (m/m)\n8,1\n10,2\n12,3\n")
    assert rao(np.array([0.1, 2.0]), np.array([0.0, 77.0])).tolist() == [[3, 0], [3, 0]]
    assert "8.0 to 12.0 s only" in rao.caution
    assert not read(tmp_path, "period,heave\n3,0.1\n10,2\n25,1\n").caution


def test_a_heading_outside_the_table_is_refused(tmp_path):
    rao = read(tmp_path, "period,150,180\n5,1,1\n10,1,1\n20,1,1\n")
    assert rao(np.array([0.5]), np.array([150.0, 200.0])) == pytest.approx(1)
    with pytest.raises(InputError, match=r"rao\.csv.*heading 90°"):
        rao(np.array([0.5]), np.array([90.0]))


@pytest.mark.parametrize("text", FAULTS)
def test_faults_name_the_file_and_the_fix(tmp_path, text):
    with pytest.raises(InputError, match=rf"rao\.csv.*{FAULTS[text]}"):
        read(tmp_path, text)
