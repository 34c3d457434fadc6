"""What each analysis needs, from other steps and from the study. Each step has a rule of its name.

It names functions and imports none, so that reading the Snakefile loads no analysis.
"""

from collections.abc import Callable
from typing import Any

from seabasis.config.analyses.offshore_wind import turbine_options
from seabasis.config.analyses.tides import brief
from seabasis.pipeline import needs
from seabasis.pipeline.needs import Case, Need, Needed, Step

RECORD = Need(needs.RECORD)
STORMS, DESIGN = Need("storms", "storms"), Need("design")
CONDITIONALS, CONTOURS = Need("conditionals", "conditionals"), Need("contours")
LEVEL_SPLIT, CURRENT_SPLIT = Need("level_split", "split"), Need("current_split", "split")
LEVEL_DESIGN, CURRENT_DESIGN = Need("water_level", "design"), Need("current", "design")
WAVE_WIND, MODELS = Need("wave_wind"), Need("smooth_fit", "models")

SMOOTH_CHUNKS = 4
"""Fixed, so that the jobs do not depend on the cores."""

_WAVES_AND_WIND = ("hs", "wind_speed")
_SAILING_KEYS = {"speed_kn", "heavy_seas", "headings_deg", "peak_enhancement", "spreading"}
_WAVE_CRITERIA = {"storms": STORMS, "conditionals": CONDITIONALS, "design": DESIGN}
_SHIPS_SEAS = {"record": RECORD, **_WAVE_CRITERIA, "contours": CONTOURS}
_EVERY_VARIABLE: dict[str, Needed] = {
    "record": RECORD,
    "conditionals": CONDITIONALS,
    "storms": [*map(STORMS.of, _WAVES_AND_WIND)],
    "splits": [LEVEL_SPLIT, CURRENT_SPLIT],
    "designs": [*map(DESIGN.of, _WAVES_AND_WIND), LEVEL_DESIGN, CURRENT_DESIGN],
}


def _if(holds: Callable[[Case], object], need: Need) -> Needed:
    return lambda case: [need] if holds(case) else []


def _sources(case: Case, first: int) -> list[Need]:
    return [Need(needs.SOURCE, part=n) for n in range(first, 1 + len(case.place.compare))]


def _along_the_route(need: Need) -> Needed:
    return lambda case: [
        need._replace(location=stop.name) for stop in case.study.routes[case.name].locations
    ]


def _tidal_settings(variable: str) -> Callable[[Case], Any]:
    return lambda case: brief(case.study, variable) | {"cells": case.cells}


def _forecast_reading(case: Case) -> dict[str, Any] | None:
    place: Any = case.place
    if not (place.forecasts and place.forecasts.files):
        return None
    position = {"latitude": place.latitude, "longitude": place.longitude}
    return place.forecasts.model_dump(exclude={"synthetic"}) | position


def _without_motions(ship: Any) -> dict[str, Any] | None:
    return ship and ship.model_dump(exclude={"raos"})


STEPS = {
    "storms": Step(
        "core.storms:storms_of",
        {"record": RECORD},
        "variable year_starts_in threshold",
        {"gap_h": lambda case: case.study.storm_gap_h(case.variable)},
    ),
    "conditionals": Step(
        "core.conditionals.fitted:conditionals_of",
        {"record": RECORD},
        "year_starts_in",
        {"period_model": lambda case: case.study.contours.period_model},
    ),
    "design": Step(
        "pipeline.steps.design:design",
        {"storms": STORMS, "record": RECORD},
        "variable return_periods_yr level prior terms threshold",
        {"tracks": lambda case: case.study.design.tracks(case.place)},
    ),
    "design_values": Step(
        "pipeline.steps.design:design_values",
        {
            "design": DESIGN,
            "ensemble": _if(lambda case: case.study.has_ensemble(case.variable), Need("ensemble")),
        },
        "variable",
    ),
    "threshold": Step(
        "analyses.checks.threshold_result:threshold_result",
        {"storms": STORMS},
        "resampling prior min_year_coverage terms",
    ),
    "smooth_fit": Step(
        "pipeline.steps.directional:fit",
        {"storms": [STORMS]},
        "seasons sectors cross",
        {
            "design_sectors": lambda case: case.study.directional.criteria.sectors,
            "tuning": lambda case: case.study.directional.tuning(case.variable),
            "monthly": lambda case: case.study.directional.monthly,
        },
    ),
    "smooth_bootstrap": Step(
        "pipeline.steps.directional:bootstrap",
        {"models": MODELS},
        "seed",
        {
            "replicates": lambda case: case.study.directional.replicates_within(
                case.study.bootstrap.replicates
            ),
            "chunk": lambda case: case.chunk,
            "chunks": lambda case: SMOOTH_CHUNKS,
        },
    ),
    "directional": Step(
        "pipeline.steps.directional:location",
        {
            "models": MODELS,
            "replicates": [
                Need("smooth_bootstrap", "replicates", part=n) for n in range(SMOOTH_CHUNKS)
            ],
            "design": DESIGN,
        },
        "variable level",
        {
            "cells": lambda case: case.study.directional.cells(case.study),
            "brief": lambda case: case.study.directional.brief(case.variable),
        },
    ),
    "combined": Step(
        "pipeline.steps.directional:combined",
        {"storms": STORMS, "design": DESIGN},
        "sectors resampling min_year_coverage",
    ),
    "level_split": Step(
        "analyses.tides.water_level.split:split_level",
        {"record": RECORD},
        "year_starts_in",
        {"choices": lambda case: case.study.water_level.choices()},
    ),
    "water_level": Step(
        "pipeline.steps.tides:water_level",
        {"record": RECORD, "split": LEVEL_SPLIT},
        own={"brief": _tidal_settings("water_level")},
    ),
    "current_split": Step(
        "analyses.tides.current.split:split_current", {"record": RECORD}, "year_starts_in"
    ),
    "current": Step(
        "pipeline.steps.tides:current",
        {"record": RECORD, "split": CURRENT_SPLIT},
        "year_starts_in",
        {
            "brief": _tidal_settings("current_speed"),
            "shapes": lambda case: case.study.current.shapes(case.place.depth_m),
        },
    ),
    "temperature": Step(
        "analyses.temperature.result:temperature_result",
        {"record": RECORD},
        "return_periods_yr level min_year_coverage",
        {
            "prior": lambda case: case.study.temperature.prior(),
            "salinity": lambda case: case.study.temperature.salinity,
            "icing_classes_cm_h": lambda case: case.study.temperature.icing_classes_cm_h,
        },
    ),
    "wind_profile": Step(
        "analyses.wind.result:wind_profile_result",
        {"record": RECORD, "design": DESIGN.of("wind_speed")},
        "sectors",
        {
            "heights_m": lambda case: case.study.wind.heights_m,
            "averaging_times_s": lambda case: case.study.wind.averaging_times_s,
            "profile": lambda case: case.study.wind.chosen_profile(),
        },
    ),
    "climate": Step(
        "pipeline.steps.climate:climate",
        {"record": RECORD},
        "seasons sectors cross",
        {
            "site": lambda case: case.place.model_dump(
                include={"latitude", "longitude", "depth_m"}
            ),
            "settings": lambda case: case.study.climate,
        },
    ),
    "distribution": Step(
        "analyses.climate.distribution:describe_distribution",
        {"record": RECORD},
        "variable seasons sectors cross",
    ),
    "validation": Step(
        "pipeline.steps.validation:validation",
        {"record": Need(needs.SOURCE), "storms": STORMS, "sources": lambda case: _sources(case, 1)},
        "depth_m return_periods_yr min_year_coverage prior level",
        {
            "depths_m": lambda case: {k: own.depth_m for k, own in case.place.compare.items()},
            "settings": lambda case: case.study.validation,
        },
    ),
    "stationarity": Step(
        "pipeline.steps.validation:stationarity",
        {"storms": STORMS},
        "min_year_coverage prior level seed",
    ),
    "compare_methods": Step(
        "pipeline.steps.methods:compare",
        {"storms": STORMS, "design": DESIGN},
        "seasons min_year_coverage resampling",
    ),
    "storm_models": Step(
        "pipeline.steps.storm_models:storm_models",
        {"storms": STORMS},
        "seasons min_year_coverage seed",
        {"settings": lambda case: case.study.methods},
    ),
    "climatic_spectra": Step(
        "analyses.climate.climatic_spectra:climatic_spectra", {"record": RECORD}
    ),
    "wave_wind": Step(
        "pipeline.steps.wave_wind:wave_wind",
        {
            "record": RECORD,
            "conditionals": CONDITIONALS,
            "storms": [*map(STORMS.of, _WAVES_AND_WIND)],
            "designs": [*map(DESIGN.of, _WAVES_AND_WIND)],
        },
        "resampling",
    ),
    "contours": Step(
        "pipeline.steps.contours:contours",
        {
            "record": RECORD,
            "conditionals": CONDITIONALS,
            "design": DESIGN,
            "wind": WAVE_WIND,
            "directional": _if(lambda case: len(case.cells) > 1, Need("directional")),
        },
        "cells",
        {"options": lambda case: case.study.contour_options()},
    ),
    "waves": Step(
        "pipeline.steps.waves:waves",
        {
            **_WAVE_CRITERIA,
            "level": _if(
                lambda case: case.place.depth_m and case.study.runs("water_level"),
                Need("water_level"),
            ),
            "current": _if(
                lambda case: case.place.depth_m and case.study.runs("current"), Need("current")
            ),
        },
        own={
            "choices": lambda case: {**dict(case.study.waves), "depth_m": case.place.depth_m},
            "rise_m": lambda case: case.study.design.allowance.water_level_m,
        },
    ),
    "joint_model": Step(
        "pipeline.steps.joint:joint_model", _EVERY_VARIABLE, "year_starts_in resampling"
    ),
    "joint": Step(
        "pipeline.steps.joint:criteria",
        {
            **_EVERY_VARIABLE,
            "directional": lambda case: [
                *map(Need("directional").of, case.study.joint.led_by_sector(case.study))
            ],
        },
        "year_starts_in resampling",
        {"choices": lambda case: case.study.joint.choices(case.study, case.place)},
    ),
    "responses": Step(
        "pipeline.steps.joint:responses",
        {**_EVERY_VARIABLE, "contours": CONTOURS},
        "ships return_periods_yr year_starts_in resampling",
        {"own": lambda case: case.study.joint.responses},
    ),
    "offshore_wind": Step(
        "pipeline.steps.offshore_wind:site_conditions",
        {
            "record": RECORD,
            "wind": DESIGN.of("wind_speed"),
            "waves": DESIGN,
            "conditionals": CONDITIONALS,
            "current": CURRENT_DESIGN,
            "high": LEVEL_DESIGN,
            "level": Need("water_level"),
        },
        own={"options": lambda case: turbine_options(case.study, case.place.depth_m)},
    ),
    "weather_windows": Step(
        "pipeline.steps.operations:windows",
        {"record": RECORD},
        "seasons year_starts_in resampling",
        {"settings": lambda case: case.study.operations},
    ),
    "synthesize_forecasts": Step(
        "pipeline.steps.operations:synthesize_forecasts", {"record": RECORD}, "seed"
    ),
    "forecast_uncertainty": Step(
        "pipeline.steps.operations:forecasts",
        {
            "record": RECORD,
            "synthetic": _if(
                lambda case: case.place.forecasts and case.place.forecasts.synthetic,
                Need("synthesize_forecasts", "archive"),
            ),
        },
        "seasons year_starts_in resampling",
        {"reading": _forecast_reading, "settings": lambda case: case.study.operations},
    ),
    "unrestricted_operations": Step(
        "pipeline.steps.operations:unrestricted",
        {"record": RECORD, "storms": STORMS, "conditionals": CONDITIONALS, "wind": WAVE_WIND},
        "resampling",
        {
            "durations_h": lambda case: case.study.operations.unrestricted_durations_h,
            "exceedance": lambda case: case.study.operations.exceedance,
        },
    ),
    "ship_moments": Step(
        "pipeline.steps.ships:moments",
        # The other sources, and a calibrated record as it was read.
        {**_SHIPS_SEAS, "sources": lambda case: _sources(case, 1 - case.place.is_calibrated)},
        "depth_m",
        {
            "source_names": lambda case: [
                *["own record, uncalibrated"] * case.place.is_calibrated,
                *case.place.compare,
            ],
            "ships": lambda case: {
                name: _without_motions(ship)
                for name, ship in case.study.ships.items()
                if ship.has_moment
            },
        },
    ),
    "ship_motions": Step(
        "pipeline.steps.ships:motions",
        _SHIPS_SEAS,
        "seasons resampling",
        {
            "ships": lambda case: {
                name: ship.model_dump(include={"raos", *_SAILING_KEYS})
                for name, ship in case.study.ships.items()
                if ship.raos
            },
            "durations_h": lambda case: case.study.operations.durations_h,
            "bridged_gap_h": lambda case: case.study.operations.bridged_gap_h,
        },
    ),
    "route": Step(
        "pipeline.steps.routes:route",
        {argument: _along_the_route(need) for argument, need in _SHIPS_SEAS.items()},
        "return_periods_yr min_year_coverage resampling",
        {
            "route": lambda case: case.study.routes[case.name],
            "ship": lambda case: _without_motions(
                case.study.ships.get(case.study.routes[case.name].ship)
            ),
        },
    ),
}
