"""The experiments of Annex E. They bear out the boat file, and never stand in for it."""

from collections.abc import Iterator

from protocols.assessment.model import Plot, Section
from protocols.assessment.part1.case import Case
from protocols.assessment.trials import tested, with_doubt
from protocols.boat.particulars import SIDES
from protocols.curves import Point
from protocols.inclining import scoring as inclining
from protocols.inclining.measured_curve import righting_moments
from protocols.offset_load.scoring import NAME as OFFSET_LOAD
from protocols.results import Check
from protocols.weighing import scoring as weighing


def sections(case: Case, uses_curves: bool) -> Iterator[Section]:
    """Of those that were carried out, and that bear on this attempt."""
    if case.evidence.of(weighing.NAME):
        yield _weighing(case)
    if uses_curves and case.evidence.of(inclining.NAME):
        section = tested(case.boat, case.evidence, inclining.NAME, inclining.CLAUSE)
        note = "That the curves rest on this centre of gravity is declared, by vcg_method."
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
                    f"She weighs {found.mass_kg:.0f} kg, not {filed_kg:g}. Correct "
                    "light_craft_mass_kg, and the masses and curves that follow from it."
                )
                return with_doubt(section, check, words)
    return section


def with_measured_curve(case: Case, section: Section) -> Section:
    """E.4: what the offset-load test measured, beside the designer's curve. It has no limit."""
    loaded = case.condition("maximum_load")
    curve, mass_kg = case.evidence.curve(loaded.curve), loaded.mass_kg
    trials = case.evidence.of(OFFSET_LOAD)
    found = righting_moments([step for trial in trials for step in trial.steps])
    if curve is None or mass_kg is None or not found:
        return section
    measured = {
        f"measured to {side}": tuple(
            Point(each.heel_deg, each.gz_m(mass_kg)) for each in found if each.side == side
        )
        for side in SIDES
    }
    plot = Plot(
        title="Maximum load, as designed and as measured (E.4)",
        righting=curve.between(0, 1.5 * max(each.heel_deg for each in found)),
        measured={label: points for label, points in measured.items() if points},
    )
    return section.model_copy(update={"plots": (*section.plots, plot)})
