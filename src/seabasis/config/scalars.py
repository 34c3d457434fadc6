"""YAML as people type it.

YAML 1.1 reads 045 as 37, 1:30 as 90 and NO as false. Here a plain scalar is null, true, false, a
decimal number or text; a number that stands where a name is expected keeps its spelling.
"""

import re
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import yaml

_TAG = "tag:yaml.org,2002:"
_PLAIN = {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?\d+(_\d{3})*",
    "float": r"[-+]?(\d+(_\d{3})*\.?\d*|\.\d+)([eE][-+]?\d+)?",
    "merge": r"<<",
}


class _Spelled:
    text: str

    def __str__(self) -> str:
        return self.text


class _Whole(_Spelled, int):
    pass


class _Decimal(_Spelled, float):
    pass


class Placed(str):
    """Text that knows its study file's folder, in case it names a file."""

    folder: Path


class Loader(yaml.SafeLoader):
    """Also keeps keys as typed, and refuses repeats, which would lose one."""

    yaml_implicit_resolvers: dict[Any, Any] = {}

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value != "<<":
                if key.value in seen:
                    problem = f"the key '{key.value}' is given twice"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
                key.tag = f"{_TAG}str"
        return super().construct_mapping(node, deep)


def _number(loader: Loader, node: yaml.ScalarNode) -> float:
    plain, spelled = (int, _Whole) if node.tag.endswith("int") else (float, _Decimal)
    try:
        value = plain(node.value)
    except ValueError:
        problem = f"'{node.value}' is not a number"
        raise yaml.MarkedYAMLError(problem=problem, problem_mark=node.start_mark) from None
    if str(value) == node.value:
        return value
    number = spelled(value)
    number.text = node.value
    return number


for _name, _pattern in _PLAIN.items():
    Loader.add_implicit_resolver(_TAG + _name, re.compile(rf"(?:{_pattern})\Z", re.ASCII), None)
Loader.add_constructor(f"{_TAG}int", _number)
Loader.add_constructor(f"{_TAG}float", _number)


def placed(value: Any, folder: Path) -> Any:
    """The value, with each text in it marked as from a file in `folder`."""
    if isinstance(value, dict):
        return {key: placed(item, folder) for key, item in value.items()}
    if isinstance(value, list):
        return [placed(item, folder) for item in value]
    if isinstance(value, str):
        value = Placed(value)
        value.folder = folder
    return value
