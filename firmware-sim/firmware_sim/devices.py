"""What the virtual devices measure, errors included. How they say it is in `wire`."""

import math
import random
from typing import Protocol

from firmware_sim.afloat import BoatAfloat
from firmware_sim.design import Side


class Device(Protocol):
    name: str
    quantity: str
    unit: str
    rate_hz: float
    accuracy: float  # as a data sheet would state it, in `unit`

    def measure(self) -> dict[str, float]:
        """Values by quantity, the main one first."""


class Inclinometer:
    name = "inclinometer"
    quantity = "roll"
    unit = "deg"
    rate_hz = 10.0
    accuracy = 0.1
    noise_deg = 0.02
    mounting_offset_deg = 0.7

    def __init__(self, boat: BoatAfloat, seed: int) -> None:
        self._boat = boat
        self._chance = random.Random(f"{self.name} {seed}")

    def measure(self) -> dict[str, float]:
        roll_deg = self._boat.heel_deg + self.mounting_offset_deg
        return {
            "roll": self._chance.gauss(roll_deg, self.noise_deg),
            "pitch": self._chance.gauss(self._boat.trim_deg, self.noise_deg),
        }


class LoadCell:
    """A hook on which a new load bounces before it settles."""

    name = "hook"
    quantity = "mass"
    unit = "kg"
    rate_hz = 4.0
    accuracy = 0.1
    capacity_kg = 600.0
    noise_kg = 0.02
    swing_period_s = 1.1
    swing_decay_s = 0.45

    def __init__(self, boat: BoatAfloat, seed: int) -> None:
        self.load_kg = 0.0
        self._boat = boat  # for her clock
        self._chance = random.Random(f"{self.name} {seed}")
        self._swing_kg = 0.0
        self._hung_at_s = 0.0

    def hang(self, load_kg: float) -> None:
        if not math.isfinite(load_kg):
            raise ValueError(f"cannot hang {load_kg} kg on the hook")
        if load_kg != self.load_kg:
            self._swing_kg = self._pull_kg() - load_kg
            self.load_kg, self._hung_at_s = load_kg, self._boat.time_s

    def measure(self) -> dict[str, float]:
        return {"mass": self._chance.gauss(self._pull_kg(), self.noise_kg)}

    @property
    def is_stable(self) -> bool:
        since_s = self._boat.time_s - self._hung_at_s
        return abs(self._swing_kg) * math.exp(-since_s / self.swing_decay_s) < self.accuracy

    def _pull_kg(self) -> float:
        since_s = self._boat.time_s - self._hung_at_s
        swing = math.cos(math.tau * since_s / self.swing_period_s)
        return self.load_kg + self._swing_kg * swing * math.exp(-since_s / self.swing_decay_s)


class FreeboardGauge:
    """A rangefinder on a bracket above one side's flood point, looking down at the water."""

    quantity = "distance"
    unit = "m"
    rate_hz = 6.0
    accuracy = 0.005
    noise_m = 0.001
    bracket_m = 0.4

    def __init__(self, boat: BoatAfloat, side: Side, seed: int = 0) -> None:
        self.name, self.role = f"{side} gauge", f"freeboard_{side}"
        self._boat, self._side = boat, side
        self._chance = random.Random(f"{self.name} {seed}")

    def measure(self) -> dict[str, float]:
        freeboard_m = self._boat.freeboard_m(self._side)
        if freeboard_m is None:
            freeboard_m = self._boat.gunwale_freeboard_m(self._side)
        return {"distance": self._chance.gauss(freeboard_m + self.bracket_m, self.noise_m)}
