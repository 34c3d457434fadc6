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
        record=plan.record,
        conditionals="work/locations/{location}/conditionals.npz",
        design="work/locations/{location}/hs/design.result",
        wind="work/locations/{location}/wave_wind.result",
        directional=(
            "work/locations/{location}/hs/directional.result"
            if study.seasons or study.sectors
            else []
        ),
    output:
        result="work/locations/{location}/contours.result",
    log:
        "logs/contours/{location}.log",
    resources:
        **budget(mem_mb=800, minutes=3),
    params:
        **plan.call("steps.contours:contours", cells=study.cells(), options=study.contour_options()),
    shell:
        RUN
