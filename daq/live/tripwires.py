"""Levels of heel and freeboard that raise an alarm, sample by sample."""

from collections import deque
from dataclasses import dataclass, field
from math import inf

from daq.messages import Alarm
from protocols.procedure.prompt import Watch
from protocols.units import format_value, from_metric

# A rolling boat comes back through her mean heel in half a period, which is shorter than this.
HALF_A_ROLL_S = 2.0
BAND_MARGIN_DEG = 0.7
SWING_MARGIN_DEG = 2.0
MOST_OVERSHOOT_DEG = 4.0  # a larger step is several weights, which are not dropped together
MOST_LATE_OVERSHOOT_DEG = 2.5  # past half the limit, an early alarm is worth a needless one
LOOK_AHEAD_S = 0.7  # it takes about so long to act on an alarm
RATE_OVER_S = 0.4
LOW_FREEBOARD_M = 0.05  # where the test has no margin
LEAST_FREEBOARD_M = 0.02
AWASH_M = 0.01

TAKE_IT_OFF = "Take the last weight off."
NEAR_THE_BRINK = Alarm(
    name="near the brink",
    text=f"She is heeling towards a capsize or a flood. {TAKE_IT_OFF}",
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
    ahead_s: float = 0  # it is the value this much later that counts, at the present rate
    tripped: bool = False
    count_s: float = 0
    _counted_to_s: float = inf
    _recent: deque[tuple[float, float]] = field(default_factory=deque)

    def trips(self, value: float, now_s: float) -> bool:
        if self.ahead_s:
            value += self.ahead_s * self._rate(value, now_s)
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

    def _rate(self, value: float, now_s: float) -> float:
        recent = self._recent
        recent.append((now_s, value))
        while len(recent) > 1 and now_s - recent[1][0] >= RATE_OVER_S:
            recent.popleft()
        then_s, then = recent[0]
        return (value - then) / max(now_s - then_s, RATE_OVER_S)


def heel_wires(
    watch: Watch, limit_deg: float | None, before_deg: tuple[float, float], wander_deg: float
) -> list[Tripwire]:
    """`before_deg` are the ends of her roll before the load began to change."""
    return [
        *_band_wires(watch, limit_deg, before_deg, 2 * wander_deg),
        *_brink_wires(watch, before_deg, 2 * wander_deg),
        *_limit_wires(limit_deg),
    ]


def _band_wires(
    watch: Watch, limit_deg: float | None, ends_deg: tuple[float, float], margin_deg: float
) -> list[Tripwire]:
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
        before_deg = sorted(side * end_deg for end_deg in ends_deg)
        edge_deg = max(band_deg, 0, 0 if watch.load_steady else before_deg[1])
        # A weight that is dropped swings her as far again past her new heel, and no further.
        is_late = limit_deg is not None and band_deg > limit_deg / 2
        most_deg = MOST_LATE_OVERSHOOT_DEG if is_late else MOST_OVERSHOOT_DEG
        overshoot_deg = min(band_deg - before_deg[0], most_deg)
        swing_deg = max(band_deg + overshoot_deg, edge_deg, before_deg[1])
        level_deg = edge_deg + BAND_MARGIN_DEG + margin_deg
        at_once_deg = swing_deg + SWING_MARGIN_DEG + margin_deg
        wires.append(Tripwire(alarm, side * level_deg, side * at_once_deg, side))
    return wires


def _brink_wires(watch: Watch, ends_deg: tuple[float, float], margin_deg: float) -> list[Tripwire]:
    """At the brink itself it would be too late, so this wire looks ahead."""
    if watch.brink_deg is None:
        return []
    side = 1 if watch.brink_deg >= 0 else -1
    borne_deg = max(side * end_deg for end_deg in ends_deg)
    level_deg = side * max(abs(watch.brink_deg), borne_deg + SWING_MARGIN_DEG + margin_deg)
    return [Tripwire(NEAR_THE_BRINK, level_deg, level_deg, side, LOOK_AHEAD_S)]


def _limit_wires(limit_deg: float | None) -> list[Tripwire]:
    """The advice takes her to just short of a limit, and that is no cause for alarm."""
    if limit_deg is None:
        return []
    text = f"Heel is past its limit of {format_value(limit_deg, 'deg')}. Add no more."
    alarm = Alarm(name="heel limit", text=text, urgent=True)
    at_once_deg = limit_deg + SWING_MARGIN_DEG
    return [Tripwire(alarm, side * limit_deg, side * at_once_deg, side) for side in (1, -1)]


def freeboard_wire(role: str, margin_m: float | None, unit: str = "m") -> Tripwire:
    level_m = LOW_FREEBOARD_M if margin_m is None else max(margin_m, LEAST_FREEBOARD_M)
    where = "the hidden opening" if role.startswith("hidden") else "the flood point"
    side = role.rpartition("_")[2]
    level = f"{from_metric(level_m, unit):.2f} {unit}"
    text = f"Freeboard to {side} is nearly gone: under {level} at {where}. Add no more."
    alarm = Alarm(name=role.replace("_", " "), text=text, urgent=True)
    return Tripwire(alarm, level_m, AWASH_M, outwards=-1)
