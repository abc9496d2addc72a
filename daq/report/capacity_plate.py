"""What page one says of a boat under 33 CFR 183: her particulars, and the figures for her plate."""

from collections.abc import Iterator

from daq.report.blocks import Banner, Block, Cell
from daq.report.dossier import Dossier
from daq.report.words import amount, sentence
from protocols.boat.us import UsBoat
from protocols.cfr183.capacity import why_no_plate
from protocols.cfr183.dry_stability.scoring import NAME as DRY_STABILITY
from protocols.cfr183.dry_stability.scoring import plate_after

# Kept off the list of the rest of her file.
ON_PAGE_ONE = {
    *("propulsion", "hull_length_ft", "max_displacement_lb", "boat_weight_lb", "max_horsepower"),
}


def particulars(boat: UsBoat) -> Iterator[tuple[str, Cell]]:
    yield "Standard", boat.basis
    yield "Hull length", amount(boat.hull_length_ft, "ft")
    yield "Propulsion", sentence(boat.propulsion)
    yield "Boat weight", amount(boat.boat_weight_lb, "lb")
    yield "Horsepower", amount(boat.max_horsepower, "hp")
    yield "Displacement, at most", amount(boat.max_displacement_lb, "lb")


def figures(dossier: Dossier) -> Iterator[Block]:
    """Nothing for a boat under other rules."""
    boat = dossier.boat
    if not isinstance(boat, UsBoat):
        return
    dry_tests = [test for test in dossier.tests if test.procedure.name == DRY_STABILITY]
    plate = plate_after(boat, [step for test in dry_tests for step in test.steps])
    if plate is None:
        yield Banner("incomplete", "There are no figures for her plate", [why_no_plate(boat)])
        return
    load = "persons, motor and gear" if boat.propulsion == "outboard" else "persons and gear"
    lines = [
        f"Persons capacity: {plate.persons_in_words}.",
        f"Maximum weight capacity: {plate.max_weight_lb} lb of {load}.",
    ]
    if boat.propulsion == "outboard":
        lines.append(f"Motor: {boat.max_horsepower:g} hp at most, as her builder rates her.")
    card, assessed = dossier.scorecard, dossier.assessment
    is_met = assessed.verdict == "pass" if assessed else card.verdict == "pass"
    if is_met and not (card.outstanding or dossier.altered) and dossier.finished:
        yield Banner("pass", "Figures for the capacity plate", lines)
    else:
        yield Banner("incomplete", "Not for her plate until she has passed every test", lines)
