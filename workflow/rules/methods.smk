plan.publish(
    "methods", "methods", tables=["method_comparison", "method_variants", "seasonal_maxima"]
)
plan.publish(
    "methods",
    "storm_models",
    tables=[
        "storms_calms",
        "storm_correlations",
        "storm_peaks_by_duration",
        "storm_shapes",
        "storm_transitions",
        "simulator_checks",
    ],
)
plan.publish("methods", "climatic_spectra", tables=["climatic_spectra", "spectrum_classes"])

EXPORT = study.methods.export if study.runs("methods") else None
EXPORTED_SERIES = {}
if EXPORT:
    EXPORTED_SERIES["series"] = f"<work>/staged/synthetic/{{location}}.{EXPORT.format}"
    SERIES = [f"synthetic/{location}.{EXPORT.format}" for location in LOCATIONS]
    plan.deliver("series", staged=SERIES, files=SERIES)


rule compare_methods:
    input:
        **needs("compare_methods"),
    output:
        result="<work>/locations/{location}/methods.result",
    log:
        "<logs>/compare_methods/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=2),
    params:
        **plan.call(STEPS["compare_methods"]),
    shell:
        RUN


rule storm_models:
    input:
        **needs("storm_models"),
    output:
        **EXPORTED_SERIES,
        result="<work>/locations/{location}/storm_models.result",
    log:
        "<logs>/storm_models/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=2 + (EXPORT.years // 1000 if EXPORT else 0)),
    params:
        **plan.call(STEPS["storm_models"]),
    shell:
        RUN


rule climatic_spectra:
    input:
        **needs("climatic_spectra"),
    output:
        result="<work>/locations/{location}/climatic_spectra.result",
    log:
        "<logs>/climatic_spectra/{location}.log",
    group:
        stage("analyses")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=2),
    params:
        **plan.call(STEPS["climatic_spectra"]),
    shell:
        RUN
