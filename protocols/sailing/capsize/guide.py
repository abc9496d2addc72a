"""The prompts of the capsize-recovery test, and the journal as its sheet."""

from itertools import pairwise

from protocols.boat.boat import Boat
from protocols.heeling import EMPTY_BOAT, latest_before
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import (
    YES_OR_NO,
    Action,
    Field,
    Prompt,
    Timer,
    Watch,
    choice,
    text,
    tick,
)
from protocols.sailing.capsize.scoring import (
    MOST_ATTEMPTS,
    Stage,
    Step,
    afloat_time,
    check_step,
    clause,
    in_minutes,
    of_stage,
    righted,
    righting_time,
)

SINKS = Action(name="sinks", label="She sinks", asks="What happened?", slot=1, kind="step")
TOO_LOW = Action(
    name="too_low", label="She floats too low", asks="What happened?", slot=1, kind="step"
)
GIVES_UP = Action(
    name="gives_up", label="The attempt fails", asks="What happened?", slot=2, kind="step"
)


def steps(situation: Situation) -> list[Step]:
    rows = []
    for before, answer in pairwise(situation.answers()):
        if answer.topic in ("watch", "attempt", "bail"):
            rows.append(_row(situation, answer))
        elif answer.topic == "stop" and before.topic == "start" and "persons" in before.values:
            # An attempt at righting that is stopped is one of her three.
            rows.append(
                Step.from_answers(before, answer, recovery_stage="righting", succeeded=False)
            )
    return rows


def _row(situation: Situation, answer: Answer) -> Step:
    row = dict(answer.context["row"])
    if answer.topic == "attempt" and (start := latest_before(situation, answer, "start")):
        row |= start.values
    if "likelihood" in row and (prepared := latest_before(situation, answer, "prepare")):
        row["likelihood"] = prepared.text("likelihood")
    if answer.topic != "bail":
        row["succeeded"] = not answer.action
    if "started_s" in answer.context and not answer.action:
        row["duration_s"] = max(round(answer.time_s - answer.context["started_s"], 1), 0.1)
    return Step.from_answers(answer, **row)


def next_prompt(situation: Situation) -> Prompt | None:
    boat, rows = situation.boat, steps(situation)
    stage = _next_stage(boat, rows)
    if stage is None:
        return None
    prepared = situation.latest_since_picked("prepare")
    if prepared is None:
        return _prepare_prompt(boat)
    if stage == "one-person":
        return _bail_prompt(boat)
    start = situation.just_did("start")
    if stage == "righting":
        number = len(of_stage(rows, stage)) + 1
        return _attempt_prompt(boat, start) if start else _crew_prompt(boat, number)
    return _watch_prompt(boat, stage, start) if start else _start_prompt(boat, stage, prepared)


def _next_stage(boat: Boat, rows: list[Step]) -> Stage | None:
    if any(not row.succeeded and row.recovery_stage != "righting" for row in rows):
        return None
    if not of_stage(rows, "capsized"):
        return "capsized"
    if not righted(boat, rows):
        return "righting" if len(of_stage(rows, "righting")) < MOST_ATTEMPTS else None
    afterwards: tuple[Stage, ...] = ("one-person", "full-crew")
    return next((stage for stage in afterwards if not of_stage(rows, stage)), None)


def _prepare_prompt(boat: Boat) -> Prompt:
    return Prompt(
        topic="prepare",
        kind="setup",
        title="Before the capsize",
        instruction="Take out stores and fuel. Leave her standard equipment and buoyancy in place.",
        clause=clause(boat),
        details=("People go in the water: buoyancy aids on, and a safety boat at hand.",),
        help=(
            "She is capsized, left to float, righted by her crew, and then boarded while swamped.",
            EMPTY_BOAT,
            "The chance of a capsize goes into her owner's manual in your words, such as "
            "'likely in a fresh breeze'.",
        ),
        fields=(
            tick("rig", "Any sails set and sheeted, any keel down"),
            tick("depth", "Calm water, deep enough for her to invert"),
            text("likelihood", "Chance of capsize in use"),
        ),
    )


def _start_prompt(boat: Boat, stage: Stage, prepared: Answer) -> Prompt:
    row: dict[str, object] = {"recovery_stage": stage, "prepared": True}
    if stage == "capsized":
        title = "Capsize her"
        instruction = (
            "Turn her keel up, or as far over as she will lie. The crew stay in the water."
        )
        row["likelihood"] = prepared.text("likelihood")
    else:
        title = "The whole crew"
        instruction = (
            f"Without bailing, bring {boat.crew_limit} persons aboard, of 75 kg on average."
        )
        row["persons"] = boat.crew_limit
    return Prompt(
        topic="start",
        title=title,
        instruction=instruction,
        clause=clause(boat, stage),
        help=(
            "Start the clock once that is done. "
            f"She must float for over {in_minutes(afloat_time(boat))}.",
        ),
        watch=Watch(limits=False),
        confirm="Start the clock",
        context={"row": row},
    )


def _watch_prompt(boat: Boat, stage: Stage, start: Answer) -> Prompt:
    is_capsized = stage == "capsized"
    floats = "She is still afloat" if is_capsized else "About level, with 2/3 of her gunwale dry"
    return Prompt(
        topic="watch",
        kind="step",
        title="Capsized" if is_capsized else "The whole crew",
        instruction="Leave her be, and watch how she floats.",
        clause=clause(boat, stage),
        help=(
            "She must stay afloat until the time is up."
            if is_capsized
            else "Two thirds of the length of her gunwale or coaming must stay above the water.",
        ),
        photo="The boat capsized" if is_capsized else "The boat swamped, with her crew aboard",
        timer=Timer(
            label="Afloat", started_s=start.time_s, seconds=(afloat_time(boat).value or 0) + 1
        ),
        watch=Watch(limits=False),
        fields=(tick("floats", floats),),
        actions=(SINKS if is_capsized else TOO_LOW,),
        context={"row": start.context["row"], "started_s": start.time_s},
    )


def _crew_prompt(boat: Boat, number: int) -> Prompt:
    def review(answer: Answer) -> list[str]:
        """Before they go into the water."""
        check_step(Step.from_answers(answer, recovery_stage="righting"))
        return []

    counts = {str(count): str(count) for count in range(1, boat.crew_limit + 1)}
    return Prompt(
        topic="start",
        title=f"Righting, attempt {number} of {MOST_ATTEMPTS}",
        instruction="Say who will right her. They become the least crew in her manual.",
        clause=clause(boat, "righting"),
        details=("No help and no bailing. They may use only what is fitted to her for good.",),
        help=(
            "Begin with the fewest and lightest who might do it. There are three attempts in all.",
        ),
        watch=Watch(limits=False),
        fields=(
            choice("persons", "Persons", counts),
            Field(name="crew_mass_kg", label="Their mass together", unit="kg", minimum=15),
            text("technique", "How they will do it"),
        ),
        confirm="Start the clock",
        review=review,
    )


def _attempt_prompt(boat: Boat, start: Answer) -> Prompt:
    return Prompt(
        topic="attempt",
        kind="step",
        title="Righting",
        instruction="Confirm the moment that she is upright.",
        clause=clause(boat, "righting"),
        help=(f"It counts only if she is upright in under {in_minutes(righting_time(boat))}.",),
        timer=Timer(
            label="Time allowed",
            started_s=start.time_s,
            seconds=righting_time(boat).value or 0,
            skippable=True,
        ),
        watch=Watch(limits=False),
        confirm="She is upright",
        actions=(GIVES_UP,),
        context={"row": {"recovery_stage": "righting", **start.values}, "started_s": start.time_s},
    )


def _bail_prompt(boat: Boat) -> Prompt:
    return Prompt(
        topic="bail",
        kind="step",
        title="One person aboard",
        instruction="Bring one person of 75 kg aboard. Do not bail yet.",
        clause=clause(boat, "one-person"),
        help=("She must float high enough for water to be got out faster than it comes in.",),
        photo="The boat swamped, with one person aboard",
        watch=Watch(limits=False),
        fields=(choice("succeeded", "Could be pumped or bailed", YES_OR_NO),),
        context={"row": {"recovery_stage": "one-person", "persons": 1}},
    )
