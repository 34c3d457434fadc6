"""A route through locations or zones."""

from dataclasses import replace

import xarray as xr

from seabasis.analyses.ships.methods import SiteSeas
from seabasis.analyses.ships.route import Leg, Route, zone_leg
from seabasis.analyses.ships.route_result import RouteStudy, location_result, zone_result
from seabasis.analyses.ships.sea_states import NOT_A_YEAR
from seabasis.config.analyses import ships as config
from seabasis.core.conditionals.dependence import Dependence
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.conditionals.parametric import LognormalPeriod
from seabasis.core.resampling import Resampling
from seabasis.core.storms import Storms
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.steps.ship_inputs import ship_of, site_of
from seabasis.results import Result


def _hours_and_speed(
    route: config.Route, leg: config.Stop | config.Zone
) -> tuple[float, float | None]:
    return leg.hours or route.hours, route.speed_kn if leg.speed_kn is None else leg.speed_kn


def _through_zones(route: config.Route, study: RouteStudy) -> Result:
    legs = []
    for zone in route.zones:
        tz = LognormalPeriod(
            Dependence("power", zone.tz_mean), Dependence(zone.tz_deviation_form, zone.tz_deviation)
        )
        weibull = zone.shape, zone.scale_m, zone.location_m
        legs.append(zone_leg(zone.name, weibull, tz, *_hours_and_speed(route, zone)))
    return zone_result(Route(legs), study)


def _through_locations(sites: list[SiteSeas], route: config.Route, study: RouteStudy) -> Result:
    if len({site.states.kind for site in sites}) > 1:
        sites = [replace(site, states=site.states.in_tp(study.conditions)) for site in sites]
    legs = []
    for stop, site in zip(route.locations, sites, strict=True):
        if not site.states.has_every_month:
            return Result(omitted=f"The route cannot be analysed: at {stop.name}, {NOT_A_YEAR}.")
        legs.append(
            Leg(stop.name, site.scatter, site.states.median_period, *_hours_and_speed(route, stop))
        )
    return location_result(Route(legs), sites, study)


def route(
    record: list[xr.Dataset],
    storms: list[Storms],
    conditionals: list[Conditionals],
    design: list[Result],
    contours: list[Result | Failure],
    route: config.Route,
    ship: config.Ship | None,
    return_periods_yr: list[float],
    min_year_coverage: float,
    resampling: Resampling,
) -> Result:
    study = RouteStudy(
        return_periods_yr,
        route.correlations,
        ship_of(ship) if ship else None,
        route.ship or "",
        resampling,
        min_year_coverage,
    )
    if route.zones:
        return _through_zones(route, study)
    return _through_locations(
        list(map(site_of, record, storms, conditionals, design, contours)), route, study
    )
