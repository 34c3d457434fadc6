"""The tables of a route."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from seabasis.analyses.ships import route_extremes
from seabasis.analyses.ships.joining import joined
from seabasis.analyses.ships.methods import SiteSeas
from seabasis.analyses.ships.route import CorrelatedRoute, Route
from seabasis.analyses.ships.sea_states import NO_PERIOD
from seabasis.analyses.ships.ship import Ship
from seabasis.analyses.ships.short_term import Conditions
from seabasis.analyses.ships.voyages import FITTED_EXCEEDANCES, Voyages, sail
from seabasis.core.resampling import Resampling
from seabasis.core.stats.years import LEAST_COVERAGE
from seabasis.results import Result

GIVEN = "given"


@dataclass(frozen=True)
class RouteStudy:
    """What is asked of a route."""

    return_periods_yr: Sequence[float]
    correlations: Sequence[float] = (0, 1)
    ship: Ship | None = None
    ship_name: str = ""
    resampling: Resampling = field(default_factory=Resampling)
    min_coverage: float = LEAST_COVERAGE

    @property
    def conditions(self) -> Conditions:
        return (self.ship or Ship()).conditions

    @property
    def life_yr(self) -> float:
        return (self.ship or Ship()).life_yr


class _Basis(NamedTuple):
    """What the legs' tables allow."""

    period: str
    """Their kind of period; empty if a leg has none."""
    status: str = "ok"
    """Whether they reach out to the ship's life."""


def _with_moments(extremes: pd.DataFrame, route: Route, study: RouteStudy) -> pd.DataFrame:
    """The design sea state method, in the leg where each height is most often met."""
    rows, ship = [], study.ship
    for row in extremes.to_dict("records"):
        if np.isfinite(hs := row["hs_m"]):
            leg = route.likeliest_leg(hs)
            row["tp_s"] = float(study.conditions.tp(leg.median_period(hs), leg.scatter.kind))
            if np.isnan(row["tp_s"]):
                row["status"] = f"{leg.name}: {NO_PERIOD}" if ship else row["status"]
            elif ship:
                moment = float(ship.at_speed(leg.speed_kn).design_moment.extreme(hs, row["tp_s"]))
                row.update(moment_mnm=moment, rule_ratio=moment / ship.rule_moment_mnm)
        elif row["status"] == "ok":
            row["status"] = "outside the range of heights"
        rows.append(row)
    return pd.DataFrame(
        rows, columns=[*extremes.columns[:-1], "tp_s", "moment_mnm", "rule_ratio", "status"]
    )


def _at_correlation(correlated: CorrelatedRoute, study: RouteStudy, basis: _Basis) -> Result:
    ship, supported = study.ship, basis.status == "ok"
    hs = float(correlated.level(study.life_yr)) if supported else np.nan
    row: dict[str, Any] = {"life_yr": study.life_yr, "hs_m": hs}
    if ship and supported:
        row |= ship.lifetime(correlated.route.moments(ship, correlated.weights))
    else:
        row |= (ship or Ship()).lifetime("the route has no ship" if supported else basis.status)
    tables = {
        "route_response": pd.DataFrame([row]),
        "route_distribution": correlated.distribution(),
    }
    if basis.period:
        tables["route_scatter"] = correlated.scatter().assign(period=basis.period)
    return Result(tables)


def _result(
    route: Route,
    study: RouteStudy,
    extremes: pd.DataFrame,
    estimates: dict[str, float],
    basis: _Basis,
) -> Result:
    cases = [(GIVEN, float(value)) for value in sorted({0, *study.correlations})]
    result = joined(
        [
            (
                {"basis": origin, "correlation": value},
                _at_correlation(CorrelatedRoute(route, value), study, basis),
            )
            for origin, value in [*cases, *estimates.items()]
        ]
    )
    tables, response = result.tables, result.tables["route_response"]
    relative = response.moment_mnm / response.moment_mnm[0]
    response.insert(response.columns.get_loc("rule_ratio") + 1, "ratio_to_uncorrelated", relative)
    tables["route_extremes"] = _with_moments(extremes, route, study)
    speeds = [leg.speed_kn for leg in route.legs]
    if ship := study.ship:
        fatigue = ship.fatigue(route.moments(ship) if basis.period else NO_PERIOD)
        tables["route_fatigue"] = pd.DataFrame([fatigue])
        for name in ("route_response", "route_extremes", "route_fatigue"):
            tables[name].insert(0, "ship", study.ship_name)
        result.warnings = ship.cautions(study.ship_name, dict(response.iloc[0]), fatigue)
        result.facts["closed_form"] = ship.moment_rao is None
        speeds = [ship.at_speed(speed).conditions.speed_kn for speed in speeds]
    result.details["legs"] = pd.DataFrame(
        {
            "leg": [leg.name for leg in route.legs],
            "time_h": [leg.hours for leg in route.legs],
            "sea_states": route.states,
            "speed_kn": np.array(speeds, float),
        }
    )
    result.facts |= {"ship": study.ship_name, "level": study.resampling.level}
    return result


def zone_result(route: Route, study: RouteStudy) -> Result:
    periods = np.asarray(study.return_periods_yr, float)
    extremes = route_extremes.from_sea_states(route.shared_level(periods), periods)
    return _result(route, study, extremes, {}, _Basis("tz"))


def _estimates(voyages: Voyages, resampling: Resampling) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "basis": basis,
            "voyages": len(voyages.maxima),
            **voyages.equivalent_correlation(basis, **asdict(resampling))._asdict(),
        }
        for basis in FITTED_EXCEEDANCES
    )


def _matrix(voyages: Voyages, names: list[str]) -> pd.DataFrame:
    first, second = np.indices((len(names), len(names))).reshape(2, -1)
    return pd.DataFrame(
        {
            "from_leg": first + 1,
            "to_leg": second + 1,
            "from_location": np.array(names)[first],
            "to_location": np.array(names)[second],
            "simultaneous": voyages.matrix().ravel(),
            "as_sailed": voyages.matrix(as_sailed=True).ravel(),
        }
    )


def _observed(voyages: Voyages) -> pd.DataFrame:
    """Points of the distribution of the voyage maxima, closer towards the top."""
    highest = np.sort(voyages.maxima)[::-1]
    rank = np.unique(np.geomspace(1, max(len(highest), 1), 80).astype(int))[: len(highest)]
    return pd.DataFrame({"hs_m": highest[rank - 1], "exceedance": rank / (len(highest) + 1)})


def location_result(route: Route, sites: Sequence[SiteSeas], study: RouteStudy) -> Result:
    """`sites` are those of the route's legs, in order."""
    names = [leg.name for leg in route.legs]
    named, shares = list(zip(names, sites, strict=True)), route.time_shares
    periods = np.asarray(study.return_periods_yr, float)
    extremes = [route_extremes.from_design_values(named, shares, periods)] + [
        route_extremes.from_maxima(by, named, shares, periods, study.resampling, study.min_coverage)
        for by in ("year", "month")
    ]
    records = [(site.states.timeline, site.states.hs) for site in sites]
    voyages = sail(records, [leg.hours for leg in route.legs])
    estimates = _estimates(voyages, study.resampling)
    found = estimates[estimates.status == "ok"].set_index("basis").correlation.to_dict()
    faults = [
        f"{name}: {why}" for name, site in named if (why := site.status_at(study.life_yr)) != "ok"
    ]
    period = sites[0].states.kind if all(site.states.has_periods for site in sites) else ""
    result = _result(route, study, pd.concat(extremes), found, _Basis(period, *faults[:1]))
    result.tables["route_correlation"] = estimates
    result.tables["route_correlation_matrix"] = _matrix(voyages, names)
    result.details["voyages"] = _observed(voyages)
    return result
