"""`seabasis.validate`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def validate(
    record: xr.Dataset,
    sources: dict[str, xr.Dataset],
    depth_m: float | None = None,
    depths_m: dict[str, float] | None = None,
    **settings: Any,
) -> Tables:
    """Scores of a wave record against others of the same place, and their return values.

    Args:
        record: from `seabasis.read`.
        sources: the other records, by name.
        depth_m: the water depth in metres; None is deep water.
        depths_m: the sources' own depths in metres, by name.
        settings: keys of a study, such as `validation`.

    Returns:
        A dict of tables, such as `validation_scores` and `source_return_values`, with `.warnings`
        and `.plot()`.
    """
    compare = {
        name: {"files": ["-"], "depth_m": (depths_m or {}).get(name) or None} for name in sources
    }
    run = MemoryRun(record, settings, others=sources, depth_m=depth_m, compare=compare)
    return run.tables(validation="validation")
