"""The prompts of the wind stiffness test, and the journal as its sheet."""

from typing import Any

from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.heeling import EMPTY_BOAT, latest_before, place_and_read
from protocols.particulars import SIDES, Side
from protocols.procedure.journal import Answer
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Watch, choice, heel_field, tick
from protocols.procedure.zeroing import tare_prompt
from protocols.sailing.wind_stiffness.limits import LEAST_REEFED_SHARE, clause, wind_speed
from protocols.sailing.wind_stiffness.scoring import plan, side_finding, usable_reef
from protocols.sailing.wind_stiffness.step import Step, check_step

LOST = Action(
    name="lost", label="She floods or capsizes", asks="What happened?", slot=1, kind="step"
)
REEF = Action(name="reef", label="End here, reefed", slot=2, kind="step")
_WATER = {"dry": "Clear of coming in", "filling": "On the point of coming in"}


def steps(situation: Situation) -> list[Step]:
    return [
        _row(situation, answer)
        for answer in situation.answers("pull", "measure")
        if answer.action == LOST.name or (answer.topic == "measure" and not answer.action)
    ]


def _row(situation: Situation, answer: Answer) -> Step:
    sails = _sails(situation.boat, latest_before(situation, answer, "sails"))
    lost = {"water": "lost"} if answer.action else {}
    return Step.from_answers(answer, **answer.context["row"] | (sails or {}) | lost)


def _sails(boat: Boat, asked: Answer | None) -> dict[str, Any] | None:
    """As they were typed, or else from the boat file if it has them."""
    if asked:
        return dict(asked.values)
    rig = boat.sailing.stiffness
    if not (rig.sail_area_m2 and boat.sailing.sail_lever_m):
        return None
    filed = rig.model_dump(include={"sail_area_m2", "reefed_area_m2", "reefed_lever_m"})
    return filed | {"sail_lever_m": boat.sailing.sail_lever_m}


def next_prompt(situation: Situation) -> Prompt | None:
    boat, rows = situation.boat, steps(situation)
    sails = _sails(boat, situation.latest("sails"))
    sides = [side for side in SIDES if not _is_decided(situation, rows, side)]
    if not sides:
        return None
    if situation.latest_since_picked("prepare") is None:
        return _prepare_prompt(boat)
    if sails is None:
        return _sails_prompt(boat)
    if prompt := mounting_prompt(situation) or tare_prompt(situation):
        return prompt
    row = {"side": sides[0], "prepared": True, **sails}
    pull = _pull_prompt(boat, rows, sides[0], row)
    return place_and_read(situation, pull, _measure_prompt(boat, rows, sides[0], row))


def _is_decided(situation: Situation, rows: list[Step], side: Side) -> bool:
    full = plan(rows, "sail")
    if full is None:
        return False
    settled = [a for a in situation.answers("pull", "measure") if a.action == REEF.name]
    sails = (usable_reef(rows) or full) if settled else full
    return side_finding(situation.boat, rows, side, sails).check.verdict != "incomplete"


def _prepare_prompt(boat: Boat) -> Prompt:
    return Prompt(
        topic="prepare",
        kind="setup",
        title="Before the pull",
        instruction="Take out the crew, stores and fuel, and put 75 kg at the helm.",
        clause=f"{clause(boat)}.2",
        details=(
            "Rig a pull-down line to the mast, with the load cell in it.",
            "Moor her against the pull, with the lines parallel to it. She may capsize.",
        ),
        help=(
            "The pull on the line stands for the wind in her sails. She must stand up to enough "
            "of it before water comes in or she heels 45°.",
            EMPTY_BOAT,
            f"Take the place of the 75 kg from your copy of the standard, {clause(boat)}.2.",
        ),
        fields=(
            tick("sails", "Sails lowered, and ready to hoist"),
            tick("keel", "Keel raised unless it locks down"),
            tick("weight", "The 75 kg is where the standard puts it"),
        ),
    )


def _sails_prompt(boat: Boat) -> Prompt:
    def review(answer: Answer) -> list[str]:
        """No row holds these until the first pull, and that would be late to learn of a slip."""
        step = Step.from_answers(answer, side="port")
        check_step(boat, step)
        if (step.reefed_area_m2 is None) != (step.reefed_lever_m is None):
            raise InputError("Give both the reefed area and its lever, or neither.")
        if step.reefed_area_m2 and not usable_reef([step]):
            least_m2 = LEAST_REEFED_SHARE * answer.number("sail_area_m2")
            raise InputError(f"A reefed area counts only if it is over {least_m2:.2f} m².")
        return []

    return Prompt(
        topic="sails",
        kind="setup",
        title="Her sail plan",
        instruction="Give the sails' area as seen from the side, and its lever.",
        clause=f"{clause(boat)}.5",
        details=(
            "The lever is the height of the sails' centre over that of the area under water.",
        ),
        help=(
            "She may pass reefed, if more than two thirds of her sail is left. She then needs a "
            "warning label. Leave the reefed figures blank if she has no reef.",
        ),
        fields=(
            Field(name="sail_area_m2", label="Full sail", unit="m²", minimum=0.1),
            Field(name="sail_lever_m", label="Its lever", unit="m", minimum=0.1),
            Field(name="reefed_area_m2", label="Reefed", unit="m²", required=False, minimum=0.1),
            Field(
                name="reefed_lever_m", label="Reefed lever", unit="m", required=False, minimum=0.1
            ),
        ),
        review=review,
    )


def _pull_prompt(boat: Boat, rows: list[Step], side: Side, row: dict[str, Any]) -> Prompt:
    pulls, full, reef = [r for r in rows if r.side == side], plan(rows, "sail"), usable_reef(rows)
    instruction = f"Ease off, and pull her down about 10° to {side}."
    so_far = f"She must stand up to more than {wind_speed(boat).text}."
    if pulls and full:
        instruction = f"Pull her about 5° further to {side}."
        so_far = side_finding(boat, rows, side, full).words
        if (pulls[-1].angle_deg or 0) > 45 or pulls[-1].water == "lost":
            instruction = f"Ease off, and pull her to {side} again, less far."
    passes_reefed = reef and side_finding(boat, rows, side, reef).check.verdict == "pass"
    return Prompt(
        topic="pull",
        title=f"Pull to {side}",
        instruction=instruction,
        clause=f"{clause(boat)}.3",
        details=(so_far, "Stop short where water is about to come in, and at 45°."),
        help=(
            "Pull in small stages. Each is turned into a wind speed, and this side ends once "
            "that is enough.",
        ),
        watch=Watch(limits=False),
        confirm="Holding",
        actions=(LOST, REEF) if passes_reefed else (LOST,),
        context={"row": row, "pull": len(pulls) + 1},
    )


def _measure_prompt(boat: Boat, rows: list[Step], side: Side, row: dict[str, Any]) -> Prompt:
    pulls = [each for each in rows if each.side == side]
    return Prompt(
        topic="measure",
        kind="step",
        title=f"Held to {side}",
        instruction="Hold the line steady, and measure.",
        clause=f"{clause(boat)}.4",
        help=("The lever is the distance, square, between the pull-down and mooring lines.",),
        photo=f"The boat held down to {side}, with both lines and her low side in view",
        watch=Watch(load_steady=True, limits=False),
        fields=(
            Field(name="line_lever_m", label="Between the lines", unit="m", minimum=0.01),
            choice("water", "Water is", _WATER),
            Field(name="tension_kg", label="Tension", unit="kg", role="load", minimum=0.1),
            heel_field(side).model_copy(update={"minimum": 0.1, "maximum": 89}),
        ),
        actions=(LOST,),
        context={"row": row, "pull": len(pulls) + 1},
    )
