"""What the operator's commands add to the journal."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from daq.live import corrections
from daq.live.amendments import amending
from daq.live.guide_state import GuideState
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

__all__ = ["DoubtError", "UnsteadyError", "entries_for", "work_for"]

MOVED_ON = "The test has moved on. Read the new instruction first."


class UnsteadyError(InputError):
    """The same command will do once the sensor has settled."""


def entries_for(
    session: Session, command: Command, now_s: float, changed_boat_file: str | None = None
) -> list[NewEntry]:
    return work_for(session, command, now_s, changed_boat_file)()


def work_for(
    session: Session, command: Command, now_s: float, changed_boat_file: str | None = None
) -> Callable[[], list[NewEntry]]:
    """Reads the sensors now. What it returns scores the tests, which is slow, on any thread.

    Either raises InputError to refuse the command. The work raises DoubtError to query it.
    """
    guide = session.guide
    if guide.prompt is None:
        raise InputError("This recording is finished, and takes nothing more.")
    is_for_the_prompt = command.kind in ("confirm", "action", "back")
    if is_for_the_prompt and command.prompt_id not in session.prompt_ids:
        raise InputError(MOVED_ON)
    if command.kind != "confirm":
        return partial(_without_sensors, guide, guide.prompt, command, changed_boat_file)

    answering.wait_for_timer(guide.prompt, now_s)
    readings = _readings(session, guide.prompt, command, now_s)
    doubts = [
        doubt
        for field in guide.prompt.fields
        if field.name in readings
        for doubt in doubts_about(session, field, readings[field.name])
    ]
    return partial(_confirming, guide, guide.prompt, command, readings, doubts, now_s)


def _without_sensors(
    guide: GuideState, prompt: Prompt, command: Command, changed_boat_file: str | None
) -> list[NewEntry]:
    match command.kind:
        case "note":
            words = required_words(command, "Type the note.")
            return [("note", {"test": prompt.test, "text": words})]
        case "back":
            return corrections.taking_back(guide.situation, prompt, command)
        case "void":
            return corrections.voiding(guide.journal, command)
        case "correct":
            return corrections.correcting(guide.situation, command)
        case "explain":
            return corrections.explaining(guide.situation, command)
        case "amend":
            return amending(guide.situation, command, changed_boat_file)
        case "stop":
            if guide.procedure is None:
                raise InputError("No test is running.")
            reason = required_words(command, "Say why the test stops.")
            return _answer_entries(guide, day.stop_answer(guide.procedure, reason))
        case _:
            return _answer_entries(guide, answering.act(prompt, command.action, command.text))


def _confirming(
    guide: GuideState,
    prompt: Prompt,
    command: Command,
    readings: dict[str, Reading],
    sensor_doubts: list[str],
    now_s: float,
) -> list[NewEntry]:
    answer = answering.confirm(prompt, command.values, readings, now_s)
    doubts = (*sensor_doubts, *answer.overruled)
    if prompt.test:
        journal = guide.journal.followed_by(_as_entry(guide, answer), time_s=now_s)
        after = replace(guide.situation, journal=journal)
        doubts += tuple(query.text for query in queries_raised(guide.situation, after, prompt))
    ask_first(doubts, command)
    return _answer_entries(guide, answer.model_copy(update={"overruled": doubts}))


def _answer_entries(guide: GuideState, answer: Answer) -> list[NewEntry]:
    entry = _as_entry(guide, answer)
    if not day.finishes_the_day(answer):
        return [entry]
    return [entry, ("finished", day_to_store(guide.situation))]


def _as_entry(guide: GuideState, answer: Answer) -> NewEntry:
    data = answer.model_dump(mode="json", exclude={"seq", "time_s"})
    if answer.topic != "stop" and guide.prompt:
        data["prompt"] = guide.prompt.model_dump(mode="json")
    # An event, such as a reconnection, may yet reach the journal before this answer does.
    return "answer", {**data, "follows_seq": guide.journal.entries[-1].seq}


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
