"""How to get from one load to the next: in words, as a plan, and in kilograms carried."""

from protocols.boat.boat import Boat
from protocols.offset_load.limits import Limits
from protocols.offset_load.load import Load
from protocols.offset_load.preparation import ORDERS
from protocols.procedure.sketch import Mark, Plan, plan_of

NOTICEABLE_KG = 0.05


def planned_kg(limits: Limits, order: str) -> float:
    """All that is lifted on, about and off, roughly, if she passes."""
    crew, all_kg, sides = limits.boat.crew_limit, limits.max_test_mass_kg, len(ORDERS[order])
    first_phase_kg = 2 * all_kg * sides
    if order == "alternate":  # each load crosses once
        first_phase_kg = 3 * all_kg + limits.set_kg * crew * (crew + 1) / 2
    person_kg = limits.full_kg if limits.has_hidden_openings else limits.set_kg
    step_i_kg = (sides - 0.5) * crew * person_kg  # half of the sets stay put on the first side
    return first_phase_kg + (0 if limits.freeboard.value is None else step_i_kg)


def carried_kg(aboard: Load | None, load: Load | None) -> float:
    """What stays in its place is not lifted, and what moves is lifted once."""
    before_kg, after_kg = (each.total_kg if each else 0 for each in (aboard, load))
    staying_kg = 0.0
    if aboard and load and aboard.side == load.side:
        pairs = zip(aboard.sets, load.sets, strict=False)
        staying_kg = sum(
            min(was.mass_kg, now.mass_kg) for was, now in pairs if was.place == now.place
        )
    return max(before_kg, after_kg) - staying_kg


def changed_sets(aboard: Load | None, load: Load) -> list[int]:
    """By number, from 1."""
    before = aboard.sets if aboard and aboard.side == load.side else ()
    return [
        number
        for number, now in enumerate(load.sets, start=1)
        if number > len(before)
        or now.place != before[number - 1].place
        or abs(now.mass_kg - before[number - 1].mass_kg) > NOTICEABLE_KG
    ]


def plan(boat: Boat, aboard: Load | None, load: Load) -> Plan:
    outwards, changed = 1 if load.side == "starboard" else -1, changed_sets(aboard, load)
    marks = [
        Mark(str(number), place.station_m, outwards * place.lever_m, next=changed == [number])
        for number, place in enumerate(load.places, start=1)
        if place.station_m is not None
    ]
    return plan_of(boat, marks)


def listing(load: Load) -> tuple[str, ...]:
    return tuple(
        f"Set {number}: {weights.mass_kg:.1f} kg, {weights.place.short_text}"
        for number, weights in enumerate(load.sets, start=1)
    )


def _amount(mass_kg: float, load: Load) -> str:
    """In bags, where the load is made of nothing else."""
    words = f"{round(mass_kg, 1):g} kg"
    count = round(mass_kg / load.parts[0].kg)
    if count > 1 and all(part.is_bag for part in load.parts):
        return f"{words} ({count} bags)"
    return words


def instruction(aboard: Load | None, load: Load) -> str:
    """The shortest way to say how to get from what is aboard to `load`."""
    side, last = load.side.upper(), load.sets[-1]
    aboard = aboard if aboard and aboard.sets else None
    if len(load.sets) == 1 and (aboard is None or aboard.side != load.side):
        put = f"Clear the {aboard.side} side, then put" if aboard else "Put"
        return f"{put} {_amount(last.mass_kg, load)} to {side}: {last.place.text}."
    if aboard and aboard.side != load.side:
        return _across(aboard, load)
    change = _on_one_side(aboard, load) if aboard else None
    return change or f"Arrange {_amount(load.total_kg, load)} to {side} as listed, set by set."


def _across(aboard: Load, load: Load) -> str:
    move = f"Move the weights across to {load.side.upper()} as listed, set by set"
    added_kg = load.total_kg - aboard.total_kg
    if added_kg > NOTICEABLE_KG:
        return f"{move}. Then add {_amount(added_kg, load)}."
    if added_kg < -NOTICEABLE_KG:
        return f"Take off {_amount(-added_kg, load)}. {move}."
    return f"{move}."


def _on_one_side(aboard: Load, load: Load) -> str | None:
    side, changed = load.side.upper(), changed_sets(aboard, load)
    added_kg = load.total_kg - aboard.total_kg
    amount = _amount(abs(added_kg), load)
    kept = min(len(aboard.sets), len(load.sets))
    moved = [n for n in range(1, kept + 1) if aboard.places[n - 1] != load.places[n - 1]]
    numbers = f"set{'s' * (len(moved or changed) > 1)} {', '.join(map(str, moved or changed))}"
    if moved and added_kg <= NOTICEABLE_KG:
        where = f"to {load.places[moved[0] - 1].text}" if len(moved) == 1 else "as listed"
        take_off = f"Take off {amount}. " if added_kg < -NOTICEABLE_KG else ""
        return f"{take_off}Move {numbers} {where}, still to {side}."
    if moved:
        return None
    return _evenly(aboard, load) or _in_place(aboard, load, numbers)


def _evenly(aboard: Load, load: Load) -> str | None:
    if len(aboard.sets) != len(load.sets) or len(load.sets) == 1:
        return None
    pairs = zip(aboard.sets, load.sets, strict=True)
    each_kg, *others_kg = {round(now.mass_kg - was.mass_kg, 1) for was, now in pairs}
    if others_kg or not each_kg:
        return None
    verb, way = ("Add", "to") if each_kg > 0 else ("Take", "off")
    in_all = _amount(abs(load.total_kg - aboard.total_kg), load)
    sets = f"each set on the {load.side.upper()} side"
    return f"{verb} {abs(each_kg):g} kg {way} {sets}: {in_all} in all."


def _in_place(aboard: Load, load: Load, numbers: str) -> str:
    side, changed = load.side.upper(), changed_sets(aboard, load)
    added_kg = load.total_kg - aboard.total_kg
    amount = _amount(abs(added_kg), load)
    if added_kg < -NOTICEABLE_KG:
        return f"Take off {amount}, leaving the sets to {side} as listed."
    if not changed:
        return f"Leave the weights to {side} as they are."
    if len(changed) > 1:
        return f"Add {amount} to {side}, shared among {numbers} as listed."
    if len(load.sets) > len(aboard.sets):
        return f"Add {amount} to {side}: {load.sets[-1].place.text}."
    return f"Add {amount} to {numbers}, to {side}."
