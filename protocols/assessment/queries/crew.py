"""A calculated or declared offset load, against the crew area and her other figures."""

from collections.abc import Iterator
from itertools import pairwise, product

from protocols.assessment.queries.papers import Papers, differ, query
from protocols.boat.boat import Boat
from protocols.boat.crew_area import names_a_cockpit
from protocols.offset_load.levers import INSIDE_SHARE, STATED_SHARE, UNDRAWN_SHARE, barred_areas
from protocols.offset_load.limits import limits_for
from protocols.offset_load.placement import EDGE_CLEARANCE_M, best_places
from protocols.offset_load.scoring import NAME as OFFSET_LOAD
from protocols.particulars import SIDES
from protocols.results import Query
from protocols.stiffness import Heeling, is_too_stiff
from protocols.wind_heel.formulas import downflooding_angle_deg

LEVER_SHARE = 0.9  # of what the crew area allows
CROWDED_AT_ONE_END_SHARE = 0.6
MOST_PERSONS_PER_M2 = 4  # B.3.2.2
ANGLE_TIMES, ANGLE_DEG = 1.25, 5.0
TRIM_TIMES = 1.5  # a crew at one end brings an opening there nearer the water
HEEL_TIMES, HEEL_DEG = 1.6, 1.5
KG_SHARE = 0.05
_TAPE_M = 0.02


def queries(papers: Papers) -> Iterator[Query]:
    if papers.by_yacht_rules:
        return
    yield from _cockpits(papers)
    if papers.boat.edition.offset_load:
        yield from _crew_beam(papers.boat)
        yield from _kept_out(papers)
        yield from _stages(papers.boat)
        yield from _centres(papers.boat)
        yield from _flooding_angles(papers)
    else:
        yield from _levels(papers.boat)
        yield from _crew_test(papers)


def _crew_beam_m(boat: Boat) -> float:
    drawn_m = (2 * area.edge_m for area in boat.crew_areas if area.max_persons != 0)
    return max([boat.offset_load.crew_beam_m or 0, *drawn_m])


def _kept_out(papers: Papers) -> Iterator[Query]:
    """Where the amendments allow nobody to be kept out."""
    boat, is_calculated = papers.boat, any(use.kind == "crew" for use, _ in papers.curves)
    if not (is_calculated and boat.edition.options[boat.option].needs_offset_load):
        return
    limits, beam_m = limits_for(boat), _crew_beam_m(boat)
    if not papers.evidence.of(OFFSET_LOAD):
        yield from barred_areas(limits)
    if limits.all_inside_is_crew_area and 0 < beam_m < INSIDE_SHARE * boat.hull_beam_m:
        facts = (
            f"the crew area is given as {beam_m:g} m broad, and this edition counts all the "
            f"inside of an open boat, on a beam of {boat.hull_beam_m:g} m"
        )
        yield query("narrow-crew-area", "", "B.3.1.7", facts)


def _cockpits(papers: Papers) -> Iterator[Query]:
    """The crew reach the side of a cockpit in a calculation, as they do in the test."""
    boat = papers.boat
    if not boat.edition.offset_load:
        beam_m = max((level.breadth_m for level in boat.crew_test.levels), default=0)
    elif any(use.kind == "crew" for use, _ in papers.curves):
        beam_m = _crew_beam_m(boat)
    else:
        return
    for recess in boat.recesses or ():
        if names_a_cockpit(recess.name) and 0 < beam_m < STATED_SHARE * recess.breadth_m:
            facts = (
                f"the crew area is given as {beam_m:g} m broad, and '{recess.name}' as "
                f"{recess.breadth_m:g} m"
            )
            yield query("narrow-crew-area", "", "B.3.1.7", facts)


def _crew_beam(boat: Boat) -> Iterator[Query]:
    beam_m = _crew_beam_m(boat)
    if boat.offset_load.crew_beam_m and beam_m / 2 - EDGE_CLEARANCE_M < boat.hull_beam_m / 4:
        facts = (
            f"the crew area is given as {beam_m:g} m broad on a beam of {boat.hull_beam_m:g} m, "
            "which keeps the crew under a quarter of the beam off the centreline"
        )
        yield query("narrow-crew-area", "", "B.3.1.7", facts)


def _levers_m(boat: Boat, persons: int) -> tuple[list[float], str]:
    """Of each person in turn, on the side that has less room; and what says so."""
    sides = [[place.lever_m for place in best_places(boat, side, persons)] for side in SIDES]
    if full := [levers_m for levers_m in sides if len(levers_m) == persons]:
        return min(full, key=sum), "her crew area"
    outermost_m = (boat.offset_load.crew_beam_m or 0) / 2 - EDGE_CLEARANCE_M
    if UNDRAWN_SHARE * outermost_m > boat.hull_beam_m / 4 / LEVER_SHARE:
        return [UNDRAWN_SHARE * outermost_m] * persons, "the breadth of her crew area"
    return [boat.hull_beam_m / 4 / LEVER_SHARE] * persons, "a quarter of her beam"


def _stages(boat: Boat) -> Iterator[Query]:
    stages = [stage for stage in boat.offset_load.stages if stage.persons <= boat.crew_limit]
    if not stages:
        return
    levers_m, source = _levers_m(boat, max(stage.persons for stage in stages))
    for stage in sorted(stages, key=lambda stage: -stage.persons):
        share = LEVER_SHARE if stage.phase == "heel" else CROWDED_AT_ONE_END_SHARE
        allowed_m = sum(levers_m[: stage.persons])
        if stage.lever_sum_m < share * allowed_m - 1e-9:
            facts = (
                f"the stage with {stage.persons} aboard has their levers add up to "
                f"{stage.lever_sum_m:g} m, and {source} gives about {allowed_m:.1f} m"
            )
            yield query("stage-lever", f"{stage.persons} {stage.phase}", "B.5.2", facts)
            return


def _centres(boat: Boat) -> Iterator[Query]:
    """B.3.2.2 has the crew as high as they go, at either end. Nothing else checks a KG for KN."""
    ends = {"crew forward": boat.offset_load.lc1.vcg_m, "crew aft": boat.offset_load.lc2.vcg_m}
    others = ends | {"maximum load": boat.conditions.maximum_load.vcg_m}
    for (name, vcg_m), (other, other_m) in product(ends.items(), others.items()):
        if vcg_m and other_m and vcg_m < (1 - KG_SHARE) * other_m:
            facts = f"her KG is {other_m:g} m for '{other}', and only {vcg_m:g} m for '{name}'"
            yield query("crew-kg", name, "B.3.2.2", facts)


def _flooding_angles(papers: Papers) -> Iterator[Query]:
    """With her crew she floods no later than when lighter, nor far sooner than when loaded."""
    angles_deg = {c.name: downflooding_angle_deg(c.given) for c in papers.conditions}
    known = [(angle_deg, name) for name, angle_deg in angles_deg.items() if angle_deg]
    lightest = papers.conditions[0].name
    for use, _ in papers.curves if known else ():
        first_deg, name = max(known)
        is_late = (use.flooding_deg or 0) > ANGLE_DEG + ANGLE_TIMES * first_deg
        if not is_late and (loaded := [each for each in known if each[1] != lightest]):
            first_deg, name = min(loaded)
        latest_deg = ANGLE_DEG + TRIM_TIMES * (use.flooding_deg or 180)
        is_early = name != lightest and first_deg > latest_deg
        if use.kind == "crew" and (is_early or (is_late and first_deg < 60)):
            facts = (
                f"the first opening goes under at {use.flooding_deg:g}° for '{use.name}', and at "
                f"{first_deg:.0f}° for '{name}'"
            )
            yield query("angles-differ", use.name, "C.2", facts)


def _levels(boat: Boat) -> Iterator[Query]:
    levels = boat.crew_test.levels
    if not levels:
        return
    breadth_m, area_m2 = max(e.breadth_m for e in levels), sum(e.area_m2 for e in levels)
    drawn_m = max((2 * area.edge_m for area in boat.crew_areas), default=0)
    if breadth_m < max(boat.hull_beam_m / 2, LEVER_SHARE * drawn_m):
        beside = f"a crew area of {drawn_m:g} m" if drawn_m else f"a beam of {boat.hull_beam_m:g} m"
        facts = f"her broadest deck level is given as {breadth_m:g} m, beside {beside}"
        yield query("narrow-crew-area", "", "B.3", facts)
    if boat.crew_limit > MOST_PERSONS_PER_M2 * area_m2:
        facts = f"her deck levels add up to {area_m2:g} m², for a crew of {boat.crew_limit}"
        yield query("small-crew-area", "", "B.3", facts)


def _crew_test(papers: Papers) -> Iterator[Query]:
    test, loaded = papers.boat.crew_test, papers.conditions[-1]
    for persons, (before_m, after_m) in enumerate(pairwise(test.freeboards_m), start=2):
        if after_m > before_m + _TAPE_M:
            facts = (
                f"her least freeboard is given as {before_m:g} m with {persons - 1} to the side, "
                f"and as more, {after_m:g} m, with {persons}"
            )
            yield query("freeboard-rises", str(persons), "6.3.2", facts)
    heeled_m = max([test.least_height_m or 0, *test.freeboards_m[-1:]])
    upright_m = loaded.given.freeboard_amidships_m
    if papers.boat.decking == "open" and upright_m and heeled_m > upright_m:
        facts = f"her freeboard is {upright_m:g} m upright, and is given as {heeled_m:g} m heeled"
        yield query("heeled-freeboard", "", "6.2", facts)
    yield from _crew_heel(papers)


def _crew_heel(papers: Papers) -> Iterator[Query]:
    """By her curve at maximum load; or else by whatever tells her stiffness."""
    boat, test, loaded = papers.boat, papers.boat.crew_test, papers.conditions[-1]
    least_kgm = boat.crew_limit * (test.person_mass_kg or 0) * boat.hull_beam_m / 4
    if not (test.heel_deg and (test.applied_kgm or least_kgm)):
        return
    heeling = Heeling(test.applied_kgm or least_kgm, test.heel_deg)
    if is_too_stiff(boat, loaded.mass_kg or boat.light_craft_mass_kg, heeling):
        facts = f"she is said to have heeled {heeling.words}, and no hull of her size is so stiff"
        yield query("too-stiff", "crew test", "6.2", facts)
    forecasts = papers.forecasts(test.applied_kgm) if test.applied_kgm else []
    own = [each for each in forecasts if each.source == (test.curve or loaded.given.curve)]
    nearest = min(own or forecasts, key=lambda f: abs(f.heel_deg - heeling.heel_deg), default=None)
    if nearest and differ(nearest.heel_deg, test.heel_deg, HEEL_TIMES - 1, HEEL_DEG):
        found = "no balance" if nearest.heel_deg == 180 else f"{nearest.heel_deg:.1f}°"
        facts = f"she is said to have heeled {heeling.words}, and {nearest.source} gives {found}"
        yield query("heel-and-curves", "", "6.2", facts)
