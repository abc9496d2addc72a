"""The wind that she must stand up to, and the wind that a pull stands for."""

from math import cos, radians, sqrt

from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.sailing.common import is_part_2

GREATEST_HEEL_DEG = 45.0
LEAST_REEFED_SHARE = 2 / 3
_WITHOUT_FLOTATION_M_S = {"C": 13.0, "D": 8.0}  # part 2, option 5
_OTHERWISE_M_S = {"C": 11.0, "D": 6.0}


def clause(boat: Boat) -> str:
    return "6.6" if is_part_2(boat) else "7.6"


def wind_speed(boat: Boat) -> Figure:
    speeds_m_s = _WITHOUT_FLOTATION_M_S if is_part_2(boat) and boat.option == 5 else _OTHERWISE_M_S
    return Figure(
        name="stiffness_wind_m_s",
        label="Wind to stand up to",
        clause="Table 6" if is_part_2(boat) else "7.6.7",
        value=speeds_m_s.get(boat.category),
        unit="m/s",
    ).as_supplied(boat, "higher")


def equivalent_wind_m_s(
    pull_kgm: float, heel_deg: float, beam_m: float, sail_moment_m3: float
) -> float:
    """6.6.5. `sail_moment_m3` is sail area times its lever; 390 B is one person sitting out."""
    heeled_share: float = cos(radians(heel_deg)) ** 1.3
    return sqrt((13 * pull_kgm + 390 * beam_m) / (sail_moment_m3 * heeled_share))
