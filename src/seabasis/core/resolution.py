"""Whether a record's step can show what happens over a duration: a window, a storm or a calm.

Samples miss what passes between them. docs/operations.md gives the size of the error.
"""

from collections.abc import Iterable

import numpy as np

from seabasis.arrays import Floats

SEA_STATE_H = 3.0
"""One sample stands for this long."""
COARSEST_STEP_H = 6.0
COARSEST_TIDAL_STEP_H = 1.0
"""A tidal stream goes from slack to its peak in three hours."""
TOO_COARSE = "is too coarse"
_TIDAL = ("water_level", "current_speed")
_LEAST_SHARE = 0.1
_SLACK = 1.02


def coarsest_step_h(step_h: Floats, time_h: Floats) -> float:
    """The step that is reached for a tenth of the time, of steps that each hold for `time_h`."""
    if not len(step_h):
        return 0.0
    steps = np.unique(step_h.round(2))  # its inverse would take five more arrays
    time = np.cumsum(np.bincount(np.searchsorted(steps, step_h.round(2)), time_h))
    return float(steps[np.searchsorted(time, (1 - _LEAST_SHARE) * time[-1])])


def too_coarse(step_h: float, duration_h: float = np.inf, variable: str = "hs") -> str:
    """A status, or nothing if the step will do. Beyond one sea state, two samples are needed."""
    longest = max(min(duration_h, SEA_STATE_H), min(duration_h / 2, COARSEST_STEP_H))
    if variable in _TIDAL:
        longest = min(longest, COARSEST_TIDAL_STEP_H)
    whose = "" if variable == "hs" else f"{variable.replace('_', ' ')}'s "
    return f"the {whose}step of {step_h:.3g} h {TOO_COARSE}" if step_h > _SLACK * longest else ""


def with_reason(status: str, reason: str) -> str:
    """A status with one more reason, which comes first."""
    return status if not reason else reason if status == "ok" else f"{reason}; {status}"


def coarse_reasons(statuses: Iterable[str]) -> str:
    """The distinct reasons about a step among these statuses, as the start of a sentence."""
    reasons = (reason for status in dict.fromkeys(statuses) for reason in status.split("; "))
    text = ", and ".join(dict.fromkeys(each for each in reasons if each.endswith(TOO_COARSE)))
    return text[:1].upper() + text[1:]
