"""The urgent alarms: what the boat must not do while weights are aboard or on the move."""

from dataclasses import dataclass
from itertools import pairwise, product
from math import inf

import numpy as np

from daq.live.guide_state import GuideState
from daq.live.instruments import Instruments
from daq.messages import Alarm
from protocols.procedure.prompt import Watch
from protocols.units import format_value

# A rolling boat comes back through her mean heel in half a period, which is shorter than this.
HALF_A_ROLL_S = 2.0
BAND_MARGIN_DEG = 0.7
SWING_MARGIN_DEG = 2.0
MOST_OVERSHOOT_DEG = 4.0  # a larger step is several weights, which are not dropped together
MOST_LATE_OVERSHOOT_DEG = 2.5  # past half the limit, an early alarm is worth a needless one
NEAR_LIMIT_DEG = 1.0
MOST_WANDER_DEG = 0.5  # however rough the day, it dulls the alarms no further
LEAST_FREEBOARD_M = 0.05
NEAR_MARGIN_M = 0.01
# Heel grows if both ends of the roll move outwards, by so much, from span to span to span.
GROWTH_DEG_BY_SPAN_S = {2.5: 0.15, 10: 0.3}
BEFORE_THE_MOVE_S = 4

TAKE_IT_OFF = "Take the last weight off."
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


@dataclass
class Tripwire:
    """Trips on a value that passes `at_once`, or whose mean is past `level`.

    Time past the level counts up and time short of it counts down. Rolling about a mean that is
    short of the level therefore never adds up, and a tripped wire holds until the count is spent.
    """

    alarm: Alarm
    level: float
    at_once: float
    outwards: int = 1  # -1 where it is a low value that trips
    tripped: bool = False
    count_s: float = 0
    _counted_to_s: float = inf

    def trips(self, value: float, now_s: float) -> bool:
        elapsed_s = min(max(now_s - self._counted_to_s, 0), HALF_A_ROLL_S / 4)
        self._counted_to_s = now_s
        if self.outwards * (value - self.level) <= 0:
            self.count_s = max(self.count_s - elapsed_s, 0)
            self.tripped = self.tripped and self.count_s > 0
        elif self.outwards * (value - self.at_once) > 0 or self.count_s + elapsed_s > HALF_A_ROLL_S:
            self.count_s, self.tripped = HALF_A_ROLL_S, True
        else:
            self.count_s += elapsed_s
        return self.tripped


class HeelAlarms:
    def __init__(self, instruments: Instruments) -> None:
        self._instruments = instruments
        self._watch: Watch | None = None
        self._heel_wires: list[Tripwire] = []
        self._freeboard_wires: dict[str, Tripwire] = {}
        self._before_deg = (0.0, 0.0)  # the ends of her roll before the load began to change
        self._steady_since_s = inf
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
        self._heel_wires, self._freeboard_wires, self._steady_since_s = [], {}, inf
        if watch is None or not watch.limits:
            return

        began_s = guide.prompt_entry.time_s
        latest = guide.latest_readings.get("heel")
        self._wander_deg = min(latest.wander, MOST_WANDER_DEG) if latest else 0
        if watch.load_steady:
            self._steady_since_s = began_s
        if not (watch.load_steady and earlier and earlier.heel_band_deg == watch.heel_band_deg):
            self._before_deg = self._roll_ends_deg(began_s)
        limit_deg = guide.display.heel_limit_deg
        self._heel_wires = self._band_wires(watch, limit_deg) + _limit_wires(limit_deg)
        for role in self._instruments.freeboard_roles:
            self._freeboard_wires[role] = _freeboard_wire(role, guide.display.freeboard_margin_m)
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
        # After a resume it has as long to speak as between any two samples.
        return now_s - self._started_s > instruments.by_role["heel"].channel.stale_after_s

    def _eye(self, now_s: float) -> str:
        """The second inclinometer keeps watch while the first cannot."""
        instruments = self._instruments
        has_second = "second_heel" in instruments.by_role
        return "second_heel" if has_second and instruments.live("heel", now_s) is None else "heel"

    def _roll_ends_deg(self, now_s: float) -> tuple[float, float]:
        _, heels_deg = self._instruments.recent(self._eye(now_s), now_s - BEFORE_THE_MOVE_S)
        return (float(heels_deg.min()), float(heels_deg.max())) if len(heels_deg) else (0, 0)

    def _band_wires(self, watch: Watch, limit_deg: float | None) -> list[Tripwire]:
        """On her way to the band she may pass through upright, from wherever she lay."""
        if watch.heel_band_deg is None:
            return []
        low_deg, high_deg = watch.heel_band_deg
        outer_deg = max(low_deg, high_deg, key=abs)
        expected = f"at most {abs(outer_deg):.1f}° to {'port' if outer_deg < 0 else 'starboard'}"
        text = f"Heel has run past what was expected ({expected}). {TAKE_IT_OFF}"
        alarm = Alarm(name="past the band", text=text, urgent=True)
        wires = []
        for side in (1, -1):
            band_deg = max(side * low_deg, side * high_deg)
            before_deg = sorted(side * end_deg for end_deg in self._before_deg)
            edge_deg = max(band_deg, 0, 0 if watch.load_steady else before_deg[1])
            # A weight that is dropped swings her as far again past her new heel, and no further.
            is_late = limit_deg is not None and band_deg > limit_deg / 2
            most_deg = MOST_LATE_OVERSHOOT_DEG if is_late else MOST_OVERSHOOT_DEG
            overshoot_deg = min(band_deg - before_deg[0], most_deg)
            swing_deg = max(band_deg + overshoot_deg, edge_deg, before_deg[1])
            margin_deg = 2 * self._wander_deg
            level_deg = edge_deg + BAND_MARGIN_DEG + margin_deg
            at_once_deg = swing_deg + SWING_MARGIN_DEG + margin_deg
            wires.append(Tripwire(alarm, side * level_deg, side * at_once_deg, side))
        return wires

    def _grows(self, now_s: float, span_s: float, growth_deg: float) -> bool:
        start_s = now_s - 3 * span_s
        if start_s < self._steady_since_s:
            return False
        times_s, heels_deg = self._instruments.recent(self._eye(now_s), start_s)
        spans = np.split(heels_deg, np.searchsorted(times_s, start_s + span_s * np.array([1, 2])))
        if not all(len(span) for span in spans):
            return False
        side = np.sign(spans[-1].mean())
        least_deg = growth_deg + 2 * self._wander_deg
        return all(
            side * (end(later) - end(earlier)) > least_deg
            for earlier, later in pairwise(spans)
            for end in (np.min, np.max)
        )


def _limit_wires(limit_deg: float | None) -> list[Tripwire]:
    if limit_deg is None:
        return []
    text = f"Heel is near or past its limit of {format_value(limit_deg, 'deg')}. Add no more."
    alarm = Alarm(name="heel limit", text=text, urgent=True)
    level_deg, at_once_deg = limit_deg - NEAR_LIMIT_DEG, limit_deg + SWING_MARGIN_DEG
    return [Tripwire(alarm, side * level_deg, side * at_once_deg, side) for side in (1, -1)]


def _freeboard_wire(role: str, margin_m: float | None) -> Tripwire:
    level_m = max(LEAST_FREEBOARD_M, (margin_m or 0) + NEAR_MARGIN_M)
    where = "the hidden opening" if role.startswith("hidden") else "the flood point"
    side = role.rpartition("_")[2]
    text = f"Freeboard to {side} is nearly gone: under {level_m:.2f} m at {where}. Add no more."
    alarm = Alarm(name=role.replace("_", " "), text=text, urgent=True)
    return Tripwire(alarm, level_m, NEAR_MARGIN_M, outwards=-1)
