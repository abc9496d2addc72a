"""From the loadings to a verdict, and what it means for the category."""

from collections.abc import Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.gunwale_load.queries import queries
from protocols.gunwale_load.step import CLAUSE, Step, load, upset
from protocols.particulars import SIDES, Side
from protocols.queries import queried
from protocols.results import Check, Finding, Interpretation, Result
from protocols.units import format_value

NAME = "gunwale-load"
TITLE = "Gunwale load test"
OUTCOME_CLAUSE = "6.3.4.2"
SIGN = (
    "Warning label (ISO 7010 W001) not to sit on the gunwale: 25 mm high or more, in plain view "
    "on boarding, removable only with tools, and explained in the owner's manual (6.3.4.2)."
)
BOTH_SIDES = Interpretation(
    number=34,
    text="Both sides are loaded. A swamping or capsize stands whatever its load. It fails "
    "category C; category D passes with the warning label.",
)


@queried(queries)
def score(boat: Boat, steps: Sequence[Step]) -> Result:
    needed = load(boat)
    remarks: dict[str, object] = {"interpretations": (BOTH_SIDES,)}
    notes = [f"{needed.label}: {needed.text}."] if needed.supplied_source else []
    if lost := upset(steps):
        words = (
            f"She {lost.outcome} with the load to {lost.side}, "
            "so she is restricted to category D, with a warning label."
        )
        check = Check.declared("Upset, so category D only", OUTCOME_CLAUSE, boat.category == "D")
        result = Result.of(NAME, TITLE, [Finding(check, words)], OUTCOME_CLAUSE, words)
        remarks["signs"] = (SIGN,)
    else:
        findings = [finding for side in SIDES for finding in side_findings(boat, steps, side)]
        if_passed = "She neither swamps nor capsizes, so this test does not restrict her category."
        result = Result.of(NAME, TITLE, findings, OUTCOME_CLAUSE, if_passed)
        notes += _measurements(steps)
    return result.model_copy(update=remarks | {"notes": tuple(notes)})


def side_findings(boat: Boat, steps: Sequence[Step], side: Side) -> list[Finding]:
    """Of the loading on that side that lacks least."""
    tries = [
        list(_findings(boat, step)) for step in steps if step.side == side and not step.is_at_rest
    ]
    if not tries:
        check = Check.declared(f"To {side}: stays up", OUTCOME_CLAUSE, None)
        return [Finding(check, f"The {side} gunwale has not been loaded.")]
    return min(tries, key=lambda findings: sum(check.verdict != "pass" for check, _ in findings))


def _findings(boat: Boat, step: Step) -> Iterator[Finding]:
    where, needed = f"To {step.side}", load(boat)
    check = Check.compare(
        f"{where}: load",
        CLAUSE,
        step.load_kg,
        ">=",
        needed.value,
        "kg",
        supplied_source=needed.supplied_source,
        otherwise="incomplete",
    )
    found = "blank" if step.load_kg is None else f"only {step.load_kg:.2f} kg"
    yield Finding(check, f"{where}: the load is {found}, and must be {needed.text}.")
    stated = (
        ("light craft condition", "she had no crew, stores or fuel", CLAUSE, step.light_craft),
        ("at the worst place", "the load stood at the worst place", CLAUSE, step.worst_place),
        ("stays up", "she stayed up", OUTCOME_CLAUSE, step.outcome == "held"),
    )
    for label, words, clause, met in stated:
        check = Check.declared(f"{where}: {label}", clause, met or None)
        yield Finding(check, f"{where}: nobody has confirmed that {words}.")


def _measurements(steps: Sequence[Step]) -> Iterator[str]:
    for step in steps:
        values = (("heel", step.heel_deg, "deg"), ("least freeboard", step.freeboard_m, "m"))
        taken = [f"{name} {format_value(v, unit)}" for name, v, unit in values if v is not None]
        if taken:
            where = "At rest" if step.is_at_rest else f"To {step.side}"
            yield f"{where}: {', '.join(taken)}."
