"""From what she bore along each side to her persons capacity."""

from collections.abc import Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import engines, readings
from protocols.cfr183.capacity import DRY_TEST_SHARE, Plate, plate_of, why_no_plate
from protocols.cfr183.dry_stability.queries import queries
from protocols.cfr183.dry_stability.step import Step, borne_by, clause_of, full_load, is_side_done
from protocols.cfr183.findings import against, confirmed
from protocols.columns import is_confirmed
from protocols.particulars import SIDES, Side
from protocols.queries import queried
from protocols.results import Check, Finding, Result, holds

NAME = "dry-stability"
TITLE = "Dry stability test"


def sides_to_load(steps: Sequence[Step]) -> list[Side]:
    """Both, unless the only side in the rows is declared the worse."""
    loaded = [side for side in SIDES if any(step.side == side for step in steps)]
    return loaded if len(loaded) == 1 and is_confirmed(steps, "worse_side") else list(SIDES)


def load_found_lb(boat: UsBoat, steps: Sequence[Step]) -> float | None:
    """The A of the rule, where a side reached its limit short of the full load."""
    full_lb = full_load(boat).value or 0
    limits_lb = [b.load_lb for side in SIDES if (b := borne_by(steps, side)).is_her_limit]
    return min(
        (each_lb for each_lb in limits_lb if not holds(each_lb, ">=", full_lb)), default=None
    )


def plate_after(boat: UsBoat, steps: Sequence[Step]) -> Plate | None:
    """Her plate, as far as these steps have lowered it."""
    return plate_of(boat, load_found_lb(boat, steps))


@queried(queries)
def score(boat: Boat, steps: Sequence[Step]) -> Result:
    boat = as_us(boat)
    clause, found_lb = clause_of(boat), load_found_lb(boat, steps)
    plate = plate_of(boat, found_lb)
    findings = [*_conditions(boat, steps), *_sides(boat, steps)]
    if plate is None:
        unknown = Finding(Check.declared("Her capacity is known", clause, None), why_no_plate(boat))
        return Result.of(NAME, TITLE, [unknown, *findings], clause, "")

    sides = sides_to_load(steps)
    load_lb = min(borne_by(steps, side).load_lb for side in sides)
    passed = f"She bore {load_lb:.1f} lb along one side, so her plate may show {plate.words}."
    if found_lb is not None:
        findings += _against_her_plate(boat, plate, found_lb)
        passed = f"She could bear only {found_lb:.1f} lb along one side, which lowers her plate to "
        passed += f"{plate.words}."
    result = Result.of(NAME, TITLE, findings, clause, passed)
    one_side = f"Only the {sides[0]} side was loaded. It is declared the worse."
    remarks = {
        "crew_limit": None if result.verdict == "incomplete" else plate.persons,
        "crew_limit_is_upper_bound": result.verdict == "fail" and bool(result.missing),
        "notes": (one_side,) * (len(sides) == 1),
        "interpretations": (readings.PLATE, readings.DRY_TEST),
    }
    return result.model_copy(update=remarks)


def _conditions(boat: UsBoat, steps: Sequence[Step]) -> Iterator[Finding]:
    clause = clause_of(boat)
    what = "her fittings were aboard and her fixed tanks full"
    yield confirmed("Fitted out", clause, is_confirmed(steps, "prepared"), what)
    if boat.propulsion == "outboard":
        given_lb = [step.engine_weight_lb for step in steps if step.engine_weight_lb is not None]
        aboard_lb, needed = min(given_lb, default=None), engines.dry_weight(boat)
        yield against("The weight for the engine", aboard_lb, ">=", needed, otherwise="incomplete")
    what = "the weights stood at the outboard edge, at seat height"
    yield confirmed("Weights in place", clause, is_confirmed(steps, "placed"), what)


def _sides(boat: UsBoat, steps: Sequence[Step]) -> Iterator[Finding]:
    full = full_load(boat)
    for side in sides_to_load(steps):
        load_lb = borne_by(steps, side).load_lb
        name = f"To {side}: load borne dry"
        check, _ = against(name, load_lb, ">=", full, otherwise="incomplete")
        if check.verdict != "pass" and is_side_done(boat, steps, side):
            name = f"To {side}: loaded to her limit, {load_lb:.1f} lb"
            check = Check.declared(name, full.clause, True)
        words = f"To {side}: she has stayed dry with {load_lb:.1f} lb. Go on to her limit"
        yield Finding(check, f"{words}, or to {full.text}." if full.value else f"{words}.")


def _against_her_plate(boat: UsBoat, shown: Plate, found_lb: float) -> Iterator[Finding]:
    """With nothing marked, the test only sets her capacity. It must still be one person."""
    clause = clause_of(boat)
    allows = f"She could bear only {found_lb:.1f} lb along one side, which allows"
    if marked_lb := boat.marked_persons_capacity_lb:
        by_test_lb = found_lb / DRY_TEST_SHARE
        check = Check.compare("Persons capacity by test", clause, by_test_lb, ">=", marked_lb, "lb")
        yield Finding(check, f"{allows} {shown.persons_in_words}. She is marked {marked_lb:g} lb.")
    least = boat.marked_persons or 1
    check = Check.compare("Persons by test", clause, shown.persons, ">=", least, "persons")
    marked = f" She is marked for {least}." if boat.marked_persons else ""
    yield Finding(check, f"{allows} {shown.persons_in_words}.{marked}")
