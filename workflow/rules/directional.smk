# Fixed, so that the jobs do not depend on the cores.
SMOOTH_CHUNKS = 4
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
        unpack(watch("smooth_fit")),
        storms=[rules.storms.output.storms],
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
        **plan.call(
            "steps.smooth:fit",
            seasons=study.seasons,
            sectors=study.sectors,
            cross=study.cross,
            design_sectors=study.directional.criteria.sectors,
            tuning=lambda wc: study.directional.tuning(wc.variable),
            monthly=study.directional.monthly,
        ),
    shell:
        RUN


rule smooth_bootstrap:
    input:
        unpack(watch("smooth_bootstrap")),
        models=rules.smooth_fit.output.models,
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
        **plan.call(
            "steps.smooth:bootstrap",
            replicates=study.directional.replicates_within(study.bootstrap.replicates),
            seed=study.bootstrap.seed,
            chunk=lambda wc: int(wc.chunk),
            chunks=SMOOTH_CHUNKS,
        ),
    shell:
        RUN


rule directional:
    input:
        unpack(watch("directional")),
        models=rules.smooth_fit.output.models,
        replicates=of(rules.smooth_bootstrap.output.replicates, chunk=range(SMOOTH_CHUNKS)),
        design=rules.design.output.result,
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
        **plan.call(
            "steps.directional:location",
            variable=lambda wc: wc.variable,
            cells=study.directional.cells(study),
            brief=lambda wc: study.directional.brief(wc.variable),
            level=study.bootstrap.level,
        ),
    shell:
        RUN


rule combined:
    input:
        unpack(watch("combined")),
        storms=HS_STORMS,
        design=HS_DESIGN,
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
        **plan.call(
            "steps.combined:combined",
            sectors=study.sectors,
            resampling=study.bootstrap,
            min_year_coverage=study.extremes.min_year_coverage,
        ),
    shell:
        RUN


rule pooled_fit:
    input:
        unpack(watch("pooled_fit")),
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
            "steps.smooth:fit",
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
        unpack(watch("pooled_bootstrap")),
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
        unpack(watch("pooled")),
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
            "steps.directional:group",
            members=group_members,
            return_periods_yr=study.return_periods_yr,
            brief=study.directional.brief(),
            level=study.bootstrap.level,
        ),
    shell:
        RUN
