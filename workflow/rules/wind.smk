# The rest of the wind analysis is the rules of Hs, with `wind_speed` as the variable.
plan.publish("wind", "wind_profile", tables=["wind_by_height", "wind_shear"])


rule wind_profile:
    input:
        **needs("wind_profile"),
    output:
        result="<work>/locations/{location}/wind_profile.result",
    log:
        "<logs>/wind_profile/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(STEPS["wind_profile"]),
    shell:
        RUN
