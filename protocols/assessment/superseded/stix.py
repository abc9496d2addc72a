"""The stability index of part 2 (6.4). Plain formulas, for one loading condition."""

from dataclasses import dataclass
from math import cos, prod, radians, sqrt

LEAST = {"A": 32.0, "B": 23.0, "C": 14.0, "D": 5.0}
_RANGES = {
    "FDS": (0.5, 1.5),
    "FIR": (0.4, 1.5),
    "FKR": (0.5, 1.5),
    "FDL": (0.75, 1.25),
    "FBD": (0.75, 1.25),
    "FWM": (0.5, 1.0),
    "FDF": (0.5, 1.25),
}
CLAUSES = {name: f"6.4.{number}" for number, name in enumerate(_RANGES, start=2)}


@dataclass(frozen=True)
class Stix:
    mass_kg: float
    hull_length_m: float
    hull_beam_m: float
    waterline_length_m: float
    waterline_beam_m: float
    sail_area_m2: float
    sail_centre_height_m: float
    gz_area_m_deg: float
    vanishing_angle_deg: float
    gz_90_m: float
    serious_flooding_deg: float  # at the cockpit or the main hatch
    flooding_deg: float  # at those, or at small openings
    # Needed only where she floods seriously before 90°.
    gz_flooding_m: float = 0
    sail_lever_m: float = 0

    @property
    def base_length_m(self) -> float:
        return (2 * self.waterline_length_m + self.hull_length_m) / 3

    @property
    def factors(self) -> dict[str, float]:
        """Each within its range."""
        raw = {
            "FDS": self.gz_area_m_deg / (15.81 * sqrt(self.hull_length_m)),
            "FIR": self.vanishing_angle_deg / max(125 - self.mass_kg / 1600, 100),
            "FKR": self._knockdown_recovery(),
            "FDL": self._displacement_length(),
            "FBD": self._beam_displacement(),
            "FWM": self._wind_moment(),
            "FDF": self.flooding_deg / 90,
        }
        return {name: min(max(raw[name], low), high) for name, (low, high) in _RANGES.items()}

    @property
    def index(self) -> float:
        """Without δ."""
        return (7 + 2.25 * self.base_length_m) * sqrt(prod(self.factors.values()))

    def _knockdown_recovery(self) -> float:
        ratio = self.gz_90_m * self.mass_kg / (2 * self.sail_area_m2 * self.sail_centre_height_m)
        return 0.875 + 0.0833 * ratio if ratio >= 1.5 else 0.5 + 0.333 * ratio

    def _displacement_length(self) -> float:
        """The source drops the square root, which both of its printed results have."""
        length_m = self.base_length_m
        scale = (length_m / 11) ** 0.2
        return sqrt(0.6 + 15 * self.mass_kg * scale / (length_m**3 * (333 - 8 * length_m)))

    def _beam_displacement(self) -> float:
        ratio = 3.3 * self.hull_beam_m / (0.03 * self.mass_kg) ** (1 / 3)
        flare = self.waterline_beam_m / self.hull_beam_m
        if ratio > 2.2:
            return sqrt(13.31 * flare / ratio**3)
        if ratio < 1.45:
            return sqrt(flare * ratio**2 / 1.682)
        return 1.118 * sqrt(flare)

    def _wind_moment(self) -> float:
        if self.serious_flooding_deg >= 90:
            return 1.0
        heeled_share = cos(radians(self.serious_flooding_deg)) ** 1.3
        sail_moment_m3 = self.sail_area_m2 * self.sail_lever_m * heeled_share
        return sqrt(13 * self.mass_kg * max(self.gz_flooding_m, 0) / sail_moment_m3) / 17
