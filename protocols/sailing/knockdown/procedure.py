"""The knockdown-recovery test on the dock."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.heeling import EMPTY_BOAT, latest_before
from protocols.procedure.display import Display
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import YES_OR_NO, Action, Prompt, Timer, Watch, choice, text, tick
from protocols.queries import with_queries
from protocols.results import Result
from protocols.sailing.common import RecoveryTest
from protocols.sailing.knockdown import scoring
from protocols.sailing.knockdown.scoring import MASTHEAD_WORDS, Step, clause, hold, masthead

SLIPPED = Action(name="slipped", label="She came up early", slot=0)
LOST = Action(name="lost", label="She inverts or sinks", asks="What happened?", slot=1, kind="step")


class KnockdownRecovery(RecoveryTest[Step]):
    name = "knockdown-recovery"
    title = "Knockdown-recovery test"
    step_type = Step

    def figures(self, boat: Boat) -> list[Figure]:
        return [hold(boat)]

    def next_prompt(self, situation: Situation) -> Prompt | None:
        if self.steps(situation):
            return None
        # Once she is released her outcome is owed, whatever stop or restart comes between.
        own = (a for a in situation.journal.all_answers if a.test == self.name)
        turns = [answer for answer in own if answer.topic in ("pull", "hold", "outcome")]
        if turns and turns[-1].topic == "hold" and not turns[-1].action:
            return _outcome_prompt(situation.boat, turns[-1])
        prepared = situation.latest_since_picked("prepare")
        if prepared is None:
            return _prepare_prompt(situation.boat)
        if down := situation.just_did("pull"):
            return _hold_prompt(situation.boat, down)
        return _pull_prompt(situation.boat, prepared)

    def steps(self, situation: Situation) -> list[Step]:
        return [
            _row(situation, answer)
            for answer in situation.answers("pull", "hold", "outcome")
            if answer.action == LOST.name or answer.topic == "outcome"
        ]

    def check_step(self, boat: Boat, step: Step) -> None:
        """Any row that can be read could be true."""

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        result = self.result(
            scoring.findings(boat, steps),
            clause(boat),
            f"She recovers from the knockdown of category {boat.category}, and can be bailed.",
            scoring.ANY_FAILURE_STANDS,
            notes=[f"In place of persons: {step.stand_in}." for step in steps if step.stand_in],
        )
        return with_queries(result, boat, steps, scoring.queries(boat, steps))

    def display(self, situation: Situation) -> Display:
        return Display(progress=f"Category {situation.boat.category}: {hold(situation.boat).text}")


def _row(situation: Situation, answer: Answer) -> Step:
    row = dict(answer.context["row"])
    if prepared := latest_before(situation, answer, "prepare"):
        row["stand_in"] = prepared.text("stand_in")
    if answer.action:
        row["recovered"] = False
    return Step.from_answers(answer, **row)


def _prepare_prompt(boat: Boat) -> Prompt:
    return Prompt(
        topic="prepare",
        kind="setup",
        title="Before the knockdown",
        instruction=f"Take out stores and fuel, and place {boat.crew_limit} crew or their weight.",
        clause=clause(boat),
        details=("She may flood or sink. Use sheltered water, with a safety boat at hand.",),
        help=(
            EMPTY_BOAT,
            f"Take the crew's places from your copy of the standard, {clause(boat)}.2. Use weights "
            "rather than people, and say what they are.",
        ),
        fields=(
            tick("sails", "Sails lowered; keel raised unless it locks down"),
            tick("crew", "The crew, or their weight, is in place"),
            tick("side", "She goes down on her worse side"),
            text("stand_in", "In place of persons", required=False),
        ),
    )


def _pull_prompt(boat: Boat, prepared: Answer) -> Prompt:
    row = {
        "masthead": masthead(boat),
        "prepared": True,
        "persons": boat.crew_limit,
        "stand_in": prepared.text("stand_in"),
    }
    return Prompt(
        topic="pull",
        title="Knock her down",
        instruction=f"Haul her over until {MASTHEAD_WORDS[masthead(boat)]}.",
        clause=clause(boat),
        details=("Confirm once she is there. That starts the clock.",),
        help=("This stands for a gust that lays her flat. Haul on a line from the masthead.",),
        watch=Watch(limits=False),
        confirm="She is down",
        actions=(LOST,),
        context={"row": row},
    )


def _hold_prompt(boat: Boat, down: Answer) -> Prompt:
    return Prompt(
        topic="hold",
        title="Hold her down",
        instruction="Hold her there until the time is up, and let any water come in.",
        clause=clause(boat),
        help=("If she comes up before the time is over, say so, and knock her down again.",),
        photo="The boat held down, with her masthead and any opening in view",
        timer=Timer(label="Held down", started_s=down.time_s, seconds=hold(boat).value or 0),
        watch=Watch(limits=False),
        confirm="Release her",
        actions=(SLIPPED, LOST),
        context={"row": down.context["row"], "down_s": down.time_s},
    )


def _outcome_prompt(boat: Boat, released: Answer) -> Prompt:
    held_s = min(round(released.time_s - released.context["down_s"], 1), 3600)
    return Prompt(
        topic="outcome",
        kind="step",
        title="Released",
        instruction="Let go, give her no help, and say what she does.",
        clause=clause(boat),
        help=(
            "She must come up unaided, and float high enough for water to be got out faster "
            "than it comes in.",
        ),
        watch=Watch(limits=False),
        fields=(
            choice("recovered", "Comes upright promptly", YES_OR_NO),
            choice("can_be_bailed", "Can be pumped or bailed", YES_OR_NO),
        ),
        context={"row": released.context["row"] | {"held_s": held_s}},
    )
