HAS_FORECASTS = any(place.forecasts for place in study.locations.values())

plan.publish(
    "operations",
    "windows",
    tables=["weather_windows", "weather_windows_monthly"]
    + (["sequence_times"] if study.operations.sequences else []),
)
plan.publish(
    "operations",
    "forecasts",
    tables=["alpha_factors", "forecast_design_hs", "forecast_exceedance", "restricted_operations"]
    + (["forecast_errors", "forecast_maximum_errors"] if HAS_FORECASTS else []),
)
plan.publish("operations", "unrestricted", tables=["unrestricted_operations"])


rule weather_windows:
    input:
        **needs("weather_windows"),
    output:
        result="<work>/locations/{location}/windows.result",
    log:
        "<logs>/weather_windows/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=3),
    params:
        **plan.call(STEPS["weather_windows"]),
    shell:
        RUN


rule synthesize_forecasts:
    input:
        **needs("synthesize_forecasts"),
    output:
        archive="<work>/locations/{location}/synthetic-forecasts.parquet",
    log:
        "<logs>/synthesize_forecasts/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(STEPS["synthesize_forecasts"]),
    shell:
        RUN


rule forecast_uncertainty:
    input:
        **needs("forecast_uncertainty"),
    output:
        result="<work>/locations/{location}/forecasts.result",
    log:
        "<logs>/forecast_uncertainty/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1000, minutes=3),
    params:
        **plan.call(STEPS["forecast_uncertainty"]),
    shell:
        RUN


rule unrestricted_operations:
    input:
        **needs("unrestricted_operations"),
    output:
        result="<work>/locations/{location}/unrestricted.result",
    log:
        "<logs>/unrestricted_operations/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=2),
    params:
        **plan.call(STEPS["unrestricted_operations"]),
    shell:
        RUN
