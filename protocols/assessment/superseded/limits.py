"""The limits of 2002 that no guided test carries, and those that the user must supply."""

from collections.abc import Iterator, Sequence
from math import floor, sqrt

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.boat.superseded import Level
from protocols.editions import part1_2009
from protocols.editions.first_2002 import PART1, PART2, PART3
from protocols.figures import Figure
from protocols.flotation.limits import limits_for as flotation_limits
from protocols.wind_heel.formulas import GRAVITY_M_S2

MULTIHULL_OPTION = 8  # of part 2


def level_moment_nm(area_m2: float, breadth_m: float, persons: int) -> float:
    """Part 1, B.3.1. The two formulas meet at two persons to the square metre."""
    density = persons / (4 * area_m2)
    if density >= 0.5:
        return 314 * area_m2 * breadth_m
    return 314 * persons * breadth_m * (1 - density)


def _moment_nm(levels: Sequence[Level], persons: Sequence[int]) -> float:
    pairs = zip(levels, persons, strict=True)
    return sum(level_moment_nm(level.area_m2, level.breadth_m, count) for level, count in pairs)


def _from_the_top(levels: Sequence[Level], crew: int) -> list[int]:
    """Worksheet 3 fills the highest level first, with two persons to the square metre."""
    persons: list[int] = []
    for level in levels:
        persons.append(min(crew - sum(persons), floor(2 * level.area_m2)))
    return persons


def crew_moment(boat: Boat) -> Figure:
    levels, moment_nm = boat.crew_test.levels, None
    persons = [boat.crew_limit] if len(levels) == 1 else [each.persons or 0 for each in levels]
    remark = "describe each deck level of the crew area"
    if levels and sum(persons) != boat.crew_limit:
        remark = f"the persons on the deck levels must add up to {boat.crew_limit}"
    elif levels:
        remark = ""
        highest_first = _from_the_top(levels, boat.crew_limit)
        moment_nm = max(_moment_nm(levels, persons), _moment_nm(levels, highest_first))
    return Figure(
        name="crew_moment_kgm",
        label="Crew's heeling moment",
        clause="B.3",
        value=moment_nm and moment_nm / GRAVITY_M_S2,
        unit="kg·m",
        remark=remark,
    ).as_supplied(boat, "higher")


def _limit(name: str, label: str, clause: str, unit: str, value: float | None = None) -> Figure:
    """Without a value, it asks for one."""
    remark = "not in our text; supply it from your copy of the standard" if value is None else ""
    return Figure(name=name, label=label, clause=clause, value=value, unit=unit, remark=remark)


def heel_limit(boat: Boat) -> Figure:
    """The formula of part 3 is garbled in our source."""
    in_part_1 = boat.edition is PART1
    clause = "6.2" if in_part_1 else "6.3.2.11, Table 5"
    limit_deg = PART1.heel_formula_deg(boat) if in_part_1 else None
    figure = _limit("heel_limit_deg", "Heel stays under", clause, "deg", limit_deg)
    return figure.as_supplied(boat, "lower")


def freeboard_margin(boat: Boat) -> Figure:
    """For options 5 and 6 of part 1, whose margin the amendment kept, and for part 3."""
    in_part_1 = boat.edition is PART1
    clause = "6.2" if in_part_1 else "6.3.2.10, Table 4"
    margin_m = part1_2009.freeboard_margin_m(boat) if in_part_1 else None
    figure = _limit("freeboard_margin_m", "Freeboard stays over", clause, "m", margin_m)
    return figure.as_supplied(boat, "higher")


def person_mass(boat: Boat) -> Figure:
    mass_kg = min(15.625 * boat.hull_length_m, PERSON_KG)
    figure = _limit("set_mass_kg", "Each person weighs at least", "6.3.2.2", "kg", mass_kg)
    return figure.as_supplied(boat, "higher")


def size_factor(mass_kg: float, length_m: float, hull_spacing_m: float) -> float:
    """Part 2, 7.7."""
    return 1.75 * mass_kg * sqrt(length_m * hull_spacing_m)


def least_size_factor(boat: Boat) -> Figure:
    figure = _limit("multihull_size_factor", "Multihull size factor, over", "7.7, Table 7", "")
    return figure.as_supplied(boat, "higher")


def stix_bonus(boat: Boat) -> Figure:
    figure = _limit("stix_delta", "δ, added to STIX", "6.4", "")
    return figure.model_copy(update={"remark": "0 unless supplied"}).as_supplied(boat, "lower")


def vanishing_flotation(boat: Boat) -> Figure:
    name = "vanishing_flotation_kg_m3"
    label = "For a lesser vanishing angle, mass over volume under"
    figure = _limit(name, label, "6.3", "kg/m³")
    remark = "that alternative is closed unless this is supplied"
    return figure.model_copy(update={"remark": remark}).as_supplied(boat, "lower")


def figures_by_topic(boat: Boat) -> dict[str, list[Figure]]:
    """Keyed by a title, as the tests' figures are. Empty for any other edition."""
    edition, option = boat.edition, boat.edition.options[boat.option]
    topics = {}
    if edition in (PART1, PART3) and option.needs_offset_load:
        topics["Offset load, as in 2002"] = list(_offset_load(boat))
    if edition is PART1 and boat.weights and not option.needs_flotation:
        topics["Flotation, which this option does not need"] = [
            flotation_limits(boat).stability.figure
        ]
    if edition is PART2 and boat.option in (1, 2):
        alternative = [vanishing_flotation(boat)] if boat.option == 1 else []
        topics["Stability under sail"] = [stix_bonus(boat), *alternative]
    if edition is PART2 and boat.option == MULTIHULL_OPTION:
        topics["Multihull"] = [least_size_factor(boat)]
    return topics


def limits_heel(boat: Boat) -> bool:
    return boat.edition is PART1 or boat.option == 2


def limits_freeboard(boat: Boat) -> bool:
    return boat.edition is PART3 or boat.option in (5, 6)


def _offset_load(boat: Boat) -> Iterator[Figure]:
    if limits_heel(boat):
        yield heel_limit(boat)
    if limits_freeboard(boat):
        yield freeboard_margin(boat)
    yield crew_moment(boat) if boat.edition is PART1 else person_mass(boat)
