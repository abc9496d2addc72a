"""Worksheets 2 and 12: the topics that each option calls for."""

from collections.abc import Iterator
from dataclasses import replace

from protocols.assessment.curve_readings import Judge
from protocols.assessment.model import Section
from protocols.assessment.options import candidates
from protocols.assessment.part1 import (
    boat_types,
    downflooding,
    experiments,
    loading,
    offset_load,
    recesses,
    righting,
    swamping,
    waves,
    wind,
)
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.crowding import Crowding
from protocols.boat.boat import Boat
from protocols.particulars import ConditionName


def judges(boat: Boat) -> Iterator[Judge]:
    as_declared = Case.of(boat)
    if as_declared.rules.sums_load:
        boat = loading.with_masses(boat, as_declared.constant)
    if as_declared.rules.takes_flood_points:
        boat = downflooding.with_angles(boat, as_declared.constant)
    loading.check_masses(boat)
    for candidate in candidates(boat):
        yield replace(as_declared, boat=candidate).judge(_sections)


def _sections(case: Case) -> tuple[Section, ...]:
    afloat: list[Section] = []
    if case.boat.edition.options[case.boat.option].needs_flotation:
        afloat = [swamping.flotation(case), swamping.elements(case)]
    waived = bool(afloat) and swamping.carried_extra_load(case, afloat[0])
    crowding = offset_load.offset_load(case)

    sections = [loading.section(case), downflooding.openings(case)]
    sections.append(downflooding.heights(case, waived))
    if case.is_offshore and case.rules.has_large_openings_angle:
        sections.append(downflooding.angle(case, crowding.heel_deg))
    sections.append(experiments.with_measured_curve(case, crowding.section))
    sections.append(offset_load.top_weight(case))
    sections.append(waves.section(case) if case.is_offshore else wind.section(case))
    sections += _recesses(case, crowding)
    if case.rules.has_boat_types:
        sections += _boat_types(case)
    if case.rules.has_water_removal:
        sections.append(swamping.water_removal(case))
    if names := _conditions_calculated(case, sections):
        sections.append(righting.section(case, names))
    sections += experiments.sections(case, uses_curves=bool(names))
    needs_signs = any(area.max_persons is not None for area in case.boat.crew_areas)
    return (*sections, *afloat, offset_load.signs_and_manual(case, needs_signs))


def _recesses(case: Case, crowding: Crowding) -> Iterator[Section]:
    boat = case.boat
    if not case.rules.limits_recess_size:
        if case.is_offshore:
            yield recesses.plan_area_section(case, "6.3.1")
    elif boat.option == 1 or (boat.option, boat.category) == (2, "C"):
        yield recesses.section(case, crowding.lever_sum_m)
    elif (boat.option, boat.category) == (6, "C"):
        yield recesses.forward_section(case)


def _boat_types(case: Case) -> Iterator[Section]:
    boat = case.boat
    if boat.category == "C" and boat.hull_form != "monohull":
        yield boat_types.multihull(case)
    if case.is_offshore and (boat.sails.reference_area_m2 or boat.sails.windward_area_m2):
        yield boat_types.motor_sailer(case)


def _conditions_calculated(case: Case, sections: list[Section]) -> list[ConditionName]:
    """Those whose centre of gravity a result rests on. A boat that is only tested has none."""
    names: list[ConditionName] = []
    for section in sections:
        clauses = {check.clause for check in section.checks}
        if section.test == "waves" or (section.test == "wind-heel" and section.plots):
            names += case.condition_names
        elif section.test == "offset-load" and section.basis == "calculated":
            names.append("maximum_load")
        elif clauses & {"6.5.1 a)", "6.5.2.2", "6.5.3 d)"}:
            names.append("loaded_arrival")
    return list(dict.fromkeys(names))
