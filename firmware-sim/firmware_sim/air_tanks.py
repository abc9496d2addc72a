"""A pressure sensor on a hose, and the tank at the other end of it."""

import math
import random

from firmware_sim.afloat import BoatAfloat


class Manometer:
    """Air leaves a tank at a rate that goes with its pressure."""

    name = "manometer"
    quantity = "pressure"
    unit = "kPa"
    rate_hz = 5.0
    accuracy = 0.02
    noise_kpa = 0.003
    offset_kpa = 0.15  # what it reads with the hose open

    def __init__(self, boat: BoatAfloat, seed: int = 0) -> None:
        self._boat = boat  # for her clock
        self._chance = random.Random(f"{self.name} {seed}")
        self.pump(0.0)

    def pump(self, pressure_kpa: float, leak_per_s: float = 0.0) -> None:
        """With no leak given, the pump makes up whatever is lost."""
        self._start_kpa, self._leak_per_s = pressure_kpa, leak_per_s
        self._since_s = self._boat.time_s

    @property
    def pressure_kpa(self) -> float:
        return self._start_kpa * math.exp(-self._leak_per_s * (self._boat.time_s - self._since_s))

    def measure(self) -> dict[str, float]:
        return {"pressure": self._chance.gauss(self.pressure_kpa + self.offset_kpa, self.noise_kpa)}
