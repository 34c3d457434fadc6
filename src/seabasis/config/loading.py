"""Reading a study file, with errors that name the line, the key and the fix."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from seabasis.config.files import FileContext
from seabasis.config.scalars import Loader, placed
from seabasis.config.study import Study
from seabasis.errors import InputError, suggestion
from seabasis.records.formats.text import decoding

_MOST_ERRORS_SHOWN = 10


@dataclass(frozen=True)
class LoadedStudy:
    study: Study
    files: list[str]
    """Every input file that the study names."""
    own_files: list[str]
    """The study's own files, and its sheet of locations."""
    warnings: list[str]


def _text_of(path: Path, warnings: list[str]) -> str:
    try:
        raw = path.read_bytes()
    except OSError as error:
        hint = suggestion(path.name, [file.name for file in path.parent.glob("*.y*ml")])
        raise InputError(
            f"{path}: cannot read the study: {error.strerror}. {hint}".strip()
        ) from None
    if page := decoding.guessed_code_page(raw):
        warnings.append(decoding.code_page_warning(path.name, page))
    text = decoding.to_utf8(raw).decode()
    if "\ufffd" in text:
        line = text[: text.index("\ufffd")].count("\n") + 1
        warnings.append(f"{path.name}, line {line}: a letter is damaged. Type it again.")
    return text


def _parsed(path: Path, text: str) -> dict[str, Any]:
    try:
        given = yaml.load(text, Loader)
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        line = text.splitlines()[mark.line : mark.line + 1] if mark else []
        advice = "Check indents, brackets and quotes."
        if bare := re.search(r"(?:[:\[,-]\s+|\[)([*%@`&!][^\s,\]}]*)", "".join(line)):
            advice = f'Put it in quotes: "{bare[1]}".'
        elif "\t" in "".join(line):
            advice = "Indent with spaces, not tabs."
        elif re.search(r'"[^"]*\\', "".join(line)):
            advice = "Write paths with / or in single quotes."
        raise InputError(
            f"{path}{f', line {mark.line + 1}' if mark else ''}: not valid YAML: "
            f"{getattr(error, 'problem', 'it is not text')}. {advice}"
        ) from None
    if not isinstance(given, dict):
        raise InputError(f"{path}: a study needs `locations:`. `seabasis init` writes one to edit.")
    return given


def _merged(first: Any, second: Any) -> Any:
    """As Snakemake merges config files. An empty mapping, as in `seasons: {}`, replaces."""
    if not (isinstance(first, dict) and isinstance(second, dict) and second):
        return second
    return first | {key: _merged(first.get(key), value) for key, value in second.items()}


def _depth(given: Any, keys: Sequence[str | int]) -> int:
    """How many of the keys a file holds, one within the other."""
    has_first = keys and isinstance(given, dict) and keys[0] in given
    return 1 + _depth(given[keys[0]], keys[1:]) if has_first else 0


def _line_of(text: str, keys: Sequence[str | int]) -> int:
    node, line = yaml.compose(text, Loader), 1
    for key in keys:
        if isinstance(node, yaml.MappingNode):
            for name, value in node.value:
                if name.value == key:
                    node, line = value, name.start_mark.line + 1
        elif isinstance(node, yaml.SequenceNode) and isinstance(key, int):
            node = node.value[key]
            line = node.start_mark.line + 1
    return line


def _explain(error: ErrorDetails, path: Path, text: str, places: Mapping[str, str]) -> str:
    context, message = error.get("ctx", {}), error["msg"].removeprefix("Value error, ")
    keys = [key for key in error["loc"] if "[" not in str(key)]
    if error["type"] == "unknown_key":
        keys.append(context["key"])
    elif error["type"] == "literal_error" and isinstance(error["input"], str):
        choices = re.findall(r"'([^']*)'", context["expected"])
        hint = suggestion(error["input"], choices) or message
        message = f"'{error['input']}' is not a choice. {hint}"
    elif error["type"] == "missing":
        message = "this key is required."
    elif error["type"] in ("model_type", "dict_type"):
        message = f"expected keys with values, got {error['input']!r:.60}."
    elif error["type"] != "value_error":
        message = f"{message.replace('Input should', 'should')}, got {error['input']!r:.60}."
    if keys[:1] == ["locations"] and keys[1:] and keys[1] in places:
        return f"{places[str(keys[1])]}: {'.'.join(map(str, keys[1:]))}: {message}"
    if not keys:
        return f"{path}: {message}"
    place = ".".join(map(str, keys))
    return f"{path}, line {_line_of(text, keys)}: {place}: {message}"


def load_study(
    path: Path, overrides: Mapping[str, Any] | None = None, more: Sequence[Path] = ()
) -> LoadedStudy:
    """Read and check a study. `more` files are merged in; `overrides` replace top-level keys."""
    context = FileContext(path.absolute().parent)
    texts = {file: _text_of(file, context.warnings) for file in (path, *more)}
    parts = {file: _parsed(file, text) for file, text in texts.items()}
    given = parts[path]
    for file in more:
        given = _merged(given, placed(parts[file], file.absolute().parent))
    try:
        study = Study.model_validate({**given, **(overrides or {})}, context=context)
    except ValidationError as error:
        lines = []
        for found in error.errors()[:_MOST_ERRORS_SHOWN]:
            keys = [*found["loc"], found.get("ctx", {}).get("key", "")]
            file = max(reversed(parts), key=lambda file: _depth(parts[file], keys))
            lines.append(_explain(found, file, texts[file], context.places))
        raise InputError("\n".join(dict.fromkeys(lines))) from None
    own_files = [*(str(file.absolute()) for file in texts), *context.sheets]
    return LoadedStudy(study, list(context.found), own_files, context.warnings)


def study_of_config(config: Mapping[str, Any]) -> LoadedStudy:
    """The study in a Snakemake module's `config`, which names files from the working directory."""
    context = FileContext(Path.cwd())
    try:
        study = Study.model_validate(config, context=context)
    except ValidationError as error:
        found = error.errors()[:_MOST_ERRORS_SHOWN]
        lines = (_explain(each, Path("config"), "", context.places) for each in found)
        raise InputError("\n".join(lines).replace("config, line 1: ", "config: ")) from None
    return LoadedStudy(study, list(context.found), context.sheets, context.warnings)


def study_of_keywords(settings: Mapping[str, Any], location: Mapping[str, Any]) -> Study:
    """A study of one location with no files, for the library's functions."""
    locations = {"record": {"files": ["-"], **location}, **settings.get("locations", {})}
    try:
        return Study.model_validate({**settings, "locations": locations})
    except ValidationError as error:
        lines = (_explain(found, Path(), "", {}).split(": ", 1)[1] for found in error.errors())
        raise InputError("\n".join(lines).replace("locations.record.", "")) from None
