"""All of a rig's signals, seen through the zeros that the journal holds."""

from math import cos, radians

import numpy as np

from daq.live.history import Array
from daq.live.signal import UNPLUGGED, WAITING, Signal
from daq.live.silence import SilenceWatch
from daq.messages import NOT_ZEROED, SensorHealth
from daq.recording.decoding import NOT_RECORDED, SKIPPED
from protocols.procedure.zeroing import Zero, needs_zero
from sensors.channel import NO_ROLE, Channel
from sensors.chunk import CLOSED, DATA, LATE, OPENED, Chunk
from sensors.rig import Rig
from sensors.sample import OK, UNITS, UNSTABLE, Sample

NEEDS_HEEL = "needs heel"
TRIM_ALLOWANCE_DEG = 10  # trim has no zero, so a slant is shortened as if it were this much
COMPARED_OVER_S = 5
TRACE_POINTS = 300


def upright_height_m(slant_m: float, heel_deg: float) -> float:
    """A sensor that is fixed to the hull looks along a slant. This never overstates the height."""
    share = max(cos(radians(heel_deg)), 0) * cos(radians(TRIM_ALLOWANCE_DEG))
    return min(slant_m, slant_m * share)


class Instruments:
    def __init__(self, rig: Rig, method: int = 2) -> None:
        """By reading method 1, that of release 0.1.0, a tare outlasted a silence."""
        self.links = {sensor.name: sensor.link for sensor in rig.sensors}
        self.zeros: dict[str, Zero] = {}
        self.by_role = {channel.role: Signal(channel) for channel in rig.channels()}
        self.freeboard_roles = [role for role in self.by_role if "freeboard" in role]
        # A sensor's first signal is its main one. One with no role still has a health to show.
        self.by_sensor: dict[str, list[Signal]] = {}
        for sensor in rig.sensors:
            own = [each for each in self.by_role.values() if each.channel.sensor == sensor.name]
            unused = Channel(NO_ROLE, sensor.name, sensor.main_quantity, None, sensor.stale_after_s)
            self.by_sensor[sensor.name] = own or [Signal(unused)]
        self._silences = {
            sensor.name: SilenceWatch(sensor)
            for sensor in rig.sensors
            if method > 1 and self.by_sensor[sensor.name][0].channel.role == "load"
        }

    def add(self, chunk: Chunk, samples: list[Sample]) -> None:
        silence = self._silences.get(chunk.sensor)
        if silence and silence.ends_a_silence(chunk, samples):
            self.by_role["load"].restarted_s = chunk.time_s
        for signal in self.by_sensor[chunk.sensor]:
            if chunk.kind != DATA:
                _take_event(signal, chunk)
            quantity = signal.channel.quantity
            for sample in samples:
                if sample.quantity == quantity:
                    signal.add(sample)

    def zero(self, role: str) -> Zero | None:
        """None for a sensor that is not in the rig, or has yet to be set up on the boat."""
        signal = self.by_role.get(role)
        if signal is None:
            return None
        if not needs_zero(role):
            return as_sent(signal)
        zero = self.zeros.get(role)
        # The journal learns of a reconnection a moment later, and with a full disk never.
        lapsed = zero and role == "load" and signal.restarted_s > zero.taken_s
        return None if lapsed else zero

    def status(self, signal: Signal, now_s: float) -> str:
        return signal.status(now_s)

    def is_live(self, signal: Signal, now_s: float) -> bool:
        return self.status(signal, now_s) in (OK, UNSTABLE)

    def live(self, role: str, now_s: float) -> float | None:
        """The boat's own value, if it is fresh."""
        zero = self.zero(role)
        if zero is None or not self.is_live(self.by_role[role], now_s):
            return None
        value = zero.apply(self.by_role[role].value)
        if role not in self.freeboard_roles:
            return value
        heel_deg = self.live("heel", now_s)
        return None if heel_deg is None else upright_height_m(value, heel_deg)

    def why_not_live(self, role: str, now_s: float) -> str:
        signal = self.by_role[role]
        if not self.is_live(signal, now_s):
            return self.status(signal, now_s)
        return NEEDS_HEEL if role in self.freeboard_roles else NOT_ZEROED

    def least_freeboard(self, now_s: float) -> tuple[float | None, str]:
        """The least of them all or, since the missing one may be the least, why there is none."""
        found_m = []
        for role in self.freeboard_roles:
            value_m = self.live(role, now_s)
            if value_m is None:
                return (
                    None,
                    f"{self.by_role[role].channel.sensor}: {self.why_not_live(role, now_s)}",
                )
            found_m.append(value_m)
        return min(found_m, default=None), ""

    def recent(self, role: str, since_s: float) -> tuple[Array, Array]:
        """Times and the boat's own values, back to the last break at most."""
        zero = self.zero(role)
        if zero is None:
            return np.empty(0), np.empty(0)
        times_s, values = self.by_role[role].unbroken(since_s)
        return times_s, _zeroed(values, zero)

    def disagreement_deg(self, now_s: float) -> float | None:
        """The second inclinometer less the first."""
        means_deg = []
        for role in ("heel", "second_heel"):
            if self.live(role, now_s) is None:
                return None
            times_s, heels_deg = self.recent(role, now_s - COMPARED_OVER_S)
            if not len(times_s) or times_s[0] > now_s - COMPARED_OVER_S / 2:
                return None
            means_deg.append(float(np.mean(heels_deg)))
        return means_deg[1] - means_deg[0]

    def trace(self, role: str, since_s: float) -> tuple[tuple[float, float], ...]:
        """Thinned for drawing. Until the sensor has a zero, its own values."""
        signal = self.by_role.get(role)
        if signal is None:
            return ()
        times_s, values = signal.history.since(since_s)
        values = _zeroed(values, self.zero(role) or as_sent(signal))
        kept = slice(None, None, len(values) // TRACE_POINTS + 1)
        return tuple(
            zip(times_s[kept].round(2).tolist(), values[kept].round(3).tolist(), strict=True)
        )

    def health(self, now_s: float) -> tuple[SensorHealth, ...]:
        return tuple(self._health(signal, now_s) for signal, *_ in self.by_sensor.values())

    def _health(self, signal: Signal, now_s: float) -> SensorHealth:
        channel, status = signal.channel, self.status(signal, now_s)
        is_live = status in (OK, UNSTABLE)
        zero = self.zero(channel.role) or as_sent(signal)
        return SensorHealth(
            name=channel.sensor,
            ok=is_live,
            status=status,
            age_s=signal.age_s(now_s),
            value=zero.apply(signal.value) if is_live else None,
            unit=UNITS[channel.quantity],
        )


def _take_event(signal: Signal, chunk: Chunk) -> None:
    if chunk.kind == OPENED:
        signal.interrupt(chunk.time_s, WAITING)
        signal.restarted_s = chunk.time_s
    elif chunk.kind == CLOSED:
        signal.interrupt(chunk.time_s, UNPLUGGED)
        signal.loss = chunk.data.decode(errors="replace")
    elif chunk.kind == LATE and not chunk.data:
        signal.note_held_up(chunk.time_s)
    elif chunk.kind == SKIPPED:  # no reading may rest on what the recording lacks
        signal.interrupt(chunk.time_s, NOT_RECORDED)


def as_sent(signal: Signal) -> Zero:
    return Zero(offset=0, is_angle=signal.is_angle)


def _zeroed(values: Array, zero: Zero) -> Array:
    shifted = values - zero.offset
    return zero.sign * ((shifted + 180) % 360 - 180 if zero.is_angle else shifted)
