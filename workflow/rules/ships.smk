MOMENT_SHIPS = {name: ship for name, ship in study.ships.items() if ship.has_moment}
MOTION_SHIPS = {name: ship for name, ship in study.ships.items() if ship.raos}

MOMENT_TABLES = ["ship_response", "ship_lifetime", "ship_fatigue", "ship_particulars"]
ROUTE_TABLES = ["route_extremes", "route_response", "route_distribution", "route_scatter"]
LIMIT_TABLES = ["motion_limits", "motion_windows"]
VOYAGE_TABLES = ["route_correlation", "route_correlation_matrix"]


HAS_LIMITS = any(rao.limit for ship in MOTION_SHIPS.values() for rao in ship.raos.values())

# Each result lists only the tables that it can fill.
for name, place in study.locations.items():
    if MOMENT_SHIPS:
        compared = ["ship_sources"] if place.compare or place.is_calibrated else []
        tables = [*MOMENT_TABLES, *compared, "contour_response"]
        plan.publish("ships", "ships", tables=tables, owners=[name])
    if MOTION_SHIPS:
        tables = ["ship_motions", "contour_response", *(LIMIT_TABLES if HAS_LIMITS else [])]
        plan.publish("ships", "ship_motions", tables=tables, owners=[name])
for name, route in study.routes.items():
    tables = ROUTE_TABLES + (VOYAGE_TABLES if route.locations else [])
    tables += ["route_fatigue"] if route.ship else []
    plan.publish("ships", "route", tables=tables, kind="routes", owners=[name])


rule ship_moments:
    input:
        **needs("ship_moments"),
    output:
        result="<work>/locations/{location}/ships.result",
    log:
        "<logs>/ship_moments/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=3),
    params:
        **plan.call(STEPS["ship_moments"]),
    shell:
        RUN


rule ship_motions:
    input:
        **needs("ship_motions"),
    output:
        result="<work>/locations/{location}/ship_motions.result",
    log:
        "<logs>/ship_motions/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=3),
    params:
        **plan.call(STEPS["ship_motions"]),
    shell:
        RUN


rule route:
    input:
        **needs("route"),
    output:
        result="<work>/routes/{route}/route.result",
    log:
        "<logs>/route/{route}.log",
    group:
        stage("summaries")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1000, minutes=8),
    params:
        **plan.call(STEPS["route"]),
    shell:
        RUN
