"""The stage of scoring that holds figures against each other. Nothing passes with a query open."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import wraps
from typing import TypeVar

from protocols.boat.boat import Boat
from protocols.declarations import explains
from protocols.model import Model
from protocols.remarks import TESTED_OTHERWISE, quoted_remarks, remark_queries
from protocols.results import Check, Query, Result

__all__ = ["Query", "queried", "scope_queries", "with_queries", "with_reason"]

StepT = TypeVar("StepT", bound=Model)
Scorer = Callable[[Boat, Sequence[StepT]], Result]

PART_1_FROM_M = 6
FIGURES_AGREE = "The figures agree with each other"


def queried(
    find: Callable[[Boat, Sequence[StepT]], Iterable[Query]],
) -> Callable[[Scorer[StepT]], Scorer[StepT]]:
    """For a test's scorer, so that no caller can have its verdict without its queries."""

    def decorate(score: Scorer[StepT]) -> Scorer[StepT]:
        @wraps(score)
        def score_with_queries(boat: Boat, steps: Sequence[StepT]) -> Result:
            return with_queries(score(boat, steps), boat, steps, find(boat, steps))

        return score_with_queries

    return decorate


def with_queries(
    result: Result, boat: Boat, steps: Sequence[Model], found: Iterable[Query]
) -> Result:
    """An open query makes a pass incomplete. A fail stands, but its crew limit is not proved."""
    said = "\n".join((*result.notes, *result.deviations, *result.waivers))
    if remarks := tuple(quoted_remarks(steps, said)):
        result = result.model_copy(update={"notes": (*remarks, *result.notes)})
    found = (*found, *remark_queries(steps))
    queries = [with_reason(query, boat, steps) for query in dict.fromkeys(found)]
    queries = [query for query in queries if query not in result.queries]
    if not queries:
        return result
    still_open = [query for query in queries if query.is_open]
    change: dict[str, object] = {
        "queries": (*result.queries, *queries),
        "missing": (*(query.text for query in still_open), *result.missing),
        "notes": (*(query.in_words for query in queries if not query.is_open), *result.notes),
    }
    if still_open and not result.open_queries:
        first = still_open[0]
        clause = first.clause or result.clause
        change["checks"] = (*result.checks, Check.declared(FIGURES_AGREE, clause, None))
        change["crew_limit_is_upper_bound"] = result.crew_limit is not None
        if result.verdict == "pass":
            change |= {"verdict": "incomplete", "summary": first.text, "clause": clause}
    return result.model_copy(update=change)


def scope_queries(boat: Boat) -> Iterator[Query]:
    """Part 3's tables run to 6.0 m, but its title ends short of that, where part 1 begins."""
    if boat.hull_length_m == boat.edition.greatest_length_m == PART_1_FROM_M:
        yield Query(
            name="part-1-from-6-m",
            text="Her hull is given as 6 m long, and part 3 is for boats under 6 m. Test her by "
            "part 1, which asks more, or give her length exactly.",
            clause="1",
            explainable=True,
        )


def with_reason(query: Query, boat: Boat, steps: Sequence[Model] = ()) -> Query:
    """Closed by its step's explanation or by the boat file's, where a reason could be true."""
    if not query.explainable or query.reason:
        return query
    on_the_step = "" if query.step is None else getattr(steps[query.step], "explanation", "")
    for reason in (on_the_step, boat.explained.get(query.key, "")):
        if explains(reason, is_corrected=query.name.startswith(TESTED_OTHERWISE)):
            return query.model_copy(update={"reason": reason})
    return query
