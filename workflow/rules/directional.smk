SMOOTH_TABLES = ["directional_criteria", "directional_maxima", "smooth_parameters"]

plan.keys(study.groups)
publish_for_variables(
    "directional",
    "directional",
    ["criteria", "design_values", "composite_exceedance", *SMOOTH_TABLES],
)
plan.publish(
    "directional",
    "combined",
    tables=["combined_extremes", "combined_parts", "direction_given_hs", "sector_mixture"],
)
plan.publish(
    "directional",
    "pooled",
    tables=["pooled_values", "site_dependence", *SMOOTH_TABLES],
    kind="groups",
    owners=study.groups,
)


rule smooth_fit:
    input:
        **needs("smooth_fit"),
    output:
        models="<work>/locations/{location}/{variable}/smooth/models.npz",
    log:
        "<logs>/smooth_fit/{location}.{variable}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=700, minutes=2),
    params:
        **plan.call(STEPS["smooth_fit"]),
    shell:
        RUN


rule smooth_bootstrap:
    input:
        **needs("smooth_bootstrap"),
    output:
        replicates="<work>/locations/{location}/{variable}/smooth/replicates.{chunk}.npz",
    log:
        "<logs>/smooth_bootstrap/{location}.{variable}.{chunk}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=400, minutes=1),
    params:
        **plan.call(STEPS["smooth_bootstrap"]),
    shell:
        RUN


rule directional:
    input:
        **needs("directional"),
    output:
        result="<work>/locations/{location}/{variable}/directional.result",
    log:
        "<logs>/directional/{location}.{variable}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(STEPS["directional"]),
    shell:
        RUN


rule combined:
    input:
        **needs("combined"),
    output:
        result="<work>/locations/{location}/combined.result",
    log:
        "<logs>/combined/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(STEPS["combined"]),
    shell:
        RUN


rule pooled_fit:
    input:
        **watch("pooled_fit"),
        storms=lambda wc: [
            f"<work>/locations/{key_of(name)}/hs/storms.npz" for name in group_members(wc)
        ],
    output:
        models="<work>/groups/{group}/smooth/models.npz",
    log:
        "<logs>/pooled_fit/{group}.log",
    group:
        stage("summaries")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1000, minutes=4),
    params:
        **plan.call(
            "pipeline.steps.directional:fit",
            seasons={},
            sectors=study.sectors,
            cross=False,
            design_sectors=study.directional.criteria.sectors,
            tuning=study.directional.tuning(),
        ),
    shell:
        RUN


use rule smooth_bootstrap as pooled_bootstrap with:
    input:
        **watch("pooled_bootstrap"),
        models=rules.pooled_fit.output.models,
    output:
        replicates="<work>/groups/{group}/smooth/replicates.{chunk}.npz",
    log:
        "<logs>/pooled_bootstrap/{group}.{chunk}.log",
    group:
        stage("summaries")
    localrule: IN_SUBMISSION


rule pooled:
    input:
        **watch("pooled"),
        models=rules.pooled_fit.output.models,
        replicates=of(rules.pooled_bootstrap.output.replicates, chunk=range(SMOOTH_CHUNKS)),
    output:
        result="<work>/groups/{group}/pooled.result",
    log:
        "<logs>/pooled/{group}.log",
    group:
        stage("summaries")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=2),
    params:
        **plan.call(
            "pipeline.steps.directional:group",
            members=group_members,
            return_periods_yr=study.return_periods_yr,
            brief=study.directional.brief(),
            level=study.bootstrap.level,
        ),
    shell:
        RUN
