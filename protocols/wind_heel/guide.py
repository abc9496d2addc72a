"""The order of the wind-heel test's prompts, and the journal as its sheet."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.boat.conditions import ConditionName
from protocols.heeling import lots_between, place_and_read
from protocols.particulars import SIDES, Side
from protocols.procedure.journal import Answer
from protocols.procedure.lots import any_typed, lot_prompt, total_kg
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Watch, heel_field
from protocols.procedure.sketch import Mark, plan_of
from protocols.units import format_value, rounded_up
from protocols.wind_heel.limits import (
    conditions_of,
    is_exempt,
    least_limit_deg,
    rules_for,
    to_apply_kgm,
)
from protocols.wind_heel.preparation import LOADED, loading_prompt, reach_prompt, windage_prompt
from protocols.wind_heel.step import Step, as_measured, deciding, judge

CHANGE_WEIGHTS = Action(name="change_weights", label="Change the weights", slot=0)
LOST = Action(
    name="lost", label="She floods or capsizes", asks="What happened?", slot=1, kind="step"
)
# With the heel at its limit, the rest of the moment can only make it worse.
SHORT_OF_LEVER = "If she reaches that on the way out, stop there and measure."


def steps(situation: Situation) -> list[Step]:
    rows = []
    for answer in situation.answers("windage", "loading", "place", "measure"):
        if answer.topic in ("windage", "loading"):
            rows.append(Step.from_answers(answer, condition=answer.context["condition"]))
        elif answer.action == LOST.name or (answer.topic == "measure" and not answer.action):
            rows.append(_heeling_row(situation, answer))
    return rows


def _reaches(situation: Situation) -> list[Answer]:
    """Each time that she was measured for the weights, which are then weighed anew."""
    return [each for each in situation.answers("loading", "reach") if "reach_m" in each.values]


def _heeling_row(situation: Situation, answer: Answer) -> Step:
    planned = answer.context["row"]
    reach = [each for each in _reaches(situation) if each.seq < answer.seq][-1]
    lots = lots_between(situation, reach, answer)
    lost = {"event": "flooded or capsized", "lever_m": planned["lever_m"]} if answer.action else {}
    return Step.from_answers(
        answer,
        also_typed=["mass_kg"] * any_typed(lots),
        condition=planned["condition"],
        side=planned["side"],
        mass_kg=total_kg(lots),
        **lost,
    )


def pending(boat: Boat, rows: Sequence[Step]) -> list[tuple[ConditionName, Side]]:
    """Nothing after a breach: the boat has failed, and more heeling is only a risk."""
    outcomes = {}
    for name in () if is_exempt(boat) else conditions_of(boat):
        for side in SIDES:
            step = deciding(boat, rows, name, side)
            outcomes[name, side] = judge(boat, step)[0] if step else "no result"
    if "breached" in outcomes.values():
        return []
    return [heeling for heeling, outcome in outcomes.items() if outcome != "held"]


def next_prompt(situation: Situation) -> Prompt | None:
    rows = steps(situation)
    boat = as_measured(situation.boat, rows)
    if not (heelings := pending(boat, rows)):
        return None
    name, side = heelings[0]
    if (needed_kgm := to_apply_kgm(boat, name)) is None:
        return windage_prompt(boat, name)
    if prompt := mounting_prompt(situation):
        return prompt
    changed = max(
        (a.seq for a in situation.answers() if a.action == CHANGE_WEIGHTS.name), default=0
    )
    reach = next((each for each in reversed(_reaches(situation)) if each.seq > changed), None)
    # After a void the boat may have to go back to a condition that she has left.
    loading = situation.latest_since_picked("loading")
    if loading is None or loading.context["condition"] != name:
        return loading_prompt(boat, name, asks_reach=reach is None)
    if reach is None:
        return reach_prompt(boat, needed_kgm)

    lots, needed_kg = lots_between(situation, reach), needed_kgm / reach.number("reach_m")
    clause = rules_for(boat).limit_clause
    if prompt := lot_prompt(situation, lots, needed_kg, title="The weights", clause=clause):
        return prompt
    mass_kg = total_kg(lots)
    planned = Step(condition=name, side=side, mass_kg=mass_kg, lever_m=needed_kgm / mass_kg)
    place = _place_prompt(boat, planned, deciding(boat, rows, name, side))
    return place_and_read(situation, place, _measure_prompt(boat, planned))


def _title(planned: Step) -> str:
    return f"{LOADED[planned.condition]}: to {planned.side}"


def _place_prompt(boat: Boat, planned: Step, earlier: Step | None) -> Prompt:
    lever_m = planned.lever_m or 0
    mass, lever = format_value(planned.mass_kg, "kg"), rounded_up(lever_m, "m")
    limit = format_value(least_limit_deg(boat, planned.condition), "deg")
    details = [f"Her heel must stay under {limit}. {SHORT_OF_LEVER}"]
    if earlier:
        details.insert(0, f"The last try does not count: {judge(boat, earlier)[1]}.")
    offset_m = -lever_m if planned.side == "port" else lever_m
    return Prompt(
        topic="place",
        title=_title(planned),
        instruction=f"Move the {mass} slowly out to {planned.side}, {lever} off the centreline.",
        clause=rules_for(boat).limit_clause,
        details=tuple(details),
        help=(
            "The weights lean on her as hard as a strong wind from the side would. Start with "
            "them on the centreline, at deck or gunwale height. Lower down they would steady her.",
        ),
        plan=plan_of(boat, [Mark("W", boat.hull_length_m / 2, offset_m, next=True)]),
        watch=Watch(),
        confirm="In place",
        actions=(CHANGE_WEIGHTS, LOST),
        context={"row": planned.model_dump()},
    )


def _measure_prompt(boat: Boat, planned: Step) -> Prompt:
    def review(answer: Answer) -> list[str]:
        """Neither is a query: the first row will be repeated, and a sheet's heel has no sign."""
        outcome, why = judge(boat, planned.model_copy(update=answer.values))
        doubts = [f"This will not count: {why}."] if outcome == "no result" else []
        if answer.number("heel_deg") < 0:
            doubts.append("She heels away from the weights. Check the side.")
        return doubts

    return Prompt(
        topic="measure",
        kind="step",
        title=_title(planned),
        instruction="Let her settle, and measure.",
        clause=rules_for(boat).limit_clause,
        help=(
            "Measure along the deck, from the centreline to the middle of the weights. Less than "
            f"{rounded_up(planned.lever_m or 0, 'm')} may not lean on her hard enough to count.",
            "Heel counts from upright, so any list is part of it.",
        ),
        photo=f"The boat heeled to {planned.side}, with the weights and the waterline in view",
        watch=Watch(load_steady=True),
        fields=(
            Field(name="lever_m", label="Off the centreline", unit="m", minimum=0.001),
            heel_field(planned.side),
        ),
        actions=(CHANGE_WEIGHTS, LOST),
        context={"row": planned.model_dump()},
        review=review,
    )
