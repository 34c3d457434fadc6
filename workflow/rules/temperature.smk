plan.publish(
    "temperature",
    "temperature",
    tables=["criteria", "temperature_statistics", "temperature_extremes", "icing"],
)


rule temperature:
    input:
        **needs("temperature"),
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
        **plan.call(STEPS["temperature"]),
    shell:
        RUN
