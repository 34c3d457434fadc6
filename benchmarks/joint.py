"""Associated values and 100-year responses from synthetic 25-year records whose truth is known.

python -m benchmarks.joint [RECORDS]

The model's priors were chosen on other records of these seas, with seeds under `FIRST_SEED`.
"""

import sys
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.joint_seas import RESPONSES, SEAS, record, truth
from seabasis.analyses.contours.site import SiteContours
from seabasis.analyses.joint.associated import at_peak, at_tidal_peak
from seabasis.analyses.joint.comparison import compared
from seabasis.api._given import as_record
from seabasis.api._run import MemoryRun

YEARS, PERIOD_YR, TRUE_YEARS, FIRST_SEED = 25, 100, 4000, 10_000


def _ring(joint: MemoryRun) -> pd.DataFrame:
    site = SiteContours.of(
        joint.record, joint["design"].details["curve"], None, joint["conditionals"]
    )
    hs, period = site.contour(PERIOD_YR).ring()
    return pd.DataFrame(
        {"return_period_yr": PERIOD_YR, "period": "tp", "hs_m": hs, "period_s": period}
    )


def errors(sea: str, number: int, true: Mapping[str, float]) -> Iterator[dict[str, Any]]:
    """Each estimate of one record as a share of the truth, less one."""
    seed = FIRST_SEED + 1000 * list(SEAS).index(sea) + number
    joint = MemoryRun(as_record(record(SEAS[sea], YEARS, seed)), {})
    model, ring = joint["joint_model"], _ring(joint)
    for name, response in RESPONSES.items():
        (value,) = model.response_values(response, name, [PERIOD_YR])
        beside = compared(model, response, name, PERIOD_YR, value, ring)
        found = {
            "joint": value.estimate,
            "direct": value.direct,
            "contour": beside["on_contour"],
            "stacked": beside["stacked"],
        }
        shares = {key: each / true[name] - 1 for key, each in found.items()}
        yield {
            "sea": sea,
            "of": name,
            **shares,
            "covered": value.lower <= true[name] <= value.upper,
        }
    for leading, other in (("hs", "wind_speed"), ("wind_speed", "hs"), ("water_level", "hs")):
        if model.sea.driver(leading).split:
            own = at_tidal_peak(model, leading, other, PERIOD_YR)[other]
        else:
            own = at_peak(model, leading, other, model.sea.driver(leading).level_at(PERIOD_YR))[
                other
            ]
        name = f"{other} with {leading}"
        stacked = model.sea.driver(other).level_at(PERIOD_YR)
        yield {
            **{"sea": sea, "of": name, "joint": own.value / true[name] - 1},
            "stacked": stacked / true[name] - 1,
            "covered": own.median_lower <= true[name] <= own.median_upper,
        }


def summary(rows: list[dict[str, Any]]) -> pd.DataFrame:
    """In per cent."""
    groups = pd.DataFrame(rows).groupby(["of", "sea"], sort=True)
    methods = ["joint", "direct", "contour", "stacked"]
    bias = groups[methods].mean().add_suffix(" bias")
    rms = groups[methods].agg(lambda each: np.sqrt((each**2).mean())).add_suffix(" rms")
    return (100 * pd.concat([bias, rms, groups.covered.mean()], axis=1)).round(1)


if __name__ == "__main__":
    records = int(sys.argv[1]) if sys.argv[1:] else 25
    truths = {name: truth(sea, TRUE_YEARS) for name, sea in SEAS.items()}
    found = [row for n in range(records) for name in SEAS for row in errors(name, n, truths[name])]
    print(summary(found).to_string())
