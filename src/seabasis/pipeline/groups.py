"""Which stages of the workflow a cluster runs in one submission. Local runs have no groups."""

from seabasis.config.study import Study

_MOST_CELLS_WITH_THE_RECORD = 40
"""Each asks for two minutes, and a submission for at most two hours."""


def cluster_groups(study: Study) -> dict[str, str]:
    """The group of each stage that has none of its own. Every group waits in the queue anew."""
    ensembles = sum(map(study.has_ensemble, ("hs", "wind_speed")))
    cells = ensembles * len(study.cells()) * len(study.sampling_h)
    is_one_site = len(study.locations) == 1 and not (study.atlas or study.groups)
    if is_one_site and cells <= _MOST_CELLS_WITH_THE_RECORD:
        return {"record": "cells", **dict.fromkeys(("analyses", "summaries", "figures"), "report")}
    return {"record": "site", "analyses": "site"}
