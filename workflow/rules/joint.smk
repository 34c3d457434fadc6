plan.publish(
    "joint",
    "joint",
    tables=[
        "joint_criteria",
        "joint_combinations",
        "total_water_level",
        "joint_contours",
        "joint_design_points",
        "joint_pair_contours",
        "joint_dependence",
    ],
)
if study.joint.responses or study.ships:
    plan.publish("joint", "responses", tables=["responses", "response_states"])


rule joint:
    input:
        **needs("joint"),
    output:
        result="<work>/locations/{location}/joint.result",
    log:
        "<logs>/joint/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1200, minutes=4),
    params:
        **plan.call(STEPS["joint"]),
    shell:
        RUN


rule responses:
    input:
        **needs("responses"),
    output:
        result="<work>/locations/{location}/responses.result",
    log:
        "<logs>/responses/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1200, minutes=10),
    params:
        **plan.call(STEPS["responses"], alone=bool(study.joint.responses)),
    shell:
        RUN
