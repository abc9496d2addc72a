"""What a reader of an offset-load result should know beside its verdict."""

from collections.abc import Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.offset_load.breaches import Run
from protocols.offset_load.limits import Limits
from protocols.outboards import outboard_notes
from protocols.results import Interpretation


def waivers(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    boat, sides = limits.boat, [run.side for run in runs if run.phase == "heel"]
    if limits.one_side_will_do and len(sides) == 1:
        yield f'Only {sides[0]} was tested in full, as the worse side: "{boat.one_side_reason}"'
    if limits.is_waived:
        yield f'The freeboard margin is waived for an ISO 6185 boat: "{boat.iso_6185_waiver}"'


def notes(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    boat = limits.boat
    yield from waivers(limits, runs)
    is_asked_for = boat.iso_6185 or (boat.iso_6185_waiver and boat.iso_6185 is None)
    if is_asked_for and not limits.is_waived:
        yield (
            "The freeboard margin applies. The waiver for an ISO 6185 boat needs a yes, with "
            f'evidence that leaves no doubt, and it reads: "{boat.iso_6185_waiver or ""}"'
        )
    if limits.freeboard.value is not None and not limits.has_hidden_openings:
        yield "No hidden opening was declared."
    if boat.loaded_mass_kg is None:
        yield "Her mass as tested is not recorded. She is taken to have been fully loaded."
    yield from outboard_notes(boat)
    if limits.heel.value is None:
        yield "There is no heel limit for a category D boat that is not fully enclosed."
    if boat.reduced_person_mass:
        yield (
            f"Lighter persons (6.3.3.4): {limits.set_kg:.1f} kg in place of 85 kg, and by our "
            f"reading {limits.full_kg:.1f} kg in place of 98 kg."
        )
    for figure in (limits.heel, limits.freeboard):
        if figure.supplied_source:
            yield f"{figure.label} {figure.text}."


def signs(boat: Boat) -> Iterator[str]:
    for area in boat.crew_areas:
        if area.max_persons == 0:
            yield f"'No access' sign (ISO 7010 P004) at the {area.name}, listed in the manual."
        elif area.max_persons is not None and area.max_persons < boat.crew_limit:
            yield (
                f"Warning sign (ISO 7010 W001) 'Max {area.max_persons} persons on "
                f"{area.level_name}', listed in the owner's manual."
            )
    if boat.reduced_person_mass:
        yield (
            "Warning sign (ISO 7010 W001) that the boat can capsize or swamp easily, "
            "explained in the owner's manual (6.3.3.4)."
        )


def interpretations(limits: Limits, runs: Sequence[Run]) -> Iterator[Interpretation]:
    """Those that had a part in this result."""
    boat = limits.boat
    margin_m = limits.rules.freeboard_margin_m(boat)
    has_table_5_floor = limits.rules.allows_iso_6185_waiver and margin_m == 0.1
    candidates = [
        (1, True, "Limits come from the formulas, unrounded. A value on its limit is a breach."),
        (2, limits.heel.value is not None, "Heel counts from upright, so it includes the list."),
        (
            3,
            any(run.breaches for run in runs),
            "A breach leaves the mass held before it: over 85 kg for obvious freeboard, else 98.",
        ),
        (
            4,
            True,
            "A side ends at a breach, within 0.5° or 10 mm of a limit, at 98 kg a person, or "
            "for a recorded reason. The mass held on it caps the crew limit.",
        ),
        (
            5,
            limits.freeboard.value is not None,
            "Step i) covers each tested side. It begins with the mass that was held on all, or "
            "with 85 kg a person (98 kg where there is a hidden opening).",
        ),
        (6, True, "The crew limit is the least of the caps, and never more than declared."),
        (8, limits.heel.value is None, "Only the 2013 edition waives the heel limit."),
        (9, has_table_5_floor, "The 0.1 m floor of Table 5 holds, though Annex I omits it."),
        (10, boat.reduced_person_mass, "Lighter persons scale the 98 kg as well as the 85 kg."),
    ]
    for number, had_a_part, text in candidates:
        if had_a_part:
            yield Interpretation(number=number, text=text)
