"""Figures of a gunwale load test that cannot both be true."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import cos, radians, sin

from protocols.boat.boat import Boat
from protocols.gunwale_load.step import CLAUSE, Step, load, upset
from protocols.queries import Query
from protocols.stiffness import Heeling, is_too_stiff

HEAVY_SHARE = 1.5  # of the load that is needed
SIDES_DEG, SIDES_SHARE = 5.0, 0.45
SIDES_FREEBOARD_SHARE = 0.06  # of the beam
GREATEST_HEEL_DEG = 45.0


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    if upset(steps):  # nothing could be worse
        return
    for index, step in enumerate(steps):
        for name, text in _doubts(boat, step, steps):
            yield Query(name=name, text=text, clause=CLAUSE, step=index, explainable=True)
    held = [(index, step) for index, step in enumerate(steps) if _is_proof(boat, step)]
    for (_, earlier), (index, later) in combinations(held, 2):
        if words := _difference(boat, earlier, later):
            text = (
                f"Under the same load she {words}. Check both readings, and that the load stood "
                "at the place that heels her most."
            )
            yield Query(name="sides-differ", text=text, clause=CLAUSE, step=index, explainable=True)


def _is_proof(boat: Boat, step: Step) -> bool:
    is_enough = (step.load_kg or 0) >= 0.99 * (load(boat).value or 0)
    return step.outcome == "held" and bool(step.worst_place and step.light_craft) and is_enough


def _doubts(boat: Boat, step: Step, steps: Sequence[Step]) -> Iterator[tuple[str, str]]:
    if step.is_at_rest:
        return
    where, needed, load_kg = f"To {step.side}", load(boat), step.load_kg or 0
    if step.outcome is None and any(s.side == step.side and s.outcome for s in steps):
        yield "no-outcome", f"{where}: one loading does not say whether she stayed up. Say so."
    if load_kg > HEAVY_SHARE * (needed.value or 0):
        text = f"the load is {load_kg:.0f} kg, and only {needed.text} is needed"
        yield "heavy-load", f"{where}: {text}. Check the figure and its unit."
    if step.heel_deg is None or step.outcome != "held":
        return
    heel_deg, half_beam_m = abs(step.heel_deg), boat.hull_beam_m / 2
    heeling = Heeling(load_kg * half_beam_m * cos(radians(heel_deg)), heel_deg)
    if heel_deg > GREATEST_HEEL_DEG:
        text = f"she is said to stay up and dry at {heel_deg:.0f}° of heel"
        yield "great-heel", f"{where}: {text}. Check the heel, and that no line held her."
    elif is_too_stiff(boat, boat.light_craft_mass_kg + load_kg, heeling, list_deg=0.5):
        text = f"{load_kg:.0f} kg on the gunwale heels her only {heel_deg:.1f}°"
        yield (
            "too-stiff",
            f"{where}: {text}. No hull of her size is that stiff. Check that she floats free, "
            "and that the load bears on her and not on the bottom.",
        )
    at_rest = (s for s in steps if s.is_at_rest and s.side in (None, step.side))
    before_m = min((s.freeboard_m for s in at_rest if s.freeboard_m), default=None)
    half_the_fall_m = half_beam_m * sin(radians(heel_deg)) / 2
    if before_m and step.freeboard_m and before_m - step.freeboard_m < half_the_fall_m - 0.02:
        yield (
            "freeboard-against-heel",
            f"{where}: her freeboard goes from {before_m:g} m at rest to {step.freeboard_m:g} m, "
            f"but {heel_deg:.1f}° of heel takes her gunwale down about "
            f"{2 * half_the_fall_m:.2f} m. Measure the least freeboard on the low side.",
        )


def _difference(boat: Boat, one: Step, other: Step) -> str | None:
    if abs((one.load_kg or 0) / (other.load_kg or 1) - 1) > 0.1:
        return None
    if one.heel_deg is not None and other.heel_deg is not None:
        first_deg, second_deg = abs(one.heel_deg), abs(other.heel_deg)
        if abs(first_deg - second_deg) > max(SIDES_DEG, SIDES_SHARE * max(first_deg, second_deg)):
            return f"heels {first_deg:.1f}° to {one.side} and {second_deg:.1f}° to {other.side}"
    first_m, second_m = one.freeboard_m, other.freeboard_m
    if first_m and second_m and abs(first_m - second_m) > SIDES_FREEBOARD_SHARE * boat.hull_beam_m:
        return f"has {first_m:g} m of freeboard to {one.side} and {second_m:g} m to {other.side}"
    return None
