# Other analyses read design.result. It is published only once the ensemble is beside it.
publish_for_variables(
    "design", "design_values", ["criteria", "design_values", "cyclone_storms", "maxima_fits"]
)


rule design:
    input:
        unpack(watch("design")),
        storms=rules.storms.output.storms,
        record=plan.record,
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
        **plan.call(
            "steps.design:design",
            variable=lambda wc: wc.variable,
            return_periods_yr=study.return_periods_yr,
            level=study.bootstrap.level,
            prior=lambda wc: study.prior(wc.variable),
            terms=lambda wc: study.design.terms(wc.variable, plan.location(wc).depth_m),
            threshold=plan.threshold,
            tracks=lambda wc: study.design.tracks(plan.location(wc)),
        ),
    shell:
        RUN


HS_DESIGN = of(rules.design.output.result, variable="hs")
WIND_DESIGN = of(rules.design.output.result, variable="wind_speed")


rule design_values:
    input:
        unpack(watch("design_values")),
        design=rules.design.output.result,
        ensemble=ensemble_if_any,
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
        **plan.call("steps.design:design_values", variable=lambda wc: wc.variable),
    shell:
        RUN


rule threshold:
    input:
        unpack(watch("threshold")),
        storms=HS_STORMS,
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
        **plan.call(
            "extremes.threshold_result:threshold_result",
            resampling=study.bootstrap,
            prior=study.prior(),
            min_year_coverage=study.extremes.min_year_coverage,
            terms=lambda wc: study.design.terms("hs", plan.location(wc).depth_m),
        ),
    shell:
        RUN
