"""The ensemble's shortlist, its spread, and the effect of each modelling choice."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from seabasis.arrays import Floats

SHORTLIST_LENGTH = 2
FACTORS = ("approach", "distribution", "estimator", "sampling_h")
_CELL = ["season", "sector"]


def mark_shortlist(table: pd.DataFrame, chosen: Mapping[str, Sequence[str]]) -> pd.DataFrame:
    """Shortlist the distributions of each approach with the least mean tail score, or the user's.

    A distribution competes only if at least half of its possible fits succeeded.
    """
    keys = [*_CELL, "approach", "distribution"]
    scores = table.groupby(keys, sort=False).tail_score_value.agg(["mean", "count"])
    most = scores["count"].groupby(keys[:3]).transform("max")
    ranks = scores["mean"].where(2 * scores["count"] >= most).groupby(keys[:3]).rank(method="first")
    listed = pd.MultiIndex.from_frame(table[keys]).isin(ranks.index[ranks <= SHORTLIST_LENGTH])
    for approach, distributions in chosen.items():
        listed = np.where(
            table.approach == approach, table.distribution.isin(distributions), listed
        )
    return table.assign(shortlisted=listed & table.value.notna())


def spread_of(values: Floats) -> dict[str, float]:
    """The band holds 70 % of the models: it is not a confidence interval."""
    mean = values.mean()
    return {
        "models": len(values),
        "mean_value": mean,
        "deviation_value": values.std(ddof=1) if len(values) > 1 else 0.0,
        "min_value": values.min(),
        "max_value": values.max(),
        "range_percent": 100 * np.ptp(values) / (2 * mean),
        "band70_lower_value": np.quantile(values, 0.15),
        "band70_upper_value": np.quantile(values, 0.85),
    }


def summary(table: pd.DataFrame) -> pd.DataFrame:
    """The spread of the shortlist, for each approach and for all of them."""
    keys = [*_CELL, "approach", "return_period_yr"]
    listed = table[table.shortlisted]
    both = pd.concat([listed, listed.assign(approach="all")])
    rows = [
        {**dict(zip(keys, key, strict=True)), **spread_of(group.to_numpy())}
        for key, group in both.groupby(keys, sort=False).value
    ]
    return pd.DataFrame(rows, columns=[*keys, *spread_of(np.ones(1))])


def factor_effects(table: pd.DataFrame) -> pd.DataFrame:
    """How the all-year value moves when one choice changes and the others are held.

    Each choice is compared with the first of its kind over the models that differ in nothing else,
    within each approach. Approaches have different shortlists, so they are compared by their means.
    """
    listed = table[table.shortlisted & (table.season == "all") & (table.sector == "all")]
    rows = []
    for factor in FACTORS:
        held = FACTORS[2:] if factor == "approach" else FACTORS[1:]
        held_keys = ["return_period_yr", *(name for name in held if name != factor)]
        scope = listed.assign(within="all" if factor == "approach" else listed.approach)
        for within, group in scope.groupby("within", sort=False):
            choices = group[factor].unique().tolist()
            reference = "peaks" if "peaks" in choices else choices[0]
            wide = group.groupby([*held_keys, factor]).value.mean().unstack()
            for choice in choices:
                pairs = pd.DataFrame({"own": wide[choice], "reference": wide[reference]}).dropna()
                names = [c if isinstance(c, str) else f"{c:g}" for c in (choice, reference)]
                for period, own, other in pairs.groupby(level=0).mean().itertuples():
                    rows.append((factor, within, *names, period, own, own / other))
    columns = [
        "factor",
        "approach",
        "choice",
        "reference",
        "return_period_yr",
        "mean_value",
        "ratio",
    ]
    return pd.DataFrame(rows, columns=columns)
