"""The periods that go with each Hs at a location."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.waves.moments import jonswap_period_ratios
from seabasis.core.waves.short_term import SeaState
from seabasis.core.waves.spectra import JONSWAP_RANGE


@dataclass(frozen=True)
class PeriodRelation:
    table: pd.DataFrame
    """Ascending hs_m, with tp_s, tp_lower_s, tp_upper_s and tz_s."""
    is_assumed: bool = False

    @classmethod
    def of(cls, table: pd.DataFrame | None) -> Self:
        """Without a table of periods, the middle and ends of the JONSWAP range."""
        if table is not None and table.tp_s.notna().all():
            return cls(table)
        hs = np.geomspace(0.01, 60, 200)
        lower, upper = (factor * np.sqrt(hs) for factor in JONSWAP_RANGE)
        tp = (lower + upper) / 2
        periods = {"tp_s": tp, "tp_lower_s": lower, "tp_upper_s": upper}
        return cls(
            pd.DataFrame({"hs_m": hs, **periods, "tz_s": tp * jonswap_period_ratios().tz}), True
        )

    def at(self, hs: ArrayLike, column: str = "tp_s") -> Floats:
        return np.asarray(np.interp(np.asarray(hs, float), self.table.hs_m, self.table[column]))

    def sea_state(self, hs: Floats | float, depth_m: float | None) -> SeaState:
        ratios, tz = jonswap_period_ratios(), self.at(hs, "tz_s")
        return SeaState(hs, tz, tz * ratios.tm / ratios.tz, depth_m)
