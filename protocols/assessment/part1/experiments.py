"""The experiments of Annex E. They bear out the boat file, and never stand in for it."""

from collections.abc import Iterable, Iterator

from protocols.assessment.model import Plot, Section
from protocols.assessment.part1.case import Case
from protocols.assessment.trials import tested, with_doubt
from protocols.boat.conditions import PERSON_KG
from protocols.curves import Point, cosine_lever, lever_at
from protocols.inclining import scoring as inclining
from protocols.offset_load.scoring import NAME as OFFSET_LOAD
from protocols.offset_load.step import Step
from protocols.particulars import SIDES, Side
from protocols.results import Check
from protocols.weighing import scoring as weighing


def sections(case: Case, uses_curves: bool) -> Iterator[Section]:
    """Of those that were carried out, and that bear on this attempt."""
    if case.evidence.of(weighing.NAME):
        yield _weighing(case)
    if uses_curves and case.evidence.of(inclining.NAME):
        section = tested(case.boat, case.evidence, inclining.NAME, inclining.CLAUSE)
        note = "The slope of each curve is held against this experiment."
        yield section.model_copy(update={"notes": (*section.notes, note)})


def _weighing(case: Case) -> Section:
    section = tested(case.boat, case.evidence, weighing.NAME, weighing.CLAUSE)
    filed_kg = case.boat.light_craft_mass_kg
    for trial in case.evidence.of(weighing.NAME):
        if found := weighing.weighed(trial.steps):
            check = Check.compare(
                "Weighed mass differs from the boat file's by",
                weighing.CLAUSE,
                100 * abs(found.mass_kg / filed_kg - 1),
                "<=",
                100 * weighing.NOTABLE_SHARE,
                "%",
                otherwise="incomplete",
            )
            if check.verdict != "pass":
                words = (
                    f"She weighs {found.mass_kg:.0f} kg, not {filed_kg:g}. Correct her "
                    "light craft mass, and the masses and curves that follow from it."
                )
                return with_doubt(section, check, words)
    return section


def with_measured_curve(case: Case, section: Section) -> Section:
    """E.4: what the offset-load test measured, beside the designer's curve. It has no limit."""
    boat, loaded = case.boat, case.condition("maximum_load")
    curve = case.evidence.curve(loaded.curve)
    if curve is None or loaded.mass_kg is None:
        return section
    tested_kg = boat.loaded_mass_kg or loaded.mass_kg - PERSON_KG * boat.crew_limit
    steps = [step for trial in case.evidence.of(OFFSET_LOAD) for step in trial.steps]
    measured = {
        f"measured to {side}": points
        for side in SIDES
        if (points := tuple(_measured_levers(steps, side, tested_kg)))
    }
    if not measured:
        return section
    greatest_deg = max(point.heel_deg for points in measured.values() for point in points)
    plot = Plot(
        title="Righting levers, as designed and as measured (E.4)",
        caption=(
            f"The line is {loaded.curve}, for her maximum load of {loaded.mass_kg:.0f} kg. Each "
            f"mark is the weights' moment over her mass at that step: {tested_kg:.0f} kg and the "
            "weights. The two loadings are alike only where the weights make up the crew."
        ),
        righting=curve.between(0, 1.5 * greatest_deg),
        measured=measured,
    )
    return section.model_copy(update={"plots": (*section.plots, plot)})


def _measured_levers(steps: Iterable[Step], side: Side, tested_kg: float) -> Iterator[Point]:
    """At rest, the weights' lever is her righting lever with them on the centreline (B.5.2)."""
    for step in steps:
        if (
            step.total_mass_kg
            and (step.side, step.phase, step.event)
            == (
                side,
                "heel",
                None,
            )
            and step.heel_deg is not None
        ):
            upright_m = step.moment_kgm / (tested_kg + step.total_mass_kg)
            yield Point(step.heel_deg, lever_at(cosine_lever(upright_m), step.heel_deg))
