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
        **needs("waves"),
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
        **plan.call(STEPS["waves"]),
    shell:
        RUN
