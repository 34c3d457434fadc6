plan.publish(
    "data",
    "data",
    tables=["sources", "source_columns", "dropped_values", "largest_values", "coverage"],
)
plan.publish("data", "threshold", tables=["threshold_scan", "storm_gap_sensitivity"])


def source_of(wildcards):
    return plan.sources(plan.name(wildcards.location))[wildcards.source]


def reading_settings(wildcards):
    """A compared source with no position of its own takes its location's."""
    source, location = source_of(wildcards), plan.location(wildcards)
    placed = location if source.latitude is None else source
    position = {"latitude": placed.latitude, "longitude": placed.longitude}
    return source.reading() | position


def source_names(wildcards):
    compared = list(plan.location(wildcards).compare)
    return ["own record" if "record" in compared else "record", *compared]


def synthetic_input(wildcards):
    made = source_of(wildcards).synthetic
    return f"work/synthetic/{made.name}.{made.years}.nc" if made else []


rule synthesize:
    output:
        record="work/synthetic/{name}.{years}.nc",
    log:
        "logs/synthesize/{name}.{years}.log",
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call(
            "synthetic.demo:demo_record", name=lambda wc: wc.name, years=lambda wc: int(wc.years)
        ),
    shell:
        RUN


rule ingest:
    input:
        synthetic=synthetic_input,
    output:
        record="work/locations/{location}/sources/{source}.nc",
    log:
        "logs/ingest/{location}/{source}.log",
    resources:
        **budget(mem_mb=1000, minutes=5),
    params:
        **plan.call(
            "steps.sources:ingest", files=lambda wc: source_of(wc).files, reading=reading_settings
        ),
    shell:
        RUN


rule data:
    input:
        sources=lambda wc: plan.source_paths(plan.name(wc.location)),
    output:
        result="work/locations/{location}/data.result",
    log:
        "logs/data/{location}.log",
    resources:
        **budget(mem_mb=600, minutes=1),
    params:
        **plan.call("steps.data:data", names=source_names),
    shell:
        RUN
