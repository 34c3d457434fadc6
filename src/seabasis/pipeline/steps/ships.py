"""Ships at a location: bending moments and fatigue, and the responses of the user's RAOs."""

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.operations.windows import WHOLE_YEAR, window_statistics
from seabasis.analyses.ships.joining import labelled
from seabasis.analyses.ships.moment_result import moment_result
from seabasis.analyses.ships.motion_result import Motion, criteria, motion_result
from seabasis.analyses.ships.sea_states import SeaStates
from seabasis.config.analyses import ships as config
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.resampling import Resampling
from seabasis.core.stats.cells import Seasons
from seabasis.core.storms import Storms
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.steps.ship_inputs import conditions_of, rao_of, ship_of, site_of
from seabasis.results import Result


def moments(
    record: xr.Dataset,
    storms: Storms,
    conditionals: Conditionals,
    design: Result,
    contours: Result | Failure,
    sources: list[xr.Dataset | Failure],
    source_names: list[str],
    ships: dict[str, config.Ship],
    depth_m: float | None,
) -> Result:
    others = {
        name: "could not be read"
        if isinstance(source, Failure)
        else SeaStates.of(source)
        if "hs" in source
        else "has no waves"
        for name, source in zip(source_names, sources, strict=True)
    }
    site = site_of(record, storms, conditionals, design, contours)
    return moment_result(
        {name: ship_of(ship) for name, ship in ships.items()}, site, others, depth_m
    )


def motions(
    record: xr.Dataset,
    storms: Storms,
    conditionals: Conditionals,
    design: Result,
    contours: Result | Failure,
    ships: dict[str, config.Ship],
    durations_h: list[float],
    bridged_gap_h: float,
    seasons: Seasons,
    resampling: Resampling,
) -> Result:
    site = site_of(record, storms, conditionals, design, contours)
    found = [
        Motion(name, response, rao_of(rao), conditions_of(ship), rao.unit, rao.limit, rao.limit_on)
        for name, ship in ships.items()
        for response, rao in ship.raos.items()
    ]
    result, windows = motion_result(found, site), []
    for labels, workable in () if result.omitted else criteria(found, site.states):
        table = window_statistics(
            site.states.timeline,
            workable,
            durations_h,
            known=np.isfinite(site.states.period),
            seasons={**WHOLE_YEAR, **seasons},
            resampling=resampling,
            bridged_gap_h=bridged_gap_h,
        )
        windows.append(labelled(labels, table))
    if windows:
        result.tables["motion_windows"] = pd.concat(windows, ignore_index=True)
    return result
