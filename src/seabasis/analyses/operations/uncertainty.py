"""A site's forecast uncertainty for any duration: from its archive, or else the published table."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.operations.alpha import NORWEGIAN_SEA, norwegian_sea_model, standard_alphas
from seabasis.analyses.operations.criteria import Site
from seabasis.analyses.operations.maximum_errors import MaximumErrors
from seabasis.analyses.operations.verification import period_maxima
from seabasis.analyses.operations.windows import WHOLE_YEAR
from seabasis.arrays import as_numbers
from seabasis.core.resolution import coarsest_step_h, too_coarse, with_reason
from seabasis.core.stats.cells import ALL, Seasons

OWN_ARCHIVE = "this site's forecast archive"
SYNTHETIC_ARCHIVE = "synthetic forecast archive"
_COLUMNS = (  # noqa: SIM905
    "season duration_h mu_ln sigma_ln alpha alpha_lower alpha_upper exceedance source dnv_2m "
    "dnv_4m dnv_6m noble_denton forecasts empirical_alpha observed_exceedance "
    "observed_exceedance_lower observed_exceedance_upper fit_gap fit_p_value fit status"
).split()


class ForecastUncertainty:
    """`archive` is what `read_forecasts` gives, or None for the published table."""

    def __init__(
        self,
        site: Site,
        archive: pd.DataFrame | None,
        *,
        seasons: Seasons = WHOLE_YEAR,
        exceedance: float = 0.1,
        synthetic: bool = False,
    ) -> None:
        self.site, self.archive, self.exceedance = site, archive, exceedance
        self.seasons = {**WHOLE_YEAR, **seasons}
        own = SYNTHETIC_ARCHIVE if synthetic else OWN_ARCHIVE
        self.source = NORWEGIAN_SEA if archive is None else own
        self._errors: dict[float, MaximumErrors] = {}
        self._factors: dict[float, list[dict[str, object]]] = {}

    def errors(self, duration_h: float) -> MaximumErrors:
        if duration_h not in self._errors:
            maxima = period_maxima(self.site, self.archive, duration_h)
            self._errors[duration_h] = MaximumErrors(maxima, duration_h, self.site.resampling)
        return self._errors[duration_h]

    def _with_step(self, row: dict[str, Any], duration_h: float) -> dict[str, Any]:
        """A coarse record misses the highest Hs, which flatters the forecasts."""
        issued_h = self.errors(duration_h).maxima.issued_h
        timeline = self.site.timeline
        steps = timeline.local_step_h[timeline.nearest(issued_h, np.inf)]
        step_h = coarsest_step_h(steps, np.ones(len(steps))) or timeline.step_h
        return row | {"status": with_reason(row["status"], too_coarse(step_h, duration_h))}

    def _model(self, duration_h: float, months: Sequence[int]) -> dict[str, object]:
        if self.archive is not None:
            errors = self.errors(duration_h)
            row = errors.lognormal(np.isin(errors.maxima.month, months), self.exceedance)
            return self._with_step(row, duration_h)
        model = norwegian_sea_model(duration_h)
        return {
            "mu_ln": model.mu_ln,
            "sigma_ln": model.sigma_ln,
            "alpha": model.alpha(self.exceedance),
            "status": "the published table ends at 168 h" if np.isnan(model.mu_ln) else "ok",
        }

    def alpha_factors(self, durations_h: Sequence[float]) -> pd.DataFrame:
        """One row for each duration and season. A forecast's season is that of its issue."""
        durations_h = as_numbers(durations_h, "durations")
        for duration in set(durations_h) - set(self._factors):
            shared = {"exceedance": self.exceedance, "source": self.source, "fit": "not checked"}
            self._factors[duration] = [
                {"season": season, "duration_h": float(duration), **standard_alphas(duration)}
                | shared
                | self._model(duration, months)
                for season, months in self.seasons.items()
            ]
        rows = [row for duration in durations_h for row in self._factors[duration]]
        return pd.DataFrame(rows).reindex(columns=_COLUMNS)

    def maximum_errors(
        self, durations_h: Sequence[float], groups_m: Sequence[float]
    ) -> pd.DataFrame:
        """Four moments for each duration, season and group of the highest forecast Hs."""
        groups = {ALL: (0.0, np.inf)} | {
            f"{low:g} to {high:g} m" if high < np.inf else f"over {low:g} m": (low, high)
            for low, high in pairwise([0.0, *groups_m, np.inf])
        }
        rows = []
        for duration in durations_h:
            errors = self.errors(duration)
            height = errors.maxima.forecast
            for season, months in self.seasons.items():
                in_season = np.isin(errors.maxima.month, months)
                rows += [
                    {"season": season, "forecast_group": group, "duration_h": float(duration)}
                    | self._with_step(
                        errors.moments(
                            in_season & (height > low) & (height <= high), self.exceedance
                        ),
                        duration,
                    )
                    for group, (low, high) in groups.items()
                ]
        return pd.DataFrame(rows).assign(source=self.source)
