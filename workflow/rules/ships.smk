MOMENT_SHIPS = {name: ship for name, ship in study.ships.items() if ship.has_moment}
MOTION_SHIPS = {name: ship for name, ship in study.ships.items() if ship.raos}
SAILING_KEYS = {"speed_kn", "heavy_seas", "headings_deg", "peak_enhancement", "spreading"}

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
        unpack(watch("ship_moments")),
        record=plan.record,
        storms=HS_STORMS,
        conditionals=rules.conditionals.output.conditionals,
        design=HS_DESIGN,
        contours=rules.contours.output.result,
        sources=lambda wc: list(ship_sources(wc).values()),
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
        **plan.call(
            "steps.ships:moments",
            source_names=lambda wc: list(ship_sources(wc)),
            ships={name: without_motions(ship) for name, ship in MOMENT_SHIPS.items()},
            depth_m=lambda wc: plan.location(wc).depth_m,
        ),
    shell:
        RUN


rule ship_motions:
    input:
        unpack(watch("ship_motions")),
        record=plan.record,
        storms=HS_STORMS,
        conditionals=rules.conditionals.output.conditionals,
        design=HS_DESIGN,
        contours=rules.contours.output.result,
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
        **plan.call(
            "steps.ships:motions",
            ships={
                name: ship.model_dump(include={"raos", *SAILING_KEYS})
                for name, ship in MOTION_SHIPS.items()
            },
            durations_h=study.operations.durations_h,
            bridged_gap_h=study.operations.bridged_gap_h,
            seasons=study.seasons,
            resampling=study.bootstrap,
        ),
    shell:
        RUN


rule route:
    input:
        unpack(watch("route")),
        record=lambda wc: [plan.record_path(stop.name) for stop in route_of(wc).locations],
        storms=along_route("hs/storms.npz"),
        conditionals=along_route("conditionals.npz"),
        design=along_route("hs/design.result"),
        contours=along_route("contours.result"),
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
        **plan.call(
            "steps.routes:route",
            route=route_of,
            ship=lambda wc: route_ship(wc) and without_motions(route_ship(wc)),
            return_periods_yr=study.return_periods_yr,
            min_year_coverage=study.extremes.min_year_coverage,
            resampling=study.bootstrap,
        ),
    shell:
        RUN
