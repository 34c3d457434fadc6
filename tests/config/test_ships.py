from typing import get_args

import pytest

from seabasis.analyses.ships.hull import PRESETS
from seabasis.config.analyses.ships import Ship
from seabasis.config.loading import load_study
from seabasis.errors import InputError
from seabasis.pipeline.steps.ship_inputs import ship_of

PLACES = "locations: {sydney: {synthetic: {name: ocean}}, 46035: {synthetic: {name: shelf}}}\n"
FAULTS = {
    "ships: {a: aframx}": "Did you mean 'aframax'",
    "ships: {a: {preset: vlc}}": "Did you mean 'vlcc'",
    "ships: {a: {length_m: 100, breadth_m: 20}}": "give `draught_m`, `block_coefficient`",
    "ships: {a: {raos: {heave: lost.csv}}}": "no file matches",
    "ships: {a: {preset: vlcc, fatigue: {sn_curve: {m1: 4}}}}": "give all of",
    "routes: {r: {locations: [sidney]}}": "line 2: routes.r.locations: .* Did you mean 'sydney'",
    "ships: {big: vlcc}\nroutes: {r: {locations: sydney, ship: bigg}}": "Did you mean 'big'",
    "routes: {r: {locations: [sydney], ship: vlcc}}": "unknown ship 'vlcc'. Describe it",
    "routes: {r: {zones: [{name: z, scale_m: 3, shape: 1, tz_mean: [7, 1, 0]}]}}": "2 to 20 s",
    "routes: {r: {hours: 3}}": "either `locations`",
}


def study(folder, text):
    (path := folder / "study.yaml").write_text(PLACES + text)
    return load_study(path).study


def test_short_and_long_forms(tmp_path):
    found = study(
        tmp_path,
        """
ships:
  own: {length_m: 229.7, breadth_m: 41.9, draught_m: 13.1, block_coefficient: 0.8, speed_kn: 5}
  preset: aframax
  light: {preset: aframax, draught_m: 8, headings_deg: {180: 3, 135: 1}}
  listed: {preset: barge, headings_deg: [180, 90], heavy_seas: {hs_m: 4, speed_kn: 2}}
routes: {coastal: {locations: [46035, {name: sydney, hours: 6}], ship: own}}
""",
    )
    own, preset, light, listed = map(ship_of, found.ships.values())
    assert own == preset
    assert (light.hull.length_m, light.hull.draught_m) == (229.7, 8)
    assert light.conditions.heading_shares.tolist() == [0.75, 0.25]
    assert listed.conditions.headings.tolist() == [180, 90]
    assert listed.conditions.speed_in([3, 5]).tolist() == [5, 2]
    assert [stop.name for stop in found.routes["coastal"].locations] == ["46035", "sydney"]


def test_a_moment_rao_is_converted_to_meganewton_metres(tmp_path):
    (tmp_path / "m.csv").write_text("period,amplitude\n1,2000\n10,2000\n40,2000\n")
    found = study(tmp_path, "ships: {a: {moment_rao: {file: m.csv, unit: kNm}}}")
    deviation = ship_of(found.ships["a"]).design_moment.statistics(4, 10).deviation
    assert deviation.item() == pytest.approx(2, rel=1e-3)


@pytest.mark.parametrize("text", FAULTS)
def test_faults_are_named_before_any_job(tmp_path, text):
    with pytest.raises(InputError, match=FAULTS[text]):
        study(tmp_path, text)


def test_every_preset_is_offered():
    assert get_args(get_args(Ship.model_fields["preset"].annotation)[0]) == tuple(PRESETS)
