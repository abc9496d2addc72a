"""ISO 12217-2:2002, sailing boats: the topics that each option calls for."""

from collections.abc import Iterator

from protocols.assessment.curve_readings import Judge
from protocols.assessment.findings import compared, declared, lacking
from protocols.assessment.model import Section
from protocols.assessment.part1 import experiments, recesses
from protocols.assessment.part1.case import Case
from protocols.assessment.superseded import buoyancy, common, limits, recovery, stability
from protocols.assessment.superseded.limits import MULTIHULL_OPTION
from protocols.assessment.wanted import (
    HULL_FORM,
    Place,
    to_add,
)
from protocols.boat.boat import Boat
from protocols.results import Check, Finding, Interpretation

HEIGHTS = Interpretation(
    number=60,
    text="The downflooding heights of part 2 are those of a fully decked boat in part 1. They "
    "are required of options 1, 2, 3, 5 and 8.",
)
_FLOTATION_OPTIONS = (4, 6, MULTIHULL_OPTION)


def judges(boat: Boat) -> Iterator[Judge]:
    def if_it_suits(candidate: Boat) -> Boat | None:
        return None if _hull_form(candidate).check.verdict == "fail" else candidate

    return common.judges(_sections, boat, if_it_suits)


def _sections(case: Case) -> Iterator[Section]:
    option = case.boat.option
    yield common.boat_type(case, "3.1.2", _hull_form(case.boat))
    for section in common.openings_and_heights(case):
        readings = (HEIGHTS,) * (section.test == "downflooding") + section.interpretations
        yield section.model_copy(update={"interpretations": readings})
    if option == 1:
        yield recesses.plan_area_section(case, "6.1.5")
    if option in (1, 2):
        yield stability.downflooding_angle(case)
        yield stability.vanishing_angle(case)
        yield stability.stability_index(case)
    yield from experiments.sections(case, uses_curves=option in (1, 2))
    recoveries = recovery.sections(case)
    yield from recoveries
    if option in _FLOTATION_OPTIONS:
        yield buoyancy.loaded(case)
    if option == MULTIHULL_OPTION:
        yield _multihull(case)
    reefed = option in (5, 6) and any(section.signs for section in recoveries)
    yield common.manual(case, needs_signs=reefed)


def _hull_form(boat: Boat) -> Finding:
    """7.1: a multihull whose hulls are close together counts as a monohull."""
    is_for_multihulls = boat.option == MULTIHULL_OPTION
    if boat.hull_form is None:
        return lacking("Hull form", "7.1", HULL_FORM)
    if boat.hull_form == "monohull":
        check = Check.declared("The option suits a monohull", "7.1", not is_for_multihulls)
        return Finding(check, "Option 8 is for catamarans and trimarans.")
    spacing_m = boat.sailing.hull_spacing_m
    check, words = compared(
        "Length over the hulls' spacing",
        "7.1",
        spacing_m and boat.hull_length_m / spacing_m,
        "<=" if is_for_multihulls else ">",
        5,
        needs=to_add(Place(("sailing",)), boat.sailing, "hull_spacing_m"),
    )
    mend = " Use one of options 1 to 7." if is_for_multihulls else " Use option 8."
    return Finding(check, words + mend if check.verdict == "fail" else words)


def _multihull(case: Case) -> Section:
    boat, given = case.boat, case.boat.sailing
    mass_kg, factor = case.condition("minimum_operating").mass_kg, None
    if mass_kg and given.hull_spacing_m:
        factor = limits.size_factor(mass_kg, boat.hull_length_m, given.hull_spacing_m)
    needs = to_add(Place(("sailing",)), given, "hull_spacing_m")
    needs = needs or case.needs("minimum_operating", "mass_kg")
    name = "The owner is given the wind limit of each sail plan"
    findings = [
        common.against("Size factor", factor, ">", limits.least_size_factor(boat), needs),
        declared(name, "7.4", given.stability_information, "sailing", "stability_information"),
    ]
    return Section.from_findings("multihull", "Multihull", "7.4, 7.7", findings)
