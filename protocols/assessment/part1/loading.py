"""Worksheet 1: the masses of the loading conditions, and whether she is a sailing boat."""

from collections.abc import Iterator
from itertools import combinations
from typing import get_args

from protocols.assessment.findings import compared, declared, figure, lacking
from protocols.assessment.model import Section
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.constants import AS_IN_2013, ConstantNamed
from protocols.assessment.wanted import (
    RECESSES,
    Place,
    asking,
    table_of,
    to_add,
)
from protocols.boat.assessment import Load, Recess
from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG, Condition
from protocols.errors import InputError
from protocols.particulars import ConditionName
from protocols.results import Finding, holds
from protocols.wind_heel.limits import title_of

SEA_WATER_KG_M3 = 1025.0
_AGREEMENT = 0.01  # between a stated mass and the sum of its parts
_SIDE_DECK_M = 0.1  # 3.1.7
_MOST_IN_LEAST_CREW = 3  # persons, who may be more than her crew limit


def least_crew_kg(length_m: float, constant: ConstantNamed = AS_IN_2013) -> float:
    """3.4.3 a)."""
    size = "to_8_m" if length_m <= 8 else "to_16_m" if length_m <= 16 else "over_16_m"
    return constant(f"least_crew_{size}_kg")


def summed_masses_kg(
    boat: Boat, constant: ConstantNamed = AS_IN_2013
) -> dict[ConditionName, float]:
    """Empty until [load] has every item."""
    kg = boat.load.model_dump() if boat.load else {}
    if not kg or None in kg.values():
        return {}
    maximum_kg = boat.light_craft_mass_kg + PERSON_KG * boat.crew_limit + sum(kg.values())
    liquids_kg = kg["fuel_kg"] + kg["oils_kg"] + kg["drinking_water_kg"]
    capacity_kg = liquids_kg / constant("tank_fill_share")
    used_kg = constant("arrival_liquids_used_share") * capacity_kg
    used_kg += constant("arrival_provisions_used_share") * kg["provisions_kg"]
    crew_kg = least_crew_kg(boat.hull_length_m, constant)
    always_kg = crew_kg + kg["stores_kg"] + kg["liferafts_and_tenders_kg"]
    return {
        "minimum_operating": boat.light_craft_mass_kg + always_kg,
        "loaded_arrival": maximum_kg - used_kg,
        "maximum_load": maximum_kg,
    }


def with_masses(boat: Boat, constant: ConstantNamed = AS_IN_2013) -> Boat:
    """The boat, with the masses that [load] adds up to."""
    stores_kg = boat.load.stores_kg if boat.load else None
    if stores_kg and boat.stores_mass_kg is not None and boat.stores_mass_kg < stores_kg:
        raise InputError("stores_mass_kg is less than the stores_kg of [load]. Correct it.")
    conditions: dict[str, Condition] = {}
    for name, summed_kg in summed_masses_kg(boat, constant).items():
        condition = boat.conditions.named(name)
        if condition.mass_kg and abs(condition.mass_kg / summed_kg - 1) > _AGREEMENT:
            raise InputError(
                f"condition.{name}.mass_kg is {condition.mass_kg:g}, but [load] adds up to "
                f"{summed_kg:.0f}. Correct one of them."
            )
        conditions[name] = condition.model_copy(update={"mass_kg": summed_kg})
    return boat.model_copy(update={"conditions": boat.conditions.model_copy(update=conditions)})


def check_masses(boat: Boat) -> None:
    """A mass that is too great would flatter every righting moment."""
    maximum_kg = boat.conditions.maximum_load.mass_kg
    spare_crew_kg = PERSON_KG * max(_MOST_IN_LEAST_CREW - boat.crew_limit, 0)
    for name in get_args(ConditionName):
        if maximum_kg and (boat.conditions.named(name).mass_kg or 0) > maximum_kg + spare_crew_kg:
            raise InputError(
                f"condition.{name}.mass_kg is more than her mass at maximum load. Correct it."
            )


def section(case: Case) -> Section:
    names = case.condition_names
    if "maximum_load" not in names:
        names += ("maximum_load",)
    masses = [
        figure(f"{title_of(name)}: mass", "3.4", case.condition(name).mass_kg, "kg")
        for name in names
    ]
    findings = [*_masses(case, names), _non_sailing(case), *enclosure(case, "3.1.6")]
    findings += [*_covered_bow(case), *_short_boat(case.boat), *narrow_boat(case)]
    findings += _statements(case)
    return Section.from_findings(
        "loading",
        "Loading and type",
        "5",
        findings,
        figures=masses,
        notes=[*shared_curves(case), *drainage_notes(case)],
    )


def shared_curves(case: Case) -> Iterator[str]:
    for first, second in combinations(case.condition_names, 2):
        file = case.condition(first).curve
        if file and file == case.condition(second).curve:
            yield f"{file} stands for two loading conditions, where each should have its own curve."


def _masses(case: Case, names: tuple[ConditionName, ...]) -> Iterator[Finding]:
    for name in names:
        words = case.needs(name, "mass_kg")
        if words and case.rules.sums_load and case.boat.load:
            place = Place(("load",), "for her maximum load (0 for none)")
            words = to_add(place, case.boat.load, *Load.model_fields)
        if words:
            yield lacking(f"{title_of(name)}: mass", "3.4", words)
    if case.rules.sums_load:
        yield from _crew_left_out(case)


def _crew_left_out(case: Case) -> Iterator[Finding]:
    """Without her crew's mass, a condition's curve probably lacks their height too."""
    boat = case.boat
    crews_kg: dict[ConditionName, float] = {
        "minimum_operating": least_crew_kg(boat.hull_length_m, case.constant),
        "loaded_arrival": PERSON_KG * boat.crew_limit,
    }
    for name, crew_kg in crews_kg.items():
        mass_kg = case.condition(name).mass_kg
        if mass_kg and holds(mass_kg, "<", boat.light_craft_mass_kg + crew_kg):
            words = f"Count {crew_kg:g} kg of crew in her mass and curve {table_of(name).words}."
            yield lacking(f"{title_of(name)}: mass", "3.4", words)


def least_sailing_area_m2(mass_kg: float, constant: ConstantNamed = AS_IN_2013) -> float:
    """5.2: with this much sail or more, she is a sailing boat."""
    return float(constant("sail_area_coefficient") * mass_kg ** (2 / 3))


def sail_area_needs(boat: Boat) -> str:
    if boat.sails.reference_area_m2 is not None:
        return ""
    words = "Give her reference sail area: 0 if she has no sails."
    return asking(words, ("sails", "reference_area_m2"), "Her reference sail area")


def _non_sailing(case: Case) -> Finding:
    area_m2, mass_kg = case.boat.sails.reference_area_m2, case.condition("maximum_load").mass_kg
    limit_m2 = None if mass_kg is None else least_sailing_area_m2(mass_kg, case.constant)
    needs = sail_area_needs(case.boat)
    check, words = compared("Reference sail area", "5.2", area_m2, "<", limit_m2, "m²", needs=needs)
    if check.verdict == "fail":
        words += " She is a sailing boat: use ISO 12217-2."
    return Finding(check, words if area_m2 is None or limit_m2 else "")


def small_recess_m3(boat: Boat, constant: ConstantNamed = AS_IN_2013) -> float | None:
    """The volume under which a recess need not drain quickly (3.1.6, 6.5.4)."""
    divisor = constant("small_recess_divisor")
    freeboard_m = boat.conditions.maximum_load.freeboard_amidships_m
    return freeboard_m and boat.hull_length_m * boat.hull_beam_m * freeboard_m / divisor


def is_undecked_under_sail(boat: Boat) -> bool:
    """Her curve counts beyond her downflooding angle, where what is not decked has filled."""
    return boat.edition.options[boat.option].sailing and boat.decking != "fully-enclosed"


def undrained_recesses(case: Case) -> list[Recess]:
    """One that does not say is among them, unless the edition would take her decking's word."""
    asks = case.rules.limits_recess_size or is_undecked_under_sail(case.boat)
    return [
        recess
        for recess in case.boat.recesses or ()
        if recess.holds_water or (asks and recess.quick_draining is None)
    ]


def drainage_notes(case: Case) -> Iterator[str]:
    deckings = case.boat.edition.options[case.boat.option].deckings
    if case.boat.recesses is None and "open" not in deckings:
        yield "Her recesses are not listed, so nothing bears out the decking that is declared."
    for recess in case.boat.recesses or ():
        if recess.quick_draining is None and recess not in undrained_recesses(case):
            yield (
                f"Nothing is said of how '{recess.name}' drains. It is taken to drain quickly, or "
                "to be as small as her declared decking requires."
            )


def enclosure(case: Case, clause: str) -> Iterator[Finding]:
    """For an option that rests on her being fully enclosed, which her recesses could belie."""
    boat, name = case.boat, "Volume of the recesses that drain slowly"
    slow = undrained_recesses(case)
    if not slow or boat.edition.options[boat.option].deckings != ("fully-enclosed",):
        return
    for recess in slow:
        key = "quick_draining" if recess.quick_draining is None else "volume_m3"
        if needs := to_add(case.place_of(recess), recess, key):
            yield lacking(name, clause, needs)
            return
    volume_m3 = sum(recess.volume_m3 or 0 for recess in slow)
    needs = case.needs("maximum_load", "freeboard_amidships_m")
    small_m3 = small_recess_m3(boat, case.constant)
    found = compared(name, clause, volume_m3, "<", small_m3, "m³", needs=needs)
    is_open = found.check.verdict == "fail"
    yield Finding(found.check, f"{found.words} She is not fully enclosed.") if is_open else found


def _covered_bow(case: Case) -> Iterator[Finding]:
    """3.1.7: a partially protected boat has only small recesses in her forward third and sides."""
    boat, name = case.boat, "Volume of the recesses in her forward third or side decks"
    deckings = boat.edition.options[boat.option].deckings
    forward = [
        recess
        for recess in boat.recesses or ()
        if (
            holds(recess.forward_m, ">", boat.hull_length_m * 2 / 3)
            or holds(recess.breadth_m, ">", boat.hull_beam_m - 2 * _SIDE_DECK_M)
        )
        and (recess.volume_m3 or recess.length_m > boat.hull_length_m / 6)  # no mere anchor well
    ]
    if not (forward and case.rules.limits_recess_size and deckings == ("partially-protected",)):
        return
    unsaid = next(filter(None, (to_add(case.place_of(r), r, "volume_m3") for r in forward)), "")
    volume_m3 = None if unsaid else sum(recess.volume_m3 or 0 for recess in forward)
    needs = unsaid or case.needs("maximum_load", "freeboard_amidships_m")
    small_m3 = small_recess_m3(boat, case.constant)
    check, words = compared(name, "3.1.7", volume_m3, "<", small_m3, "m³", needs=needs)
    is_open = check.verdict == "fail"
    yield Finding(check, f"{words} She is not partially protected." if is_open else words)


def _short_boat(boat: Boat) -> Iterator[Finding]:
    """Clause 1 admits a boat under 6 m only if her recesses drain quickly."""
    if boat.hull_length_m >= boat.edition.least_length_m:
        return
    if boat.recesses is None:
        yield lacking("Under 6 m: recesses", "1", RECESSES)
    for index, recess in enumerate(boat.recesses or ()):
        name, table = f"Under 6 m: '{recess.name}' drains quickly", Place(("recess", index))
        yield declared(name, "1", recess.quick_draining, table, "quick_draining")


def narrow_boat(case: Case) -> Iterator[Finding]:
    """Clause 1 of the first editions leaves out canoes, and any boat that is as narrow."""
    least_m = case.rules.least_beam_m
    check, words = compared("Beam", "1", case.boat.hull_beam_m, ">=", least_m, "m")
    if check.verdict == "fail":
        yield Finding(check, f"{words} This edition does not apply to her.")


def _statements(case: Case) -> Iterator[Finding]:
    if case.rules.has_general_declarations:
        yield case.statement("seats_for_crew", "The crew have the room that ISO 14946 asks", "5.1")
        ramp = "She has no bow ramp, or it is tight, or she is assessed with it open"
        yield case.statement("bow_ramp_tight_or_none", ramp, "5.3.2")
        tolerance = "She complies across the building tolerance on her mass"
        yield case.statement("mass_tolerance_considered", tolerance, "5.4")
