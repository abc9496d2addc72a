"""The order of the wind-heel test's prompts, and the journal as its sheet."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.boat.conditions import ConditionName
from protocols.boat.particulars import SIDES, Side
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT, any_typed, lot_prompt, total_kg
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Watch
from protocols.units import format_value, rounded_up
from protocols.wind_heel.limits import (
    conditions_of,
    is_exempt,
    least_limit_deg,
    rules_for,
    title_of,
    to_apply_kgm,
)
from protocols.wind_heel.preparation import facts_row, loading_prompt, reach_prompt, windage_prompt
from protocols.wind_heel.step import Step, as_measured, check_step, deciding, judge

CHANGE_WEIGHTS = Action(name="change_weights", label="Change the weights", slot=0)
LOST = Action(
    name="lost", label="She floods or capsizes", asks="What happened?", slot=1, kind="step"
)
# With the heel at its limit, the rest of the moment can only make it worse.
SHORT_OF_LEVER = "If she reaches the limit on the way out, stop there and measure."


def steps(situation: Situation) -> list[Step]:
    rows = []
    for answer in situation.answers("windage", "loading", "place", "measure"):
        if answer.topic in ("windage", "loading"):
            rows.append(facts_row(answer))
        elif answer.action == LOST.name:
            lost = {"event": "flooded or capsized", "note": answer.reason}
            rows.append(Step.model_validate(answer.context["row"] | lost))
        elif answer.topic == "measure" and not answer.action:
            rows.append(_heeling_row(answer))
    return rows


def _heeling_row(measure: Answer) -> Step:
    row = measure.context["row"]
    measured = {
        "lever_m": measure.number("lever_m"),
        "heel_deg": measure.number("heel_deg"),
        "heel_uncertainty_deg": measure.uncertainty("heel_deg"),
        "typed": " ".join([*row["typed"].split(), *measure.typed]),
    }
    return Step.model_validate(row | measured)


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
    # After a void the boat may have to go back to a condition that she has left.
    loading = situation.latest_since_picked("loading")
    if loading is None or loading.context["condition"] != name:
        return loading_prompt(boat, name)

    changed = max(
        (a.seq for a in situation.answers() if a.action == CHANGE_WEIGHTS.name), default=0
    )
    reach = situation.latest("reach")
    if reach is None or reach.seq < changed:
        return reach_prompt(boat, needed_kgm)
    lots = [lot for lot in situation.answers(LOT) if lot.seq > reach.seq]
    needed_kg = needed_kgm / reach.number("reach_m")
    clause = rules_for(boat).limit_clause
    if prompt := lot_prompt(situation, lots, needed_kg, title="The weights", clause=clause):
        return prompt

    planned = Step(
        condition=name,
        side=side,
        mass_kg=total_kg(lots),
        lever_m=needed_kgm / total_kg(lots),
        typed="mass_kg" * any_typed(lots),
    )
    placed = situation.just_did("place")
    if placed and Step.model_validate(placed.context["row"]) == planned:
        return _measure_prompt(boat, planned)
    return _place_prompt(boat, planned, deciding(boat, rows, name, side))


def _place_prompt(boat: Boat, planned: Step, earlier: Step | None) -> Prompt:
    mass, lever = format_value(planned.mass_kg, "kg"), rounded_up(planned.lever_m or 0, "m")
    limit = format_value(least_limit_deg(boat, planned.condition), "deg")
    details = [f"Start on the centreline, and go out slowly. The limit is {limit}.", SHORT_OF_LEVER]
    if earlier:
        details.insert(0, f"The last try does not count: {judge(boat, earlier)[1]}.")
    return Prompt(
        topic="place",
        title=f"{title_of(planned.condition)}: to {planned.side}",
        instruction=f"Move the {mass} to {lever} off the centreline, to {planned.side}.",
        clause=rules_for(boat).limit_clause,
        details=tuple(details),
        watch=Watch(),
        confirm="In place",
        actions=(CHANGE_WEIGHTS, LOST),
        context={"row": planned.model_dump()},
    )


def _measure_prompt(boat: Boat, planned: Step) -> Prompt:
    def review(answer: Answer) -> list[str]:
        step = _heeling_row(answer)
        check_step(boat, step)
        outcome, why = judge(boat, step)
        doubts = [f"This will not count: {why}."] if outcome == "no result" else []
        if answer.number("heel_deg") < 0:
            doubts.append("She heels away from the weights. Check the side and the sign.")
        if answer.number("lever_m") > boat.hull_beam_m / 2:
            doubts.append("That lever is outside the hull. Is the weight on a pole?")
        return doubts

    return Prompt(
        topic="measure",
        kind="step",
        title=f"{title_of(planned.condition)}: heel to {planned.side}",
        instruction="Let her settle. Measure the lever along the deck, to the weights' middle.",
        clause=rules_for(boat).limit_clause,
        details=(f"The lever should be {rounded_up(planned.lever_m or 0, 'm')}, and no less.",),
        watch=Watch(load_steady=True),
        fields=(
            Field(name="lever_m", label="Lever", unit="m", minimum=0.001),
            Field(
                name="heel_deg",
                label=f"Heel to {planned.side}",
                unit="deg",
                role="heel",
                negate=planned.side == "port",
                minimum=-90,
                maximum=90,
            ),
        ),
        actions=(CHANGE_WEIGHTS, LOST),
        context={"row": planned.model_dump()},
        review=review,
    )
