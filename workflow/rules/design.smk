# Other analyses read design.result. It is published only once the ensemble is beside it.
publish_for_variables(
    "design", "design_values", ["criteria", "design_values", "cyclone_storms", "maxima_fits"]
)


rule design:
    input:
        **needs("design"),
    output:
        result="<work>/locations/{location}/{variable}/design.result",
    log:
        "<logs>/design/{location}.{variable}.log",
    wildcard_constraints:
        # Level and current hold a tide, which this rule would take for weather.
        variable="hs|wind_speed",
    priority: 4
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(STEPS["design"]),
    shell:
        RUN


HS_DESIGN = of(rules.design.output.result, variable="hs")


rule design_values:
    input:
        **needs("design_values"),
    output:
        result="<work>/locations/{location}/{variable}/design_values.result",
    log:
        "<logs>/design_values/{location}.{variable}.log",
    group:
        stage("summaries")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=400, minutes=1),
    params:
        **plan.call(STEPS["design_values"]),
    shell:
        RUN


rule threshold:
    input:
        **needs("threshold"),
    output:
        result="<work>/locations/{location}/threshold.result",
    log:
        "<logs>/threshold/{location}.log",
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=2),
    params:
        **plan.call(STEPS["threshold"]),
    shell:
        RUN
