from seabasis.config.analyses.offshore_wind import EXPORTS, is_wanted, turbine_options

TURBINE_TABLES = [
    "hub_wind",
    "hub_wind_distribution",
    "hub_wind_extremes",
    "hub_turbulence",
    "turbine_sea_states",
    "turbine_currents",
    "turbine_water_levels",
    "misalignment",
    "wind_wave_scatter",
    "fatigue_cases",
    "fatigue_by_wind",
    "fatigue_misalignment",
    "fatigue_check",
    "wave_counts",
]

if is_wanted(study):
    plan.publish("offshore_wind", "offshore_wind", tables=TURBINE_TABLES)
    plan.deliver(
        "exports",
        staged=[f"exports/{location}" for location in LOCATIONS],
        folders=["exports"],
        contents=[f"exports/{location}/{each}" for location in LOCATIONS for each in EXPORTS],
    )


rule offshore_wind:
    input:
        **needs("offshore_wind"),
    output:
        result="<work>/locations/{location}/offshore_wind.result",
        exports=directory("<work>/staged/exports/{location}"),
    log:
        "<logs>/offshore_wind/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1000, minutes=2),
    params:
        **plan.call(
            STEPS["offshore_wind"], folders=["exports"], folder=lambda wc: f"exports/{wc.location}"
        ),
    shell:
        RUN
