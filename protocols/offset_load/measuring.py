"""The prompts at which weights move and the boat is measured."""

from typing import Any

from protocols.offset_load import advising
from protocols.offset_load.breaches import Run
from protocols.offset_load.choosing import BACK, ELSEWHERE, SMALLER, SMALLEST_PORTION_KG
from protocols.offset_load.foresight import list_towards_deg, watch_for
from protocols.offset_load.load import Load
from protocols.offset_load.preparation import freeboard_field
from protocols.offset_load.progress import LOSS, Progress, load_of
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Action, Field, Prompt
from protocols.procedure.sketch import plan_sketch

NOTICEABLE_SHARE, TAPE_SCATTER_M = 0.05, 0.015
GROUP = Action(name="group", label="One more set in this stage", slot=1)
STABILITY_LOST = Action(
    name=LOSS, label="Loss of stability", asks="What happened?", kind="step", slot=3
)


def _sketch(progress: Progress, load: Load) -> tuple[str, ...]:
    outwards = 1 if load.side == "starboard" else -1
    marks = [
        (str(number % 10), place.station_m, outwards * place.lever_m)
        for number, place in enumerate(load.places, start=1)
        if place.station_m is not None
    ]
    return plan_sketch(progress.limits.boat, marks) if marks else ()


def _listing(load: Load) -> tuple[str, ...]:
    return tuple(
        f"{number}: {weights.mass_kg:.1f} kg, {weights.place.short_text}"
        for number, weights in enumerate(load.sets, start=1)
    )


def _instruction(aboard: Load | None, load: Load) -> str:
    """The shortest way to say how to get from what is aboard to `load`."""
    side, last = load.side.upper(), load.sets[-1]
    if len(load.sets) == 1 and (aboard is None or aboard.side != load.side):
        clear = f"Clear the {aboard.side} side, then put" if aboard else "Put"
        return f"{clear} {last.mass_kg:.1f} kg to {side}: {last.place.text}."
    if aboard and aboard.side != load.side:
        return _across(aboard, load)
    change = _on_one_side(aboard, load) if aboard else None
    return change or f"Arrange {load.total_kg:.1f} kg to {side} as listed, one set at a time."


def _across(aboard: Load, load: Load) -> str:
    move = f"Move the weights across to {load.side.upper()}, one set at a time"
    added_kg = load.total_kg - aboard.total_kg
    if added_kg > 0 and len(load.sets) > len(aboard.sets):
        return f"{move}. Then add {added_kg:.1f} kg: {load.sets[-1].place.text}."
    if added_kg > 0:
        return f"{move}. Then add {added_kg:.1f} kg, as listed."
    if added_kg < 0:
        return f"Take off {-added_kg:.1f} kg. {move}, to their places as listed."
    return f"{move}, to their places as listed."


def _on_one_side(aboard: Load, load: Load) -> str | None:
    side, number, last = load.side.upper(), len(load.sets), load.sets[-1]
    added_kg = load.total_kg - aboard.total_kg
    only_the_last = load.sets[:-1] == aboard.sets[:-1]
    if load.sets[:-1] == aboard.sets:
        return f"Add {added_kg:.1f} kg to {side}: {last.place.text}."
    if load.sets == aboard.sets[:-1]:
        return f"Take off set {number + 1}, {-added_kg:.1f} kg. Leave the rest to {side}."
    if load.places == aboard.places and added_kg:
        verb = "Add" if added_kg > 0 else "Take off"
        where = f"at set {number}" if only_the_last else f"{abs(added_kg) / number:.1f} kg a set"
        return f"{verb} {abs(added_kg):.1f} kg on the {side} side: {where}."
    if only_the_last and load.sets != aboard.sets and not added_kg:
        return f"Move set {number}, still to {side}: {last.place.text}."
    return None


def place_prompt(
    progress: Progress, load: Load, facts: dict[str, Any], *, may_group: bool = False
) -> Prompt:
    """`facts` go on with the load to the step: how it was weighed, and any deviation."""
    return Prompt(
        topic="place",
        title=f"{load.total_kg:.1f} kg to {load.side}",
        instruction=_instruction(progress.aboard, load),
        clause=progress.limits.item("i" if load.phase == "freeboard" else "c"),
        details=("Lower it gently. If heel runs away, take it off at once.", *_listing(load)),
        sketch=_sketch(progress, load),
        advice=advising.on_placing(progress, load),
        watch=watch_for(progress, load, load_steady=False),
        confirm="It is in place",
        actions=(GROUP, BACK, STABILITY_LOST) if may_group else (BACK, STABILITY_LOST),
        context={**facts, "load": load.model_dump(mode="json")},
    )


def measure_prompt(progress: Progress, placed: Answer) -> Prompt:
    load, limits = load_of(placed), progress.limits
    side = load.side
    fields = [
        Field(
            name="heel_deg",
            label=f"Heel to {side}",
            unit="deg",
            role="heel",
            negate=side == "port",
            required=limits.heel.value is not None,
            minimum=-90,
            maximum=90,
        ),
        freeboard_field(limits, "freeboard_m", "Least freeboard", f"freeboard_{side}"),
    ]
    if limits.boat.hidden_openings:
        role = f"hidden_freeboard_{side}"
        fields.append(freeboard_field(limits, "hidden_freeboard_m", "Hidden opening", role))

    details = ["A typed heel counts from upright, list included."]
    if points := progress.situation.latest("flood_points"):
        named = filter(None, [points.text("obvious"), points.text("hidden")])
        details.insert(0, f"Flood points: {'; '.join(named)}")
    return Prompt(
        topic="measure",
        kind="step",
        title=f"{load.total_kg:.1f} kg to {side}",
        instruction="Stand clear. Wait for a steady heel, and measure the least freeboard.",
        clause=limits.item("i" if load.phase == "freeboard" else "d"),
        details=tuple(details),
        fields=tuple(fields),
        confirm="Save step",
        watch=watch_for(progress, load, load_steady=True),
        actions=(BACK, STABILITY_LOST),
        context=placed.context,
        review=lambda answer: _doubts_about_values(progress, load, answer),
    )


def _doubts_about_values(progress: Progress, load: Load, answer: Answer) -> list[str]:
    """More weight must give more heel and less freeboard. If not, something was misread."""
    run = progress.run(load.phase, load.side)
    lighter_kg = [kg for kg in run.totals_kg if kg < load.total_kg * (1 - NOTICEABLE_SHARE)]
    before = progress.worst_at(run, lighter_kg[-1]) if lighter_kg else None
    list_deg = list_towards_deg(progress, load.side)

    doubts = []
    heel_deg = answer.maybe_number("heel_deg")
    before_deg = before.step.heel_deg if before else list_deg
    noise_deg = answer.uncertainty("heel_deg") or 0
    if heel_deg is not None and before_deg is not None and heel_deg <= before_deg + noise_deg:
        doubts.append(
            f"Heel is {heel_deg:.2f}°, and was {before_deg:.2f}° with less weight. Check that "
            f"the weight is aboard to {load.side} and that the boat floats free."
        )
    for name in ("freeboard_m", "hidden_freeboard_m"):
        now_m = answer.maybe_number(name)
        before_m = before.answer.maybe_number(name) if before else None
        if now_m is not None and before_m is not None and now_m > before_m + TAPE_SCATTER_M:
            doubts.append(f"Freeboard rose from {before_m:.3f} to {now_m:.3f} m with more weight.")
    return doubts


def ending_prompt(progress: Progress, run: Run) -> Prompt:
    """One of the stop events has come, or step i) has found a mass that holds."""
    load = progress.held_load(run)
    actions = []
    if run.phase == "heel" and run.breaches:
        breach = run.breaches[0]
        instruction = f"STOP. {breach.text}. Take the last weight off."
        gap_kg = breach.step.total_mass_kg - run.held_kg
        kept_stability = all(each.criterion for each in run.breaches)
        if kept_stability and gap_kg >= 2 * SMALLEST_PORTION_KG:
            actions.append(SMALLER)
    else:
        instruction = f"Every limit held with {run.held_kg:.1f} kg to {run.side}. Add no more."
        if load.sets:
            actions.append(ELSEWHERE)
        else:
            instruction = "Not even one person keeps within the limits. Take the weights off."
    return Prompt(
        topic="ending",
        title=f"End of {'step i), ' if run.phase == 'freeboard' else ''}{run.side}",
        instruction=instruction,
        clause=progress.limits.item("i" if run.phase == "freeboard" else "e"),
        details=("Go on only if no other position could be worse.",) * (ELSEWHERE in actions),
        confirm="Go on",
        actions=tuple(actions),
        context={"load": load.model_dump(mode="json")},
    )


def repeat_prompt(voided: Answer) -> Prompt:
    load = load_of(voided)
    return Prompt(
        topic="repeat",
        title="Voided step",
        instruction=f"Repeat the step with {load.total_kg:.1f} kg to {load.side}?",
        details=_listing(load),
        confirm="Repeat it",
        actions=(Action(name="skip", label="Do not repeat it"),),
        context={**voided.context, "voided": voided.seq},
    )
