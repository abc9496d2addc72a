"""A day on the dock: who and where, then one test after another, each ending in its verdict."""

from dataclasses import replace
from typing import Any

from protocols.boat.boat import Boat
from protocols.catalogue import PROCEDURES, Performed, outstanding_tests, score_together
from protocols.declarations import FLOODING, UPSET, loss_in
from protocols.logged import with_the_log
from protocols.procedure.journal import Answer, Journal
from protocols.procedure.procedure import Procedure, Situation
from protocols.procedure.prompt import Action, Field, Prompt, choice, text, tick
from protocols.results import Query, Result

FINISH = "finish"
_READ_OF_HER = ("deg", "m", "%", "kPa")  # masses and times are the tester's


def current_procedure(journal: Journal) -> Procedure[Any] | None:
    """The test that was picked last, until its verdict has been seen."""
    turns = [answer for answer in journal.answers if answer.topic in ("pick", "verdict")]
    if not turns or (turns[-1].topic == "verdict" and not turns[-1].action):
        return None
    return PROCEDURES.get(turns[-1].test or turns[-1].text("test"))


def begun_procedures(journal: Journal) -> list[Procedure[Any]]:
    picked = dict.fromkeys(a.text("test") for a in journal.answers if a.topic == "pick")
    return [PROCEDURES[name] for name in picked if name != FINISH]


def performed(situation: Situation) -> list[Performed]:
    """Each test with its steps. One that was picked and left with no step leaves no mark."""
    tests: list[Performed] = []
    for procedure in begun_procedures(situation.journal):
        steps = _steps(situation, procedure)
        answers = (a for a in situation.journal.all_answers if a.test == procedure.name)
        if (
            any(map(_leaves_a_mark, answers))
            or procedure.score(situation.boat, steps).verdict != "incomplete"
        ):
            tests.append((procedure, steps))
    return tests


def _steps(situation: Situation, procedure: Procedure[Any]) -> list[Any]:
    situation = replace(situation, test=procedure.name)
    return with_the_log(situation, procedure.steps(situation))


def _leaves_a_mark(answer: Answer) -> bool:
    """She may be lost before the first step is saved."""
    return answer.kind == "step" or bool(loss_in(answer.reason, losses=f"{UPSET}|{FLOODING}"))


def results(situation: Situation) -> list[Result]:
    return score_together(situation.boat, performed(situation))


def tests_in_hand(situation: Situation) -> list[Performed]:
    """As `performed`, and the test that is running even before its first step."""
    tests, current = performed(situation), current_procedure(situation.journal)
    if current and all(procedure is not current for procedure, _ in tests):
        tests.append((current, _steps(situation, current)))
    return tests


def results_in_hand(situation: Situation) -> list[Result]:
    return score_together(situation.boat, tests_in_hand(situation))


def findings_against(situation: Situation) -> int:
    """How many checks she has failed, or has a reading beyond the limit of."""
    return sum(
        check.verdict == "fail" or ((check.margin or 0) < 0 and check.unit in _READ_OF_HER)
        for result in results_in_hand(situation)
        for check in result.checks
    )


def queries_raised(before: Situation, after: Situation) -> list[Query]:
    """The open queries that a change would bring. Raises InputError for a step that cannot be."""
    earlier, tests = tests_in_hand(before), tests_in_hand(after)
    if tests == earlier and before.boat == after.boat:
        return []
    for procedure, steps in tests:
        known = dict(earlier).get(procedure, ()) if before.boat == after.boat else ()
        for step in steps:
            if step not in known:
                procedure.check_step(after.boat, step)
    asked = _open_queries(before.boat, earlier)
    return [query for key, query in _open_queries(after.boat, tests).items() if key not in asked]


def _open_queries(boat: Boat, tests: list[Performed]) -> dict[tuple[object, ...], Query]:
    """By what each is about, since its words may change from step to step."""
    return {
        (result.test, query.name, query.step): query
        for result in score_together(boat, tests)
        for query in result.open_queries
    }


def finishes_the_day(answer: Answer) -> bool:
    return answer.topic == "pick" and answer.text("test") == FINISH


def stop_answer(procedure: Procedure[Any], reason: str) -> Answer:
    """Leaves a test early. Picking it again goes on from where it was left."""
    summary = f"{procedure.title} stopped early"
    return Answer(test=procedure.name, topic="stop", reason=reason, summary=summary)


def next_prompt(situation: Situation) -> Prompt | None:
    """None once the recording is finished."""
    if situation.journal.finished:
        return None
    if situation.latest("occasion") is None:
        return _occasion_prompt(situation.roles)
    procedure = current_procedure(situation.journal)
    if procedure is None:
        return _pick_prompt(situation)

    situation = replace(situation, test=procedure.name)
    last = situation.latest("stop", "verdict")
    stopped = last is not None and last.topic == "stop"
    prompt = None if stopped else procedure.next_prompt(situation)
    if prompt is None:
        result = next(each for each in results_in_hand(situation) if each.test == procedure.name)
        prompt = _verdict_prompt(result, stopped)
    return prompt.model_copy(update={"test": procedure.name})


def _occasion_prompt(roles: frozenset[str]) -> Prompt:
    waters = {"sea": "Sea water", "brackish": "Brackish", "fresh": "Fresh water"}
    instruments = {"heel": ("level", "Level or tape used"), "load": ("scale", "Scale used")}
    typed_from = [
        text(name, label, required=False)
        for role, (name, label) in instruments.items()
        if role not in roles
    ]
    heard = Field(name="alarm_heard", label="I can hear the alarm", kind="tick", required=False)
    sound_check = [heard.model_copy(update={"sounds_alarm": True})] if roles else []

    def review(answer: Answer) -> list[str]:
        if sound_check and not answer.values[heard.name]:
            return ["You have not heard the alarm. Turn the sound up, or keep the screen in view."]
        return []

    return Prompt(
        topic="occasion",
        kind="setup",
        title="Who and where",
        instruction="Say who is testing, where, and in what conditions.",
        help=(
            "These go at the head of the report. Give the make or number of the level and the "
            "scale that you read figures from, so that a surveyor can trace them.",
            "The tests need smooth water and little wind. Waves and gusts spoil the readings, and "
            "can swamp a boat that is heeled.",
        ),
        fields=(
            text("operator", "Your name"),
            text("surveyor", "Surveyor, if any", required=False),
            text("place", "Place"),
            choice("water", "Water", waters, default="sea"),
            text("wind", "Wind and waves"),
            *typed_from,
            tick("calm", "The water is smooth and the wind is light"),
            *sound_check,
        ),
        review=review,
    )


def _pick_prompt(situation: Situation) -> Prompt:
    so_far = {result.test: result for result in results(situation)}
    tests = {
        name: f"{procedure.title} ({so_far[name].verdict})" if name in so_far else procedure.title
        for name, procedure in PROCEDURES.items()
        if procedure.applies(situation.boat)
    }
    not_begun = [name for name in tests if name not in so_far]
    required = [name for name in not_begun if PROCEDURES[name].is_required(situation.boat)]
    outstanding = outstanding_tests(situation.boat, so_far.values())
    details = [f"Still to do: {'; '.join(outstanding)}."] if outstanding else []
    cautions = []
    if later := situation.boat.later_edition:
        nearest = later.nearest.name
        details.insert(0, f"heelrig lacks the text of this edition, and starts from {nearest}.")
        cautions.append(situation.boat.edition.caution)

    def review(answer: Answer) -> list[str]:
        unfinished = [result.title for result in so_far.values() if result.verdict == "incomplete"]
        if finishes_the_day(answer) and unfinished:
            return [f"Still incomplete: {', '.join(unfinished)}. A finished recording is closed."]
        return []

    return Prompt(
        topic="pick",
        title="Next test",
        instruction="Choose a test, or finish the recording.",
        help=(
            "A test that you choose again goes on from where it was left.",
            "Finishing seals the recording, and nothing can be added afterwards. To go on another "
            "day, quit instead, and use heelrig resume.",
            *cautions,
        ),
        details=tuple(details),
        fields=(
            choice(
                "test",
                "Next",
                tests | {FINISH: "Finish the recording"},
                default=required[0] if required else FINISH,
            ),
        ),
        context={"begun": list(so_far)},
        review=review,
    )


def _verdict_prompt(result: Result, stopped: bool) -> Prompt:
    return Prompt(
        topic="verdict",
        title=f"{result.title}: {result.verdict}",
        instruction="The test is over. Take any weights off with care.",
        clause=result.clause,
        help=(
            "Pass: she has met this test's requirements. Other tests may still be needed.",
            "Fail: she has not. Incomplete: something is missing or queried, and the list says "
            "what. Any figure can still be corrected, until the recording is finished.",
        ),
        confirm="Go on",
        actions=(Action(name="carry_on", label="Back to the test", slot=3),) if stopped else (),
        context={"verdict": result.verdict, "crew_limit": result.crew_limit},
    )
