"""The alarms that stand, and the warnings about the rig that are not urgent."""

from collections.abc import Iterable, Iterator

from daq.live.guide_state import GuideState
from daq.live.instruments import Instruments
from daq.live.sensor_faults import explain
from daq.live.signal import BACKLOG, SILENT, UNPLUGGED, WAITING, Signal
from daq.messages import Alarm
from protocols.procedure.journal import NewEntry
from protocols.procedure.zeroing import INCLINOMETER_ROLES
from sensors.chunk import IN_USE, SWAPPED
from sensors.sample import LATE, OK, UNSTABLE

LINGER_S = 3  # an alarm outlasts its cause by a roll, so that it does not flicker
PATIENCE_AT_START_S = 10  # a board that resets as its port opens is silent for a while
SPIKES_REMEMBERED_S = 60
LARGE_DISAGREEMENT_DEG = 0.5
DISAGREEING = Alarm(
    name="inclinometers disagree",
    text="The two inclinometers disagree. Check that neither has slipped.",
)
HELD_UP = Alarm(
    name="computer held up",
    text=(
        "This computer stood still or slept, and nothing watched the boat meanwhile. Close other "
        "programs, and switch its sleep off."
    ),
)


class AlarmBoard:
    def __init__(self) -> None:
        self.alarms: tuple[Alarm, ...] = ()
        self.entries: list[NewEntry] = []  # for the journal, until they are taken
        self._last_cause_s: dict[str, float] = {}

    def sound(self, alarms: Iterable[Alarm], now_s: float) -> bool:
        """Whether any of them is new."""
        before = self.alarms
        for alarm in alarms:
            if alarm.name not in self._last_cause_s:
                self.alarms += (alarm,)
                self.entries.append(("alarm", {**alarm.model_dump(), "raised": True}))
            self._last_cause_s[alarm.name] = now_s
        return self.alarms is not before

    def expire(self, now_s: float) -> None:
        ended = [each for each in self.alarms if now_s - self._last_cause_s[each.name] > LINGER_S]
        for alarm in ended:
            del self._last_cause_s[alarm.name]
            self.entries.append(("alarm", {**alarm.model_dump(), "raised": False}))
        self.alarms = tuple(alarm for alarm in self.alarms if alarm not in ended)


def rig_warnings(instruments: Instruments, guide: GuideState, now_s: float) -> Iterator[Alarm]:
    for name, (signal, *_) in instruments.by_sensor.items():
        trouble = _trouble(instruments, signal, guide, now_s)
        if signal.was_held_up(now_s):
            yield HELD_UP
        if trouble == UNPLUGGED and (IN_USE in signal.loss or SWAPPED in signal.loss):
            yield Alarm(name=f"port: {name}", text=f"'{name}' is not read. {signal.loss}.")
        elif trouble and not (trouble in (LATE, SILENT, BACKLOG) and signal.was_held_up(now_s)):
            text = explain(name, trouble, instruments.links[name])
            yield Alarm(name=f"{trouble}: {name}", text=text)
    for role in INCLINOMETER_ROLES:
        if text := unchecked_zero(instruments, guide, role):
            yield Alarm(name=f"zero: {role}", text=text)
    if "load" in instruments.by_role and guide.tare_lapsed:
        yield Alarm(name="zero: load", text=_why_a_new_tare(instruments.by_role["load"]))
    disagreement_deg = instruments.disagreement_deg(now_s)
    if disagreement_deg and abs(disagreement_deg) > 2 * allowed_disagreement_deg(instruments):
        yield DISAGREEING  # twice, since one may only lag the other as she moves


def allowed_disagreement_deg(instruments: Instruments) -> float:
    accuracies_deg = sum(instruments.by_role[role].accuracy for role in INCLINOMETER_ROLES)
    return max(LARGE_DISAGREEMENT_DEG, accuracies_deg)


def unchecked_zero(instruments: Instruments, guide: GuideState, role: str) -> str:
    """Words for an inclinometer that has restarted since the last heel was read, if it has."""
    if role not in guide.unchecked_zeros or instruments.zero(role) is None:
        return ""
    return (
        f"'{instruments.by_role[role].channel.sensor}' was reconnected, and may have lost its "
        "zero. Check its heel against a level or the freeboards."
    )


def _why_a_new_tare(signal: Signal) -> str:
    start = f"'{signal.channel.sensor}' needs a new tare"
    if signal.was_held_up(signal.restarted_s):
        return f"{start}: it could have zeroed itself unseen while this computer stood still."
    return (
        f"{start}: it fell silent, was reconnected or was zeroed. If it sends only when it is "
        "steady, set it to send all the time."
    )


def _trouble(instruments: Instruments, signal: Signal, guide: GuideState, now_s: float) -> str:
    status = instruments.status(signal, now_s)
    if status == WAITING:
        waited_s = now_s - max(signal.restarted_s, guide.started_s)
        return status if waited_s > max(PATIENCE_AT_START_S, signal.channel.stale_after_s) else ""
    if status not in (OK, UNSTABLE):
        return status
    if now_s - signal.backlog_s < LINGER_S and not signal.was_held_up(signal.backlog_s):
        return BACKLOG
    spikes_s = signal.spike_times_s
    return "spikes" if len(spikes_s) > 1 and now_s - spikes_s[-2] < SPIKES_REMEMBERED_S else ""
