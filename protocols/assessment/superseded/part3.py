"""ISO 12217-3:2002, with its amendment or without: the topics that each option calls for."""

from collections.abc import Iterator

from protocols.assessment.curve_readings import Judge
from protocols.assessment.findings import compared, declared, lacking
from protocols.assessment.model import Section
from protocols.assessment.part1 import experiments, offset_load, righting, swamping
from protocols.assessment.part1.case import Case
from protocols.assessment.superseded import buoyancy, common, limits, recovery
from protocols.assessment.trials import either, tested
from protocols.assessment.wanted import (
    HULL_FORM,
    Place,
    asking,
    to_add,
)
from protocols.boat.boat import Boat
from protocols.declarations import claimed
from protocols.editions.first_2002 import PART3
from protocols.gunwale_load.scoring import NAME as GUNWALE_LOAD
from protocols.offset_load.scoring import NAME as OFFSET_LOAD
from protocols.results import Check, Finding

_AMENDMENTS_CLAUSES = {
    "6.2": "6.3",
    "B.3.2": "6.3.2",
    "B.5": "6.3.3.1",
    "B.3.1.1": "6.3.1.1",
    "B.3.1.3": "6.3.1.3",
    "B.3.1.8": "6.3.1.8",
    "Table B.1": "Table Amd.1-1",
}
_CAPSIZE_OPTIONS = (3, 7)


def judges(boat: Boat) -> Iterator[Judge]:
    def if_it_suits(candidate: Boat) -> Boat | None:
        options = boat.edition.options
        same_kind = options[candidate.option].sailing == options[boat.option].sailing
        scope = _scope(Case.of(candidate, boat.category))
        if not same_kind or any(check.verdict == "fail" for check, _ in scope):
            return None
        # Supplied figures stand in for tables that we lack, which differ from option to option.
        return candidate.model_copy(update={"supplied": {}})

    return common.judges(_sections, boat, if_it_suits)


def _sections(case: Case) -> Iterator[Section]:
    boat, option = case.boat, case.boat.edition.options[case.boat.option]
    afloat = [_flotation(case)] if option.needs_flotation else []
    waived = bool(afloat) and swamping.carried_extra_load(case, afloat[0])
    if option.needs_flotation or option.needs_elements:
        afloat.append(swamping.elements(case))
    loaded = list(_crew_loads(case))
    recoveries = recovery.sections(case)

    yield common.boat_type(case, "5.2", *_scope(case))
    yield from common.openings_and_heights(case, waived)
    yield from (*loaded, *afloat, *recoveries)
    yield from experiments.sections(case, uses_curves=any(s.test == "righting" for s in loaded))
    needs_signs = boat.option in _CAPSIZE_OPTIONS or any(s.signs for s in (*loaded, *recoveries))
    if boat.edition is PART3:
        yield common.manual(case, needs_signs)
    else:
        needs_signs = needs_signs or boat.reduced_person_mass
        yield common.renumbered(
            offset_load.signs_and_manual(case, needs_signs), _AMENDMENTS_CLAUSES
        )


def _scope(case: Case) -> Iterator[Finding]:
    """Worksheets 2 and 3: what an option asks of her engine and her hull."""
    boat, engine = case.boat, case.boat.engine
    if boat.option in (3, 6) and engine is None:
        yield lacking(
            "Engine",
            "worksheet 2",
            asking("Say what engine she has, if any.", ("engine", "kind"), "Her engine"),
        )
    elif boat.option == 3 and engine:
        power_kw = 0 if engine.kind == "none" else engine.power_kw
        most_kw = case.constant("capsize_option_power_kw")
        needs = asking(
            "Give the power of her engine.", ("engine", "power_kw"), "Her engine's power"
        )
        yield compared("Engine power", "worksheet 2", power_kw, "<=", most_kw, "kW", needs=needs)
    elif boat.option == 6 and engine:
        check = Check.declared("Her engine is inboard", "worksheet 2", engine.kind == "inboard")
        yield Finding(check, "Option 6 is for boats with inboard engines.")
    if boat.option in (8, 9):
        is_monohull = None if boat.hull_form is None else boat.hull_form == "monohull"
        words = f"Option {boat.option} is for monohulls." if boat.hull_form else HULL_FORM
        yield Finding(Check.declared("She is a monohull", "worksheet 3", is_monohull), words)
    if boat.edition.options[boat.option].sailing:
        name = "She is for sailing only, or also meets one of options 1 to 6"
        said = boat.sailing.sail_only_or_assessed
        yield declared(name, "worksheet 3", said, "sailing", "sail_only_or_assessed")


def _flotation(case: Case) -> Section:
    boat, rules = case.boat, case.boat.edition.flotation
    is_basic = rules is not None and rules.is_basic(boat.option, boat.category)
    by_test = swamping.flotation(case, "; or calculate it from her parts" * is_basic)
    exemption = boat.sailing.flotation_exemption
    if (
        boat.option == 9
        and claimed(boat.sailing.flotation_exempt, exemption)
        and not case.is_above_declared
    ):
        finding = Finding(Check.declared(f"Exempt: {exemption}", "7.3", True), "")
        exempt = Section.from_findings(
            by_test.test, by_test.title, "7.3", [finding], basis="declared"
        )
        waiver = f'She is exempt from flotation: "{exemption}"'
        waiver += f" Her test is set aside: {by_test.summary}" * bool(by_test.sources)
        return exempt.model_copy(update={"waivers": (waiver,)})
    if not (is_basic and boat.buoyancy.parts):
        return by_test
    calculated = buoyancy.basic(case)
    return either([by_test, calculated]) if case.evidence.of(by_test.test) else calculated


def _crew_loads(case: Case) -> Iterator[Section]:
    boat = case.boat
    if boat.edition.options[boat.option].needs_offset_load:
        if boat.edition is PART3:
            yield _offset_load_of_2002(boat)
        else:
            crowding = experiments.with_measured_curve(case, offset_load.offset_load(case).section)
            yield common.renumbered(crowding, _AMENDMENTS_CLAUSES)
            if crowding.basis == "calculated":
                yield righting.section(case, ["maximum_load"])
    if boat.light_craft_mass_kg < boat.edition.gunwale_load_below_kg:
        yield tested(boat, case.evidence, GUNWALE_LOAD, "6.3.4")


def _offset_load_of_2002(boat: Boat) -> Section:
    """Worksheet 6."""
    given, table, person = (
        boat.crew_test,
        Place(("crew_test",), "from the offset-load test"),
        limits.person_mass(boat),
    )
    heavy_enough = Check.compare(
        "Mass of each person",
        person.clause,
        given.person_mass_kg,
        ">=",
        person.value,
        "kg",
        supplied_source=person.supplied_source,
        otherwise="incomplete",
    )
    freeboards_m = given.freeboards_m[: boat.crew_limit]
    every_person = len(freeboards_m) == boat.crew_limit or None
    needs: str = asking(
        f"Give the least freeboard with each of {boat.crew_limit} persons to the side in turn.",
        ("crew_test", "freeboards_m"),
        "The least freeboard with one person to the side, with two, and so on",
    )
    least_m = min(freeboards_m, default=None)
    findings = [
        Finding(
            heavy_enough,
            to_add(table, given, "person_mass_kg") or f"Test with {person.text} a person.",
        ),
        Finding(Check.declared("Every person is added", "6.3.2.8", every_person), needs),
        common.against("Least freeboard", least_m, ">", limits.freeboard_margin(boat), needs),
    ]
    if limits.limits_heel(boat):
        needs = to_add(table, given, "heel_deg")
        findings.append(common.against("Heel", given.heel_deg, "<", limits.heel_limit(boat), needs))
    return Section.from_findings(OFFSET_LOAD, "Offset load", "6.3", findings, basis="declared")
