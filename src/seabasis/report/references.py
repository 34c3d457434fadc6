"""Works that more than one section cites."""

WMO_REVIEW = (
    "World Meteorological Organization. A review of methods for estimating extreme wind wave "
    "heights."
)
