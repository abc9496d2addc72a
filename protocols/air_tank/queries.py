"""Pressure tests and statements that cannot all be true."""

from collections.abc import Iterator, Sequence

from protocols.air_tank.limits import ELEMENTS, HOLD_S, pressure_test
from protocols.air_tank.step import FITTED, Step, by_chamber, judge, outcome
from protocols.boat.boat import Boat
from protocols.queries import Query

KEPT_SHARE = 0.15  # of its pressure: how much better a chamber may hold in the basic test


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    chambers = by_chamber(steps)
    for index, step in enumerate(steps):
        if step.level:
            tests = chambers[step.element, step.chamber.casefold()]
            found = [*_tighter_than_before(boat, step, tests), *_left_out(boat, step, tests)]
        else:
            found = list(_not_fitted(boat, step, steps))
        yield from (query.model_copy(update={"step": index}) for query in found)
    yield from _seamless(boat, steps)


def _kept_share(step: Step) -> float | None:
    """Of its pressure over 30 s. A leak takes about the same share at either pressure."""
    if not step.start_kpa or step.end_kpa is None or step.duration_s is None:
        return None
    return float(min(max(step.end_kpa, 0) / step.start_kpa, 1) ** (HOLD_S / step.duration_s))


def _tighter_than_before(boat: Boat, step: Step, tests: Sequence[Step]) -> Iterator[Query]:
    """Only where the leak that the enhanced test found would fail the basic one too."""
    kept, drop = _kept_share(step), pressure_test(boat, "basic").drop
    if step.level != "basic" or judge(boat, step)[0] != "held" or kept is None:
        return
    for other in tests:
        kept_before = _kept_share(other)
        if other.level != "enhanced" or kept_before is None:
            continue
        would_leak = (1 - kept_before) * (step.start_kpa or 0) > (drop.value or 0)
        if would_leak and kept > kept_before + KEPT_SHARE:
            yield Query(
                name="pressure-tests-differ",
                text=f"'{step.chamber}' lost {1 - kept_before:.0%} of its pressure in the enhanced "
                f"test, and only {1 - kept:.0%} in the basic one. Correct the reading that is "
                "wrong, or say what changed.",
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
    if judge(boat, step)[0] == "no result" and outcome(boat, tests, step.level) == "held":
        yield Query(
            name="drop-left-out",
            text=f"'{step.chamber}' lost {step.drop_kpa:.2f} kPa in one test, over the "
            f"{drop.value:g} kPa allowed, but was not read at {HOLD_S:g} s; and it held in "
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
