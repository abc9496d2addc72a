"""What any boat's righting moment can be, to hold a heeling against. The bounds are ours."""

from collections.abc import Iterable
from math import radians, tan
from typing import NamedTuple

from protocols.particulars import Particulars

SEA_WATER_KG_M3 = 1025.0
UNUSUAL_LIST_DEG = 3.0

# The waterplane's second moment, over length times beam cubed. A full rectangle has 0.083.
_FULLEST_WATERPLANE = 0.07
_DEEPEST_BALLAST = 0.15  # G below B, over the beam
_LIST_DEG = 1.5  # that may be in any heel
EARLIEST_PEAK_DEG = 20.0  # of a righting moment
_SCATTER = 0.15  # of a moment
_STIFFENING_PER_DEG, _WEAKENING_PER_DEG = 0.01, 0.05


class Heeling(NamedTuple):
    moment_kgm: float
    heel_deg: float

    @property
    def words(self) -> str:
        return f"{self.heel_deg:.1f}° under {self.moment_kgm:.0f} kg·m"

    @property
    def stiffness_kgm(self) -> float:
        """Mass times GM, if she were as stiff all the way."""
        return self.moment_kgm / tan(radians(min(max(self.heel_deg, 0.01), 89)))


def greatest_stiffness_kgm(boat: Particulars, mass_kg: float) -> float:
    """Mass times GM, of the stiffest hull that her length and beam could enclose."""
    waterplane_m4 = _FULLEST_WATERPLANE * boat.hull_length_m * boat.hull_beam_m**3
    return SEA_WATER_KG_M3 * waterplane_m4 + _DEEPEST_BALLAST * boat.hull_beam_m * mass_kg


def is_too_stiff(boat: Particulars, mass_kg: float, heeling: Heeling, list_deg: float = 0) -> bool:
    allowing = Heeling(heeling.moment_kgm, heeling.heel_deg + list_deg)
    return allowing.stiffness_kgm > greatest_stiffness_kgm(boat, mass_kg)


def on_one_curve(
    one: Heeling,
    other: Heeling,
    *,
    same_side: bool,
    beside: Iterable[Heeling] = (),
    list_deg: float = _LIST_DEG,
) -> bool:
    """Whether one boat could give both. `beside` are her other heelings, for her stiffness upright.

    A list is a moment, which adds to one side what it takes from the other.
    """
    per_degree_kgm = max(each.moment_kgm / each.heel_deg for each in (one, other, *beside))
    for share in (0, 0.5, -0.5, 1, -1):
        list_kgm = share * list_deg * per_degree_kgm
        first = Heeling(one.moment_kgm + list_kgm, one.heel_deg)
        second = Heeling(other.moment_kgm + (list_kgm if same_side else -list_kgm), other.heel_deg)
        if _follows(*sorted((first, second), key=lambda heeling: heeling.heel_deg)):
            return True
    return False


def _follows(lesser: Heeling, greater: Heeling) -> bool:
    """The moment may grow a little faster than the heel, and fall slowly past its peak."""
    apart_deg = greater.heel_deg - lesser.heel_deg
    past_peak_deg = min(max(greater.heel_deg - EARLIEST_PEAK_DEG, 0), apart_deg)
    least_kgm = lesser.moment_kgm * (1 - _SCATTER - _WEAKENING_PER_DEG * past_peak_deg)
    in_step_kgm = lesser.moment_kgm * greater.heel_deg / lesser.heel_deg
    most_kgm = in_step_kgm * (1 + _SCATTER + _STIFFENING_PER_DEG * apart_deg)
    return least_kgm <= greater.moment_kgm <= most_kgm
