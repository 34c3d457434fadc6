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
EXPORTED_SERIES = {"series": "synthetic/{location}." + EXPORT.format} if EXPORT else {}


rule compare_methods:
    input:
        storms="work/locations/{location}/hs/storms.npz",
        design="work/locations/{location}/hs/design.result",
    output:
        result="work/locations/{location}/methods.result",
    log:
        "logs/compare_methods/{location}.log",
    resources:
        **budget(mem_mb=800, minutes=2),
    params:
        **plan.call(
            "steps.methods:compare",
            seasons=study.seasons,
            min_year_coverage=study.extremes.min_year_coverage,
            resampling=study.bootstrap,
        ),
    shell:
        RUN


rule storm_models:
    input:
        storms="work/locations/{location}/hs/storms.npz",
    output:
        **EXPORTED_SERIES,
        result="work/locations/{location}/storm_models.result",
    log:
        "logs/storm_models/{location}.log",
    resources:
        **budget(mem_mb=800, minutes=2 + (EXPORT.years // 1000 if EXPORT else 0)),
    params:
        **plan.call(
            "steps.storm_models:storm_models",
            seasons=study.seasons,
            settings=study.methods.model_copy(update={"export": EXPORT}),
            min_year_coverage=study.extremes.min_year_coverage,
            seed=study.bootstrap.seed,
        ),
    shell:
        RUN


rule climatic_spectra:
    input:
        record=plan.record,
    output:
        result="work/locations/{location}/climatic_spectra.result",
    log:
        "logs/climatic_spectra/{location}.log",
    resources:
        **budget(mem_mb=800, minutes=2),
    params:
        **plan.call("climate.climatic_spectra:climatic_spectra"),
    shell:
        RUN
