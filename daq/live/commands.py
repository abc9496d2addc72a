"""What the operator's commands add to the journal."""

from dataclasses import replace

from daq.live import corrections
from daq.live.amendments import amending
from daq.live.questioning import DoubtError, ask_first, queries_raised, required_words
from daq.live.reading_checks import doubts_about
from daq.live.session import Session
from daq.live.stored_prompts import day_to_store
from daq.messages import Command
from protocols import day
from protocols.errors import InputError
from protocols.procedure import answering
from protocols.procedure.journal import Answer, NewEntry, Reading
from protocols.procedure.prompt import Prompt

__all__ = ["DoubtError", "UnsteadyError", "entries_for"]

MOVED_ON = "The test has moved on. Read the new instruction first."


class UnsteadyError(InputError):
    """The same command will do once the sensor has settled."""


def entries_for(
    session: Session, command: Command, now_s: float, changed_boat_file: str | None = None
) -> list[NewEntry]:
    """Raises InputError to refuse the command, and DoubtError to query it."""
    guide = session.guide
    if guide.prompt is None:
        raise InputError("This recording is finished, and takes nothing more.")
    is_for_the_prompt = command.kind in ("confirm", "action", "back")
    if is_for_the_prompt and command.prompt_id not in session.prompt_ids:
        raise InputError(MOVED_ON)
    match command.kind:
        case "note":
            words = required_words(command, "Type the note.")
            return [("note", {"test": guide.prompt.test, "text": words})]
        case "back":
            return corrections.taking_back(guide.situation, guide.prompt)
        case "void":
            return corrections.voiding(guide.journal, command)
        case "correct":
            return corrections.correcting(guide.situation, command)
        case "explain":
            return corrections.explaining(guide.situation, command)
        case "amend":
            return amending(guide.situation, command, changed_boat_file)
        case _:
            return _answer_entries(session, _answer(session, guide.prompt, command, now_s))


def _answer_entries(session: Session, answer: Answer) -> list[NewEntry]:
    entry = _as_entry(session, answer)
    if not day.finishes_the_day(answer):
        return [entry]
    return [entry, ("finished", day_to_store(session.guide.situation))]


def _as_entry(session: Session, answer: Answer) -> NewEntry:
    data = answer.model_dump(mode="json", exclude={"seq", "time_s"})
    if answer.topic != "stop" and (prompt := session.guide.prompt):
        data["prompt"] = prompt.model_dump(mode="json")
    # An event, such as a reconnection, may yet reach the journal before this answer does.
    return "answer", {**data, "follows_seq": session.guide.journal.entries[-1].seq}


def _answer(session: Session, prompt: Prompt, command: Command, now_s: float) -> Answer:
    guide = session.guide
    if command.kind == "stop":
        if guide.procedure is None:
            raise InputError("No test is running.")
        return day.stop_answer(guide.procedure, required_words(command, "Say why the test stops."))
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
    doubts += answer.overruled
    if prompt.test:
        journal = guide.journal.followed_by(_as_entry(session, answer), time_s=now_s)
        after = replace(guide.situation, journal=journal)
        doubts += [query.text for query in queries_raised(guide.situation, after, prompt)]
    ask_first(tuple(doubts), command)
    return answer.model_copy(update={"overruled": tuple(doubts)})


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
