"""Joining the results of several ships, responses or correlations."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from seabasis.results import Result

Labels = Mapping[str, Any]


def labelled(labels: Labels, frame: pd.DataFrame) -> pd.DataFrame:
    """The frame with the labels as its first columns."""
    return frame.assign(**labels)[[*labels, *frame]]


def joined(parts: Sequence[tuple[Labels, Result]]) -> Result:
    """Results with the same tables, one under another."""
    labels, results = zip(*parts, strict=True)

    def stacked(frames: list[pd.DataFrame]) -> pd.DataFrame:
        frames = list(map(labelled, labels, frames))
        return pd.concat([frame for frame in frames if len(frame)] or frames, ignore_index=True)

    return Result(
        {name: stacked([each.tables[name] for each in results]) for name in results[0].tables},
        {name: stacked([each.details[name] for each in results]) for name in results[0].details},
        warnings=list(dict.fromkeys(text for each in results for text in each.warnings)),
    )
