"""The one screen of a step: what to put where, the advice, and then heel and freeboard."""

from typing import Any

from protocols.offset_load import advising, carrying, preparation
from protocols.offset_load.breaches import step_i_start_kg
from protocols.offset_load.checklists import asks_hidden_freeboard, freeboard_field
from protocols.offset_load.choosing import ELSEWHERE, END, PLACING_HELP, SMALLER
from protocols.offset_load.foresight import surprises, watch_for
from protocols.offset_load.increments import Increment
from protocols.offset_load.load import Load
from protocols.offset_load.progress import LOSS, Progress
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Action, Advice, Field, Prompt, heel_field
from protocols.procedure.zeroing import zeros
from protocols.results import holds

UNMOVED_DEG = 0.05
STABILITY_LOST = Action(
    name=LOSS, label="Heel ran away", asks="What happened?", kind="step", slot=1
)


def _fields(progress: Progress, load: Load) -> tuple[Field, ...]:
    limits, situation, side = progress.limits, progress.situation, load.side
    fields = [freeboard_field(limits, "freeboard_m", "Least freeboard", f"freeboard_{side}")]
    if asks_hidden_freeboard(situation, limits):
        role = f"hidden_freeboard_{side}"
        fields.append(freeboard_field(limits, "hidden_freeboard_m", "To the vent or outlet", role))
    # Step i) needs no heel. It is taken where it costs nothing, or the advice has need of it.
    is_light = not holds(load.total_kg, ">=", step_i_start_kg(limits, progress.runs))
    if load.phase == "heel" or is_light or "heel" in zeros(situation.journal):
        fields.insert(0, heel_field(side))
    return tuple(fields)


def _help(progress: Progress) -> tuple[str, ...]:
    situation = progress.situation
    points = "; ".join(
        filter(None, [preparation.obvious_point(situation), preparation.hidden_points(situation)])
    )
    return (
        "Lower each weight gently, stand clear, and measure once she is still. If heel runs away, "
        "take the weight off at once and then record that it did.",
        "Heel counts from upright, so it includes her list. Type its size, and add the side only "
        "if she leans away from the weights.",
        "Freeboard is the height from the water up to where it would first come in. "
        + (f"You named: {points}." if points else "Measure it at the lowest such point."),
        PLACING_HELP,
    )


def _doubts(progress: Progress, load: Load, answer: Answer) -> list[str]:
    heel_deg = answer.maybe_number("heel_deg")
    freeboards_m = [answer.maybe_number(name) for name in ("freeboard_m", "hidden_freeboard_m")]
    least_m = min((value for value in freeboards_m if value is not None), default=None)
    doubts = surprises(progress, load, heel_deg, least_m)

    # An inclinometer is steady before the weight goes aboard too.
    last = progress.steps[-1] if progress.steps else None
    if not doubts and last and heel_deg is not None and "heel_deg" in answer.readings:
        is_more = (last.phase, last.side) == (
            load.phase,
            load.side,
        ) and load.total_kg > last.total_mass_kg
        if is_more and last.heel_deg is not None and heel_deg <= last.heel_deg + UNMOVED_DEG:
            doubts.append("She heels no more than at the last step. Is the new weight aboard?")
    return doubts


def measure_prompt(
    progress: Progress,
    load: Load,
    advice: Advice | None,
    increment: Increment | None = None,
    deviation: str = "",
) -> Prompt:
    """`increment` is the weight that is being added, which may yet be changed for another."""
    limits, aboard = progress.limits, progress.aboard
    context: dict[str, Any] = {"load": load.model_dump(mode="json"), "deviation": deviation}
    if increment:
        context["increment"] = increment.model_dump(mode="json", exclude_defaults=True)
    instruction = carrying.instruction(aboard, load)
    if preparation.may_have_drains(progress.situation):
        instruction += " If water comes in by the drains, wait until it stops."
    is_greatest = holds(load.total_kg, ">=", progress.crew_in_reach * limits.set_kg)
    in_step_i = load.phase == "freeboard"
    return Prompt(
        topic="measure",
        kind="step",
        title=f"{load.total_kg:.1f} kg to {load.side}{', least freeboard' * in_step_i}",
        instruction=instruction,
        clause=limits.item("i" if in_step_i else "d"),
        details=carrying.listing(load) if "as listed" in instruction else (),
        help=(*_help(progress), *carrying.listing(load)),
        plan=carrying.plan(limits.boat, aboard, load),
        photo=f"The boat with {load.total_kg:.0f} kg to {load.side}"
        * (is_greatest or (advice is not None and advice.kind != "go")),
        advice=advice,
        fields=_fields(progress, load),
        confirm="Save step",
        watch=watch_for(progress, load, load_steady=False),
        actions=(*[SMALLER] * bool(increment), STABILITY_LOST, END, ELSEWHERE),
        context=context,
        review=lambda answer: _doubts(progress, load, answer),
    )


def advice_on(counsel: advising.Counsel) -> Advice:
    """For a load that the operator has settled on, whatever was advised."""
    if not counsel.doubts:
        return counsel.advice
    return Advice(kind="stop", headline="This is against the advice.", reason=counsel.advice.reason)


def repeat_prompt(progress: Progress, voided: Answer) -> Prompt:
    load = progress.load_in(voided)
    return Prompt(
        topic="repeat",
        title="Voided step",
        instruction=f"Repeat the step with {load.total_kg:.1f} kg to {load.side}?",
        details=carrying.listing(load),
        help=("A voided step counts for nothing. The test may be incomplete without it.",),
        confirm="Repeat it",
        actions=(Action(name="skip", label="Do not repeat it", slot=0),),
        context={**voided.context, "voided": voided.seq},
    )
