"""From pressure tests and the checklist to a verdict."""

from collections.abc import Iterator, Sequence

from protocols.air_tank.limits import (
    ELEMENTS,
    PROPERTIES,
    Element,
    Level,
    pressure_test,
    required_properties,
    rules_for,
)
from protocols.air_tank.queries import queries
from protocols.air_tank.step import (
    FITTED,
    Step,
    all_seamed_tanks_enhanced,
    by_chamber,
    judge,
    outcome,
)
from protocols.boat.boat import Boat
from protocols.queries import queried
from protocols.results import Check, Finding, Interpretation, Result, Verdict

NAME = "air-tank"
TITLE = "Air tanks and flotation elements"

PRESSURE = Interpretation(
    number=25,
    text="A drop exactly on the limit passes. A chamber that fails the enhanced test may still "
    "pass the basic one. A late reading fails only if its share for 30 s is over the limit.",
)
_VERDICTS: dict[str, Verdict] = {"held": "pass", "leaked": "fail", "no result": "incomplete"}


@queried(queries)
def score(boat: Boat, steps: Sequence[Step]) -> Result:
    chambers = by_chamber(steps)
    findings = [
        *(_chamber_finding(boat, tests) for tests in chambers.values()),
        *_counts(boat, steps),
        *_checklist(boat, steps),
    ]
    clause = f"Annex {rules_for(boat).elements_annex}"
    result = Result.of(NAME, TITLE, findings, clause, "The flotation elements meet every limit.")
    remarks = {
        "notes": tuple(_notes(boat, steps)),
        "interpretations": (PRESSURE,) if chambers else (),
    }
    return result.model_copy(update=remarks)


def _chamber_finding(boat: Boat, tests: Sequence[Step]) -> Finding:
    """The enhanced test stands for the basic one, unless the basic one found a leak."""
    level: Level = "basic"
    if outcome(boat, tests, "basic") != "leaked" and outcome(boat, tests, "enhanced") == "held":
        level = "enhanced"
    found = outcome(boat, tests, level)
    shown = found
    if outcome(boat, tests, "enhanced") == "leaked" and all(s.level != "basic" for s in tests):
        level, shown = "enhanced", "leaked"  # until the basic test is done
    telling = [step for step in tests if step.level == level and judge(boat, step)[0] == shown]
    step = max(telling, key=lambda step: step.drop_kpa or 0, default=None)

    name, drop = tests[0].chamber, pressure_test(boat, level).drop
    check = Check.compare(
        f"{name}: drop in the {level} test",
        drop.clause,
        step.drop_kpa if step else None,
        "<=",
        drop.value,
        "kPa",
        uncertainty=step.drop_uncertainty_kpa if step else None,
        supplied_source=drop.supplied_source,
    )
    if found == "leaked":
        words = f"'{name}' leaks: it lost {check.value:.2f} kPa, and {drop.text} is allowed."
    else:
        why = judge(boat, step or tests[-1])[1] or "it failed the enhanced test: do the basic one"
        words = f"'{name}' has no pressure test that counts: {why}."
    return Finding(check.model_copy(update={"verdict": _VERDICTS[found]}), words)


def _counts(boat: Boat, steps: Sequence[Step]) -> Iterator[Finding]:
    clause = f"{rules_for(boat).elements_annex}.2"
    declared: dict[Element, tuple[str, int | None]] = {
        "air-tank": ("air_tanks", boat.air_tanks),
        "air-container": ("flotation.air_containers", boat.flotation.air_containers),
    }
    for element, (key, count) in declared.items():
        tested = sum(kind == element for kind, _ in by_chamber(steps))
        said_fitted = _stated(steps, element, FITTED, worst_is=True)
        if count == tested == 0 and not said_fitted:
            continue
        name = f"{ELEMENTS[element]} tested"
        check = Check.compare(name, clause, tested, ">=", count, otherwise="incomplete")
        if count is None:
            yield Finding(
                check, "The boat file does not say how many air tanks there are (air_tanks)."
            )
        elif tested > count or count == 0:
            words = f"{ELEMENTS[element]}: the boat file counts only {count} ({key})."
            yield Finding(check.model_copy(update={"verdict": "incomplete"}), words)
        else:
            yield Finding(check, f"{name}: only {tested} of {count}.")


def _stated(steps: Sequence[Step], element: Element, line: str, *, worst_is: bool) -> bool | None:
    """Where two rows disagree, the worse one counts."""
    found = {s.met for s in steps if (s.element, s.requirement) == (element, line)} - {None}
    if not found:
        return None
    return worst_is if worst_is in found else not worst_is


def _checklist(boat: Boat, steps: Sequence[Step]) -> Iterator[Finding]:
    table = f"Table {rules_for(boat).elements_annex}.1"
    counts = {"air-tank": boat.air_tanks, "air-container": boat.flotation.air_containers}
    for element, label in ELEMENTS.items():
        described = any(s.element == element and s.requirement != FITTED for s in steps)
        fitted = _stated(steps, element, FITTED, worst_is=True)
        if not (described or fitted or counts.get(element)):
            if element not in counts:
                check = Check.declared(f"{label}: none", table, None if fitted is None else True)
                yield Finding(check, f"{label}: it is not stated whether the boat has any.")
            continue
        for line in required_properties(boat, element):
            met = _stated(steps, element, line, worst_is=False)
            name = f"{label}: {PROPERTIES[line][0].lower()}{PROPERTIES[line][1:]}"
            words = f"Not checked ({line})." if met is None else "Not met."
            yield Finding(Check.declared(name, table, met), f"{name}. {words}")


def _notes(boat: Boat, steps: Sequence[Step]) -> Iterator[str]:
    if not any(step.level and step.is_seamed_tank for step in steps):
        return
    table = rules_for(boat).table(3)
    if all_seamed_tanks_enhanced(boat, steps):
        yield "Every seamed tank passed the enhanced test: none is opened for the flotation test."
    else:
        yield (
            "Not every seamed tank has passed the enhanced test. With an engine of over 3 kW, the "
            f"largest are opened for the flotation test ({table})."
        )
