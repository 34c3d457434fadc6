"""What became of a point of the atlas."""

from enum import IntEnum


class Status(IntEnum):
    """Up to `GAPS` a point has design values."""

    OK = 0
    ICE_SEASON = 1
    GAPS = 2
    LAND = 3
    RECORD_TOO_SHORT = 4
    TOO_FEW_STORMS = 5
    FAILED = 6
    OUTSIDE_BOX = 7
