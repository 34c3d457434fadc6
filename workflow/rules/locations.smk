if len(study.locations) > 1:
    plan.publish("design", "locations", tables=["locations"], kind="study")


rule locations:
    input:
        **watch("locations"),
        climate=of(rules.climate.output.result, location=LOCATIONS) if study.runs("climate") else [],
        data=of(rules.data.output.result, location=LOCATIONS),
        design=of(HS_DESIGN, location=LOCATIONS),
        contours=(
            of(rules.contours.output.result, location=LOCATIONS) if study.runs("contours") else []
        ),
    output:
        result="<work>/study/locations.result",
    log:
        "<logs>/locations.log",
    group:
        stage("summaries")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=5),
    params:
        **plan.call("pipeline.steps.climate:locations", names=list(study.locations)),
    shell:
        RUN
