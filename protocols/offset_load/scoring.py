"""From steps to a verdict and a crew limit."""

from collections.abc import Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.offset_load import shortfalls
from protocols.offset_load.breaches import Cap, Run, crew_left_by_breaches, runs_of
from protocols.offset_load.criteria import Criterion, criteria
from protocols.offset_load.limits import Limits, limits_for
from protocols.offset_load.queries import queries
from protocols.offset_load.remarks import interpretations, notes, signs, waivers
from protocols.offset_load.step import Step, with_declarations
from protocols.queries import with_queries, with_reason
from protocols.results import Check, Result, Verdict, holds

NAME = "offset-load"
TITLE = "Offset-load test"


def score(boat: Boat, steps: Sequence[Step]) -> Result:
    limits = limits_for(with_declarations(boat, steps))
    runs = runs_of(limits, steps)
    missing = tuple(shortfalls.missing(limits, runs))
    found = list(queries(boat, steps))
    is_queried = any(with_reason(query, boat, steps).is_open for query in found)
    caps = [cap for run in runs for cap in run.caps]
    governing = min(caps, key=lambda cap: cap.crew, default=None)
    crew_limit = min([crew_left_by_breaches(limits, runs), *(run.crew_cap for run in runs)])

    verdict: Verdict
    if governing and governing.crew < boat.crew_limit:
        verdict, clause = "fail", limits.item(governing.item)
        summary = _account_of_failure(governing, boat.crew_limit, bool(missing) or is_queried)
    elif missing:
        verdict, clause, summary = "incomplete", limits.item("j"), missing[0]
    elif governing:
        verdict, clause = "pass", limits.item(governing.item)
        summary = f"Proved for the {boat.crew_limit} declared. {_account_of(governing)}"
    else:
        verdict, clause = "pass", limits.item("e")
        summary = (
            f"Proved for the {boat.crew_limit} declared. Every limit held up to "
            f"{limits.max_test_mass_kg:.1f} kg, which is {limits.full_kg:.4g} kg a person."
        )
    result = Result(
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
        waivers=tuple(waivers(limits, runs)),
        signs=tuple(signs(limits.boat)),
        interpretations=tuple(interpretations(limits, runs)),
    )
    return with_queries(result, boat, steps, found)


def persons(count: int) -> str:
    return "1 person" if count == 1 else f"{count} persons"


def _account_of(cap: Cap) -> str:
    return (
        f"{cap.cause}. The {cap.held_kg:.1f} kg that she held, at {cap.person_kg:.4g} kg each, "
        f"allows a crew of {cap.crew}."
    )


def _account_of_failure(cap: Cap, declared: int, has_gaps: bool) -> str:
    if cap.crew == 0:
        return f"Proved for no crew at all, not the {declared} declared. {_account_of(cap)}"
    if has_gaps:
        return (
            f"At most {persons(cap.crew)}, not the {declared} declared. {_account_of(cap)} "
            "That is proved only once what is missing is done."
        )
    return (
        f"Proved for {persons(cap.crew)}, not the {declared} declared. {_account_of(cap)} "
        "Declare that, or change the boat."
    )


def _checks(
    limits: Limits, runs: Sequence[Run], crew_limit: int, verdict: Verdict
) -> Iterator[Check]:
    declared = limits.boat.crew_limit
    for criterion in criteria(limits):
        yield from _criterion_check(limits, runs, criterion)

    steps = [step for run in runs for step in _steps_that_count(run, limits.full_kg)]
    kept_stability = all(step.event is None for step in steps) if steps else None
    yield Check.declared("No loss of stability", limits.item("e"), kept_stability)

    # Once one side has lowered the crew limit, the other runs need only support what is left.
    crew_left = crew_left_by_breaches(limits, runs)
    for run in runs:
        in_step_i = " in step i)" if run.phase == "freeboard" else ""
        yield Check.compare(
            f"Mass held to {run.side}{in_step_i}",
            limits.item("i" if in_step_i else "e"),
            run.held_kg,
            ">=",
            (declared if run.caps else crew_left) * run.person_kg,
            "kg",
            otherwise="fail" if run.caps else "incomplete",
        )
    value = crew_limit if runs else None
    check = Check.compare("Crew limit", limits.item("j"), value, ">=", declared, "persons")
    yield check.model_copy(update={"verdict": verdict})


def _steps_that_count(run: Run, person_kg: float) -> list[Step]:
    """Up to the first total that stands for the declared crew. Beyond it a breach does no harm."""
    needed_kg = run.limits.boat.crew_limit * person_kg
    if run.is_unfinished:
        return list(run.steps)
    enough_kg = [total for total in run.totals_kg if holds(total, ">=", needed_kg)]
    return [step for step in run.steps if not enough_kg or step.total_mass_kg <= enough_kg[0]]


def _criterion_check(limits: Limits, runs: Sequence[Run], criterion: Criterion) -> Iterator[Check]:
    person_kg = limits.set_kg if criterion.is_obvious else limits.full_kg
    steps = [step for run in runs for step in _steps_that_count(run, person_kg)]
    unfinished = [step for run in runs if run.is_unfinished for step in run.steps]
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
            otherwise="incomplete" if step in unfinished else "fail",
        )

    measured = [check_of(step) for step in steps if criterion.value(step) is not None]
    has_blanks = any(map(criterion.is_blank, steps))
    if steps and not measured and not has_blanks:
        return  # as where every step says that an obvious point was the lowest
    closest = min(measured, key=lambda check: check.margin or 0, default=check_of(None))
    if closest.verdict == "pass" and has_blanks:
        closest = closest.model_copy(update={"verdict": "incomplete"})
    yield closest
