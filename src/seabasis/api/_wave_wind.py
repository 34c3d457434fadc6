"""The wind that goes with a design Hs, for a record in memory."""

from collections.abc import Mapping
from typing import Any

from seabasis.api._site import Site
from seabasis.errors import AbsentError
from seabasis.results import Result
from seabasis.steps.wave_wind import wave_wind


def wave_wind_of(waves: Site, settings: Mapping[str, Any]) -> Result | None:
    """None for a record without wind. `settings` are those that `waves` was made with."""
    sites = waves, Site(waves.record, settings, "wind_speed")
    try:
        storms, designs = [each.storms for each in sites], [each.design for each in sites]
    except AbsentError:
        return None
    return wave_wind(waves.record, waves.conditionals, storms, designs, waves.resampling)
