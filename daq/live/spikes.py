"""Telling a spike from a true jump: a spike comes straight back."""

USUAL_STEPS_IN_A_JUMP = 6
LONGEST_HOLD_S = 3  # a slow sender is not kept waiting: its spikes show as scatter
RINGING_SAMPLES = 10  # a new load bounces, and what is left out of that is no fault
_LEARNING_RATE = 0.1


class SpikeFilter:
    """Holds a jump back until `proof` samples in a row bear it out. All else passes at once."""

    def __init__(self, least_spike: float, proof: int) -> None:
        self._least_spike, self._proof = least_spike, proof
        self._usual_step = 0.0
        self._calm = RINGING_SAMPLES  # samples since the last true jump
        self.level: float | None = None  # the last value that passed
        self.held = 0
        self.dropped = 0  # spikes just before the last value that passed

    def passes(self, value: float, since_last_s: float) -> bool:
        step = 0.0 if self.level is None else abs(value - self.level)
        jump = self._least_spike + USUAL_STEPS_IN_A_JUMP * self._usual_step
        if step > jump and self.held + 1 < self._proof and since_last_s < LONGEST_HOLD_S:
            self.held += 1
            return False
        self._calm = self._calm + 1 if step <= jump else 0
        self.dropped = self.held if self._calm > RINGING_SAMPLES else 0
        self._usual_step += _LEARNING_RATE * (min(step, jump) - self._usual_step)
        self.level, self.held = value, 0
        return True
