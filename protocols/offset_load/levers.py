"""Queries about where the weights stood, and about the crew area that decides it."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import ceil

from protocols.boat.crew_area import names_a_cockpit
from protocols.offset_load import placement
from protocols.offset_load.breaches import Run
from protocols.offset_load.limits import WEIGHING_ALLOWANCE_KG, Limits
from protocols.offset_load.load import Load, Place, WeightSet
from protocols.offset_load.step import Step
from protocols.queries import Query

LEVER_SHARE = {"heel": 0.9, "freeboard": 0.7}  # of the lever that the crew area allows
EXPLAINABLE_SHORTFALL = 0.15  # below that share, as where a console is in the way
UNDRAWN_SHARE = 0.8  # of the outermost lever, where only the crew area's breadth is known
NARROW_SHARE = 0.6  # of her half beam, for the edge of the crew area
INSIDE_SHARE = 0.65  # the same, where it is all the inside of an open boat
STATED_SHARE = 0.9  # of her cockpit's breadth, or of that which the file gives the crew area
ANOTHER_LEVEL_M = 0.3  # above her lowest crew area
OVERHANG_SHARE = 0.1  # of the hull's length, for a pulpit or a bathing platform


def lever_queries(limits: Limits, runs: Sequence[Run], steps: Sequence[Step]) -> Iterator[Query]:
    yield from _long_crew_area(limits)
    yield from _narrow_crew_area(limits, steps)
    yield from barred_areas(limits)
    for run in runs:
        yield from _short_lever(run, steps)
    yield from islice((query for run in runs for query in _level_not_given(run)), 1)


def barred_areas(limits: Limits) -> Iterator[Query]:
    boat, rules = limits.boat, limits.rules
    is_all_inside = limits.all_inside_is_crew_area
    for area in boat.crew_areas:
        is_cockpit = rules.cockpit_is_crew_area and names_a_cockpit(area.name)
        if area.max_persons == 0 and (is_all_inside or is_cockpit):
            whole = "the inside of an open boat" if is_all_inside else "the main cockpit"
            yield Query(
                name="area-may-not-be-barred",
                text=(
                    f"The boat file lets nobody onto the {area.name}, but this edition counts all "
                    f"of {whole} as crew area. Test her with weights there too, or say why it is "
                    "no part of that."
                ),
                clause=f"{rules.general_clause}.7",
                explainable=True,
            )


def _level_not_given(run: Run) -> Iterator[Query]:
    """Where the lever would be too short if the weights stood on her lowest level."""
    boat = run.limits.boat
    places = placement.best_places(boat, run.side, boat.crew_limit + 1)
    if run.phase != "heel" or not places:
        return
    lowest = min(
        (area for area in placement.areas_on(boat, run.side) if area.max_persons != 0),
        key=lambda area: area.height_m,
    )
    for total_kg in run.totals_kg:
        tried = [step for step in run.steps if step.total_mass_kg == total_kg]
        if any(step.height_m is not None for step in tried):
            continue
        step, best = max(tried, key=lambda step: step.lever_m), _best_load(run, places, total_kg)
        arm_m = placement.heeling_arm_m(step.lever_m, lowest.height_m)
        is_short = arm_m < LEVER_SHARE["heel"] * placement.heeling_arm_m(
            best.lever_m, best.height_m
        )
        if is_short and best.height_m > lowest.height_m + ANOTHER_LEVEL_M:
            yield Query(
                name="level-not-given",
                text=(
                    f"Nothing says how high the weights stood at {step.where}. They heel her more "
                    f"at {best.height_m:.2f} m above the water than on the {lowest.name}. Give "
                    "their height at each step, or say which levels were tried."
                ),
                clause=run.limits.item("c"),
                explainable=True,
            )


def _long_crew_area(limits: Limits) -> Iterator[Query]:
    """A hull that is given too short has a higher heel limit and a lower margin."""
    boat = limits.boat
    for area in boat.crew_areas:
        if area.forward_m > (1 + OVERHANG_SHARE) * boat.hull_length_m:
            yield Query(
                name="crew-area-length",
                text=(
                    f"The {area.name} ends {area.forward_m:g} m from the stern, but the hull is "
                    f"{boat.hull_length_m:g} m long. Correct one of them in the boat file, or say "
                    "what stands out so far."
                ),
                clause=f"{limits.rules.general_clause}.7",
                explainable=True,
            )


def _narrow_crew_area(limits: Limits, steps: Sequence[Step]) -> Iterator[Query]:
    """A crew area that is drawn too narrow excuses a short lever."""
    boat, clearance_m = limits.boat, placement.EDGE_CLEARANCE_M
    edges_m = [area.edge_m for area in boat.crew_areas if area.max_persons != 0]
    edges_m += [step.best_lever_m + clearance_m for step in steps if step.best_lever_m]
    reach_m = max([*edges_m, *(step.lever_m + clearance_m for step in steps)])
    half_beam_m = boat.hull_beam_m / 2
    side_share = INSIDE_SHARE if limits.all_inside_is_crew_area else NARROW_SHARE
    witnesses = [(side_share, "her side is", half_beam_m)]
    if crew_beam_m := boat.offset_load.crew_beam_m:
        witnesses.append((STATED_SHARE, "its stated breadth puts its edge", crew_beam_m / 2))
    for recess in boat.recesses or ():
        if names_a_cockpit(recess.name):
            witnesses.append(
                (STATED_SHARE, f"the side of '{recess.name}' is", recess.breadth_m / 2)
            )
    wider = [(words, out_m) for share, words, out_m in witnesses if reach_m < share * out_m]
    if edges_m and wider:
        words, out_m = wider[0]
        yield Query(
            name="narrow-crew-area",
            text=(
                f"Her crew area reaches only {max(edges_m):.2f} m off the centreline, but {words} "
                f"{out_m:.2f} m out. Correct it and test again, or say what keeps people in."
            ),
            clause=f"{limits.rules.general_clause}.7",
            explainable=True,
        )


def _short_lever(run: Run, steps: Sequence[Step]) -> Iterator[Query]:
    """One for each side. A reason for one lever must not cover another that none could."""
    yield from sorted(_short_levers(run, steps), key=lambda query: query.explainable)[:1]


def _short_levers(run: Run, steps: Sequence[Step]) -> Iterator[Query]:
    """At each load of which no position was far enough out."""
    limits = run.limits
    places = placement.best_places(limits.boat, run.side, limits.boat.crew_limit + 1)
    for total_kg in run.totals_kg:
        tried = [step for step in run.steps if step.total_mass_kg == total_kg]
        step = max(tried, key=lambda step: step.lever_m)
        best = _best_load(run, places, total_kg)
        if best_m := best.lever_m or step.best_lever_m or _undrawn_lever_m(limits):
            share = step.lever_m / best_m
            wanted = f"her crew area lets them stand {best_m:.2f} m out"
            if step.height_m is not None and best.sets:  # height heels her too
                arm_m = placement.heeling_arm_m(step.lever_m, step.height_m)
                best_arm_m = placement.heeling_arm_m(best_m, best.height_m)
                share = arm_m / best_arm_m if best_arm_m > 0 else share
                if step.height_m < best.height_m - placement.NOTICEABLY_INBOARD_M:
                    wanted += f", and {best.height_m:.2f} m up in place of {step.height_m:.2f} m"
            if share >= LEVER_SHARE[run.phase]:
                continue
            explainable = share >= LEVER_SHARE[run.phase] - EXPLAINABLE_SHORTFALL
        elif step.lever_m < limits.boat.hull_beam_m / 4:
            wanted = f"that is under a quarter of her {limits.boat.hull_beam_m:g} m beam"
            explainable = True
        else:
            continue
        mend = "correct the figure, or say what kept them in" if explainable else "or correct it"
        yield Query(
            name="short-lever",
            text=(
                f"The weights stood {step.lever_m:.2f} m off the centreline at {step.where}, but "
                f"{wanted}. Test with them as far out as they go, {mend}."
            ),
            clause=limits.item("c"),
            step=steps.index(step),
            explainable=explainable,
        )


def _undrawn_lever_m(limits: Limits) -> float | None:
    """Where only the breadth of the crew area is known, and it asks for more than her beam."""
    outermost_m = (limits.boat.offset_load.crew_beam_m or 0) / 2 - placement.EDGE_CLEARANCE_M
    lever_m = UNDRAWN_SHARE * outermost_m
    return lever_m if LEVER_SHARE["heel"] * lever_m > limits.boat.hull_beam_m / 4 else None


def _best_load(run: Run, places: Sequence[Place], total_kg: float) -> Load:
    """Without the first place, since honest spacing may fit one fewer into the outermost row."""
    count = ceil(total_kg / (run.limits.set_kg + WEIGHING_ALLOWANCE_KG)) + 1
    chosen = places[1:count] if len(places) >= count else places
    sets = tuple(WeightSet(place=place, set_kg=1) for place in chosen)
    return Load(phase=run.phase, side=run.side, sets=sets)
