# The results that hold another estimate of the design Hs, by their analysis.
CHECKS = {
    "hs/ensemble": "ensemble",
    "methods": "methods",
    "combined": "directional",
    "contours": "contours",
}
CHECKS_RUN = [name for name, analysis in CHECKS.items() if study.runs(analysis)]

if CHECKS_RUN:
    plan.publish("design", "estimates", tables=["estimates"])


rule estimates:
    input:
        design="work/locations/{location}/hs/design.result",
        others=[f"work/locations/{{location}}/{name}.result" for name in ["threshold", *CHECKS_RUN]],
    output:
        result="work/locations/{location}/estimates.result",
    log:
        "logs/estimates/{location}.log",
    resources:
        **budget(mem_mb=400, minutes=1),
    params:
        **plan.call("steps.estimates:estimates"),
    shell:
        RUN
