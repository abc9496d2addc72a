"""Worksheets 10 and 11: flotation, its elements, and getting water out."""

from dataclasses import replace

from protocols.air_tank.limits import rules_for
from protocols.air_tank.scoring import NAME as AIR_TANK
from protocols.air_tank.step import all_seamed_tanks_enhanced
from protocols.assessment.evidence import Trial
from protocols.assessment.model import Section
from protocols.assessment.part1.case import Case
from protocols.assessment.trials import either, tested, with_doubt
from protocols.declarations import claimed
from protocols.flotation.scoring import NAME, TITLE, waives_downflooding_height
from protocols.flotation.step import Step
from protocols.results import Check, Finding, Interpretation

ENHANCED = Interpretation(
    number=46,
    text="Air chambers may stay shut for the flotation test only if the air-tank evidence shows "
    "an enhanced pass for every seamed tank. A statement alone does not count.",
)


def tanks_are_enhanced(case: Case) -> bool:
    trials = case.evidence.of(AIR_TANK)
    return {all_seamed_tanks_enhanced(case.boat, trial.steps) for trial in trials} == {True}


def _claims_enhanced(case: Case, trial: Trial) -> bool:
    said = any(step.item == "enhanced" and step.done for step in trial.steps)
    return said or case.boat.flotation.enhanced_test is not None


def _trials(case: Case) -> list[Trial]:
    """With what the air-tank evidence shows, which overrules a claim."""
    shown = Step(phase="preparation", item="enhanced", done=tanks_are_enhanced(case))
    return [replace(trial, steps=(*trial.steps, shown)) for trial in case.evidence.of(NAME)]


def flotation(case: Case, instead: str = "") -> Section:
    """Only the second edition is known to let the builder's calculation stand in (F.1)."""
    clause, trials, document = case.rules.flotation_clause, _trials(case), None
    if case.rules.allows_calculated_flotation:
        instead = "; or declare a calculation that shows her flotation"
        said = case.boat.declared
        if claimed(said.flotation_calculated, said.flotation_calculation):
            document = said.flotation_calculation
        elif said.flotation_calculation:
            instead = f'; the words "{said.flotation_calculation}" do not claim a calculation'
    evidence = case.evidence.with_trials(NAME, trials)
    section = tested(case.boat, evidence, NAME, clause, instead)
    if document and not case.is_above_declared:
        check = Check.declared(f"Shown by calculation: {document}", clause, True)
        calculated = Section.from_findings(
            NAME,
            TITLE,
            clause,
            [Finding(check, "")],
            basis="declared",
            notes=[f"Flotation rests on the builder's calculation, unchecked here: {document}."],
        )
        waiver = f'Flotation is shown by calculation, not by test: "{document}"'
        calculated = calculated.model_copy(update={"waivers": (waiver,)})
        section = either([section, calculated]) if trials else calculated

    said_enhanced = any(_claims_enhanced(case, trial) for trial in case.evidence.of(NAME))
    unproven = not tanks_are_enhanced(case)
    if section.basis == "declared":
        in_doubt = unproven and case.boat.flotation.enhanced_test is not None
    else:
        in_doubt = unproven and said_enhanced and section.verdict != "pass"
    if not in_doubt:
        return section
    words = (
        "The air tanks are said to have passed the enhanced test, but the air-tank evidence does "
        "not show it. Name that evidence, or show the flotation with chambers open."
    )
    section = with_doubt(section, Check.declared("Enhanced test of the tanks", clause, None), words)
    return section.model_copy(update={"interpretations": (*section.interpretations, ENHANCED)})


def carried_extra_load(case: Case, section: Section) -> bool:
    if (section.verdict, section.basis) != ("pass", "measured"):
        return False
    return all(waives_downflooding_height(case.boat, trial.steps) for trial in _trials(case))


def elements(case: Case) -> Section:
    return tested(
        case.boat, case.evidence, AIR_TANK, f"Annex {rules_for(case.boat).elements_annex}"
    )


def water_removal(case: Case) -> Section:
    findings = [
        case.statement("water_drains", "Water runs to a pump, a bailing place or the sea", "6.9.1"),
        case.statement("bilge_pumping", "Bilge pumping meets ISO 15083", "6.9.2"),
    ]
    if case.boat.category == "C" and case.boat.option in (5, 6):
        seen = "Bilge water can be detected from the helm"
        findings.append(case.statement("water_seen_from_helm", seen, "6.9.3"))
    return Section.from_findings("water", "Removal of water", "6.9", findings, basis="declared")
