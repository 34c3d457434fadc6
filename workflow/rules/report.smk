from seabasis.pipeline.fingerprints import code_hash, library_versions
from seabasis.report.fonts import fallback_fonts
from seabasis.report.layout import MOST_LOCATIONS_ON_ONE_PAGE, chapter_key

PARTS = plan.parts
PART_AT = {part.stem: part for part in PARTS}
TABLES = list(dict.fromkeys(table for part in PARTS for table in part.tables.values()))
SYNTHETIC = {name for name, place in study.locations.items() if place.synthetic}
SHOWN_STUDY = plan.settings_to_show()
for variable in LEADING:
    # The settings hold only the user's changes to each variable's own prior.
    SHOWN_STUDY[LEADING[variable].subject]["prior"] |= study.prior(variable)
FONTS, FONT_WARNING = fallback_fonts([str(SHOWN_STUDY)])

plan.reserve(f"figures/{chapter_key(part.scope)}/{part.figure_stem}-*.png" for part in PARTS)
if len(study.locations) > MOST_LOCATIONS_ON_ONE_PAGE:
    plan.reserve(f"pages/{key_of(n)}.{kind}" for n in study.locations for kind in ("html", "docx"))


def part_of(wildcards):
    return PART_AT[f"work/{wildcards.scope}/{wildcards.part}"]


def is_synthetic(wildcards):
    part = part_of(wildcards)
    return part.owner in SYNTHETIC if part.scope.startswith("locations/") else bool(SYNTHETIC)


def section_record(wildcards):
    part = part_of(wildcards)
    return plan.record_path(part.owner) if part.scope.startswith("locations/") else []


rule figures:
    input:
        result="work/{scope}/{part}.result",
        record=section_record,
    output:
        section="work/{scope}/{part}.section",
    log:
        "logs/figures/{scope}/{part}.log",
    wildcard_constraints:
        part=r"\w+",
    resources:
        **budget(mem_mb=800, minutes=1),
    params:
        **plan.call(
            "steps.sections:draw",
            also_uses=lambda wc: f"report.sections.{wc.part}",
            part=lambda wc: wc.part,
            variable=lambda wc: part_of(wc).variable or "hs",
            synthetic=is_synthetic,
            fonts=FONTS,
        ),
    shell:
        RUN


rule tables:
    input:
        results=[part.result for part in PARTS],
    output:
        tables=[f"tables/{name}.csv" for name in TABLES],
        workbook="design_basis.xlsx",
    log:
        "logs/tables.log",
    resources:
        **budget(mem_mb=1000, minutes=20),
    params:
        **plan.call(
            "steps.tables:tables",
            essential=True,
            parts=PARTS,
            names=TABLES,
            level=study.bootstrap.level,
            sections_code=code_hash(*sorted({f"report.sections.{part.name}" for part in PARTS})),
            synthetic=bool(SYNTHETIC),
        ),
    shell:
        RUN


rule provenance:
    output:
        provenance="provenance.json",
    log:
        "logs/provenance.log",
    resources:
        **budget(mem_mb=200, minutes=1),
    params:
        **plan.call(
            "steps.verdict:provenance",
            essential=True,
            inputs=lambda wc: plan.described_files(),
            versions=library_versions(),
        ),
    shell:
        RUN


rule report:
    input:
        sections=[part.section for part in PARTS],
        # Listed so that a source that could not be read is named, even if nothing else needs it.
        sources=[path for name in study.locations for path in plan.source_paths(name)],
        tables=rules.tables.output.tables,
        provenance=rules.provenance.output.provenance,
    output:
        page="report.html",
        word="report.docx",
        summary="work/summary.json",
    log:
        "logs/report.log",
    resources:
        **budget(mem_mb=1000, minutes=10),
    params:
        **plan.call(
            "steps.report:report",
            essential=True,
            study=SHOWN_STUDY,
            parts=PARTS,
            warnings=[*loaded.warnings, *filter(None, [FONT_WARNING])],
            logo=study.project.logo,
            template=study.project.template,
            synthetic=bool(SYNTHETIC),
        ),
    shell:
        RUN


rule verdict:
    input:
        summary=rules.report.output.summary,
    output:
        done="work/done",
    log:
        "logs/verdict.log",
    retries: 0
    localrule: True
    resources:
        **budget(mem_mb=100, minutes=1),
    params:
        **plan.call("steps.verdict:verdict", essential=True),
    shell:
        RUN
