"""Tells live messages from repeats and stragglers, by their own numbers and times.

A sender's clock is not trusted for the time of day, only for how much time has passed. The lag of
a message is its arrival less its own time, and the least lag yet seen is taken for no delay.
"""

from collections import OrderedDict
from math import inf
from typing import TypeVar

from sensors.sample import LATE, OK, RESET

DUPLICATE = "duplicate"  # never a sample's status: a repeat gives no sample

MOST_DELAY_S = 2.0
REMEMBERED = 256
_CATCHING_UP_S = 0.5  # a sender whose time gains this much on ours is emptying a queue
_CLOCK_DRIFT = 2e-4
_RESTART_PROOF_S, _RESTART_PROOF_MESSAGES = 5.0, 3
_COUNTER_TOPS = (2**8 - 1, 2**16 - 1, 2**32 - 1)

_Key = TypeVar("_Key")


class Freshness:
    """One sender's. It outlasts a lost link, which is just when a backlog builds up."""

    def __init__(self) -> None:
        self._forget()

    def _forget(self) -> None:
        self._fingerprints: OrderedDict[tuple[float | None, int], None] = OrderedDict()
        self._numbers: OrderedDict[float, None] = OrderedDict()
        self._newest_place = -inf
        self.newest_time_s = -inf
        self._least_lag_s = self._settled_lag_s = inf
        self._judged_s = self._catching_up_until_s = -inf
        self._behind: list[tuple[float, float]] = []  # arrival and place, while both rise

    def judge(
        self, sequence: float | None, time_s: float | None, fingerprint: int, now_s: float
    ) -> str:
        """OK, DUPLICATE, LATE, or RESET when the sender has begun counting again."""
        place = time_s if sequence is None else sequence
        if place is None:
            return OK
        if sequence == 0 and self._newest_place in _COUNTER_TOPS:
            self._numbers.clear()
            self._fingerprints.clear()
            self._newest_place = -inf
        if (place, fingerprint) in self._fingerprints:
            return DUPLICATE
        is_behind = place < self._newest_place or (
            time_s is not None and time_s < self.newest_time_s
        )
        # One number on two different messages can only come from two runs of the sender.
        has_restarted = sequence in self._numbers or (is_behind and self._stays(place, now_s))
        if has_restarted:
            self._forget()
        _remember(self._fingerprints, (place, fingerprint))
        if sequence is not None:
            _remember(self._numbers, sequence)
        if is_behind and not has_restarted:
            return LATE
        self._behind.clear()
        self._newest_place = place
        is_late = time_s is not None and self._is_late(time_s, now_s)
        return RESET if has_restarted else LATE if is_late else OK

    def _stays(self, place: float, now_s: float) -> bool:
        """Whether the sender has counted on from an earlier place for too long to be straggling."""
        if self._behind and place < self._behind[-1][1]:
            self._behind.clear()
        self._behind[_RESTART_PROOF_MESSAGES - 1 :] = [(now_s, place)]
        is_long = now_s - self._behind[0][0] >= _RESTART_PROOF_S
        return is_long and len(self._behind) == _RESTART_PROOF_MESSAGES

    def _is_late(self, time_s: float, now_s: float) -> bool:
        lag_s, drift_s = now_s - time_s, _CLOCK_DRIFT * (now_s - self._judged_s)
        self.newest_time_s, self._judged_s = time_s, now_s
        rounding_s = 1.0 if time_s % 1 == 0 else 0.0  # Tasmota sends whole seconds
        if self._least_lag_s == inf:
            self._least_lag_s = self._settled_lag_s = lag_s
            return False
        self._least_lag_s = min(self._least_lag_s + drift_s, lag_s)
        is_delayed = lag_s - self._least_lag_s > MOST_DELAY_S + rounding_s
        is_catching_up = lag_s < self._settled_lag_s - _CATCHING_UP_S - rounding_s
        if is_delayed or is_catching_up:  # then the rest of its queue is late too
            self._settled_lag_s, self._catching_up_until_s = lag_s, now_s + _CATCHING_UP_S
        return now_s < self._catching_up_until_s


def _remember(memory: OrderedDict[_Key, None], key: _Key) -> None:
    memory[key] = None
    if len(memory) > REMEMBERED:
        memory.popitem(last=False)
