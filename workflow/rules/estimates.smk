# The results that hold another estimate of the design Hs, by their analysis.
CHECKS = {
    "ensemble": of(rules.ensemble.output.result, variable="hs")[0],
    "methods": rules.compare_methods.output.result,
    "directional": rules.combined.output.result,
    "contours": rules.contours.output.result,
}
CHECKS_RUN = [result for analysis, result in CHECKS.items() if study.runs(analysis)]

if CHECKS_RUN:
    plan.publish("design", "estimates", tables=["estimates"])


rule estimates:
    input:
        **watch("estimates"),
        design=HS_DESIGN,
        others=[rules.threshold.output.result, *CHECKS_RUN],
    output:
        result="<work>/locations/{location}/estimates.result",
    log:
        "<logs>/estimates/{location}.log",
    group:
        stage("summaries")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=400, minutes=1),
    params:
        **plan.call("pipeline.steps.estimates:estimates"),
    shell:
        RUN
