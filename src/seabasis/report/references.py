"""Works that more than one section cites."""

WMO_REVIEW = (
    "World Meteorological Organization. A review of methods for estimating extreme wind wave "
    "heights."
)
EWANS_JONATHAN = (
    "Ewans, K. and Jonathan, P. (2008). The effect of directionality on northern North Sea "
    "extreme wave design criteria. Journal of Offshore Mechanics and Arctic Engineering 130."
)
