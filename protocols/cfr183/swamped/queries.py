"""Figures of a swamped test that cannot both be true. The bounds are ours."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import engines
from protocols.cfr183.boat_queries import boat_queries
from protocols.cfr183.capacity import plate_of
from protocols.cfr183.dry_stability import scoring as dry_stability
from protocols.cfr183.swamped.limits import SOAK_H, conditions_clause
from protocols.cfr183.swamped.loads import Load, loads_of
from protocols.cfr183.swamped.step import BasicStep, LevelStep, Swamped
from protocols.procedure.lots import HEAVY_SHARE
from protocols.queries import Query
from protocols.results import holds

HEAVY_LB = 5.0  # besides the share, since a small weight is made up of whole pieces
LONG_SOAK_H = 4 * SOAK_H
LEAST_TURN_DEG = 0.5  # under the weight at one side
SIDES_DEG, SIDES_SHARE = 4.0, 0.2  # besides twice her list
LIST_NOISE_DEG = 1.5
UPRIGHT_DEG = 10.0
DEPTHS_IN = 3.0  # between two loadings that should sink her alike
SECOND_DEPTH_IN = 4.0  # between the two sides of one end, besides what her heel makes


def basic_queries(boat: Boat, steps: Sequence[BasicStep]) -> Iterator[Query]:
    boat = as_us(boat)
    yield from _of_any_swamping(boat, steps)
    for index, step in enumerate(steps):
        filed_ft3, given_ft3 = boat.air_chambers_ft3, step.air_chambers_ft3
        if filed_ft3 is not None and given_ft3 is not None and filed_ft3 != given_ft3:
            text = (
                f"Her two largest air chambers hold {given_ft3:g} ft³ in this test, and "
                f"{filed_ft3:g} ft³ in her file. Correct one of them."
            )
            yield Query(name="chambers-differ", text=text, clause="183.105(a)(3)", step=index)


def level_queries(boat: Boat, steps: Sequence[LevelStep]) -> Iterator[Query]:
    boat = as_us(boat)
    yield from _of_any_swamping(boat, steps)
    level = [abs(s.heel_deg) for s in steps if s.side is None and s.heel_deg is not None]
    list_deg = min(level, default=None)
    found = [(index, doubt) for index, step in enumerate(steps) for doubt in _of_one(boat, step)]
    for (_, earlier), (index, later) in combinations(enumerate(steps), 2):
        found += [(index, doubt) for doubt in _of_two(earlier, later, list_deg)]
    for index, (name, text) in found:
        yield _query(boat, name, text, index)


def beside_the_dry_test(
    boat: Boat, steps: Sequence[Swamped], others: Mapping[str, Sequence[Any]]
) -> Iterator[Query]:
    """That test may lower her persons capacity, and so change the weights of this one."""
    boat = as_us(boat)
    lowered = dry_stability.plate_after(boat, others.get(dry_stability.NAME, ()))
    if lowered is None or lowered == plate_of(boat) or not steps:
        return
    for step in steps:
        loads = [
            each for each in loads_of(boat, step, lowered) if each.column != "engine_weight_lb"
        ]
        aboard_lb = sum(load.submerged_lb or 0 for load in loads)
        needed_lb = sum(load.needed.value or 0 for load in loads)
        if not serves_for(aboard_lb, needed_lb):
            yield Query(
                name="plate-lowered",
                text=f"The dry stability test lowers her plate to {lowered.persons_in_words}. "
                f"That calls for {needed_lb:.1f} lb submerged where she had {aboard_lb:.1f} lb. "
                "Mark the lower persons capacity in her file, and test her with its weights.",
                clause=conditions_clause(boat),
            )
            return


def _query(boat: UsBoat, name: str, text: str, index: int) -> Query:
    return Query(name=name, text=text, clause=conditions_clause(boat), step=index, explainable=True)


def _of_any_swamping(boat: UsBoat, steps: Sequence[Swamped]) -> Iterator[Query]:
    yield from boat_queries(boat)
    asked = set()  # a figure that several rows share is queried once
    for index, step in enumerate(steps):
        for key, name, text in _of_the_conditions(boat, step):
            if key not in asked:
                asked.add(key)
                is_forbidden = name == "weight-left-aboard"
                query = _query(boat, name, text, index)
                yield query.model_copy(update={"explainable": not is_forbidden})


def _of_the_conditions(boat: UsBoat, step: Swamped) -> Iterator[tuple[object, str, str]]:
    if boat.weights and step.material not in (None, "submerged", boat.weights):
        text = f"The weights are {step.material} in this test, and {boat.weights} in her file."
        yield step.material, "metals-differ", f"{text} Correct one, or say why they differ."
    if step.soak_timing == "declared" and (step.soaked_h or 0) > LONG_SOAK_H:
        text = f"She is said to have lain swamped for {step.soaked_h:g} hours."
        yield "soak", "long-soak", f"{text} Check that the figure is in hours."
    for load in loads_of(engines.by_the_rule(boat), step):
        if doubt := _too_heavy(step, load):
            yield (load.column, load.on_the_scale_lb, load.needed.value), *doubt


def serves_for(aboard_lb: float, needed_lb: float) -> bool:
    return holds(aboard_lb, ">=", needed_lb) and not _is_heavy(aboard_lb, needed_lb)


def _is_heavy(aboard_lb: float, needed_lb: float) -> bool:
    return aboard_lb > HEAVY_SHARE * needed_lb + HEAVY_LB


def _too_heavy(step: Swamped, load: Load) -> tuple[str, str] | None:
    """More may flatter her: a weight low in a swamped boat is ballast."""
    aboard_lb, needed_lb = load.submerged_lb, load.needed.value
    is_bare = isinstance(step, LevelStep) and step.flotation_test == "no-persons"
    if is_bare and load.on_the_scale_lb and needed_lb == 0:
        text = f"{load.name} is {load.on_the_scale_lb:g} lb, but this test has none."
        return "weight-left-aboard", f"{text} Take it out and test her again, or correct the row."
    if aboard_lb is None or needed_lb is None or not _is_heavy(aboard_lb, needed_lb):
        return None
    return (
        "heavy-weight",
        f"{load.name} is {aboard_lb:.1f} lb submerged, and the rule asks for {needed_lb:.1f} lb. "
        "Check the figure and her capacity. Too much can steady her, as ballast does.",
    )


def _of_one(boat: UsBoat, step: LevelStep) -> Iterator[tuple[str, str]]:
    one_in, other_in = step.depth_in, step.second_depth_in
    if one_in is None or other_in is None or step.heel_deg is None:
        return
    from_heel_in = 12 * (boat.hull_beam_ft or boat.hull_length_ft / 2) * abs(step.heel_deg) / 57
    if abs(one_in - other_in) > SECOND_DEPTH_IN + from_heel_in:
        yield (
            "depths-differ",
            f"{step.title}: one side of her end is {one_in:g} in down and the other {other_in:g} "
            f"in, with only {abs(step.heel_deg):.1f}° of heel. Check all three.",
        )


def _of_two(one: LevelStep, other: LevelStep, list_deg: float | None) -> Iterator[tuple[str, str]]:
    alike = one.flotation_test == other.flotation_test
    if alike and one.heel_deg is not None and other.heel_deg is not None:
        low_deg, high_deg = sorted((abs(one.heel_deg), abs(other.heel_deg)))
        listing_deg = 2 * (list_deg or 0) * (one.side != other.side)
        text = f"{one.title} she heels {abs(one.heel_deg):.1f}°, and {other.title.lower()} "
        text += f"{abs(other.heel_deg):.1f}°."
        if high_deg - low_deg > listing_deg + max(SIDES_DEG, SIDES_SHARE * high_deg):
            yield "heels-differ", f"{text} Check both readings, and where the weights stood."
        elif one.side != other.side and high_deg < LEAST_TURN_DEG:
            yield "no-heel", f"{text} Check that she floats free, and the level's zero."
        elif one.side != other.side and high_deg < (list_deg or 0) - LIST_NOISE_DEG:
            mend = "Check the readings, and where the weights stood."
            yield "no-heel", f"{text} With none at her side she lists {list_deg:.1f}°. {mend}"
    if doubt := _of_two_depths(one, other):
        yield doubt
    level = {step.flotation_test: abs(step.heel_deg or 0) for step in (one, other)}
    is_read = one.heel_deg is not None and other.heel_deg is not None
    if is_read and level.get("persons", 0) > level.get("no-persons", 180) + SIDES_DEG:
        yield (
            "heels-differ",
            f"With the weights amidships she heels {level['persons']:.1f}°, and without them "
            f"{level['no-persons']:.1f}°. Check both readings, and where the weights stood.",
        )


def _of_two_depths(one: LevelStep, other: LevelStep) -> tuple[str, str] | None:
    """She should lie alike to port and to starboard, and no higher for carrying persons."""
    pair = [(step.reference_depth_in, step) for step in (one, other)]
    known = [(depth_in, step) for depth_in, step in pair if depth_in is not None]
    if len(known) < 2:
        return None
    (least_in, shallow), (most_in, deep) = sorted(known, key=lambda each: each[0])
    is_alike = one.flotation_test == other.flotation_test
    # Heeled far, she lifts flotation out of the water, and may sink deeper under less.
    is_upright = abs(deep.heel_deg or 0) < UPRIGHT_DEG
    rises_under_load = shallow.flotation_test == "persons" and is_upright
    if most_in - least_in <= DEPTHS_IN or not (is_alike or rises_under_load):
        return None
    return (
        "depths-differ",
        f"{shallow.title} her lower end is {least_in:g} in under water, and {deep.title.lower()} "
        f"{most_in:g} in. Check both readings, and that they are in inches.",
    )
