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


JOINT_INPUTS = {
    "record": plan.record,
    "conditionals": rules.conditionals.output.conditionals,
    "storms": of(rules.storms.output.storms, variable=["hs", "wind_speed"]),
    "splits": [rules.level_split.output.split, rules.current_split.output.split],
    "designs": [
        *HS_DESIGN,
        *WIND_DESIGN,
        rules.water_level.output.design,
        rules.current.output.design,
    ],
}


rule joint:
    input:
        unpack(watch("joint")),
        **JOINT_INPUTS,
        directional=of(rules.directional.output.result, variable=study.joint.led_by_sector(study)),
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
        **plan.call(
            "steps.joint:criteria",
            choices=lambda wc: study.joint.choices(study, plan.location(wc)),
            year_starts_in=study.year_starts_in,
            resampling=study.bootstrap,
        ),
    shell:
        RUN


rule responses:
    input:
        unpack(watch("responses")),
        **JOINT_INPUTS,
        contours=rules.contours.output.result,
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
        **plan.call(
            "steps.joint:responses",
            alone=bool(study.joint.responses),
            own=study.joint.responses,
            ships=study.ships,
            periods_yr=study.return_periods_yr,
            year_starts_in=study.year_starts_in,
            resampling=study.bootstrap,
        ),
    shell:
        RUN
