"""Tables F.1 to F.5 of ISO 12217-1:2013, worked with an edition's figures."""

from protocols.editions.constants import Constants
from protocols.editions.flotation import PART1_2013, FlotationRules
from protocols.editions.flotation_constants import outboard_row

PERSONS_COEFFICIENT = 1.1  # the metals' are in protocols.metals
_OF_2013 = PART1_2013.constants


def petrol_outboard_kg(count: int, total_kw: float, printed: Constants = _OF_2013) -> float | None:
    """None where the tables have no row."""
    if (row := outboard_row(count, total_kw)) is None:
        return None
    return round(printed.value(f"{row}_engine_kg") + printed.value(f"{row}_battery_kg"), 3)


def chambers_to_open(air_tanks: int, printed: Constants = _OF_2013) -> int:
    if air_tanks <= printed.value("one_chamber_to_tanks"):
        return min(air_tanks, 1)
    return min(air_tanks, 2 if air_tanks <= printed.value("two_chambers_to_tanks") else 3)


def stability_immersed_kg(crew_limit: int, printed: Constants = _OF_2013) -> float:
    return max(printed.value("hung_kg_a_person") * crew_limit, printed.value("least_hung_kg"))


def category_b_immersed_kg(
    crew_limit: int,
    light_craft_kg: float,
    stores_kg: float,
    portable_tanks_kg: float,
    printed: Constants = _OF_2013,
) -> float:
    return (
        printed.value("load_light_craft_share_b") * light_craft_kg
        + printed.value("load_kg_a_person_b") * crew_limit
        + stores_kg
        + printed.value("load_tanks_share_b") * portable_tanks_kg
    )


def category_c_or_d_immersed_kg(
    category: str, crew_limit: int, rules: FlotationRules = PART1_2013, option: int = 4
) -> float | None:
    """None where the edition's table is not known."""
    base_kg, each_kg = map(rules.constants.given, rules.load_names(option, category))
    return None if base_kg is None or each_kg is None else base_kg + each_kg * crew_limit
