"""The urgent alarms: what the boat must not do while weights are aboard or on the move."""

from itertools import pairwise, product
from math import inf

import numpy as np

from daq.live.guide_state import GuideState
from daq.live.instruments import Instruments
from daq.live.tripwires import TAKE_IT_OFF, Tripwire, freeboard_wire, heel_wires
from daq.messages import Alarm
from protocols.procedure.prompt import Watch

MOST_WANDER_DEG = 0.5  # however rough the day, it dulls the alarms no further
# Heel grows if both ends of the roll move outwards, by so much, from span to span to span.
GROWTH_DEG_BY_SPAN_S = {2.5: 0.15, 10: 0.3}
BEFORE_THE_MOVE_S = 4

DEAD_HEEL = Alarm(
    name="heel sensor",
    text="The inclinometer gives no heel, so nothing is watching it. Move no more weight.",
    urgent=True,
)
GROWING = Alarm(
    name="heel growing",
    text=f"Heel keeps growing under a steady load: she may flood or go over. {TAKE_IT_OFF}",
    urgent=True,
)


class HeelAlarms:
    def __init__(self, instruments: Instruments) -> None:
        self._instruments = instruments
        self._watch: Watch | None = None
        self._heel_wires: list[Tripwire] = []
        self._freeboard_wires: dict[str, Tripwire] = {}
        self._before_deg = (0.0, 0.0)  # the ends of her roll before the load began to change
        self._watched_since_s = inf
        self._wander_deg = 0.0
        self._started_s = 0.0

    def follow(self, guide: GuideState) -> None:
        """A new prompt is up."""
        prompt, earlier = guide.prompt, self._watch
        self._started_s = guide.started_s
        # A tare can break in at any moment, and the weights are aboard as before.
        if prompt and prompt.topic == "tare" and earlier:
            return
        watch = self._watch = prompt.watch if prompt else None
        old_wires = [*self._heel_wires, *self._freeboard_wires.values()]
        self._heel_wires, self._freeboard_wires, self._watched_since_s = [], {}, inf
        if watch is None or not watch.limits:
            return

        began_s = guide.prompt_entry.time_s
        latest = guide.latest_readings.get("heel")
        self._wander_deg = min(latest.wander, MOST_WANDER_DEG) if latest else 0
        if watch.load_steady or watch.heel_band_deg:
            self._watched_since_s = began_s
        if not (watch.load_steady and earlier and earlier.heel_band_deg == watch.heel_band_deg):
            self._before_deg = self._roll_ends_deg(began_s)
        limit_deg = guide.display.heel_limit_deg
        self._heel_wires = heel_wires(watch, limit_deg, self._before_deg, self._wander_deg)
        margin_m, unit = guide.display.freeboard_margin_m, guide.situation.boat.units.height
        for role in self._instruments.freeboard_roles:
            self._freeboard_wires[role] = freeboard_wire(role, margin_m, unit)
        for wire, old in product([*self._heel_wires, *self._freeboard_wires.values()], old_wires):
            if (wire.alarm.name, wire.level) == (old.alarm.name, old.level):
                wire.tripped, wire.count_s = old.tripped, old.count_s

    def at_sample(self, role: str, now_s: float) -> list[Alarm]:
        """What the latest sample in that role trips. Cheap."""
        if role in self._freeboard_wires:
            wires = [self._freeboard_wires[role]]
        elif self._heel_wires and role in ("heel", "second_heel") and role == self._eye(now_s):
            wires = self._heel_wires
        else:
            return []
        value = self._instruments.live(role, now_s)
        return [] if value is None else [wire.alarm for wire in wires if wire.trips(value, now_s)]

    def at_tick(self, now_s: float) -> list[Alarm]:
        instruments = self._instruments
        if self._watch is None:
            return []
        alarms = [alarm for role in instruments.by_role for alarm in self.at_sample(role, now_s)]
        if self._heel_is_dead(now_s):
            alarms.append(DEAD_HEEL)
        if any(self._grows(now_s, *pair) for pair in GROWTH_DEG_BY_SPAN_S.items()):
            alarms.append(GROWING)
        return alarms

    def _heel_is_dead(self, now_s: float) -> bool:
        instruments = self._instruments
        if not instruments.zero("heel") or instruments.live("heel", now_s) is not None:
            return False
        # After a resume or a stall it has as long to speak as between any two samples.
        signal = instruments.by_role["heel"]
        return now_s - max(self._started_s, signal.held_up_s) > signal.channel.stale_after_s

    def _eye(self, now_s: float) -> str:
        """The second inclinometer keeps watch while the first cannot."""
        instruments = self._instruments
        has_second = "second_heel" in instruments.by_role
        return "second_heel" if has_second and instruments.live("heel", now_s) is None else "heel"

    def _roll_ends_deg(self, now_s: float) -> tuple[float, float]:
        _, heels_deg = self._instruments.recent(self._eye(now_s), now_s - BEFORE_THE_MOVE_S)
        return (float(heels_deg.min()), float(heels_deg.max())) if len(heels_deg) else (0, 0)

    def _is_all_aboard(self, heel_deg: float) -> bool:
        """Nobody says when the last bag is on, but it is once she has the heel that it gives."""
        if self._watch is None or self._watch.load_steady or self._watch.heel_band_deg is None:
            return True
        middle_deg = sum(self._watch.heel_band_deg) / 2
        came_from_deg = sum(self._before_deg) / 2
        return (heel_deg - middle_deg) * (middle_deg - came_from_deg) >= 0

    def _grows(self, now_s: float, span_s: float, growth_deg: float) -> bool:
        start_s = now_s - 3 * span_s
        if start_s < self._watched_since_s:
            return False
        times_s, heels_deg = self._instruments.recent(self._eye(now_s), start_s)
        spans = np.split(heels_deg, np.searchsorted(times_s, start_s + span_s * np.array([1, 2])))
        if not all(len(span) for span in spans):
            return False
        side = np.sign(spans[-1].mean())
        if not self._is_all_aboard(float(spans[0].mean())):
            return False
        least_deg = growth_deg + 2 * self._wander_deg
        return all(
            side * (end(later) - end(earlier)) > least_deg
            for earlier, later in pairwise(spans)
            for end in (np.min, np.max)
        )
