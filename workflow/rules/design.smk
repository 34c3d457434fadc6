# Other analyses read design.result. It is published only once the ensemble is beside it.
publish_for_variables(
    "design", "design_values", ["criteria", "design_values", "cyclone_storms", "maxima_fits"]
)


def ensemble_if_any(wildcards):
    path = f"work/locations/{wildcards.location}/{wildcards.variable}/ensemble.result"
    return path if study.has_ensemble(wildcards.variable) else []


rule design:
    input:
        storms="work/locations/{location}/{variable}/storms.npz",
        record=plan.record,
    output:
        result="work/locations/{location}/{variable}/design.result",
    log:
        "logs/design/{location}.{variable}.log",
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


rule design_values:
    input:
        design="work/locations/{location}/{variable}/design.result",
        ensemble=ensemble_if_any,
    output:
        result="work/locations/{location}/{variable}/design_values.result",
    log:
        "logs/design_values/{location}.{variable}.log",
    resources:
        **budget(mem_mb=400, minutes=1),
    params:
        **plan.call("steps.design:design_values", variable=lambda wc: wc.variable),
    shell:
        RUN


rule threshold:
    input:
        storms="work/locations/{location}/hs/storms.npz",
    output:
        result="work/locations/{location}/threshold.result",
    log:
        "logs/threshold/{location}.log",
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
