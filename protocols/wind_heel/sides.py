"""Her heel to each side, held against the other side, the other loading and her list."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from protocols.boat.boat import Boat
from protocols.boat.conditions import ConditionName
from protocols.particulars import SIDES
from protocols.queries import Query
from protocols.wind_heel.limits import LIGHTEST, conditions_of, least_limit_deg, title_of
from protocols.wind_heel.rows import LOADING_FACTOR, Row, mass_kg_in, query_of
from protocols.wind_heel.step import Step, deciding, judge

SIDES_DEG, SIDES_SHARE = 5.0, 0.4  # between port and starboard: the greater of the two
NEAR_LIMIT_SIDES_DEG = 3.0  # the same near the limit, with her list read or one condition tested
LEAN_DEG = 2.0  # by which loading her may change that difference, where it could decide
NOTICEABLE_LIST_DEG = 1.0
STIFFENING_FACTOR = 4.0  # a load may put a collar or a float in the water


def sides_and_conditions(boat: Boat, steps: Sequence[Step], rows: Sequence[Row]) -> Iterator[Query]:
    """Of the heelings that held. Past the limit she may be near her peak, where heels scatter."""
    pairs = []
    for name in conditions_of(boat):
        chosen = [deciding(boat, steps, name, side) for side in SIDES]
        pair = [row for step in chosen for row in rows if row.step is step]
        if len(pair) != len(SIDES) or any(judge(boat, row.step)[0] != "held" for row in pair):
            continue
        list_deg = _list_deg(steps, name)
        if abs(_lean_deg(pair)) > _allowed_lean_deg(boat, list_deg, pair):
            text = (
                f"{title_of(name)}: she heels {_both(pair)}. That is more difference than a small "
                "list makes. Check both readings, or explain her list."
            )
            yield query_of(boat, "sides-differ", text, max(row.index for row in pair))
        elif list_deg and _hides_her_list(boat, list_deg, pair):
            text = (
                f"{title_of(name)}: she lists {list_deg:.1f}° at rest, yet heels much the same "
                f"each way: {_both(pair)}. Heel counts from upright. Check both readings, and "
                "that the level was not zeroed afloat."
            )
            yield query_of(boat, "list-left-out", text, max(row.index for row in pair))
        else:
            pairs.append(pair)
    for light, loaded in combinations(pairs, 2):
        if not _fit_together(boat, light, loaded):
            text = (
                f"Lightly loaded she heels {_both(light)}; loaded, {_both(loaded)}. One of these "
                "does not fit the others. Check them, or say what was loaded off the centreline."
            )
            yield query_of(boat, "conditions-differ", text, max(r.index for r in (*light, *loaded)))


def _list_deg(steps: Sequence[Step], name: ConditionName) -> float | None:
    rests = (step for step in steps if step.condition == name and step.is_at_rest)
    return max((step.angle_deg for step in rests if step.angle_deg is not None), default=None)


def _hides_her_list(boat: Boat, list_deg: float, pair: Sequence[Row]) -> bool:
    """A list parts the two heels by about twice itself, and by less where she stiffens."""
    limit_deg = least_limit_deg(boat, pair[0].step.condition)
    could_decide = _heel_deg(pair) + 2 * list_deg >= limit_deg
    return list_deg >= NOTICEABLE_LIST_DEG and could_decide and abs(_lean_deg(pair)) < list_deg / 2


def _allowed_lean_deg(boat: Boat, list_deg: float | None, pair: Sequence[Row]) -> float:
    name = pair[0].step.condition
    allowed_deg = max(SIDES_DEG, SIDES_SHARE * _heel_deg(pair))
    is_near = _heel_deg(pair) + NEAR_LIMIT_SIDES_DEG >= least_limit_deg(boat, name)
    if is_near and (list_deg is not None or len(conditions_of(boat)) == 1):
        allowed_deg = NEAR_LIMIT_SIDES_DEG
    return max(allowed_deg, 2 * (list_deg or 0) + 1)


def _fit_together(boat: Boat, light: Sequence[Row], loaded: Sequence[Row]) -> bool:
    """She leans the same way in both. If not, a heel may be too low by as much as they differ."""
    change_deg = _lean_deg(light) - _lean_deg(loaded)
    suspects = (light[1], loaded[0]) if change_deg > 0 else (light[0], loaded[1])
    could_decide = any(
        row.heeling.heel_deg + abs(change_deg) >= least_limit_deg(boat, row.step.condition)
        for row in suspects
    )
    if abs(change_deg) > (LEAN_DEG if could_decide else SIDES_DEG):
        return False
    heavier = mass_kg_in(boat, loaded[0].step.condition) / mass_kg_in(boat, LIGHTEST)
    return 1 / LOADING_FACTOR <= _heel_deg(light) / _heel_deg(loaded) <= STIFFENING_FACTOR * heavier


def _lean_deg(pair: Sequence[Row]) -> float:
    """How much further she heels to port than to starboard, under the lesser of the moments."""
    moment_kgm = min(row.heeling.moment_kgm for row in pair)
    port_deg, starboard_deg = (
        row.heeling.heel_deg * moment_kgm / row.heeling.moment_kgm for row in pair
    )
    return port_deg - starboard_deg


def _heel_deg(rows: Sequence[Row]) -> float:
    return max(row.heeling.heel_deg for row in rows)


def _both(pair: Sequence[Row]) -> str:
    return " and ".join(f"{row.heeling.words} to {row.step.side}" for row in pair)
