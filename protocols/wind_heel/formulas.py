"""The wind's moment and the heel that is allowed. Plain formulas, for any category."""

from math import atan2, cos, degrees, radians

from protocols.boat.conditions import Condition
from protocols.editions.constants import Constants
from protocols.editions.wind_heel import WIND, WindHeelRules
from protocols.particulars import Particulars

GRAVITY_M_S2 = 9.806
WIND_SPEED_M_S = {category: WIND.value("wind_m_s", category) for category in "ABCD"}
_GREATEST_APPROXIMATE_DEG = 60.0


def moment_by_lever_nm(
    area_m2: float, lever_m: float, speed_m_s: float, constants: Constants = WIND
) -> float:
    """Formula (2) of 6.3.2."""
    return constants.value("wind_lever_coefficient") * area_m2 * lever_m * speed_m_s**2


def moment_by_draught_nm(
    area_m2: float,
    waterline_length_m: float,
    draught_m: float,
    speed_m_s: float,
    constants: Constants = WIND,
) -> float:
    """Formula (3) of 6.3.2."""
    coefficient = constants.value("wind_draught_coefficient")
    return coefficient * area_m2 * (area_m2 / waterline_length_m + draught_m) * speed_m_s**2


def wind_moment_nm(
    rules: WindHeelRules, category: str, condition: Condition, least_area_m2: float = 0
) -> float | None:
    """The lesser of the formulas that can be worked out. Only 6.3.2 has a least area."""
    if condition.windage_area_m2 is None:
        return None
    area_m2, constants = max(condition.windage_area_m2, least_area_m2), rules.constants
    speed_m_s = constants.value("wind_m_s", category)
    moments_nm = []
    if rules.has_lever_formula and condition.windage_lever_m:
        moments_nm.append(
            moment_by_lever_nm(area_m2, condition.windage_lever_m, speed_m_s, constants)
        )
    if (length_m := condition.waterline_length_m) and (draught_m := condition.draught_m):
        moments_nm.append(moment_by_draught_nm(area_m2, length_m, draught_m, speed_m_s, constants))
    return min(moments_nm, default=None)


def windage_ratio(rules: WindHeelRules, boat: Particulars, lightest: Condition) -> float | None:
    length_m = boat.hull_length_m if rules.windage_length == "hull" else lightest.waterline_length_m
    if lightest.windage_area_m2 is None or length_m is None:
        return None
    return lightest.windage_area_m2 / (length_m * boat.hull_beam_m)


def approximate_downflooding_deg(height_m: float, offset_m: float) -> float:
    """Formula (C.1), no further than it is good for."""
    return min(degrees(atan2(height_m, offset_m)), _GREATEST_APPROXIMATE_DEG)


def downflooding_angle_deg(condition: Condition) -> float | None:
    """As stated; or else that of the first of its flood points to go under."""
    points = condition.flood_points
    angles_deg = (approximate_downflooding_deg(point.height_m, point.offset_m) for point in points)
    return condition.downflooding_angle_deg or min(angles_deg, default=None)


def applied_kgm(mass_kg: float, lever_m: float, heel_deg: float) -> float:
    """The lever is measured along the deck, so heel shortens it. The wind's moment is constant."""
    return mass_kg * lever_m * cos(radians(heel_deg))
