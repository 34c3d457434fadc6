"""What the cover shows of the study's `project`."""

import base64
import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from PIL import Image, ImageOps

from seabasis.errors import InputError

_DETAILS = {
    "client": "Client",
    "name": "Project",
    "number": "Number",
    "revision": "Revision",
    "date": "Date",
    "author": "Prepared by",
    "checked_by": "Checked by",
    "approved_by": "Approved by",
}
_MOST_NAMED = 8
_LOGO_PIXELS = (900, 360)


def details(project: Mapping[str, Any], locations: Sequence[str]) -> list[tuple[str, str]]:
    rows = [(title, project[key]) for key, title in _DETAILS.items() if project.get(key)]
    named = ", ".join(locations) if len(locations) <= _MOST_NAMED else f"{len(locations):,}"
    return rows + [(f"Location{'s' * (len(locations) > 1)}", named)] * bool(locations)


def logo_picture(path: Path) -> tuple[str, tuple[int, int]]:
    """A PNG in base64, and its size in pixels."""
    try:
        with Image.open(path, formats=("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")) as opened:
            logo = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, Image.DecompressionBombError):
        raise InputError(
            f"{path.name} (project.logo) cannot be read as a picture. Save it as PNG or JPEG."
        ) from None
    logo.thumbnail(_LOGO_PIXELS)
    logo.save(png := io.BytesIO(), "png")
    return base64.b64encode(png.getvalue()).decode(), logo.size
