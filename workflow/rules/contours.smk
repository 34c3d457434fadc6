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


rule contours:
    input:
        **needs("contours"),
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
        **plan.call(STEPS["contours"]),
    shell:
        RUN
