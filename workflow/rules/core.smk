# What every analysis reads: each variable's storms, and the periods and wind given Hs.
# Level and current hold a tide, which these rules would take for weather. They have their own.
VARIABLES = [name for name in ("hs", "wind_speed") if study.runs(LEADING[name].subject)]


def publish_for_variables(analysis, name, tables, variables=VARIABLES):
    """For Hs it belongs to `analysis`; for another variable, to that variable's own."""
    for variable in variables:
        owner = analysis if variable == "hs" else LEADING[variable].subject
        plan.publish(owner, name, tables=tables, variable=variable)


rule storms:
    input:
        record=plan.record,
    output:
        storms="work/locations/{location}/{variable}/storms.npz",
    log:
        "logs/storms/{location}.{variable}.log",
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(
            "core.storms:storms_of",
            variable=lambda wc: wc.variable,
            year_starts_in=study.year_starts_in,
            gap_h=lambda wc: study.storm_gap_h(wc.variable),
            threshold=plan.threshold,
        ),
    shell:
        RUN


rule conditionals:
    input:
        record=plan.record,
    output:
        conditionals="work/locations/{location}/conditionals.npz",
    log:
        "logs/conditionals/{location}.log",
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(
            "core.conditionals.fitted:conditionals_of",
            year_starts_in=study.year_starts_in,
            period_model=study.contours.period_model,
        ),
    shell:
        RUN
