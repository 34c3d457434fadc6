plan.publish(
    "waves",
    "waves",
    tables=[
        "design_waves",
        "individual_waves",
        "wave_kinematics",
        "design_spectra",
        "spectral_parameters",
        "seabed_velocities",
        "wave_current_kinematics",
    ],
)


def result_if_run(analysis):
    return [f"work/locations/{{location}}/{analysis}.result"] if study.runs(analysis) else []


rule waves:
    input:
        storms="work/locations/{location}/hs/storms.npz",
        conditionals="work/locations/{location}/conditionals.npz",
        design="work/locations/{location}/hs/design.result",
        level=result_if_run("water_level"),
        current=result_if_run("current"),
    output:
        result="work/locations/{location}/waves.result",
    log:
        "logs/waves/{location}.log",
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(
            "steps.waves:waves",
            choices=lambda wc: {**dict(study.waves), "depth_m": plan.location(wc).depth_m},
            rise_m=study.design.allowance.water_level_m,
        ),
    shell:
        RUN
