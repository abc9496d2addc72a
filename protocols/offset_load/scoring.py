"""From steps to a verdict and a crew limit."""

from collections.abc import Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.offset_load import shortfalls
from protocols.offset_load.breaches import (
    Breach,
    Criterion,
    Run,
    crew_left_by_breaches,
    criteria,
    runs_of,
)
from protocols.offset_load.limits import Limits, limits_for
from protocols.offset_load.remarks import interpretations, notes, signs
from protocols.offset_load.step import Step, with_declarations
from protocols.results import Check, Result, Verdict, holds

NAME = "offset-load"
TITLE = "Offset-load test"


def score(boat: Boat, steps: Sequence[Step]) -> Result:
    limits = limits_for(with_declarations(boat, steps))
    runs = runs_of(limits, steps)
    missing = tuple(shortfalls.missing(limits, runs))
    breaches = [breach for run in runs for breach in run.breaches]
    governing = min(breaches, key=lambda breach: breach.crew_cap, default=None)
    crew_limit = min([crew_left_by_breaches(limits, runs), *(run.crew_cap for run in runs)])

    verdict: Verdict
    if governing and governing.crew_cap < boat.crew_limit:
        verdict = "fail"
        clause = _clause_of(limits, governing)
        summary = (
            f"{_account_of(governing)}, not the {boat.crew_limit} declared. "
            f"{_what_it_supports(governing.crew_cap, missing)}"
        )
    elif missing:
        verdict, clause, summary = "incomplete", limits.item("j"), missing[0]
    elif governing:
        verdict = "pass"
        clause = _clause_of(limits, governing)
        summary = f"{_account_of(governing)}: enough for the {boat.crew_limit} declared."
    else:
        verdict, clause = "pass", limits.item("e")
        summary = (
            f"Every limit held up to {limits.max_test_mass_kg:.1f} kg, which is "
            f"{limits.full_kg:.4g} kg a person for the declared crew of {boat.crew_limit}."
        )
    return Result(
        test=NAME,
        title=TITLE,
        clause=clause,
        verdict=verdict,
        summary=summary,
        crew_limit=crew_limit if runs else 0,
        crew_limit_is_upper_bound=bool(missing),
        checks=tuple(_checks(limits, runs, crew_limit, verdict)),
        missing=missing,
        deviations=tuple(shortfalls.deviations(limits, runs)),
        notes=tuple(notes(limits, runs)),
        signs=tuple(signs(limits.boat)),
        interpretations=tuple(interpretations(limits, runs)),
    )


def _clause_of(limits: Limits, breach: Breach) -> str:
    if breach.step.phase == "freeboard":
        return limits.item("i")
    return limits.item("g" if breach.is_obvious else "h")


def _account_of(breach: Breach) -> str:
    return (
        f"{breach.text}. The {breach.held_kg:.1f} kg held before that, at "
        f"{breach.person_kg:.4g} kg each, allows a crew of {breach.crew_cap}"
    )


def _what_it_supports(crew: int, missing: Sequence[str]) -> str:
    if crew == 0:
        return "This test supports no crew limit at all."
    if missing:
        return f"It supports a crew limit of {crew} only once what is missing is done."
    return f"This test supports a crew limit of {crew}: declare that, or change the boat."


def _checks(
    limits: Limits, runs: Sequence[Run], crew_limit: int, verdict: Verdict
) -> Iterator[Check]:
    declared = limits.boat.crew_limit
    for criterion in criteria(limits):
        yield _criterion_check(limits, runs, criterion)

    steps = [step for run in runs for step in _steps_that_count(run, limits.full_kg)]
    kept_stability = all(step.event is None for step in steps) if steps else None
    yield Check.declared("No loss of stability", limits.item("e"), kept_stability)

    # Once a breach has lowered the crew limit, the other runs need only support what is left.
    crew_left = crew_left_by_breaches(limits, runs)
    for run in runs:
        in_step_i = " in step i)" if run.phase == "freeboard" else ""
        yield Check.compare(
            f"Mass held to {run.side}{in_step_i}",
            limits.item("i" if in_step_i else "e"),
            run.held_kg,
            ">=",
            (declared if run.breaches else crew_left) * run.person_kg,
            "kg",
            otherwise="fail" if run.breaches else "incomplete",
        )
    value = crew_limit if runs else None
    check = Check.compare("Crew limit", limits.item("j"), value, ">=", declared, "persons")
    yield check.model_copy(update={"verdict": verdict})


def _steps_that_count(run: Run, person_kg: float) -> list[Step]:
    """Up to the first total that stands for the declared crew. Beyond it a breach does no harm."""
    needed_kg = run.limits.boat.crew_limit * person_kg
    enough_kg = [total for total in run.totals_kg if holds(total, ">=", needed_kg)]
    return [step for step in run.steps if not enough_kg or step.total_mass_kg <= enough_kg[0]]


def _criterion_check(limits: Limits, runs: Sequence[Run], criterion: Criterion) -> Check:
    person_kg = limits.set_kg if criterion.is_obvious else limits.full_kg
    steps = [step for run in runs for step in _steps_that_count(run, person_kg)]
    superlative = "Greatest" if criterion.relation == "<" else "Least"

    def check_of(step: Step | None) -> Check:
        return Check.compare(
            f"{superlative} {criterion.name}",
            criterion.figure.clause,
            criterion.value(step) if step else None,
            criterion.relation,
            criterion.figure.value,
            criterion.figure.unit,
            uncertainty=criterion.uncertainty(step) if step else None,
            supplied_source=criterion.figure.supplied_source,
        )

    checks = [check_of(step) for step in steps if step.event is None or criterion.value(step)]
    measured = [check for check in checks if check.margin is not None]
    closest = min(measured, key=lambda check: check.margin or 0, default=check_of(None))
    if closest.verdict == "pass" and len(measured) < len(checks):
        return closest.model_copy(update={"verdict": "incomplete"})
    return closest
