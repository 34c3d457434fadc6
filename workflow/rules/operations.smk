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
        unpack(watch("weather_windows")),
        record=plan.record,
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
        **plan.call(
            "steps.operations:windows",
            settings=study.operations,
            seasons=study.seasons,
            year_starts_in=study.year_starts_in,
            resampling=study.bootstrap,
        ),
    shell:
        RUN


rule synthesize_forecasts:
    input:
        unpack(watch("synthesize_forecasts")),
        record=plan.record,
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
        **plan.call("steps.operations:synthesize_forecasts", seed=study.bootstrap.seed),
    shell:
        RUN


rule forecast_uncertainty:
    input:
        unpack(watch("forecast_uncertainty")),
        record=plan.record,
        synthetic=synthetic_forecasts,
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
        **plan.call(
            "steps.operations:forecasts",
            reading=forecast_reading,
            settings=study.operations,
            seasons=study.seasons,
            year_starts_in=study.year_starts_in,
            resampling=study.bootstrap,
        ),
    shell:
        RUN


rule unrestricted_operations:
    input:
        unpack(watch("unrestricted_operations")),
        record=plan.record,
        storms=HS_STORMS,
        conditionals=rules.conditionals.output.conditionals,
        wind=rules.wave_wind.output.result,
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
        **plan.call(
            "steps.operations:unrestricted",
            durations_h=study.operations.unrestricted_durations_h,
            exceedance=study.operations.exceedance,
            resampling=study.bootstrap,
        ),
    shell:
        RUN
