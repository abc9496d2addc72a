"""Pressure tests and statements that cannot all be true."""

from collections.abc import Iterator, Sequence
from math import sqrt

from protocols.air_tank.limits import ELEMENTS, HOLD_S, hold_s, pressure_test
from protocols.air_tank.step import FITTED, Step, by_chamber, judge, outcome
from protocols.boat.boat import Boat
from protocols.queries import Query

# Shares of its pressure by which a chamber may hold better in one test than in the other.
BETTER_IN_BASIC, BETTER_IN_ENHANCED = 0.15, 0.25


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    chambers = by_chamber(steps)
    for index, step in enumerate(steps):
        if step.level:
            tests = chambers[step.element, step.chamber.casefold()]
            found = [*_tests_differ(boat, step, tests), *_left_out(boat, step, tests)]
        else:
            found = list(_not_fitted(boat, step, steps))
        yield from (query.model_copy(update={"step": index}) for query in found)
    yield from _seamless(boat, steps)


def _kept_share(step: Step) -> float | None:
    """Of its pressure over 30 s. A leak takes about the same share at either pressure."""
    if not step.start_kpa or step.end_kpa is None or step.duration_s is None:
        return None
    return float(min(max(step.end_kpa, 0) / step.start_kpa, 1) ** (HOLD_S / step.duration_s))


def _foretells_a_leak(enhanced: Step, basic: Step, allowed_kpa: float) -> bool:
    """Through a hole the root of the pressure falls steadily: the worst that a leak can scale."""
    start_kpa, kept = enhanced.start_kpa or 0, _kept_share(enhanced) or 0
    fall = sqrt(start_kpa) - sqrt(start_kpa * kept)
    end_kpa = max(sqrt(basic.start_kpa or 0) - fall, 0) ** 2
    return (basic.start_kpa or 0) - end_kpa > allowed_kpa


def _tests_differ(boat: Boat, step: Step, tests: Sequence[Step]) -> Iterator[Query]:
    """A chamber's basic test against its enhanced one, where a slip in either would matter."""
    kept, drop = _kept_share(step), pressure_test(boat, "basic").drop
    if step.level != "basic" or judge(boat, step)[0] != "held" or kept is None:
        return
    for other in tests:
        kept_before = _kept_share(other)
        if other.level != "enhanced" or kept_before is None:
            continue
        in_doubt = _foretells_a_leak(other, step, drop.value or 0) or (step.drop_kpa or 0) < 0
        too_tight = in_doubt and kept > kept_before + BETTER_IN_BASIC
        if too_tight or kept_before > kept + BETTER_IN_ENHANCED:
            yield Query(
                name="pressure-tests-differ",
                text=f"'{step.chamber}' lost {1 - kept_before:.0%} of its pressure in the enhanced "
                f"test, and {1 - kept:.0%} in the basic one. Correct the reading that is wrong, "
                "or say what changed.",
                clause=drop.clause,
                explainable=True,
            )
            return


def _left_out(boat: Boat, step: Step, tests: Sequence[Step]) -> Iterator[Query]:
    """A large drop that does not count, beside a repeat that does."""
    assert step.level is not None
    drop = pressure_test(boat, step.level).drop
    if drop.value is None or step.drop_kpa is None or step.drop_kpa <= drop.value:
        return
    has_held = "held" in (outcome(boat, tests, step.level), outcome(boat, tests, "enhanced"))
    if judge(boat, step)[0] == "no result" and has_held:
        yield Query(
            name="drop-left-out",
            text=f"'{step.chamber}' lost {step.drop_kpa:.2f} kPa in one test, over the "
            f"{drop.value:g} kPa allowed, but was not read at {hold_s(boat):g} s; and it held in "
            "another. Correct the time, or say why that test does not count.",
            clause=drop.clause,
            explainable=True,
        )


def _not_fitted(boat: Boat, step: Step, steps: Sequence[Step]) -> Iterator[Query]:
    if step.requirement != FITTED or step.met is not False:
        return
    counts = {"air-tank": boat.air_tanks, "air-container": boat.flotation.air_containers}
    found = any(row.element == step.element and (row.level or row.met) for row in steps)
    if found or counts.get(step.element):
        source = "another row describes some" if found else "the boat file counts some"
        yield Query(
            name="said-not-fitted",
            text=f"{ELEMENTS[step.element]}: she is said to have none, and {source}. "
            "Correct the one that is wrong.",
        )


def _seamless(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    """A tank with no seams needs no enhanced test, so it must not be called so by mistake."""
    marked = {
        step.chamber.casefold()
        for step in steps
        if step.level and step.seamless and step.element == "air-tank"
    }
    if len(marked) > (declared := boat.flotation.seamless_air_tanks):
        yield Query(
            name="seamless-tanks-differ",
            text=f"Tanks with no seams: the pressure tests have {len(marked)}, and the boat file "
            f"{declared}. Correct the one that is wrong, or say why they differ.",
            explainable=True,
        )
