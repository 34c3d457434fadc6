"""Options that several commands share."""

from typing import Annotated, Any

import typer

from seabasis.errors import InputError

Latitude = Annotated[
    float | None, typer.Option("--lat", min=-90, max=90, help="Degrees north of a grid's point.")
]
Longitude = Annotated[
    float | None, typer.Option("--lon", min=-180, max=360, help="Degrees east of a grid's point.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="A source's setting, as in a study file: --set units.hs=ft. May be repeated.",
    ),
]


def parse_settings(settings: list[str] | None) -> dict[str, Any]:
    if not settings:
        return {}
    import yaml
    from pydantic import ValidationError

    from seabasis.config.scalars import Loader
    from seabasis.config.sources import Source

    given: dict[str, Any] = {}
    for setting in settings:
        path, equals, text = setting.partition("=")
        if not equals:
            raise InputError(f"--set {setting}: write it as KEY=VALUE, such as units.hs=ft.")
        key, _, inner = path.partition(".")
        try:
            value = text if key in ("date_format", "time_zone") else yaml.load(text, Loader)
        except (yaml.YAMLError, ValueError):
            value = text
        earlier = given.get(key) if isinstance(given.get(key), dict) else None
        given[key] = {**(earlier or {}), inner: value} if inner else value
    try:
        checked = Source.model_validate({**given, "files": ["-"]}).reading()
    except ValidationError as error:
        first = error.errors()[0]
        key = str(first["loc"][0] if first["loc"] else first.get("ctx", {}).get("key", ""))
        raise InputError(f"--set {key}: {first['msg'].removeprefix('Value error, ')}") from None
    return {key: checked[key] for key in given if key in checked}
