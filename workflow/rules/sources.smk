plan.publish(
    "data",
    "data",
    tables=["sources", "source_columns", "dropped_values", "largest_values", "coverage"],
)
plan.publish("data", "threshold", tables=["threshold_scan", "storm_gap_sensitivity"])


rule synthesize:
    input:
        **watch("synthesize"),
    output:
        record="<work>/synthetic/{name}.{years}.nc",
    log:
        "<logs>/synthesize/{name}.{years}.log",
    priority: 1
    group:
        stage("synthetic")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(
            "analyses.synthetic.demo:demo_record",
            name=lambda wc: wc.name,
            years=lambda wc: int(wc.years),
        ),
    shell:
        RUN


rule ingest:
    input:
        **watch("ingest"),
        synthetic=synthetic_input,
    output:
        record="<work>/locations/{location}/sources/{source}.nc",
    log:
        "<logs>/ingest/{location}/{source}.log",
    priority: 1
    group:
        stage(source_group)
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1000, minutes=5),
    params:
        **plan.call(
            "pipeline.steps.sources:ingest",
            files=lambda wc: source_of(wc).files,
            reading=reading_settings,
        ),
    shell:
        RUN


rule data:
    input:
        **watch("data"),
        sources=lambda wc: plan.source_paths(plan.name(wc.location)),
    output:
        result="<work>/locations/{location}/data.result",
    log:
        "<logs>/data/{location}.log",
    group:
        stage("record")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call("pipeline.steps.data:data", names=source_names),
    shell:
        RUN
