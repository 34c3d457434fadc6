import numpy as np
import pandas as pd
import pytest
from scipy import special, stats

import seabasis
from seabasis.analyses.checks.models import fit_cell, models_of
from seabasis.analyses.checks.sampled import resample, sample_storms
from seabasis.analyses.checks.samples import take_samples
from seabasis.analyses.checks.spread import factor_effects, mark_shortlist, spread_of
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.core.intervals import return_level
from seabasis.core.stats.cells import Cell
from seabasis.core.stats.years import Timeline
from seabasis.core.storms import storms_of
from seabasis.core.variables import HS
from tests.support import real_record

# The eastern Mediterranean study: 37 years; its tables 10, 25 and 26.
VALUES_A_YEAR = {"all_states": 131_889 / 37, "peaks": 338 / 37, "annual_maxima": 1}
PUBLISHED = [
    ("all_states", "weibull", (1.0480954, 0.6409021, 1), 8.3, 10.8),
    ("all_states", "weibull", (0.8610111, 0.5362840, 1), 11.3, 15.8),
    ("all_states", "lognormal", (0.4257532, 0.3266215), 6.7, 9.0),
    ("all_states", "lognormal", (0.4077291, 0.3985257), 9.2, 13.1),
    ("peaks", "weibull", (1.3710890, 1.3053340, 2.8654640), 8.2, 10.7),
    ("peaks", "weibull", (1.2239590, 1.2136740, 2.8654640), 8.7, 11.7),
    ("peaks", "gumbel", (3.6563166, 0.6126892), 7.9, 10.7),
    ("peaks", "gumbel", (3.6304817, 0.7277085), 8.6, 12.0),
    ("annual_maxima", "lognormal", (1.7397950, 0.1645462), 8.3, 10.4),
    ("annual_maxima", "gumbel", (5.3168255, 0.8457785), 9.2, 13.0),
    ("annual_maxima", "gumbel", (5.3494827, 0.7468145), 8.8, 12.2),
]
TABLE_25 = [
    *(8.3, 6.7, 7.7, 6.2, 7.3, 5.9, 11.3, 9.2, 10.3, 8.4, 9.7, 7.9),
    *(8.2, 7.9, 7.9, 7.7, 7.6, 7.6, 8.7, 8.6, 8.7, 8.4, 8.6, 8.2),
    *(8.3, 9.2, 8.3, 9.1, 8.1, 8.9, 8.3, 8.8, 8.3, 8.8, 8.1, 8.5),
]


@pytest.fixture(scope="module")
def record():
    return demo_record("ocean", 20)


def samples_of(record, cell=None, *, step=3, threshold=6.0, year_starts_in=7, **options):
    storms = sample_storms(
        storms_of(record, "hs", year_starts_in, 48, threshold), step, "pick", threshold
    )
    defaults = {"lower_threshold": False, "floor": None, "min_year_coverage": 0.7}
    return take_samples(storms, cell or Cell(), **{**defaults, **options})


@pytest.mark.parametrize(("approach", "name", "parameters", "at_100", "at_10000"), PUBLISHED)
def test_published_parameters_give_published_values(approach, name, parameters, at_100, at_10000):
    rate, periods = np.array([VALUES_A_YEAR[approach]]), np.array([100.0, 10_000.0])
    found = return_level(approach, name, np.array([parameters]), rate, periods)[0]
    assert found == pytest.approx([at_100, at_10000], abs=0.15)


def test_published_spread():
    found = {HS.column(key): value for key, value in spread_of(np.array(TABLE_25)).items()}
    keys = "mean_m", "deviation_m", "band70_lower_m", "band70_upper_m"
    assert [found[key] for key in keys] == pytest.approx([8.3, 0.99, 7.6, 9.1], abs=0.1)
    assert found["range_percent"] == pytest.approx(33, abs=1)


def test_nora10_samples_and_peak_fits_match_other_software():
    samples = samples_of(real_record("nora10/*"), threshold=7.05, year_starts_in=1)
    maxima, peaks = samples["annual_maxima"], samples["peaks"]
    assert (maxima.counts @ maxima.x)[[0, 7, 11, 21]].tolist() == [9.6, 10.8, 13.4, 9.0]
    values = np.repeat(peaks.x, peaks.counts.sum(axis=0).astype(int))
    assert (maxima.n, peaks.n, values.mean()) == (22, 127, pytest.approx(8.3315, abs=1e-4))

    pareto = seabasis.fit(values - 7.05, "pareto").parameters
    assert [pareto["scale"], pareto["shape"]] == pytest.approx([1.48935, -0.171763], rel=1e-3)
    assert stats.genpareto.logpdf(values, pareto["shape"], 7.05, pareto["scale"]).sum() > -155.77565
    weibull = seabasis.fit(values, "weibull_excess", threshold=7.05).parameters
    assert [weibull["shape"], weibull["scale"]] == pytest.approx([1.26542, 1.37808], rel=1e-3)
    assert (
        stats.weibull_min.logpdf(values, weibull["shape"], 7.05, weibull["scale"]).sum() > -153.4115
    )


def unrounded(seed):
    time = pd.date_range("2000", "2010", freq="3h", inclusive="left")
    rng = np.random.default_rng(seed)
    hs = 0.3 + 2 * rng.weibull(1.4, len(time)) if seed % 2 else rng.lognormal(0.3, 0.5, len(time))
    return pd.DataFrame({"hs": hs}, pd.Index(time, name="time")).to_xarray()


@pytest.mark.parametrize("source", [1, 2, "ec-benchmark/A.txt", "nsw/sydney-1992*", "ndbc-46035/*"])
def test_histograms_change_no_return_value_by_half_a_percent(source):
    record = unrounded(source) if isinstance(source, int) else real_record(source)
    fits = [fit_cell(samples_of(record, compress=on))["all_states"] for on in (True, False)]
    assert len(fits[0].sample.x) < min(len(fits[1].sample.x), 270)
    periods = np.array([1.0, 100, 10_000])
    for index, (name, estimator) in enumerate(models_of("all_states")):
        short, full = (
            return_level("all_states", name, f.of(index, name), f.rate, periods) for f in fits
        )
        usable = full < 3 * float(record.hs.max())
        assert short[usable] == pytest.approx(full[usable], rel=0.005), (name, estimator)


def test_independent_weibull_states_give_their_exact_return_value():
    table = seabasis.return_values(unrounded(1).hs, [100], sampling_h=[3], floor_m=0, replicates=50)
    rows = table[(table.approach == "all_states") & (table.distribution == "weibull")]
    truth = 0.3 + 2 * np.log(100 * 2922) ** (1 / 1.4)
    assert rows.hs_m.tolist() == pytest.approx([truth] * 4, rel=0.02)
    assert rows.shortlisted.all()


def test_storm_rate_counts_observed_years_only(record):
    gappy = record.sel(time=~record.time.dt.year.isin(range(2005, 2012)))
    peaks = samples_of(gappy, year_starts_in=1)["peaks"]
    assert peaks.draw()[1][0] == pytest.approx(peaks.n / 13, rel=0.005)


def test_a_year_that_misses_its_storm_season_has_no_maximum(record):
    def maxima_without(months):
        lost = record.time.dt.month.isin(months) & (record.time.dt.year == 2010)
        return samples_of(record.sel(time=~lost), year_starts_in=1)["annual_maxima"].n

    assert (maxima_without([1, 2, 12]), maxima_without([5, 6, 7, 8])) == (19, 20)


def test_a_sector_counts_only_the_years_with_directions(record):
    late = record.assign(direction=record.direction.where(record.time.dt.year >= 2010))
    peaks = samples_of(late, Cell(sector="any", edges=(0, 360)), year_starts_in=1)["peaks"]
    assert peaks.draw()[1][0] == pytest.approx(peaks.n / 10, rel=0.005)


def test_what_cannot_be_fitted_says_why(record):
    north = Cell(sector="N", edges=(315, 45))
    assert samples_of(record[["hs"]], north)["peaks"].status == "no direction in the record"
    assert "too few storms" in samples_of(record, threshold=25)["peaks"].status
    assert "finer" in samples_of(record.isel(time=slice(0, None, 6)))["peaks"].status
    assert "observed years" in samples_of(record.isel(time=slice(100)))["peaks"].status


def test_picking_and_averaging():
    hours = np.arange(2, 14)
    timeline = Timeline(np.datetime64("2000-01-01T00") + hours.astype("m8[h]"))
    hs, direction = hours**2.0, np.tile([350.0, 0, 10], 4)
    assert resample(timeline, hs, direction, 3, "pick")[1].tolist() == [9, 36, 81, 144]
    _, mean, mean_direction = resample(timeline, hs, direction, 3, "average")
    assert mean == pytest.approx(hs.reshape(-1, 3).mean(axis=1))
    assert special.cosdg(mean_direction).min() > 0.99


def test_the_table_is_whole_and_sound(record):
    table = seabasis.return_values(record.hs, replicates=100)
    assert len(table) == 3 * 72 * 4
    ok = table[table.status == "ok"]
    assert len(ok) > 0.85 * len(table)
    assert ((ok.lower_m <= ok.hs_m) & (ok.hs_m <= ok.upper_m)).all()
    assert (table[table.shortlisted].groupby("approach").distribution.nunique() == 2).all()
    effects = factor_effects(HS.neutral(table)).set_index(
        ["factor", "approach", "choice", "return_period_yr"]
    )
    assert 0.8 < effects.ratio["sampling_h", "all_states", "6", 100] < 0.97

    chosen = mark_shortlist(HS.neutral(table), {"peaks": ["gamma"]})
    assert set(chosen[chosen.shortlisted & (chosen.approach == "peaks")].distribution) == {"gamma"}


def test_fill_values_in_a_users_series_are_refused(record):
    hs = record.hs.to_series().copy()
    hs.iloc[5] = 99
    with pytest.raises(seabasis.InputError, match="99 at 2000-01-01 05:00"):
        seabasis.return_values(hs)
