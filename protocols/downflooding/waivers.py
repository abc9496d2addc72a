"""The two ways in which a boat may need no heights (6.1.2.1), and what speaks against them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from math import atan2, degrees
from typing import Any, NamedTuple, get_args

from protocols.boat.boat import Boat
from protocols.declarations import FLOODING, claimed, doubt_in, loss_in
from protocols.downflooding.limits import rules_for
from protocols.downflooding.opening_doubts import is_edge
from protocols.downflooding.places import places
from protocols.downflooding.step import STATEMENTS, Statement, Step, affirmed, stated
from protocols.flotation.scoring import NAME as FLOTATION
from protocols.flotation.scoring import waives_downflooding_height
from protocols.particulars import ConditionName
from protocols.queries import Query, with_reason

# The waiver is of the empty boat, and a load brings the angle down. So a reason could be true of
# an angle between these two, and no reason of a smaller one.
BEAM_ENDS_DEG, SMALL_ANGLE_DEG = 90.0, 60.0
_ANGLE = re.compile(r"(\d+)(?:[.,]\d+)? ?(?:°|deg)(?! ?C\b)")


class Waiver(NamedTuple):
    statement: Statement
    evidence: str  # blank where a row says yes and no more
    step: int | None = None

    @property
    def in_words(self) -> str:
        return STATEMENTS[self.statement] + f" (declared: {self.evidence})" * bool(self.evidence)


def waivers(boat: Boat, steps: Sequence[Step]) -> list[Waiver]:
    """Those that are claimed. A "no" on any row undoes a claim, and so do doubtful words."""
    rules, found = rules_for(boat), []
    if claimed(boat.dry_at_90, boat.dry_at_90_deg) and False not in stated(steps, "dry-at-90"):
        found.append(Waiver("dry-at-90", boat.dry_at_90_deg or ""))
    options = {"extra-load": rules.extra_load_options, "dry-at-90": rules.dry_at_90_options}
    for index, step in enumerate(steps):
        statement = step.statement
        if statement is None or boat.option not in options.get(statement, ()):
            continue
        denied = statement == "dry-at-90" and boat.dry_at_90 is False
        evidence = step.note or step.explanation
        if affirmed(steps, statement) and not denied and (not evidence or claimed(True, evidence)):
            found.append(Waiver(statement, evidence, index))
    return sorted(found, key=lambda each: (each.statement != "extra-load", not each.evidence))


def waiver(boat: Boat, steps: Sequence[Step]) -> Waiver | None:
    """The one that the verdict rests on."""
    return next(iter(waivers(boat, steps)), None)


def is_waived(boat: Boat, steps: Sequence[Step]) -> bool:
    """With no query open against it."""
    found = (with_reason(query, boat, steps) for query in waiver_queries(boat, steps))
    return waiver(boat, steps) is not None and not any(query.is_open for query in found)


def claims_not_counted(boat: Boat, steps: Sequence[Step]) -> Iterator[str]:
    """For a boat that has no waiver, why her words earned none."""
    if boat.dry_at_90 and not boat.dry_at_90_deg:
        yield "The boat file says that she is dry at 90°, but not what shows it: no waiver."
    notes = [s.note for s in steps if s.met and s.statement in ("extra-load", "dry-at-90")]
    for words in filter(None, [boat.dry_at_90_deg, *notes]):
        if doubt := doubt_in(words):
            yield f'The words "{words}" waive nothing, since they say "{doubt}".'
        else:
            yield f'The words "{words}" waive nothing: they show too little, or are denied.'


def waiver_queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    used, clause = waiver(boat, steps), rules_for(boat).waiver_clause
    if used is None or used.statement != "dry-at-90":
        return
    if not used.evidence:
        yield Query(
            name="waiver-without-evidence",
            text="She is said to take no water at 90° of heel, with nothing to show it. Say what "
            "shows it, or withdraw the claim and measure her openings.",
            clause=clause,
            step=used.step,
            explainable=True,
        )
    said_deg = [float(each) for each in _ANGLE.findall(used.evidence)]
    if loss_in(used.evidence, losses=FLOODING) or max(said_deg, default=90) < BEAM_ENDS_DEG:
        yield _not_dry(boat, used, f'what shows it reads "{used.evidence}"', could_be=True)
    angle_deg, source = min(_flooding_angles(boat), default=(BEAM_ENDS_DEG, ""))
    # Side tanks may hold a gunwale clear of the water, but not a hole in the side below it.
    holes = (place for place in places(boat, steps) if not is_edge(place.name.casefold()))
    in_her_side = [hole for hole in holes if _goes_under_early(hole.height_m, hole.least_offset_m)]
    if angle_deg < BEAM_ENDS_DEG:
        against = f"{source} in the boat file floods her at {angle_deg:.0f}°"
        yield _not_dry(boat, used, against, could_be=angle_deg >= SMALL_ANGLE_DEG)
    elif in_her_side:
        name, height_m, _ = in_her_side[0]
        against = f"'{name}' is in her side, and is measured only {height_m:.3f} m above the water"
        yield _not_dry(boat, used, against, could_be=True)
    elif boat.hidden_openings:
        against = "the boat file says that she has hidden flood points"
        yield _not_dry(boat, used, against, could_be=True)


def _goes_under_early(height_m: float, offset_m: float) -> bool:
    """C.3 is too rough for a point near the centreline, which may well stay dry."""
    return height_m <= 0 or degrees(atan2(height_m, offset_m)) < SMALL_ANGLE_DEG


def _flooding_angles(boat: Boat) -> Iterator[tuple[float, str]]:
    calculated = boat.offset_load
    for loading in (calculated.lc1, calculated.lc2, *calculated.stages):
        if loading.downflooding_angle_deg:
            yield loading.downflooding_angle_deg, "the offset-load calculation"
    for recess in boat.recesses or ():
        if recess.flooding_angle_deg and not recess.quick_draining:
            yield recess.flooding_angle_deg, f"the recess '{recess.name}'"
    for name in get_args(ConditionName):
        condition = boat.conditions.named(name)
        if angle_deg := condition.downflooding_angle_deg or condition.large_openings_angle_deg:
            yield angle_deg, f"the {name.replace('_', ' ')} condition"
        for point in condition.flood_points:
            if _goes_under_early(point.height_m, point.offset_m):
                angle_deg = degrees(atan2(point.height_m, point.offset_m))
                yield angle_deg, f"the flood point '{point.name}'"


def _not_dry(boat: Boat, used: Waiver, against: str, *, could_be: bool) -> Query:
    return Query(
        name="not-dry-at-90",
        text=f"She is said to take no water at 90° of heel, but {against}. Withdraw the claim and "
        f"measure her openings, or {'say why both are true' if could_be else 'correct that'}.",
        clause=rules_for(boat).waiver_clause,
        step=used.step,
        explainable=could_be,
    )


def waiver_queries_beside(
    boat: Boat, steps: Sequence[Step], others: Mapping[str, Sequence[Any]]
) -> Iterator[Query]:
    used = waiver(boat, steps)
    if used is None:
        return
    if used.statement == "dry-at-90":
        for test, rows in others.items():
            if test != FLOTATION and any(map(_shows_flooding, rows)):
                against = f"the {test} test found a flood point that goes under before that"
                yield _not_dry(boat, used, against, could_be=True)
        return
    swampings = others.get(FLOTATION, ())
    if swampings and not waives_downflooding_height(boat, swampings):
        text = (
            "The heights are said to be waived because she carried the extra load when swamped, "
            "but her flotation test does not show that. Withdraw the claim and measure her "
            "openings, or pass the flotation test with that load."
        )
        name, could_be = "extra-load-not-carried", False
    elif not swampings and not used.evidence:
        text = (
            "She is said to have carried the extra load when swamped, with nothing to show it. "
            "Score her flotation test together with this one, or say what shows it."
        )
        name, could_be = "waiver-without-evidence", True
    else:
        return
    clause = rules_for(boat).waiver_clause
    yield Query(name=name, text=text, clause=clause, step=used.step, explainable=could_be)


def _shows_flooding(row: object) -> bool:
    """In a step of any test that heels her."""
    freeboards_m = [getattr(row, name, None) for name in ("freeboard_m", "hidden_freeboard_m")]
    said = f"{getattr(row, 'event', '')} {getattr(row, 'outcome', '')}"
    under = any(freeboard_m is not None and freeboard_m <= 0 for freeboard_m in freeboards_m)
    height_m, offset_m = getattr(row, "flood_height_m", None), getattr(row, "flood_offset_m", None)
    if height_m and offset_m and _goes_under_early(height_m, offset_m):
        return True
    return under or "flooded" in said or "swamped" in said
