"""What every part of the study file has in common."""

from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    model_validator,
)
from pydantic_core import PydanticCustomError

from seabasis.errors import suggestion


class Settings(BaseModel):
    """A mapping in the study file. An attribute's docstring is its line in the docs."""

    model_config = ConfigDict(
        validate_default=True,
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        use_attribute_docstrings=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if given is None:  # a key with nothing under it
            return {}
        if isinstance(given, dict):
            for key in given:
                if key not in cls.model_fields:
                    context = {"key": str(key), "hint": suggestion(str(key), cls.model_fields)}
                    raise PydanticCustomError("unknown_key", "unknown key. {hint}", context)
        return given


def as_list(value: Any) -> Any:
    """Let a single value stand for a list of one."""
    value = value.tolist() if hasattr(value, "tolist") else value
    return list(value) if isinstance(value, list | tuple | range) else [value]


def _checked_auto(value: Any) -> Any:
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    if value == "auto" or (is_number and 0 <= value < 30):
        return value
    raise ValueError(f"expected `auto` or a height in metres, got {value!r}")


def unless_auto(value: float | Literal["auto"]) -> float | None:
    return None if value == "auto" else float(value)


Positive = Annotated[float, Field(gt=0)]
Share = Annotated[float, Field(gt=0, lt=1)]
Month = Annotated[int, Field(ge=1, le=12)]
Positives = Annotated[
    list[Positive],
    Field(min_length=1),
    BeforeValidator(as_list),
    AfterValidator(lambda values: sorted(set(values))),
]
HeightOrAuto = Annotated[float | Literal["auto"], BeforeValidator(_checked_auto)]
