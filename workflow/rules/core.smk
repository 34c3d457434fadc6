# What every analysis reads: each variable's storms, and the periods and wind given Hs.
rule storms:
    input:
        unpack(watch("storms")),
        record=plan.record,
    output:
        storms="<work>/locations/{location}/{variable}/storms.npz",
    log:
        "<logs>/storms/{location}.{variable}.log",
    priority: 3
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(
            "core.storms:storms_of",
            variable=lambda wc: wc.variable,
            year_starts_in=study.year_starts_in,
            gap_h=lambda wc: study.storm_gap_h(wc.variable),
            threshold=plan.threshold,
        ),
    shell:
        RUN


rule conditionals:
    input:
        unpack(watch("conditionals")),
        record=plan.record,
    output:
        conditionals="<work>/locations/{location}/conditionals.npz",
    log:
        "<logs>/conditionals/{location}.log",
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(
            "core.conditionals.fitted:conditionals_of",
            year_starts_in=study.year_starts_in,
            period_model=study.contours.period_model,
        ),
    shell:
        RUN


HS_STORMS = of(rules.storms.output.storms, variable="hs")
