plan.publish(
    "contours",
    "contours",
    tables=[
        "contours",
        "contour_checks",
        "contour_bands",
        "cell_contours",
        "wind_contours",
        "design_sea_states",
        "associated_values",
        "joint_models",
        "weibull_location",
    ],
)

BY_CELL = ["hs"] if study.seasons or study.sectors else []


rule contours:
    input:
        unpack(watch("contours")),
        record=plan.record,
        conditionals=rules.conditionals.output.conditionals,
        design=HS_DESIGN,
        wind=rules.wave_wind.output.result,
        directional=of(rules.directional.output.result, variable=BY_CELL),
    output:
        result="<work>/locations/{location}/contours.result",
    log:
        "<logs>/contours/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=3),
    params:
        **plan.call("steps.contours:contours", cells=study.cells(), options=study.contour_options()),
    shell:
        RUN
