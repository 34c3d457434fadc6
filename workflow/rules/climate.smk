plan.publish(
    "climate",
    "climate",
    tables=[
        "climate_statistics",
        "monthly_statistics",
        "exceedance",
        "monthly_exceedance",
        "scatter",
        "scatter_other",
        "scatter_totals",
        "period_given_hs",
        "roses",
        "sea_and_swell",
        "wind_and_waves",
    ],
)
plan.publish(
    "validation",
    "validation",
    tables=[
        "validation",
        "validation_scores",
        "validation_storms",
        "source_comparison",
        "source_maxima",
        "source_return_values",
    ],
    owners=[name for name, place in study.locations.items() if place.compare],
)
publish_for_variables(
    "stationarity", "stationarity", ["trends", "annual_statistics", "design_by_period"]
)
publish_for_variables(
    "climate",
    "distribution",
    [
        "statistics",
        "monthly_statistics",
        "exceedance",
        "monthly_exceedance",
        "weibull",
        "roses_by_season",
    ],
    variables=[name for name in VARIABLES if name != "hs"],
)
# With the design values, which always run: a calibration must never go unreported.
plan.publish(
    "design",
    "calibration",
    tables=["calibration"],
    owners=[name for name, place in study.locations.items() if place.is_calibrated],
)


rule climate:
    input:
        **needs("climate"),
    output:
        result="<work>/locations/{location}/climate.result",
    log:
        "<logs>/climate/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=2),
    params:
        **plan.call(STEPS["climate"]),
    shell:
        RUN


rule distribution:
    input:
        **needs("distribution"),
    output:
        result="<work>/locations/{location}/{variable}/distribution.result",
    log:
        "<logs>/distribution/{location}.{variable}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=2),
    params:
        **plan.call(STEPS["distribution"]),
    shell:
        RUN


rule validation:
    input:
        **needs("validation"),
    output:
        result="<work>/locations/{location}/validation.result",
    log:
        "<logs>/validation/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1000, minutes=3),
    params:
        **plan.call(STEPS["validation"]),
    shell:
        RUN


rule calibrate:
    input:
        **watch("calibrate"),
        record=lambda wc: sources_as_read(wc)[0],
        source=calibration_source,
    output:
        record="<work>/locations/{location}/calibrated.nc",
    log:
        "<logs>/calibrate/{location}.log",
    priority: 2
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=1),
    params:
        **plan.call(
            "pipeline.steps.calibrate:calibrate",
            name=lambda wc: plan.location(wc).calibrate.source,
            method=lambda wc: plan.location(wc).calibrate.method,
            tolerance_h=study.validation.tolerance_h,
        ),
    shell:
        RUN


rule calibration:
    input:
        **watch("calibration"),
        record=lambda wc: sources_as_read(wc)[0],
        source=calibration_source,
        calibrated=rules.calibrate.output.record,
        storms=HS_STORMS,
    output:
        result="<work>/locations/{location}/calibration.result",
    log:
        "<logs>/calibration/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=1),
    params:
        **plan.call(
            "pipeline.steps.validation:calibration",
            name=lambda wc: plan.location(wc).calibrate.source,
            return_periods_yr=study.return_periods_yr,
            tolerance_h=study.validation.tolerance_h,
            prior=study.prior(),
            level=study.bootstrap.level,
        ),
    shell:
        RUN


rule stationarity:
    input:
        **needs("stationarity"),
    output:
        result="<work>/locations/{location}/{variable}/stationarity.result",
    log:
        "<logs>/stationarity/{location}.{variable}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=2),
    params:
        **plan.call(STEPS["stationarity"]),
    shell:
        RUN
