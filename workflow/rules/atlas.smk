# Tiles read the files themselves where the chunks allow. Else slabs first turn maps into series.
if study.atlas:
    from seabasis.pipeline.steps.atlas_plan import AtlasPlan

    with plain_errors():
        ATLAS = AtlasPlan(study, plan.digests)
    plan.publish("atlas", "atlas", tables=["atlas_summary", "atlas_status"], kind="study")
    plan.deliver("atlas", staged=["atlas.nc"], files=["atlas.nc"])
    session.when_planning.append(ATLAS.remember)

    LAST_STAGE = "pooled" if study.atlas.pool_km else "alone"

    # A rule for each variable, since their grids may differ in the number of tiles.
    for mapped, layout in ATLAS.layouts.items():

        rule:
            name:
                f"atlas_slab_{mapped}"
            input:
                **watch(f"atlas_slab_{mapped}"),
            output:
                pieces=[f"<work>/atlas/{{variable}}/{{slab}}/{n}.npy" for n in range(layout.tiles)],
            log:
                "<logs>/atlas_slab/{variable}.{slab}.log",
            wildcard_constraints:
                variable=mapped,
                slab=r"\d+",
            group:
                stage("slabs")
            localrule: IN_SUBMISSION
            conda:
                ENVIRONMENT
            resources:
                **budget(mem_mb=1000, minutes=20),
            params:
                **plan.call(
                    "pipeline.steps.atlas:slab",
                    files=lambda wc: ATLAS.slab_files(wc.variable, int(wc.slab)),
                    variable=mapped,
                    tiling=layout.tiling,
                    reading=ATLAS.reading,
                ),
            shell:
                RUN

    rule atlas_tile:
        input:
            **watch("atlas_tile", name_files=False),
            pieces=atlas_pieces,
            borrowed=lambda wc: (
                f"<work>/atlas/{wc.variable}/pool.npz" if wc.stage == "pooled" else []
            ),
        output:
            tile="<work>/atlas/{variable}/{stage}/{tile}.npz",
        log:
            "<logs>/atlas_tile/{variable}.{stage}.{tile}.log",
        wildcard_constraints:
            stage="alone|pooled",
            tile=r"\d+",
        group:
            stage(lambda wc: f"tiles_{wc.stage}")
        localrule: IN_SUBMISSION
        conda:
            ENVIRONMENT
        resources:
            **budget(mem_mb=1000, minutes=3),
        params:
            **plan.call(
                "pipeline.steps.atlas:tile",
                files=lambda wc: ATLAS.tile_files(wc.variable),
                variable=lambda wc: wc.variable,
                tiling=lambda wc: ATLAS.layouts[wc.variable].tiling,
                number=lambda wc: int(wc.tile),
                method=lambda wc: ATLAS.method(wc.variable),
                reading=ATLAS.reading,
            ),
        shell:
            RUN

    rule atlas_pool:
        input:
            **watch("atlas_pool"),
            tiles=lambda wc: atlas_tiles(wc.variable, "alone"),
        output:
            borrowed="<work>/atlas/{variable}/pool.npz",
        log:
            "<logs>/atlas_pool/{variable}.log",
        group:
            stage("pool")
        localrule: IN_SUBMISSION
        conda:
            ENVIRONMENT
        resources:
            **budget(mem_mb=1000, minutes=5),
        params:
            **plan.call(
                "pipeline.steps.atlas:pool",
                variable=lambda wc: wc.variable,
                first_file=lambda wc: ATLAS.first_files[wc.variable],
                reach_km=study.atlas.pool_km,
                reading=ATLAS.reading,
            ),
        shell:
            RUN

    rule atlas:
        input:
            **watch("atlas"),
            tiles=[path for name in ATLAS.layouts for path in atlas_tiles(name, LAST_STAGE)],
        output:
            atlas="<work>/staged/atlas.nc",
            result="<work>/study/atlas.result",
        log:
            "<logs>/atlas.log",
        group:
            stage("summaries")
        localrule: IN_SUBMISSION
        conda:
            ENVIRONMENT
        resources:
            **budget(mem_mb=1000, minutes=5),
        params:
            **plan.call(
                "pipeline.steps.atlas:atlas",
                first_files=ATLAS.first_files,
                surveyed=ATLAS.survey,
                methods={name: ATLAS.method(name) for name in ATLAS.layouts},
                reading=ATLAS.reading,
            ),
        shell:
            RUN
