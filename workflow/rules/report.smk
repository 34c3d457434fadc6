from seabasis.pipeline.fingerprints import code_hash, library_versions
from seabasis.report.fonts import fallback_fonts
from seabasis.report.layout import MOST_LOCATIONS_ON_ONE_PAGE, chapter_key, section_home

PARTS = plan.parts
PART_AT = {part.stem: part for part in PARTS}
TABLES = list(dict.fromkeys(table for part in PARTS for table in part.tables.values()))
SYNTHETIC = {name for name, place in study.locations.items() if place.synthetic}
SHOWN_STUDY = plan.settings_to_show()
for variable in LEADING:
    # The settings hold only the user's changes to each variable's own prior.
    SHOWN_STUDY[LEADING[variable].subject]["prior"] |= study.prior(variable)
FONTS, FONT_WARNING = fallback_fonts([str(SHOWN_STUDY)])

TABLE_FILES = [f"tables/{name}.csv" for name in TABLES]
plan.deliver(
    "tables", staged=["tables", "design_basis.xlsx"], files=[*TABLE_FILES, "design_basis.xlsx"]
)

DOCUMENTS, FOLDERS, PAGES = ["report.html", "report.docx", "provenance.json"], ["figures"], {}
CONTENTS = [f"figures/{chapter_key(part.scope)}/{part.figure_stem}-*.png" for part in PARTS]
if len(LOCATIONS) > MOST_LOCATIONS_ON_ONE_PAGE:
    FOLDERS, PAGES = ["figures", "pages"], {"pages": directory("<work>/staged/pages")}
    CONTENTS += [f"pages/{location}.{kind}" for location in LOCATIONS for kind in ("html", "docx")]
plan.deliver(
    "report", staged=DOCUMENTS + FOLDERS, files=DOCUMENTS, folders=FOLDERS, contents=CONTENTS
)


rule figures:
    input:
        **watch("figures"),
        result="<work>/{scope}/{part}.result",
        record=section_record,
    output:
        section="<work>/{scope}/{part}.section",
    log:
        "<logs>/figures/{scope}/{part}.log",
    wildcard_constraints:
        part=r"\w+",
    group:
        stage("figures")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=800, minutes=1),
    params:
        **plan.call(
            "pipeline.steps.sections:draw",
            also_uses=lambda wc: section_home(wc.part),
            part=lambda wc: wc.part,
            variable=lambda wc: part_of(wc).variable or "hs",
            synthetic=is_synthetic,
            fonts=FONTS,
        ),
    shell:
        RUN


rule tables:
    input:
        **watch("tables"),
        results=[part.result for part in PARTS],
    output:
        tables=report(
            directory("<work>/staged/tables"),
            patterns=["{name}.csv"],
            caption="../report/caption.rst",
            category="Tables",
            labels={"table": "{name}"},
        ),
        workbook="<work>/staged/design_basis.xlsx",
        captions="<work>/staged/table-captions.json",
    log:
        "<logs>/tables.log",
    group:
        stage("report")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1000, minutes=min(20, 1 + len(PARTS) // 20)),
    params:
        **plan.call(
            "pipeline.steps.tables:tables",
            essential=True,
            folders=["tables"],
            parts=PARTS,
            names=TABLES,
            level=study.bootstrap.level,
            sections_code=code_hash(*sorted({section_home(part.name) for part in PARTS})),
            synthetic=bool(SYNTHETIC),
        ),
        captions=captions,
    shell:
        RUN


rule provenance:
    input:
        **watch("provenance"),
    output:
        provenance="<work>/staged/provenance.json",
    log:
        "<logs>/provenance.log",
    group:
        stage("report")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=200, minutes=1),
    params:
        **plan.call(
            "pipeline.steps.provenance:provenance",
            essential=True,
            inputs=lambda wc: plan.described_files(),
            versions=library_versions(),
        ),
    shell:
        RUN


rule report:
    input:
        **watch("report"),
        sections=[part.section for part in PARTS],
        # Listed so that a source that could not be read is named, even if nothing else needs it.
        sources=[path for name in study.locations for path in plan.source_paths(name)],
        # A folder has no checksum, so a file of the same job says when it has changed.
        tables=ancient(rules.tables.output.tables),
        dated_by=rules.tables.output.workbook,
        provenance=rules.provenance.output.provenance,
    output:
        **PAGES,
        page="<work>/staged/report.html",
        word="<work>/staged/report.docx",
        figures=report(
            directory("<work>/staged/figures"),
            patterns=["{owner}/{name}.png"],
            caption="../report/caption.rst",
            category="Figures",
            subcategory="{owner}",
            labels={"figure": "{name}"},
        ),
        captions="<work>/staged/figure-captions.json",
        summary="<work>/summary.json",
    log:
        "<logs>/report.log",
    group:
        stage("report")
    localrule: IN_SUBMISSION
    conda:
        ENVIRONMENT
    resources:
        **budget(mem_mb=1000, minutes=min(10, 1 + len(PARTS) // 20)),
    params:
        **plan.call(
            "pipeline.steps.report:report",
            essential=True,
            folders=FOLDERS,
            study=SHOWN_STUDY,
            table_names=TABLES,
            parts=PARTS,
            warnings=[*plan.loaded.warnings, *filter(None, [FONT_WARNING])],
            logo=study.project.logo,
            template=study.project.template,
            synthetic=bool(SYNTHETIC),
        ),
        captions=captions,
    shell:
        RUN
