"""The readings that a prompt asks for.

A reading follows from the chunks so far and the journal, never from the time at which it is asked
for. The time only decides whether it is still fresh. `rederive` rests on this.
"""

from dataclasses import replace
from math import hypot

import numpy as np

from daq.live.guide_state import GuideState
from daq.live.instruments import Instruments, as_sent, upright_height_m
from daq.live.roll_period import roll_period
from daq.live.signal import Signal
from daq.live.slow_motion import Wander
from daq.live.steady import Steady, instant_value, steady_value
from daq.messages import Gauge
from protocols.procedure.journal import Reading
from protocols.procedure.prompt import Field
from protocols.procedure.zeroing import Zero
from protocols.units import from_metric
from sensors.sample import OK

# Where the first look at rest shows wander, the boat is watched for longer, once.
FULL_REST_S = 45
LONGEST_LEARNING_S = 75
ROLL_SOUGHT_S = 120


class Reader:
    def __init__(self, instruments: Instruments, guide: GuideState) -> None:
        self._instruments, self._guide = instruments, guide

    def gauge(self, field: Field, now_s: float) -> Gauge | None:
        """None where the field has to be typed."""
        instruments, zero = self._instruments, self._zero(field)
        if field.role is None or zero is None:
            return None
        signal = instruments.by_role[field.role]
        value = None
        if field.role in instruments.freeboard_roles:
            value = instruments.live(field.role, now_s)
        elif instruments.is_live(signal, now_s):
            value = zero.apply(signal.value)
        value = value and from_metric(value, field.unit)
        if value is None:
            return Gauge(
                value=None, reading=None, status=instruments.why_not_live(field.role, now_s)
            )

        status = instruments.status(signal, now_s)
        if status != OK:
            return Gauge(value=value, reading=None, status=status)
        if now_s < self._guide.readings_from_s(field):
            return Gauge(value=value, reading=None, status="after the wait")
        reading = None if signal.in_doubt else self._reading(field, signal, zero)
        if reading is None:
            return Gauge(value=value, reading=None, status="settling")
        if self._is_still_learning(field, signal, reading):
            return Gauge(value=value, reading=None, status="watching her at rest")
        if field.role == "load" and field.minimum and reading.value < field.minimum:
            return Gauge(value=value, reading=None, status="nothing on it")
        status = "now" if field.instant else "rough" if reading.rough else "steady"
        return Gauge(value=value, reading=reading, status=status)

    def reading(self, field: Field) -> Reading | None:
        """As it is stored: the gauge's reading, with what is too slow to work out for a screen."""
        zero = self._zero(field)
        if field.role is None or zero is None:
            return None
        reading = self._reading(field, self._instruments.by_role[field.role], zero)
        if reading is None or field.role != "heel" or field.unmounted:
            return reading
        side = -1 if field.negate else 1
        since_s = max(self._guide.previous_prompt_s, reading.to_s - ROLL_SOUGHT_S)
        period = roll_period(*self._instruments.recent("heel", since_s), side * reading.value)
        period_s, unsure_s = period or (None, None)
        second_deg = self._second_heel_deg(reading)
        return reading.model_copy(
            update={
                "roll_period_s": period_s,
                "roll_period_uncertainty_s": unsure_s,
                "second_value": None if second_deg is None else side * second_deg,
            }
        )

    def _zero(self, field: Field) -> Zero | None:
        signal = self._instruments.by_role.get(field.role or "")
        if signal is None:
            return None
        zero = as_sent(signal) if field.unmounted else self._instruments.zero(signal.channel.role)
        return replace(zero, sign=-zero.sign) if zero and field.negate else zero

    def _steady(self, field: Field, signal: Signal) -> Steady | None:
        times_s, values = signal.unbroken(self._guide.readings_from_s(field))
        if field.instant:
            return instant_value(times_s, values)
        before = self._guide.latest_readings.get(signal.channel.role)
        return steady_value(
            times_s,
            values,
            signal.habits,
            accuracy=signal.accuracy,
            wander=Wander(before.wander, before.rest_s) if before else Wander(),
            at_rest=self._guide.load_steady,
        )

    def _reading(self, field: Field, signal: Signal, zero: Zero) -> Reading | None:
        steady, channel = self._steady(field, signal), signal.channel
        if steady is None:
            return None
        value = zero.apply(steady.value)
        if channel.role in self._instruments.freeboard_roles:
            _, heels_deg = self._instruments.recent("heel", steady.from_s)
            if not len(heels_deg):
                return None
            value = upright_height_m(value, float(np.abs(heels_deg).max()))
        uncertainty = hypot(steady.uncertainty, signal.accuracy, zero.uncertainty)
        return Reading(
            value=from_metric(value, field.unit),
            uncertainty=from_metric(uncertainty, field.unit),
            sensor=channel.sensor,
            role=channel.role,
            from_s=steady.from_s,
            to_s=signal.heard_s,
            rough=steady.rough,
            wander=steady.wander.deviation,
            rest_s=steady.wander.rest_s,
            spikes=signal.spikes_since(steady.from_s),
            accuracy_assumed=channel.accuracy is None,
        )

    def _is_still_learning(self, field: Field, signal: Signal, reading: Reading) -> bool:
        """Every heel rests on the reading that sets the zero, so that one learns the wander."""
        if not (field.unmounted and signal.is_angle and self._guide.load_steady):
            return False
        if reading.to_s - self._guide.prompt_entry.time_s > LONGEST_LEARNING_S:
            return False
        wanders = reading.wander > signal.habits.tolerance / 4
        return not reading.rest_s or (wanders and reading.rest_s < FULL_REST_S)

    def _second_heel_deg(self, reading: Reading) -> float | None:
        times_s, heels_deg = self._instruments.recent("second_heel", reading.from_s)
        window_s = reading.to_s - reading.from_s
        if len(times_s) < 2 or times_s[-1] - times_s[0] < window_s / 2:
            return None
        taper = np.sin(np.pi * (times_s - reading.from_s) / window_s) ** 2 + 1e-9
        return float(np.average(heels_deg, weights=taper))
