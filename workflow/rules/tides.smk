from seabasis.config.analyses.tides import brief as tidal_brief

plan.publish(
    "water_level",
    "water_level",
    tables=[
        "criteria",
        "tidal_levels",
        "tidal_constituents",
        "tidal_summary",
        "water_level_statistics",
        "water_level_exceedance",
        "water_level_checks",
        "water_level_quality",
        "water_level_maxima_fits",
    ],
)
plan.publish(
    "current",
    "current",
    tables=[
        "criteria",
        "current_summary",
        "current_profiles",
        "tidal_ellipses",
        "current_statistics",
        "current_monthly_statistics",
        "current_exceedance",
        "current_scatter",
        "current_roses",
        "current_checks",
        "current_maxima_fits",
    ],
)


rule level_split:
    input:
        **needs("level_split"),
    output:
        split="<work>/locations/{location}/water_level/split.npz",
    log:
        "<logs>/level_split/{location}.log",
    priority: 3
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=1),
    params:
        **plan.call(STEPS["level_split"]),
    shell:
        RUN


rule water_level:
    input:
        **needs("water_level"),
    output:
        design="<work>/locations/{location}/water_level/design.result",
        result="<work>/locations/{location}/water_level.result",
    log:
        "<logs>/water_level/{location}.log",
    priority: 4
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=2),
    params:
        **plan.call(STEPS["water_level"]),
    shell:
        RUN


rule current_split:
    input:
        **needs("current_split"),
    output:
        split="<work>/locations/{location}/current_speed/split.npz",
    log:
        "<logs>/current_split/{location}.log",
    priority: 3
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=1),
    params:
        **plan.call(STEPS["current_split"]),
    shell:
        RUN


rule current:
    input:
        **needs("current"),
    output:
        design="<work>/locations/{location}/current_speed/design.result",
        result="<work>/locations/{location}/current.result",
    log:
        "<logs>/current/{location}.log",
    priority: 4
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1000, minutes=3),
    params:
        **plan.call(STEPS["current"]),
    shell:
        RUN
