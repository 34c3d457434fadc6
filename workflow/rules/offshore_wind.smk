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
    plan.reserve(f"exports/{key_of(name)}/{each}" for name in study.locations for each in EXPORTS)


rule offshore_wind:
    input:
        record=plan.record,
        wind="work/locations/{location}/wind_speed/design.result",
        waves="work/locations/{location}/hs/design.result",
        conditionals="work/locations/{location}/conditionals.npz",
        current="work/locations/{location}/current_speed/design.result",
        high="work/locations/{location}/water_level/design.result",
        level="work/locations/{location}/water_level.result",
    output:
        result="work/locations/{location}/offshore_wind.result",
    log:
        "logs/offshore_wind/{location}.log",
    resources:
        **budget(mem_mb=1000, minutes=2),
    params:
        **plan.call(
            "steps.offshore_wind:site_conditions",
            options=lambda wc: turbine_options(study, plan.location(wc).depth_m),
            folder=lambda wc: f"exports/{wc.location}",
        ),
    shell:
        RUN
