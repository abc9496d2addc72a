"""What the operator's commands add to the journal."""

import re
from collections import Counter
from dataclasses import replace

from pydantic import ValidationError

from daq.live.reading_checks import doubts_about
from daq.live.session import Session
from daq.live.stored_prompts import verdicts_to_store
from daq.messages import Command
from protocols import day
from protocols.errors import InputError
from protocols.procedure import answering
from protocols.procedure.journal import Answer, NewEntry, Reading
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Prompt
from protocols.results import Query


class UnsteadyError(InputError):
    """The same command will do once the sensor has settled."""


class DoubtError(Exception):
    """The command can be carried out, once the operator has seen these doubts."""

    def __init__(self, doubts: tuple[str, ...]) -> None:
        self.doubts = doubts


def entries_for(session: Session, command: Command, now_s: float) -> list[NewEntry]:
    """Raises InputError to refuse the command, and DoubtError to query it."""
    prompt = session.guide.prompt
    if prompt is None:
        raise InputError("This recording is finished, and takes nothing more.")
    if command.kind == "note":
        return [("note", {"test": prompt.test, "text": _words(command, "Type the note.")})]
    if command.kind == "void":
        return _voids(session, command)

    answer = _answer(session, prompt, command, now_s)
    data = answer.model_dump(mode="json", exclude={"seq", "time_s"})
    # An event, such as a reconnection, may yet reach the journal before this answer does.
    entry: NewEntry = ("answer", {**data, "follows_seq": session.guide.journal.entries[-1].seq})
    if not day.finishes_the_day(answer):
        return [entry]
    # A step may have been voided since its test's verdict was shown.
    return [entry, ("finished", {"verdicts": verdicts_to_store(session.guide.results)})]


def _words(command: Command, otherwise: str) -> str:
    if not command.text.strip():
        raise InputError(otherwise)
    return command.text.strip()


def _voids(session: Session, command: Command) -> list[NewEntry]:
    voidable = session.guide.journal.voidable()
    chosen = next((answer for answer in voidable if answer.seq == command.seq), None)
    if chosen is None:
        raise InputError("That cannot be voided: it is void already, or later steps rest on it.")
    reason = _words(command, "Say why it is void.")
    voided = [chosen]
    if chosen.kind == "setup":  # later setup may rest on it, as the sign check does on the list
        voided = [a for a in voidable if a.test == chosen.test and a.seq >= chosen.seq]
    return [("void", {"seq": a.seq, "summary": a.summary, "reason": reason}) for a in voided]


def _answer(session: Session, prompt: Prompt, command: Command, now_s: float) -> Answer:
    guide = session.guide
    if command.kind == "stop":
        if guide.procedure is None:
            raise InputError("No test is running.")
        return day.stop_answer(guide.procedure, _words(command, "Say why the test stops."))
    if command.prompt_id != guide.prompt_entry.seq:
        raise InputError("The test has moved on. Read the new instruction first.")
    if command.kind == "action":
        return answering.act(prompt, command.action, command.text)

    answering.wait_for_timer(prompt, now_s)
    readings = _readings(session, prompt, command, now_s)
    answer = answering.confirm(prompt, command.values, readings, now_s)
    doubts = [
        doubt
        for field in prompt.fields
        if field.name in readings
        for doubt in doubts_about(session, field, readings[field.name])
    ]
    queries = [query.text for query in _queries_raised(guide.situation, prompt, answer)]
    answer = answer.model_copy(update={"overruled": (*doubts, *answer.overruled, *queries)})
    if _without_figures(answer.overruled) - _without_figures(command.overruled):
        raise DoubtError(answer.overruled)
    return answer


def _queries_raised(situation: Situation, prompt: Prompt, answer: Answer) -> list[Query]:
    if prompt.test is None:
        return []
    entry: NewEntry = ("answer", answer.model_dump(mode="json", exclude={"seq", "time_s"}))
    after = replace(situation, journal=situation.journal.followed_by(entry, time_s=answer.time_s))
    try:
        return day.queries_raised(situation, after)
    except ValidationError as error:
        problem = error.errors()[0]
        raise InputError(f"{' '.join(map(str, problem['loc']))}: {problem['msg']}.") from None


def _without_figures(doubts: tuple[str, ...]) -> Counter[str]:
    """A doubt quotes live figures, which have moved a little by the time it is overruled."""
    return Counter(re.sub(r"[-\d.]+", "", doubt) for doubt in doubts)


def _readings(
    session: Session, prompt: Prompt, command: Command, now_s: float
) -> dict[str, Reading]:
    """From the sensor behind each field that was not typed."""
    gauges = session.gauges(now_s)
    readings = {}
    for field in prompt.fields:
        gauge = gauges.get(field.name)
        if gauge is None or command.values.get(field.name, "").strip():
            continue
        if gauge.reading and (reading := session.reader.reading(field)):
            readings[field.name] = reading
        elif field.required:
            or_type = "" if field.unmounted else ", or type the value"
            raise UnsteadyError(
                f"{field.label}: no steady reading ({gauge.status}). Wait{or_type}."
            )
    return readings
