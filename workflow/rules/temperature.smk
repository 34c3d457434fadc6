plan.publish(
    "temperature",
    "temperature",
    tables=["criteria", "temperature_statistics", "temperature_extremes", "icing"],
)


rule temperature:
    input:
        unpack(watch("temperature")),
        record=plan.record,
    output:
        result="<work>/locations/{location}/temperature.result",
    log:
        "<logs>/temperature/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=1),
    params:
        **plan.call(
            "temperature.result:temperature_result",
            return_periods_yr=study.return_periods_yr,
            level=study.bootstrap.level,
            min_year_coverage=study.extremes.min_year_coverage,
            prior=study.temperature.prior(),
            salinity=study.temperature.salinity,
            icing_classes_cm_h=study.temperature.icing_classes_cm_h,
        ),
    shell:
        RUN
