# Deliverables are made in work/staged. They replace the last ones only when they are whole.
for name, delivery in plan.deliveries.items():

    rule:
        name:
            f"publish_{name}"
        input:
            **watch(f"publish_{name}"),
            staged=staged_paths(delivery),
        output:
            listing=f"<work>/published/{name}.json",
            published=replaceable(delivery),
        log:
            f"<logs>/publish_{name}.log",
        localrule: True
        conda:
            ENVIRONMENT
        resources:
            **budget(mem_mb=100, minutes=1),
        params:
            **plan.call(
                "pipeline.steps.publishing:publish",
                essential=True,
                names=delivery.staged,
                delivery=name,
            ),
        shell:
            RUN


rule finish:
    input:
        **watch("finish"),
        summary=rules.report.output.summary,
        listings=[f"<work>/published/{name}.json" for name in plan.deliveries],
    output:
        done="<work>/done",
    log:
        "<logs>/finish.log",
    retries: 0
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=100, minutes=1),
    params:
        **plan.call("pipeline.steps.publishing:finish", essential=True),
    shell:
        RUN
