"""All of a rig's signals, seen through the zeros that the journal holds."""

from daq.live.signal import Signal
from daq.messages import Gauge, SensorHealth
from protocols.procedure.prompt import Field
from protocols.procedure.zeroing import Zero, needs_zero
from sensors.channel import NO_ROLE, Channel
from sensors.chunk import CLOSED, OPENED, Chunk
from sensors.rig import Rig
from sensors.sample import UNITS, Sample

AS_SENT = Zero(offset=0)


class Instruments:
    def __init__(self, rig: Rig) -> None:
        self.zeros: dict[str, Zero] = {}
        self.by_role = {channel.role: Signal(channel) for channel in rig.channels()}
        # A sensor's first signal is its main one. One with no role still has a health to show.
        self._by_sensor: dict[str, list[Signal]] = {}
        for sensor in rig.sensors:
            own = [each for each in self.by_role.values() if each.channel.sensor == sensor.name]
            unused = Channel(NO_ROLE, sensor.name, sensor.main_quantity, None, sensor.stale_after_s)
            self._by_sensor[sensor.name] = own or [Signal(unused)]

    def add(self, chunk: Chunk, samples: list[Sample]) -> None:
        for signal in self._by_sensor[chunk.sensor]:
            if chunk.kind in (OPENED, CLOSED):
                signal.interrupt(chunk.time_s, "waiting" if chunk.kind == OPENED else "unplugged")
            for sample in samples:
                if sample.quantity == signal.channel.quantity:
                    signal.add(sample)

    def zero(self, role: str) -> Zero | None:
        """None for a sensor that has yet to be set up on the boat."""
        return self.zeros.get(role) if needs_zero(role) else AS_SENT

    def live(self, role: str, now_s: float) -> float | None:
        signal, zero = self.by_role.get(role), self.zero(role)
        return signal.live(now_s, zero) if signal and zero else None

    def gauge(self, field: Field, since_s: float, now_s: float) -> Gauge | None:
        """None where the field has to be typed."""
        signal = self.by_role.get(field.role or "")
        zero = AS_SENT if field.unmounted else self.zero(field.role or "")
        if signal is None or zero is None:
            return None
        if field.negate:
            zero = Zero(zero.offset, -zero.sign, zero.is_angle)
        value, reading = signal.live(now_s, zero), signal.reading(since_s, now_s, zero)
        if reading:
            status = "rough" if reading.rough else "steady"
        else:
            status = signal.status(now_s) if value is None else "settling"
        return Gauge(value=value, reading=reading, status=status)

    def health(self, now_s: float) -> tuple[SensorHealth, ...]:
        found = []
        for name, (signal, *_) in self._by_sensor.items():
            value = signal.live(now_s, self.zero(signal.channel.role) or AS_SENT)
            health = SensorHealth(
                name=name,
                ok=value is not None,
                status=signal.status(now_s),
                age_s=signal.age_s(now_s),
                value=value,
                unit=UNITS[signal.channel.quantity],
            )
            found.append(health)
        return tuple(found)
