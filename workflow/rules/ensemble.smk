from seabasis.config.base import unless_auto

CELLS = {(key_of(cell.season), key_of(cell.sector)): cell for cell in study.cells()}
SAMPLING_H = {f"{step:g}": step for step in study.sampling_h}

publish_for_variables(
    "ensemble",
    "ensemble",
    ["return_values", "ensemble_summary", "factor_effects", "fit_parameters"],
    variables=filter(study.has_ensemble, VARIABLES),
)


rule sample:
    input:
        **watch("sample"),
        storms=rules.storms.output.storms,
    output:
        sampled="<work>/locations/{location}/{variable}/sampled.{sampling}h.npz",
    log:
        "<logs>/sample/{location}/{variable}.{sampling}h.log",
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(
            "pipeline.steps.ensemble:sample",
            sampling_h=lambda wc: SAMPLING_H[wc.sampling],
            method=study.extremes.sampling_method,
        ),
    shell:
        RUN


rule fit:
    input:
        **watch("fit"),
        sampled=rules.sample.output.sampled,
    output:
        fit="<work>/locations/{location}/{variable}/cells/{season}.{sector}.{sampling}h.fit.npz",
    log:
        "<logs>/fit/{location}/{variable}.{season}.{sector}.{sampling}h.log",
    group:
        stage("cells")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=300, minutes=1),
    params:
        **plan.call(
            "pipeline.steps.cells:fit",
            cell=lambda wc: CELLS[wc.season, wc.sector],
            lower_threshold=lowers_threshold,
            floor=lambda wc: unless_auto(study.extremes.floor_m) if wc.variable == "hs" else None,
            min_year_coverage=study.extremes.min_year_coverage,
        ),
    shell:
        RUN


rule bootstrap:
    input:
        **watch("bootstrap"),
        fit=rules.fit.output.fit,
    output:
        replicates="<work>/locations/{location}/{variable}/cells/{season}.{sector}.{sampling}h.replicates.npz",
    log:
        "<logs>/bootstrap/{location}/{variable}.{season}.{sector}.{sampling}h.log",
    group:
        stage("cells")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=300, minutes=1),
    params:
        **plan.call(
            "pipeline.steps.cells:bootstrap",
            replicates=study.bootstrap.replicates,
            seed=study.bootstrap.seed,
        ),
    shell:
        RUN


rule ensemble:
    input:
        **watch("ensemble"),
        fits=of_cells(rules.fit.output.fit),
        replicates=of_cells(rules.bootstrap.output.replicates),
    output:
        result="<work>/locations/{location}/{variable}/ensemble.result",
    log:
        "<logs>/ensemble/{location}.{variable}.log",
    group:
        stage("summaries")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=3),
    params:
        **plan.call(
            "pipeline.steps.ensemble:ensemble",
            variable=lambda wc: wc.variable,
            cells=[(*cell[:2], step) for cell in CELLS.values() for step in study.sampling_h],
            return_periods_yr=study.return_periods_yr,
            level=study.bootstrap.level,
            shortlist=study.extremes.shortlist,
            seed=study.bootstrap.seed,
        ),
    shell:
        RUN
