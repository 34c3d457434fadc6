# What every analysis reads: each variable's storms, and the periods and wind given Hs.
rule storms:
    input:
        **needs("storms"),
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
        **plan.call(STEPS["storms"]),
    shell:
        RUN


rule conditionals:
    input:
        **needs("conditionals"),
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
        **plan.call(STEPS["conditionals"]),
    shell:
        RUN


HS_STORMS = of(rules.storms.output.storms, variable="hs")
