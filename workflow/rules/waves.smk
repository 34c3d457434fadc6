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


rule waves:
    input:
        unpack(watch("waves")),
        storms=HS_STORMS,
        conditionals=rules.conditionals.output.conditionals,
        design=HS_DESIGN,
        level=rules.water_level.output.result if study.runs("water_level") else [],
        current=rules.current.output.result if study.runs("current") else [],
    output:
        result="<work>/locations/{location}/waves.result",
    log:
        "<logs>/waves/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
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
