"""Fonts for users' names in scripts that the figures' own font lacks."""

from collections.abc import Iterable
from contextlib import suppress

_BEYOND_CYRILLIC = "\u0530"


def fallback_fonts(names: Iterable[str]) -> tuple[list[str], str]:
    """Installed font files that can draw these names, and a warning if some cannot be drawn."""
    wanted = {ord(letter) for name in names for letter in name if letter >= _BEYOND_CYRILLIC}
    if not wanted:
        return [], ""
    from matplotlib import font_manager, ft2font  # most studies start without it

    files = []
    for index, file in enumerate(
        [
            font_manager.findfont("DejaVu Sans"),
            *sorted(font_manager.findSystemFonts(), key=_plainest_first),
        ]
    ):
        with suppress(OSError, RuntimeError):
            if drawn := wanted & ft2font.FT2Font(file).get_charmap().keys():
                wanted -= drawn
                files += [str(file)] * bool(index)
        if not wanted:
            return files, ""
    return files, (
        f"No installed font has the characters {''.join(sorted(map(chr, wanted)))[:20]}, so "
        "figures show them as boxes. Install a font such as Noto Sans CJK, and run again."
    )


def _plainest_first(file: str) -> tuple[bool, str]:
    return "regular" not in file.lower(), file


def use_fonts(files: Iterable[str]) -> None:
    import matplotlib as mpl
    from matplotlib import font_manager

    for file in files:
        if (family := font_manager.get_font(file).family_name) not in mpl.rcParams["font.family"]:
            font_manager.fontManager.addfont(file)
            mpl.rcParams["font.family"] = [*mpl.rcParams["font.family"], family]
