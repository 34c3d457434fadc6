"""Calling a rule's function: its annotations say how inputs are loaded and settings are checked.

An input's argument may be a `Path`, an `xarray.Dataset`, a `DataFrame`, a class with `load`, or a
list of one of these. `| None` allows an empty input, and `| Failure` one that could not be made;
otherwise a failure is passed on without calling the function.
"""

from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, NamedTuple, Union, get_args, get_origin, get_type_hints

from seabasis.errors import AbsentError
from seabasis.pipeline.failures import Failure, failure_in
from seabasis.pipeline.job import Job


class Deferred(NamedTuple):
    """A record that is opened only if the step calls for it."""

    open: Callable[..., Any]

    @classmethod
    def load(cls, path: Path) -> "Deferred":
        from seabasis.records.record import load_record

        return cls(lambda: load_record(path))


def function_of(name: str) -> Callable[..., Any]:
    """From `module:function`, with the module named from inside the package."""
    module, function = name.split(":")
    return getattr(import_module(f"seabasis.{module}"), function)


def _members(annotation: Any) -> tuple[Any, ...]:
    return get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)


def _item_of(annotation: Any) -> Any:
    """The type of each file of an input."""
    return get_args(annotation)[0] if get_origin(annotation) in (list, Sequence) else annotation


def _load(path: Path, annotation: Any) -> Any:
    (kind,) = (each for each in _members(annotation) if each not in (Failure, NoneType))
    if failure := failure_in(path):
        return failure
    if kind is Path:
        return path
    if kind.__name__ == "Dataset":
        from seabasis.records.record import load_record  # the cells' jobs never need xarray

        return load_record(path)
    return (
        import_module("pandas").read_parquet(path)
        if kind.__name__ == "DataFrame"
        else kind.load(path)
    )


def _loaded(paths: Sequence[Path], annotation: Any) -> Any:
    if (item := _item_of(annotation)) is not annotation:
        return [_load(path, item) for path in paths]
    (path,) = paths or (None,)
    return path and _load(path, annotation)


def _typed(value: Any, annotation: Any) -> Any:
    if annotation is Any or type(value) in _members(annotation):
        return value
    from pydantic import TypeAdapter  # the cells' jobs take plain values, and start without it

    return TypeAdapter(annotation).validate_python(value)


def _save(value: Any, path: Path) -> None:
    if type(value).__name__ == "Dataset":
        from seabasis.records.record import save_record

        save_record(value, path)
    elif type(value).__name__ == "DataFrame":
        value.to_parquet(path, index=False)
    else:
        value.save(path)


def _passed_on(
    inputs: Mapping[str, Sequence[Any]], hints: Mapping[str, Any], failure_of: Callable[[Any], Any]
) -> Failure | None:
    """The failure, if any, among the inputs that must be whole. A fault outranks an absence."""
    strict = [key for key in inputs if Failure not in _members(_item_of(hints[key]))]
    failures = [found for key in strict for each in inputs[key] if (found := failure_of(each))]
    return min(failures, key=lambda failure: failure.is_absence, default=None)


def call_in_memory(
    function: Callable[..., Any],
    inputs: Mapping[str, Sequence[Any]],
    settings: Mapping[str, Any],
    more: Mapping[str, Any],
) -> Any:
    """As `call`, with values in place of files. Only what the record lacks becomes a `Failure`."""
    from pydantic_core import to_jsonable_python

    hints = get_type_hints(function, include_extras=True)
    if failure := _passed_on(inputs, hints, lambda each: isinstance(each, Failure) and each):
        return failure
    arguments = {key: _typed(to_jsonable_python(own), hints[key]) for key, own in settings.items()}
    for key, values in inputs.items():
        is_list = _item_of(hints[key]) is not hints[key]
        value = list(values) if is_list else values[0] if values else None
        arguments[key] = Deferred(lambda own=value: own) if hints[key] is Deferred else value
    jobs = {key: Job("", {}) for key, kind in hints.items() if kind is Job}
    try:
        return function(**arguments | jobs | dict(more))
    except AbsentError as absence:
        return Failure("", str(absence), is_absence=True)


def call(
    function: Callable[..., Any],
    inputs: Mapping[str, Sequence[Path]],
    settings: Mapping[str, Any],
    job: Job,
) -> Failure | None:
    """What it returns is saved as the rule's `result`, or its only output. A dict names several."""
    hints = get_type_hints(function, include_extras=True)
    if unknown := {*inputs, *settings} - set(hints):
        raise TypeError(f"{function.__name__} does not take {', '.join(sorted(unknown))}")
    if failure := _passed_on(inputs, hints, failure_in):
        return failure
    arguments = {key: _loaded(paths, hints[key]) for key, paths in inputs.items()}
    arguments |= {key: _typed(value, hints[key]) for key, value in settings.items()}
    value = function(**arguments, **{key: job for key, kind in hints.items() if kind is Job})
    if isinstance(value, Failure):
        return value
    if isinstance(value, dict):
        for key, each in value.items():
            _save(each, job.path(key))
    elif value is not None:
        _save(value, job.path("result" if "result" in job.outputs else next(iter(job.outputs))))
    return None
