"""A synthetic archive of forecasts, made by adding known errors to a record."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.arrays import Floats
from seabasis.core.stats.years import HOURS_PER_YEAR

LEADS_H = np.r_[0:72:3, 72:169:6].astype(float)


@dataclass(frozen=True)
class Errors:
    """ln(record / forecast) is normal, with a mean and a deviation that grow with lead time."""

    mean: float = 0.03
    mean_per_day: float = 0.012
    deviation: float = 0.09
    deviation_per_day: float = 0.03
    memory_h: float = 48.0
    """The time over which an error's correlation falls to 1/e."""
    shared: float = 0.5
    """The part of the variance that all forecasts for the same time have in common."""

    def draw(self, rng: np.random.Generator, issued_h: Floats, leads_h: Floats) -> Floats:
        """`[issues, leads]`."""
        own = rng.standard_normal((len(issued_h), len(leads_h)))
        for lead, keep in enumerate(np.exp(-np.diff(leads_h) / self.memory_h), 1):
            own[:, lead] = keep * own[:, lead - 1] + np.sqrt(1 - keep**2) * own[:, lead]
        hour = np.rint(issued_h[:, None] + leads_h).astype(int)
        common = red_noise(rng, hour.max() + 1, self.memory_h, smooth=False)[hour]
        score = np.sqrt(self.shared) * common + np.sqrt(1 - self.shared) * own
        days = leads_h / 24
        spread = self.deviation + self.deviation_per_day * days
        return self.mean + self.mean_per_day * days + spread * score


_HS_ERRORS = Errors()
_PERIOD_ERRORS = Errors(0.0, 0.0, 0.1, 0.02, 24.0)


def synthetic_archive(
    record: xr.Dataset,
    errors: Errors = _HS_ERRORS,
    *,
    years: float = 2.0,
    issue_step_h: float = 12.0,
    seed: int = 1,
) -> pd.DataFrame:
    """Forecasts out to a week over the record's last years: `issued`, `lead_h`, `hs` and `tp`."""
    time = record.time.to_numpy()
    start = max(time[0], time[-1] - np.timedelta64(round(years * HOURS_PER_YEAR), "h"))
    hours = (time - start) / np.timedelta64(1, "h")
    issued = np.arange(0, hours[-1] + 1, issue_step_h)
    valid = (issued[:, None] + LEADS_H).ravel()
    archive = pd.DataFrame(
        {
            "issued": np.repeat(start + (issued * 3600).astype("timedelta64[s]"), len(LEADS_H)),
            "lead_h": np.tile(LEADS_H, len(issued)),
        }
    )
    rng = np.random.default_rng(seed)
    for name, model in (("hs", errors), ("tp", _PERIOD_ERRORS)):
        if name in record:
            actual = np.interp(valid, hours, record[name].to_numpy(), right=np.nan)
            archive[name] = (actual / np.exp(model.draw(rng, issued, LEADS_H).ravel())).round(3)
    return archive.dropna(subset="hs").reset_index(drop=True)
