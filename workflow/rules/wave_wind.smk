# Contours and operations quote this, whether or not the study runs `joint`.
rule wave_wind:
    input:
        unpack(watch("wave_wind")),
        record=plan.record,
        conditionals=rules.conditionals.output.conditionals,
        storms=HS_STORMS + of(rules.storms.output.storms, variable="wind_speed"),
        designs=HS_DESIGN + WIND_DESIGN,
    output:
        result="<work>/locations/{location}/wave_wind.result",
    log:
        "<logs>/wave_wind/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call("steps.wave_wind:wave_wind", resampling=study.bootstrap),
    shell:
        RUN
