"""What a calibration does to the agreement with its source, and to the design values."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.climate.pairing import pair
from seabasis.analyses.climate.scores import high_seas, scores
from seabasis.analyses.climate.states import SeaStates
from seabasis.analyses.climate.stationarity import DesignCurve
from seabasis.analyses.climate.validation import quantiles
from seabasis.core.series import Series
from seabasis.core.stats.years import YEAR_STARTS_IN, Timeline
from seabasis.results import Result


def calibration_effect(
    record: xr.Dataset,
    calibrated: xr.Dataset,
    source: xr.Dataset,
    name: str,
    design_curve: DesignCurve,
    return_periods_yr: Sequence[float],
    *,
    year_starts_in: int = YEAR_STARTS_IN,
    tolerance_h: float | None = None,
) -> Result:
    own, other = SeaStates(record, year_starts_in), SeaStates(source)
    heights = {"as_read": own["hs"], "calibrated": Series.of(calibrated).values}
    before, after = (design_curve(own.timeline, hs, return_periods_yr) for hs in heights.values())
    table = pd.DataFrame(
        {
            "source": name,
            "correction": calibrated.attrs["calibration"],
            "return_period_yr": before.return_period_yr,
            "as_read_m": before.hs_m,
            "calibrated_m": after.hs_m,
            "change_percent": 100 * (after.hs_m / before.hs_m - 1),
            "status": after.status,
        }
    )
    pairs = pair(own.timeline, other.timeline, tolerance_h)
    paired, target = {key: hs[pairs.own] for key, hs in heights.items()}, other["hs"][pairs.other]
    high = high_seas(paired["as_read"], target)
    agreement = pd.DataFrame(
        {"record": key, **scores(hs, target), "high_bias": np.mean((hs - target)[high])}
        for key, hs in paired.items()
    )
    years = Timeline(own.timeline.time[pairs.own]).observed_years
    return Result(
        {"calibration": table},
        {"agreement": agreement, "quantiles": quantiles(source=target, **paired)},
        {"paired_years": years},
        [_warning(table, years)],
    )


def _warning(table: pd.DataFrame, years: float) -> str:
    first = table.iloc[0]
    text = f"The results use Hs calibrated to '{first.source}' ({first.correction})"
    known = table.dropna(subset="change_percent")
    if len(known):
        row = known.loc[np.log(known.return_period_yr / 100).abs().idxmin()]
        text += (
            f", which moves the {row.return_period_yr:,g}-year Hs from {row.as_read_m:.1f} to "
            f"{row.calibrated_m:.1f} m"
        )
    short = f", which rests on only {years * 12:.0f} months of overlap" if years < 2 else ""
    return f"{text}. The intervals leave out the uncertainty of the calibration{short}."
