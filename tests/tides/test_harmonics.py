import numpy as np
import pandas as pd
import pytest
import utide

import seabasis
from seabasis.analyses.synthetic.tides import synthetic_tide
from seabasis.analyses.tides.current.statistics import ellipses
from seabasis.analyses.tides.harmonics import fit_harmonics
from seabasis.analyses.tides.split import Split
from seabasis.analyses.tides.water_level.levels import constituent_table, tidal_levels
from seabasis.analyses.tides.water_level.split import split_level
from seabasis.core.stats.years import Timeline
from tests.support import shared
from tests.tides.seas import WAVES, hourly, vlissingen


def constants(split):
    return constituent_table(split.harmonics).set_index("constituent")


def test_vlissingen_has_utides_constituents_and_a_smaller_residual():
    split = split_level(vlissingen())
    found = constants(split).loc[["M2", "S2", "N2"]]
    assert found.amplitude_m.tolist() == pytest.approx([1.741, 0.479, 0.286], abs=0.001)
    assert found.phase_deg.tolist() == pytest.approx([31.1, 87.5, 7.0], abs=0.15)
    assert 0.25 < split.residual.std() < 0.269 and not split.facts["findings"]
    levels = tidal_levels(split.harmonics, split.time[-1])
    assert [levels["HAT"], levels["LAT"]] == pytest.approx([2.96 + 0.03, -2.58 + 0.03], abs=0.05)
    assert list(levels.values()) == sorted(levels.values(), reverse=True)

    theirs = pd.read_csv(*shared("data/level/vlissingen-constituents-*.csv"), index_col=0)
    theirs = theirs.loc[["M2", "S2", "N2", "K2", "O1", "K1", "M4", "MS4", "M6", "3MS8"]]
    ours = constants(split).loc[theirs.index]
    assert np.allclose(ours.amplitude_m, theirs.amplitude_cm / 100, atol=0.008)
    in_utc = theirs.phase_deg_utc_plus_1 - theirs.speed_deg_h
    late_min = 60 * ((ours.phase_deg - in_utc + 180) % 360 - 180) / theirs.speed_deg_h
    assert late_min.abs().max() < 10  # theirs are from 25 years later


def test_ellipses_are_utides_on_a_gappy_uneven_record():
    record = seabasis.read(shared("data/current/san-francisco-bay*")).isel(time=slice(0, None, 5))
    angle = np.radians(record.current_direction.to_numpy())
    east, north = (record.current_speed.to_numpy() * part(angle) for part in (np.sin, np.cos))
    time = record.time.to_numpy()
    theirs = utide.solve(time, east, north, lat=38, trend=False, conf_int="none", verbose=False)
    ours = ellipses(fit_harmonics(Timeline(time), east + 1j * north)).set_index("constituent")
    for name in ("M2", "K1", "S2"):
        at, row = list(theirs.name).index(name), ours.loc[name]
        assert [row.major_ms, row.minor_ms] == pytest.approx(
            [theirs.Lsmaj[at], theirs.Lsmin[at]], abs=0.008
        )
        assert [row.inclination_deg, row.phase_deg] == pytest.approx(
            [theirs.theta[at], theirs.g[at]], abs=2.5
        )
        assert row.bearing_deg == pytest.approx((90 - theirs.theta[at]) % 360, abs=2.5)


@pytest.mark.parametrize("kept", [1.0, 0.8, 0.2, "jittered"])
def test_a_year_predicts_the_tide_half_a_nodal_cycle_later(kept):
    rng, time = np.random.default_rng(1), hourly(1)
    if kept == "jittered":
        time = time + rng.integers(0, 3000, len(time)).astype("timedelta64[s]")
    else:
        time = time[rng.random(len(time)) < kept]
    timeline = Timeline(time)
    level = 5 + synthetic_tide(timeline.hours, WAVES) + 0.02 * rng.standard_normal(len(time))
    later = Timeline(hourly(0.1) + np.timedelta64(3400, "D"))
    error = fit_harmonics(timeline, level).predict(later.time) - synthetic_tide(later.hours, WAVES)
    assert error.std() < 0.015  # without nodal corrections it would be 0.1


def test_a_month_infers_the_neighbours_that_it_cannot_part():
    timeline = Timeline(hourly(1 / 12))
    found = fit_harmonics(timeline, synthetic_tide(timeline.hours, {"S2": (1.0, 0.0)}))
    assert found.inferred[found.names.index("K2")]
    assert found.amplitude("K2") == pytest.approx(0.272 * found.amplitude("S2"))


def test_springs_and_neaps_of_two_constituents():
    timeline = Timeline(hourly(1))
    tide = synthetic_tide(timeline.hours, {"M2": (2.0, 10.0), "S2": (0.5, 80.0)})
    levels = tidal_levels(fit_harmonics(timeline, tide), timeline.time[-1])
    found = [levels[name] for name in ("HAT", "MHWS", "MHWN", "MLWN", "MLWS", "LAT")]
    assert found == pytest.approx([2.574, 2.5, 1.5, -1.5, -2.5, -2.574], abs=0.012)


def test_a_split_is_stored_whole(tmp_path):
    split = split_level(vlissingen().isel(time=slice(2000)))
    split.save(tmp_path / "split.npz")
    loaded = Split.load(tmp_path / "split.npz")
    assert np.array_equal(loaded.total, split.total) and loaded.warnings == split.warnings
    assert np.allclose(loaded.predict(split.time), split.tide)
