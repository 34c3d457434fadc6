"""A record on evenly spaced slots, with its gaps as unknown time."""

from collections.abc import Sequence
from functools import cached_property
from math import ceil

import numpy as np

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.resolution import COARSEST_STEP_H, coarsest_step_h, too_coarse
from seabasis.core.stats.years import Timeline, is_bridged

BRIDGED_GAP_H = 3.0
"""A sea state lasts about this long, so a sample stands until the next if that is no later."""
_FINEST_STEP_MIN = 10
_MOST_WIDE_POSITIONS = 200_000
_LEAST_SHARE_OF_A_STEP = 0.1


def compact(index: Ints) -> Ints:
    """Positions in half the memory where there are millions. Few stay in the quicker type."""
    return index.astype(np.int32) if len(index) > _MOST_WIDE_POSITIONS else index


def steps_until(mask: Bools) -> Ints:
    """How many slots lie between each one and the next that is true, or else the end."""
    index = compact(np.arange(len(mask)))
    return np.minimum.accumulate(np.where(mask, index, len(mask))[::-1])[::-1] - index


def slot_length_h(local_step_h: Floats) -> float:
    """The finest step that holds for a fair share of the time, in whole minutes."""
    minutes = np.sort(np.rint(local_step_h[:: len(local_step_h) // 2000 + 1] * 60))
    time = np.cumsum(minutes)
    usual = minutes[np.searchsorted(time, _LEAST_SHARE_OF_A_STEP * time[-1])]
    return max(float(usual), _FINEST_STEP_MIN) / 60


class TimeSlots:
    """Slots from a record's first stamp to its last. `known` marks the stamps that count."""

    def __init__(
        self, timeline: Timeline, known: Bools | None = None, bridged_gap_h: float = BRIDGED_GAP_H
    ) -> None:
        self.timeline = timeline
        self.step_h = step = slot_length_h(timeline.local_step_h)
        usual = np.minimum(timeline.local_step_h, max(step, COARSEST_STEP_H))
        # The offset keeps stamps that wander around a whole or half step in one slot.
        slot = compact(((timeline.hours - timeline.hours[0]) / step + 0.3).astype(int))
        own = compact(np.maximum(np.rint(usual / step).astype(int), 1))
        self.size = int((slot + own).max())

        self._stamps = compact(np.arange(len(slot)) if known is None else np.flatnonzero(known))
        slot, own, usual = slot[self._stamps], own[self._stamps], usual[self._stamps]
        to_next = compact(np.diff(slot, append=self.size))
        bridged = is_bridged(
            np.diff(timeline.hours[self._stamps], append=np.inf) - step / 4, usual, bridged_gap_h
        )
        held = np.where(bridged, to_next, np.minimum(own, to_next))
        del own, usual, to_next
        last = compact(np.flatnonzero(held))  # of the stamps that share a slot
        self._first_in_slot = compact(np.append(0, last + 1)[:-1])
        self._held = held = held[last]
        self.slots: Ints = compact(np.repeat(slot[last] - np.cumsum(held) + held, held))
        """The known slots. `month`, `year` and `room` have one value for each."""
        self.slots += np.arange(len(self.slots))
        self.month: Ints = np.repeat(timeline.month[self._stamps[last]].astype(np.int8), held)
        self.year: Ints = compact(np.repeat(timeline.year[self._stamps[last]], held))
        self.sampled_h = {"hs": coarsest_step_h(timeline.local_step_h[self._stamps[last]], held)}
        """The step of each variable that decides the work."""

    def too_coarse(self, duration_h: float) -> str:
        """A status, or nothing if every variable's step can show a spell this long."""
        reasons = (too_coarse(step, duration_h, name) for name, step in self.sampled_h.items())
        return "; ".join(filter(None, reasons))

    def samples(self, duration_h: float) -> int:
        """How many slots a duration takes: each stands for one step, and a part counts whole."""
        return max(ceil(duration_h / self.step_h - 1e-6), 1)

    def largest(self, values: Floats | Bools) -> Floats:
        """The largest of the stamps' values in every slot; NaN in the unknown ones."""
        filled = np.full(self.size, np.nan)
        if len(self.slots):
            in_slot = values[self._stamps]
            if len(in_slot) > len(self._held):
                in_slot = np.maximum.reduceat(in_slot, self._first_in_slot)
            filled[self.slots] = np.repeat(in_slot, self._held)
        return filled

    def always(self, holds: Bools) -> Bools:
        """The slots that are known, and in which every stamp meets a condition."""
        return self.largest(~holds) == 0

    @cached_property
    def known(self) -> Bools:
        known = np.zeros(self.size, bool)
        known[self.slots] = True
        return known

    @cached_property
    def room(self) -> Ints:
        """The number of slots from each known one to the next gap, itself included."""
        return steps_until(~self.known)[self.slots]

    def in_months(self, months: Sequence[int]) -> Ints:
        """Positions in `slots` of those in these calendar months."""
        return compact(np.flatnonzero(np.isin(np.arange(13), months)[self.month]))
