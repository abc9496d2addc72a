"""The prompts as they were shown, and what the operator made of them."""

from collections.abc import Iterator
from dataclasses import replace

from daq.live.guide_state import GuideState
from daq.live.stored_prompts import StoredPrompt, prompt_answered, read_stored
from daq.recording.setup import Setup
from daq.scoring import correction_in_words
from protocols.procedure.answering import in_words
from protocols.procedure.display import Display
from protocols.procedure.journal import Answer, Entry, Journal
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Field, Prompt

NOT_STORED = Prompt(topic="", title="Not stored", instruction="What was shown here was not stored.")
_BRING_A_PROMPT = ("opened", "resumed", "answer", "void", "correction", "amended")


def guide_then(whole: Situation, seq: int) -> GuideState:
    """After that entry. Today's guide is never asked."""
    journal = Journal(whole.journal.entries[:seq])
    situation = replace(whole, boat=Setup(boat_toml=journal.boat_toml).boat, journal=journal)
    if journal.finished:
        return GuideState.showing(situation, None, Display())
    shown, answer = _shown(whole.journal, seq), _next_answer(whole.journal, seq)
    answered = prompt_answered(whole.journal, answer.seq) if answer else None
    prompt = shown.prompt if shown else answered or NOT_STORED
    guide = GuideState.showing(situation, prompt, shown.display if shown else Display())
    if answer is None or answer.topic not in (prompt.topic, "stop"):
        return guide
    details = (*_what_was_done(prompt, answer), *prompt.details)
    return replace(guide, prompt=prompt.model_copy(update={"details": details}))


def _shown(journal: Journal, seq: int) -> StoredPrompt | None:
    """A prompt is journalled a moment after the entry that brings it up."""
    turn_seq = max(e.seq for e in journal.entries[:seq] if e.kind in _BRING_A_PROMPT)
    prompts = [entry for entry in journal.of_kind("prompt") if entry.data["prompt_id"] >= turn_seq]
    made = [entry for entry in prompts if entry.seq <= seq]
    coming = [entry for entry in prompts if entry.data["prompt_id"] <= seq]
    chosen = made[-1:] or coming[:1]
    return read_stored(StoredPrompt, chosen[0].data) if chosen else None


def _next_answer(journal: Journal, seq: int) -> Answer | None:
    turn = next((e for e in journal.entries[seq:] if e.kind in _BRING_A_PROMPT), None)
    return next((a for a in journal.answers_as_given if turn and a.seq == turn.seq), None)


def _what_was_done(prompt: Prompt, answer: Answer) -> Iterator[str]:
    entered = [
        f"{field.label}: {_in_words(field, answer)}"
        for field in prompt.fields
        if answer.values.get(field.name) is not None
    ]
    if entered:
        yield f"Entered here. {'; '.join(entered)}."
    elif answer.action or answer.topic == "stop":
        reason = f" Reason: {answer.reason}" if answer.reason else ""
        yield f"Chosen here. {answer.summary.removeprefix(prompt.title + ': ')}.{reason}"
    for doubt in answer.overruled:
        yield f"Overruled here. {doubt}"


def _in_words(field: Field, answer: Answer) -> str:
    typed = " (typed)" if field.name in answer.typed else ""
    return in_words(field, answer.values[field.name]) + typed


def transcript(journal: Journal) -> Iterator[tuple[float, str]]:
    """Times and lines, for where there is no screen."""
    answers = {answer.seq: answer for answer in journal.answers_as_given}
    for entry in journal.entries:
        if answer := answers.get(entry.seq):
            yield from ((entry.time_s, line) for line in _answer_lines(journal, answer))
        elif line := _event_line(entry):
            yield entry.time_s, line


def _answer_lines(journal: Journal, answer: Answer) -> Iterator[str]:
    if answer.advice:
        yield f"Advice: {answer.advice}"
    yield answer.summary
    prompt = prompt_answered(journal, answer.seq) or NOT_STORED
    yield from (f"  {line}" for line in _what_was_done(prompt, answer))


def _event_line(entry: Entry) -> str | None:
    data = entry.data
    match entry.kind:
        case "alarm" if data["raised"]:
            return f"{'ALARM' if data['urgent'] else 'Warning'}: {data['text']}"
        case "void" if data.get("back"):
            return f"Went back from {data['summary']}."
        case "void":
            return f"Voided {data['summary']}. Reason: {data['reason']}"
        case "correction" | "amended":
            return f"{correction_in_words(data)} Reason: {data['reason']}"
        case "photo":
            return f"Photograph: {data['caption'] or data['subject']}"
        case "note" | "gap":
            return f"{entry.kind.title()}: {data['text']}"
    return None
