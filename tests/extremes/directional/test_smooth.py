from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from seabasis.basis.directional.bootstrap import Replicates, _draws, resample
from seabasis.basis.directional.curves import StormClimate, levels_at
from seabasis.basis.directional.models import Models, fit_models
from seabasis.basis.directional.peaks import Series, as_series, shared_storms, storm_peaks_of
from seabasis.basis.directional.smooth import ANGLES, SmoothSettings, _folds, local_threshold
from seabasis.config.cells import MONTHS, equal_sectors
from seabasis.core.stats.cells import Cell
from seabasis.core.stats.circular import signed_difference
from tests.directional_truth import START, THRESHOLD_M, Sea, separate_fit

SECTORS = equal_sectors(8)


def hourly(hs, direction=0.0):
    hs = np.array(hs, float)
    return Series(START + np.arange(len(hs)).astype("timedelta64[h]"), hs, direction + 0 * hs)


def levels(part, period):
    return levels_at(StormClimate.of(part.fit, part.peaks).curves(part.peaks.reach), period)


def test_threshold_is_a_quantile_of_the_nearest_peaks_across_north():
    rng = np.random.default_rng(0)
    angle, hs = rng.normal(0, 70, 500) % 360, rng.gamma(3, size=500)
    nearest = np.abs(signed_difference(angle, ANGLES[:, None])).argsort(axis=1)[:, :41]
    plain = np.median(hs[nearest], axis=1)
    smoothed = np.convolve(np.r_[plain[-1], plain, plain[0]], [0.25, 0.5, 0.25], "valid")
    assert local_threshold(hs, angle, 0.5, 41) == pytest.approx(smoothed)


def test_a_storm_counts_in_each_sector_with_its_largest_height_there():
    site = hourly([1, 2, 4, 6, 5, 3, 1], np.array([350, 350, 10, 80, 100, 170, np.nan]))
    cells = [Cell(edges=edges) for edges in equal_sectors(4).values()]
    peaks = storm_peaks_of(as_series([site]), shared_storms(as_series([site])), "direction", cells)
    assert (peaks.values.tolist(), peaks.angle.tolist()) == ([6], [80])
    assert peaks.reach.tolist() == [[4, 6, 3, 0]]


def test_a_groups_storms_are_found_on_the_median_and_merged_when_close():
    hours = np.arange(400)

    def site(*storms):
        return hourly(np.max([top - 0.3 * abs(hours - at) for at, top in storms], 0).clip(1))

    # Peaks 20 hours apart merge; the 9 m that one site alone saw makes no storm of its own.
    sites = [site((50, 6), (70, 7), (120, 4.5)), site((52, 5), (72, 5), (120, 6))]
    sites.append(site((50, 6), (70, 5), (98, 9), (122, 5)))
    labels = shared_storms(as_series(sites), gap_h=24, threshold=4)
    peaks = storm_peaks_of(as_series(sites), labels, "direction", [])
    assert labels[0][50] == labels[0][70] == labels[0][120] - 1
    assert peaks.values[(peaks.site < 2) & (peaks.values > 4)].tolist() == [7, 4.5, 5, 6]


def test_the_whole_curve_is_ewans_and_jonathans_sum_over_storms():
    part = fit_models([Sea().series(20, 1)], {}, SECTORS).fitted["direction"]
    threshold, shape, scale = part.fit.parameters(part.peaks.angle)
    chances = stats.genpareto.sf(levels(part, 100)[0], shape, threshold, scale)
    over = part.peaks.values > threshold
    assert chances[over].sum() / 20 == pytest.approx(1 / 100, rel=0.03)


def test_a_long_record_recovers_every_sector_and_month():
    sea, months = Sea(seasonal_swing=0.3), {name: [k] for k, name in enumerate(MONTHS, 1)}
    for part in fit_models([sea.series(200, 2)], months, SECTORS).fitted.values():
        truth = [sea.level(cell, 100) for cell in part.cells]
        assert levels(part, 100) == pytest.approx(truth, rel=0.1)


def test_sector_values_beat_separate_fits():
    sea, errors = Sea(), []
    for seed in range(24):
        part = fit_models([sea.series(20, seed)], {}, SECTORS).fitted["direction"]
        separate = [separate_fit(reach, 20, 100) for reach in part.peaks.reach.T[1:]]
        errors.append([levels(part, 100)[1:], separate])
    truth = [sea.level(cell, 100) for cell in part.cells[1:]]
    smooth, alone = np.sqrt(np.nanmean((np.array(errors) - truth) ** 2, axis=(0, 2)))
    assert smooth < 0.7 * alone


def test_calm_seas_beside_a_storm_do_not_grow_with_its_peak():
    sea = Sea(frequency=lambda angle: 1.0 * (angle > 180))
    for seed in range(3):
        part = fit_models([sea.series(20, seed)], {}, {"lee": (45, 135)}).fitted["direction"]
        assert part.peaks.reach[:, 1].max() < 2
        assert 1.9 < levels(part, 100)[1] < 2.5


def test_the_floor_keeps_the_background_out_of_the_fit():
    fit = fit_models([Sea(storms_per_year=10).series(20, 3)], {}, {}).fitted["direction"].fit
    assert fit.floor_m > 2 and fit.thresholds.min() >= fit.floor_m


def test_the_users_choices_are_kept():
    tuning = SmoothSettings(order=2, quantile=0.7, neighbours=300, floor_m=THRESHOLD_M, penalty=5)
    fit = fit_models([Sea().series(10, 3)], {}, {}, tuning=tuning).fitted["direction"].fit
    assert (
        SmoothSettings(fit.order, fit.quantile, fit.neighbours, fit.floor_m, fit.penalty) == tuning
    )


def test_rates_are_per_observed_year_of_each_month():
    site = Sea(seasonal_swing=0.4).series(60, 4)
    month, year = (site.time.astype(f"datetime64[{unit}]").astype(int) for unit in "MY")
    seen = (year % 3 == 0) | (np.abs(month % 12 - 6) < 3)  # two winters in three are missing
    whole, gappy = (
        levels(fit_models([each], {}, {}).fitted["direction"], 1)[0]
        for each in (site, Series(*(column[seen] for column in site)))
    )
    assert gappy == pytest.approx(whole, rel=0.05)


@pytest.fixture(scope="module")
def twins():
    site = Sea().series(12, 5)
    turned = site._replace(hs=1.05 * site.hs, direction=(site.direction + 10) % 360)
    return site, fit_models([site, turned], {}, SECTORS)


def test_pooling_twin_sites_does_not_double_the_storms(twins):
    alone = levels(fit_models([twins[0]], {}, SECTORS).fitted["direction"], 1)[0]
    assert levels(twins[1].fitted["direction"], 1)[0] == pytest.approx(1.025 * alone, rel=0.03)
    (pair,) = twins[1].site_pairs
    assert pair.rank_correlation == pytest.approx(1, abs=1e-4)
    assert (pair.direction_difference_deg, pair.direction_correlation) == pytest.approx((10, 1))


def test_no_storm_or_site_is_both_fitted_and_held_out(twins):
    peaks = twins[1].fitted["direction"].peaks
    times_held_out = 0
    for fitted, held_out in _folds(peaks, np.ones(len(peaks.values), bool)):
        assert not set(peaks.site[fitted]) & set(peaks.site[held_out])
        assert not set(peaks.storm[fitted]) & set(peaks.storm[held_out])
        times_held_out += held_out
    assert (times_held_out == 1).all()


@pytest.mark.parametrize("years", [13, 4])
def test_the_bootstrap_keeps_a_storms_sites_together(twins, years):
    peaks = twins[1].fitted["direction"].peaks
    peaks = replace(peaks, year=peaks.year % years, coverage=peaks.coverage[:years])
    for counts, _ in _draws(peaks, 3, 1, slice(None)):
        assert counts.std() > 0 and (counts[peaks.site == 0] == counts[peaks.site == 1]).all()


def test_replicates_do_not_depend_on_chunks_or_on_storage(twins, tmp_path):
    twins[1].save(tmp_path / "models.npz")
    stored = Models.load(tmp_path / "models.npz").fitted["direction"]
    chunked = Replicates.joined([resample(stored, 7, 1, chunk, 3) for chunk in range(3)])
    for ours, whole in zip(chunked, resample(twins[1].fitted["direction"], 7, 1), strict=True):
        np.testing.assert_allclose(ours, whole, rtol=1e-6, equal_nan=False)
