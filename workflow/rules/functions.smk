# The input and params functions of the rules, by topic.
from seabasis.pipeline.plan import OWN_SOURCE
from seabasis.report.captions import stored_captions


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
    return f"<work>/synthetic/{made.name}.{made.years}.nc" if made else []


def source_group(wildcards):
    """A location may be compared with more sources than one submission has time for."""
    return stage("record") if wildcards.source == OWN_SOURCE else "sources"


def sources_as_read(wildcards):
    return plan.source_paths(plan.name(wildcards.location))


def calibration_source(wildcards):
    place = plan.location(wildcards)
    return sources_as_read(wildcards)[1 + list(place.compare).index(place.calibrate.source)]


def group_members(wildcards):
    return study.groups[plan.name(wildcards.group)]


def lowers_threshold(wildcards):
    """A calm season or sector needs a lower one than the whole record, unless the user set it."""
    return plan.threshold(wildcards) is None and not wildcards.season == wildcards.sector == "all"


def of_cells(path):
    cells = [{"season": season, "sector": sector} for season, sector in CELLS]
    return [each for cell in cells for each in of(path, **cell, sampling=SAMPLING_H)]


def part_of(wildcards):
    return PART_AT[f"<work>/{wildcards.scope}/{wildcards.part}"]


def is_synthetic(wildcards):
    part = part_of(wildcards)
    return part.owner in SYNTHETIC if part.scope.startswith("locations/") else bool(SYNTHETIC)


def section_record(wildcards):
    part = part_of(wildcards)
    return plan.record_path(part.owner) if part.scope.startswith("locations/") else []


def captions(wildcards, output):
    """For Snakemake's own report."""
    return stored_captions(Path(output.captions))


def atlas_tiles(variable, stage):
    tiles = range(ATLAS.layouts[variable].tiles)
    return [f"<work>/atlas/{variable}/{stage}/{tile}.npz" for tile in tiles]


def atlas_pieces(wildcards):
    slabs = range(len(ATLAS.layouts[wildcards.variable].slabs))
    return [f"<work>/atlas/{wildcards.variable}/{slab}/{wildcards.tile}.npy" for slab in slabs]
