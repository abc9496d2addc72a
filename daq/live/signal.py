"""The samples of one channel, and whether they can be trusted. `add` runs for every sample."""

from collections import deque
from math import inf

from daq.live.history import Array, History
from daq.live.quantities import HABITS
from daq.live.spikes import SpikeFilter
from daq.live.steady import Steady, steady_value
from protocols.procedure.zeroing import wrapped_deg
from sensors.channel import Channel
from sensors.sample import ANGLES, INVALID, LATE, OK, SATURATED, UNSTABLE, ZERO_LOST, Sample

# Why there is no value, besides the reasons that a sample can give.
WAITING = "waiting"
UNPLUGGED = "unplugged"
SILENT = "silent"
STUCK = "stuck"
BACKLOG = "backlog"

# What a 24-bit load-cell converter sends when it is saturated or misread.
CONVERTER_FAULTS = frozenset({2.0**23 - 1, 2.0**22 - 1, -(2.0**23)})
DAMAGED_IN_A_ROW = 3  # fewer are stepped over, as spikes are

# A sensor whose value changed in this share of its samples does not rest on one by chance.
LIVELY_SHARE = 0.8
LIVELINESS_RATE = 1 / 30
STUCK_AFTER_REPEATS, STUCK_AFTER_S = 20, 3.0


class Signal:
    """Its state follows from the chunks since its link last opened, and from nothing else."""

    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self.habits = HABITS[channel.quantity]
        self.is_angle = channel.quantity in ANGLES
        self.accuracy = channel.accuracy or self.habits.assumed_accuracy
        self.history = History()
        self.spike_times_s: deque[float] = deque(maxlen=200)
        self.value = 0.0  # the latest; an angle runs on past ±180°, so that it can be averaged
        self.heard_s = -inf  # when that came
        self.changed_s = -inf
        self.backlog_s = -inf
        self.restarted_s = -inf  # when its link last opened, or it said that its zero had changed
        self.held_up_s = -inf  # when the computer came back from a stall
        self.late_s = -inf
        self.loss = ""  # why its link was last lost
        self.interrupt(-inf, WAITING)

    def interrupt(self, time_s: float, status: str) -> None:
        """The link has opened or closed."""
        self.unbroken_since_s = time_s  # no reading reaches back past a gap or a bad sample
        self._status = status
        # A jump in heel may be a capsize, so it is believed sooner.
        self._spikes = SpikeFilter(self.habits.least_spike, proof=2 if self.is_angle else 3)
        self._sent: float | None = None
        self._damaged = self._repeats = 0
        self._liveliness = 0.0
        self._frozen = False
        self.history.start_afresh()

    def add(self, sample: Sample) -> None:
        time_s, _, _, sent, status = sample
        if sent is None or sent in CONVERTER_FAULTS:
            self._add_fault(time_s, status if sent is None else INVALID)
            return
        self._damaged = 0
        value, spikes = self.channel.convert(sent), self._spikes
        if self.is_angle and spikes.level is not None and abs(value - spikes.level) > 180:
            value = spikes.level + wrapped_deg(value - spikes.level)
        after_gap = time_s - self.heard_s > self.channel.stale_after_s
        if status != OK:
            self.unbroken_since_s, self._status = time_s, status
        if not spikes.passes(value, time_s - self.heard_s):
            return
        if spikes.dropped:
            self.spike_times_s.extend([time_s] * spikes.dropped)
        if after_gap or self._frozen or self._status != OK:
            self.unbroken_since_s = time_s
        self._note_change(time_s, sent)
        self.value, self.heard_s, self._status = value, time_s, status
        if not self.history.add(time_s, value):
            self._status, self.backlog_s = BACKLOG, time_s

    def _add_fault(self, time_s: float, status: str) -> None:
        self._damaged += 1
        if status == LATE:
            self.late_s = time_s
        if status in ZERO_LOST:
            self.restarted_s = time_s
        if (
            status in (INVALID, SATURATED)
            and self._status == OK
            and self._damaged < DAMAGED_IN_A_ROW
        ):
            self.spike_times_s.append(time_s)
        else:
            self._status = status

    def _note_change(self, time_s: float, sent: float) -> None:
        if sent != self._sent:
            self._liveliness *= (1 - LIVELINESS_RATE) ** (self._repeats + 1)
            self._liveliness += LIVELINESS_RATE
            self._sent, self.changed_s, self._repeats, self._frozen = sent, time_s, 0, False
            return
        self._repeats += 1
        self._frozen = (
            self._repeats >= STUCK_AFTER_REPEATS
            and self._liveliness > LIVELY_SHARE
            and time_s - self.changed_s > STUCK_AFTER_S
            and not self.habits.holds_its_display
        )

    def note_held_up(self, time_s: float) -> None:
        """Stall upon stall must not excuse a sensor for ever."""
        if self.heard_s >= self.held_up_s:
            self.held_up_s = time_s

    def was_held_up(self, now_s: float) -> bool:
        """So lately that it is no fault of the sensor's if it has no value yet."""
        return now_s - self.held_up_s <= self.channel.stale_after_s

    def age_s(self, now_s: float) -> float | None:
        return None if self.heard_s == -inf else max(now_s - self.heard_s, 0)

    def status(self, now_s: float) -> str:
        """`ok` or `unstable` while there is a fresh value; otherwise why there is none."""
        if self._status == LATE and now_s - self.late_s > self.channel.stale_after_s:
            return SILENT
        if self._status not in (OK, UNSTABLE):
            return self._status
        if now_s - self.heard_s > self.channel.stale_after_s:
            return SILENT
        return STUCK if self._frozen else self._status

    @property
    def in_doubt(self) -> bool:
        """The latest sample jumped, and only the next can tell whether it was a spike."""
        return self._spikes.held > 0

    def unbroken(self, since_s: float) -> tuple[Array, Array]:
        return self.history.since(max(since_s, self.unbroken_since_s))

    def steady(self, since_s: float, now_s: float) -> Steady | None:
        """The sensor's own steady value, outside any test."""
        if self.status(now_s) != OK or self.in_doubt:
            return None
        return steady_value(*self.unbroken(since_s), self.habits, accuracy=self.accuracy)

    def spikes_since(self, since_s: float) -> int:
        return sum(time_s >= since_s for time_s in self.spike_times_s)
