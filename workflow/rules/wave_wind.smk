# Contours and operations quote this, whether or not the study runs `joint`.
rule wave_wind:
    input:
        **needs("wave_wind"),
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
        **plan.call(STEPS["wave_wind"]),
    shell:
        RUN
