"""Seasons and direction sectors, with their short forms written out."""

from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

from seabasis.config.base import Month, as_list
from seabasis.core.stats.cells import MONTHS

# Named by their months, since "winter" would be wrong in one hemisphere.
FOUR_SEASONS = {
    "dec-feb": [12, 1, 2],
    "mar-may": [3, 4, 5],
    "jun-aug": [6, 7, 8],
    "sep-nov": [9, 10, 11],
}
MOST_SECTORS = 72
_COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split()  # noqa: SIM905


def equal_sectors(count: int) -> dict[str, tuple[float, float]]:
    """The first is centred on north."""
    sectors = {}
    for index in range(count):
        start, end = (round((index + side) * 360 / count % 360, 6) for side in (-0.5, 0.5))
        name = _COMPASS[index * 16 // count] if count in (4, 8, 16) else f"{start:g} to {end:g}"
        sectors[name] = (start, end)
    return sectors


def _seasons(value: Any) -> Any:
    if value == "months":
        return {name: [month] for month, name in enumerate(MONTHS, 1)}
    if not isinstance(value, dict):
        raise ValueError("expected `months`, `{}`, or names with months: `{winter: [12, 1, 2]}`")
    return value


def _sectors(value: Any) -> Any:
    if isinstance(value, int) and not isinstance(value, bool) and 0 <= value <= MOST_SECTORS:
        return equal_sectors(value)
    if not isinstance(value, dict):
        raise ValueError(
            f"expected a count from 0 to {MOST_SECTORS}, or named edges: `{{north: [315, 45]}}`"
        )
    return value


def _none_named_all(named: dict[str, Any]) -> dict[str, Any]:
    if "all" in named:
        raise ValueError("the name `all` stands for the whole record in the tables; choose another")
    return named


def _has_width(edges: tuple[float, float]) -> tuple[float, float]:
    if edges[0] == edges[1]:
        raise ValueError("a sector needs two different edges: [from, to], clockwise")
    return edges


_Degrees = Annotated[float, Field(ge=-180, le=360)]
_Months = Annotated[
    list[Month],
    Field(min_length=1),
    BeforeValidator(as_list),
    AfterValidator(lambda months: list(dict.fromkeys(months))),
]
Seasons = Annotated[dict[str, _Months], BeforeValidator(_seasons), AfterValidator(_none_named_all)]
Sectors = Annotated[
    dict[str, Annotated[tuple[_Degrees, _Degrees], AfterValidator(_has_width)]],
    BeforeValidator(_sectors),
    AfterValidator(_none_named_all),
]
