"""Worksheet 5: the offset load, however it is shown; top-weight; and the signs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from protocols.assessment.evidence import Trial
from protocols.assessment.findings import figure, lacking
from protocols.assessment.model import Section
from protocols.assessment.part1 import crowding
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.crowding import Crowding
from protocols.assessment.trials import either, tested, with_doubt
from protocols.assessment.wanted import (
    Place,
    to_add,
    to_list,
)
from protocols.offset_load.limits import limits_for
from protocols.offset_load.scoring import NAME
from protocols.offset_load.step import Step, with_declarations
from protocols.results import Check, Finding, holds

# Table B.1: up to this viewing distance in metres, the heights in millimetres.
SIGN_SIZES = {
    0.6: (20.0, 2.4, 1.7),
    1.2: (20.0, 4.8, 3.4),
    1.8: (30.0, 7.2, 5.1),
    2.4: (40.0, 9.6, 6.9),
    float("inf"): (50.0, 12.0, 8.6),
}
SIGN_PARTS = ("sign", "capitals", "small letters")


def offset_load(case: Case) -> Crowding:
    given, instead = case.boat.offset_load, "; or calculate it from curves"
    by_test = tested(case.boat, case.evidence, NAME, "6.2", instead)
    shown = [_measured(case, by_test, case.evidence.of(NAME))] if case.evidence.of(NAME) else []
    steps = [step for trial in case.evidence.of(NAME) for step in trial.steps]
    if with_declarations(case.boat, steps).hidden_openings:  # found on the dock, perhaps
        case = replace(case, boat=case.boat.model_copy(update={"hidden_openings": True}))
    if given.stages:
        shown.append(crowding.by_stages(case))
    if given.crew_beam_m or given.lc1.curve or given.lc2.curve:
        simplified = crowding.simplified(case)
        full_decides = any(each.section.verdict != "incomplete" for each in shown)
        if not shown or (simplified.section.verdict == "pass" and not full_decides):
            shown.append(simplified)
    if not shown:
        return Crowding(by_test)
    # A heel that was seen counts, even where its test shows too little to settle the angle.
    heel_deg = max((each.heel_deg for each in shown if each.heel_deg is not None), default=None)
    lever_sum_m = max((each.lever_sum_m for each in shown if each.lever_sum_m), default=None)
    seen_deg, seen_m = _seen(case, case.evidence.of(NAME))
    return Crowding(
        either([each.section for each in shown]),
        None if heel_deg is None else max(heel_deg, seen_deg or 0),
        lever_sum_m and max(lever_sum_m, seen_m or 0),
    )


def _measured(case: Case, section: Section, trials: Sequence[Trial]) -> Crowding:
    if section.verdict != "pass":
        return Crowding(section)
    tested_kg, (least_kg, greatest_kg) = case.boat.loaded_mass_kg, crowding.mass_range_kg(case, 0)
    if tested_kg and not least_kg <= tested_kg <= greatest_kg:
        words = (
            f"She was tested at {tested_kg:g} kg, which is not her maximum load less the crew. "
            "Test her again, or correct the masses."
        )
        check = Check.declared("Tested at maximum load", "B.3.1.3", None)
        return Crowding(with_doubt(section, check, words))
    crew_kg = limits_for(case.boat).set_kg * case.boat.crew_limit
    steps = (step for trial in trials for step in _up_to(trial.steps, crew_kg))
    heel_deg = max((abs(step.heel_deg or 0) for step in steps), default=0)
    for check, words in crowding.flooded_recesses(case, heel_deg):
        section = with_doubt(section, check, words)
    return Crowding(section, *_seen(case, trials))


def _seen(case: Case, trials: Sequence[Trial]) -> tuple[float | None, float | None]:
    """The greatest heel, and the greatest sum of the whole crew's levers."""
    crew = case.boat.crew_limit
    set_kg, full_kg = map(case.boat.edition.constants.value, ("set_kg", "full_kg"))
    steps = [step for trial in trials for step in _up_to(trial.steps, full_kg * crew)]
    heels_deg = [abs(step.heel_deg) for step in steps if step.heel_deg is not None]
    crowded = [step for step in steps if holds(step.total_mass_kg, ">=", set_kg * crew)]
    return max(heels_deg, default=None), max((crew * s.lever_m for s in crowded), default=None)


def _up_to(steps: Sequence[Step], full_kg: float) -> Iterator[Step]:
    """On each side, as far as the first total that stands for the whole crew."""
    for step in steps:
        totals_kg = (other.total_mass_kg for other in steps if other.side == step.side)
        if not any(holds(kg, ">=", full_kg) and kg < step.total_mass_kg for kg in totals_kg):
            yield step


def top_weight(case: Case) -> Section:
    """A large change does not condemn her: it puts the offset-load evidence out of date."""
    boat, name = case.boat, "Change of top-weight"
    mass_kg = case.condition("maximum_load").mass_kg
    if boat.top_weights is None:
        what = "change of outfit since the offset load was tested or calculated"
        finding = lacking(name, "B.3.4", to_list(("top_weight",), what))
    elif not boat.top_weights:
        finding = Finding(Check.declared("The outfit is the one assessed", "B.3.4", True), "")
    elif mass_kg is None:
        finding = lacking(name, "B.3.4", case.needs("maximum_load", "mass_kg"))
    else:
        moment_kgm = sum(each.mass_kg * each.height_m for each in boat.top_weights)
        limit_kgm = case.constant("top_weight_share") * boat.hull_beam_m * mass_kg
        finding = Finding(
            Check.compare(
                name, "B.3.4", moment_kgm, "<=", limit_kgm, "kg·m", otherwise="incomplete"
            ),
            f"The outfit has changed by {moment_kgm:.0f} kg·m, and {limit_kgm:.0f} is allowed. "
            "Show the offset load again with it aboard; it is then no longer a change.",
        )
    return Section.from_findings(
        "top-weight",
        "Top-weight",
        "B.3.4",
        [finding],
        basis="calculated" if boat.top_weights else "declared",
    )


def sign_sizes_mm(viewing_distance_m: float) -> tuple[float, float, float]:
    return next(mm for up_to_m, mm in SIGN_SIZES.items() if viewing_distance_m <= up_to_m)


def signs_and_manual(case: Case, needs_signs: bool) -> Section:
    annex, distance_m = case.rules.manual_annex, case.boat.declared.sign_viewing_distance_m
    findings = [case.statement("owners_manual", "The manual has the stability entries", annex)]
    sizes = dict(zip(SIGN_PARTS, sign_sizes_mm(distance_m), strict=True)) if distance_m else {}
    if needs_signs:
        findings.append(case.statement("signs_fitted", "The signs are up, full size", "B.3.1.8"))
        if not sizes:
            words = to_add(Place(("declared",)), case.boat.declared, "sign_viewing_distance_m")
            findings.append(lacking("Sizes of signs", "Table B.1", words))
    heights = ", ".join(f"{part} {mm:g} mm" for part, mm in sizes.items())
    return Section.from_findings(
        "signs",
        "Signs and manual",
        f"B.3.1.8, {annex}",
        findings,
        basis="declared",
        figures=[
            figure(f"Least height: {part}", "Table B.1", mm, "mm") for part, mm in sizes.items()
        ],
        signs=[f"Least heights, to be read from {distance_m:g} m: {heights}."] if sizes else [],
    )
