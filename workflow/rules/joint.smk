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


def of_variables(file, variables):
    return [f"work/locations/{{location}}/{name}/{file}" for name in variables]


JOINT_INPUTS = {
    "record": plan.record,
    "conditionals": "work/locations/{location}/conditionals.npz",
    "storms": of_variables("storms.npz", ["hs", "wind_speed"]),
    "splits": of_variables("split.npz", ["water_level", "current_speed"]),
    "designs": of_variables("design.result", LEADING),
}


rule joint:
    input:
        **JOINT_INPUTS,
        directional=of_variables("directional.result", study.joint.led_by_sector(study)),
    output:
        result="work/locations/{location}/joint.result",
    log:
        "logs/joint/{location}.log",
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
        **JOINT_INPUTS,
        contours="work/locations/{location}/contours.result",
    output:
        result="work/locations/{location}/responses.result",
    log:
        "logs/responses/{location}.log",
    resources:
        **budget(mem_mb=1200, minutes=10),
    params:
        **plan.call(
            "steps.joint:responses",
            own=study.joint.responses,
            ships=study.ships,
            periods_yr=study.return_periods_yr,
            year_starts_in=study.year_starts_in,
            resampling=study.bootstrap,
        ),
    shell:
        RUN


# Contours and operations quote this, whether or not the study runs `joint`.
rule wave_wind:
    input:
        record=plan.record,
        conditionals="work/locations/{location}/conditionals.npz",
        storms=of_variables("storms.npz", ["hs", "wind_speed"]),
        designs=of_variables("design.result", ["hs", "wind_speed"]),
    output:
        result="work/locations/{location}/wave_wind.result",
    log:
        "logs/wave_wind/{location}.log",
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call("steps.wave_wind:wave_wind", resampling=study.bootstrap),
    shell:
        RUN
