"""How gaps move the weather windows, and how often the operations' intervals hold the truth."""

import numpy as np
import pandas as pd
import xarray as xr

import seabasis
from seabasis.analyses.operations.criteria import Site, weather_windows
from seabasis.analyses.operations.uncertainty import ForecastUncertainty
from seabasis.analyses.operations.unrestricted import by_exceedance, by_return_period
from seabasis.analyses.operations.windows import EACH_MONTH, WHOLE_YEAR
from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.analyses.synthetic.forecasts import synthetic_archive
from seabasis.core.resampling import Resampling
from tests.support import SHARED

TRIALS = 100
YEARS = 20
STEPS_A_YEAR = 2922
WINDOWS = {"probability": "", "wait_mean": "_h", "wait_p50": "_h", "wait_p90": "_h"}


def effect_of_gaps(rng: np.random.Generator) -> pd.DataFrame:
    """NORA10 with a fifth of its time cut out, as a ratio to the whole record's values."""
    record = seabasis.read(sorted(SHARED.glob("data/nora10/*")))[["hs"]]
    columns = ["probability", "windows_per_year", "length_mean_h", "wait_mean_h", "wait_p90_h"]

    def statistics(record: xr.Dataset) -> pd.Series:
        return weather_windows(Site(record), [2.0], [24]).iloc[0][columns].astype(float)

    whole, ratios = statistics(record), {}
    for days in (2, 10):
        piece = np.arange(record.time.size) // (8 * days)
        kept = (rng.random(piece[-1] + 1)[piece] > 0.2 for _ in range(30))
        found = pd.DataFrame([statistics(record.isel(time=keep)) for keep in kept])
        ratios[f"{days}-day gaps"] = found.mean(skipna=False) / whole
    return pd.DataFrame(ratios)


def synthetic_site(rng: np.random.Generator, years: int) -> Site:
    steps = np.arange(years * STEPS_A_YEAR)
    season = -0.3 * np.cos(2 * np.pi * steps / STEPS_A_YEAR)
    hs = 2 * np.exp(season + 0.35 * red_noise(rng, len(steps), 12))
    time = np.datetime64("2000-07-01", "s") + steps * np.timedelta64(3, "h")
    return Site(xr.Dataset({"hs": ("time", hs)}, {"time": time}), resampling=Resampling(400))


def estimates(site: Site, seed: int, archive_years: int) -> dict[str, np.ndarray]:
    """For each quantity, rows of estimate, lower and upper bound."""
    windows = weather_windows(site, [2.0], [24], seasons={**WHOLE_YEAR, **EACH_MONTH})
    found = {
        name: windows[[f"{name}{part}{unit}" for part in ("", "_lower", "_upper")]].to_numpy()
        for name, unit in WINDOWS.items()
    }
    for days in (7, 30, 90):
        for name, rule in (("10 % design Hs", by_exceedance), ("ISO design Hs", by_return_period)):
            table = rule(site, [24 * days])
            found[f"{name}, {days} days"] = table[["hs_m", "lower_m", "upper_m"]].to_numpy()
    archive = synthetic_archive(site.record, years=archive_years, seed=seed)
    factors = ForecastUncertainty(site, archive).alpha_factors([24, 72, 168])
    return found | {"alpha": factors[["alpha", "alpha_lower", "alpha_upper"]].to_numpy()}


def coverage(rng: np.random.Generator) -> pd.DataFrame:
    """Synthetic records with one year of forecasts, against the values of a very long one."""
    truth = estimates(synthetic_site(rng, 1000), 0, 100)
    trials = [estimates(synthetic_site(rng, YEARS), seed + 1, 1) for seed in range(TRIALS)]
    rows = {}
    for name, values in truth.items():
        value, lower, upper = np.array([trial[name] for trial in trials]).transpose(2, 0, 1)
        true = values[:, 0]
        rows[name] = {
            "bias_percent": 100 * (value.mean() / true.mean() - 1),
            "covered_percent": 100 * ((lower <= true) & (true <= upper)).mean(),
        }
    return pd.DataFrame(rows).T


def main() -> None:
    rng = np.random.default_rng(1)
    print(effect_of_gaps(rng).round(3).to_string(), coverage(rng).round(1).to_string(), sep="\n\n")


if __name__ == "__main__":
    main()
