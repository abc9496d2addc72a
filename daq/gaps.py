"""Stretches in which the recording lacks data, as `gap` entries for the journal."""

import time
from datetime import timedelta
from typing import Literal

from daq.clock import Clock
from protocols.procedure.journal import NewEntry
from sensors.chunk import CLOSED, OPENED, Chunk
from sensors.links.freshness import STALL_S, elapsed_s

Cause = Literal["link", "suspended", "disk", "stopped"]

LEAST_CLOCK_STEP_S = 2


def gap(
    cause: Cause, from_s: float, to_s: float | None, text: str, sensor: str | None = None
) -> NewEntry:
    """With no `to_s`, it has only begun. With no sensor, it concerns them all."""
    return ("gap", {"cause": cause, "sensor": sensor, "from_s": from_s, "to_s": to_s, "text": text})


class LinkGaps:
    def __init__(self) -> None:
        self._losses: dict[str, Chunk] = {}

    def entry_for(self, chunk: Chunk) -> NewEntry | None:
        """One when a link is lost, and one when it is back."""
        if chunk.kind == CLOSED and chunk.sensor not in self._losses:
            loss = self._losses[chunk.sensor] = chunk
            to_s = None
        elif chunk.kind == OPENED and chunk.sensor in self._losses:
            loss, to_s = self._losses.pop(chunk.sensor), chunk.time_s
        else:
            return None
        return gap("link", loss.time_s, to_s, loss.data.decode(errors="replace"), loss.sensor)


class Suspensions:
    """Notices that the process stood still, if it is asked several times a second."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._asked_s, self._really_asked_s = clock(), elapsed_s()

    def entry(self) -> NewEntry | None:
        from_s, really_from_s = self._asked_s, self._really_asked_s
        self._asked_s, self._really_asked_s = self._clock(), elapsed_s()
        # A simulated clock may leap, or stand still, with nothing missed.
        if min(self._asked_s - from_s, self._really_asked_s - really_from_s) < STALL_S:
            return None
        return gap("suspended", from_s, self._asked_s, "The computer slept or heelrig stood still.")


class ClockSteps:
    """Notices that the wall clock was set. Nothing is missed by that, as it is only a label."""

    def __init__(self) -> None:
        self._lead_s = time.time() - elapsed_s()

    def words(self) -> str | None:
        asked_s, lead_s = elapsed_s(), time.time() - elapsed_s()
        if elapsed_s() - asked_s > STALL_S:  # held up between reading the two clocks
            return None
        step_s, self._lead_s = lead_s - self._lead_s, lead_s
        if abs(step_s) < LEAST_CLOCK_STEP_S:
            return None
        way, size = "forward" if step_s > 0 else "back", timedelta(seconds=round(abs(step_s)))
        return f"The computer's clock was set {way} by {size}. Samples and waits are not affected."
