"""The prompts as they were shown, and what the operator made of them."""

from collections.abc import Iterator
from dataclasses import replace

from daq.live.guide_state import GuideState
from daq.live.stored_prompts import StoredPrompt
from protocols.procedure.display import Display
from protocols.procedure.journal import Answer, Journal
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Field, Prompt
from protocols.units import format_value

NOT_STORED = "What was shown here was not stored. This is today's instruction, without advice."
_BRING_A_PROMPT = ("opened", "resumed", "answer", "void")


def guide_then(whole: Situation, seq: int) -> GuideState:
    """After that entry. The guide is asked only where the recording lacks the prompt."""
    situation = replace(whole, journal=Journal(whole.journal.entries[:seq]))
    shown = _shown(whole.journal, seq)
    if situation.journal.finished:
        return GuideState.showing(situation, None, Display())
    if shown is None:
        guide = GuideState.of(situation)
        prompt, remarks = guide.prompt, [NOT_STORED]
        assert prompt is not None
        prompt = prompt.model_copy(update={"advice": None, "watch": None})
        guide = replace(guide, display=guide.display.model_copy(update={"plot": None}))
    else:
        prompt, remarks = shown.prompt, []
        guide = GuideState.showing(situation, prompt, shown.display)

    if answer := _answer_to(prompt, whole.journal, seq):
        if shown is None and answer.advice:
            remarks = [f"Advice at the time: {answer.advice}"]
        remarks = [*_what_was_done(prompt, answer), *remarks]
    details = (*remarks, *prompt.details)
    return replace(guide, prompt=prompt.model_copy(update={"details": details}))


def _shown(journal: Journal, seq: int) -> StoredPrompt | None:
    """A prompt is journalled a moment after the entry that brings it up."""
    turn_seq = max(e.seq for e in journal.entries[:seq] if e.kind in _BRING_A_PROMPT)
    prompts = [entry for entry in journal.of_kind("prompt") if entry.data["prompt_id"] >= turn_seq]
    made = [entry for entry in prompts if entry.seq <= seq]
    coming = [entry for entry in prompts if entry.data["prompt_id"] <= seq]
    chosen = made[-1:] or coming[:1]
    return StoredPrompt.model_validate(chosen[0].data) if chosen else None


def _answer_to(prompt: Prompt, journal: Journal, seq: int) -> Answer | None:
    turn = next((e for e in journal.entries[seq:] if e.kind in _BRING_A_PROMPT), None)
    answer = next((a for a in journal.all_answers if turn and a.seq == turn.seq), None)
    return answer if answer and answer.topic in (prompt.topic, "stop") else None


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
    if field.kind == "tick":
        return "yes" if answer.values[field.name] else "no"
    if field.kind == "number":
        typed = " (typed)" if field.name in answer.typed else ""
        return format_value(answer.number(field.name), field.unit) + typed
    labels = {choice.value: choice.label for choice in field.choices}
    return labels.get(answer.text(field.name), answer.text(field.name))


def transcript(journal: Journal) -> Iterator[tuple[float, str]]:
    """Times and lines, for where there is no screen."""
    answers = {answer.seq: answer for answer in journal.all_answers}
    for entry in journal.entries:
        lines, data = [], entry.data
        if answer := answers.get(entry.seq):
            shown = _shown(journal, entry.seq - 1)
            lines = [f"Advice: {answer.advice}"] if answer.advice else []
            lines.append(answer.summary)
            if shown:
                lines += [f"  {line}" for line in _what_was_done(shown.prompt, answer)]
        elif entry.kind == "alarm" and data["raised"]:
            lines = [f"{'ALARM' if data['urgent'] else 'Warning'}: {data['text']}"]
        elif entry.kind == "void":
            lines = [f"Voided {data['summary']}. Reason: {data['reason']}"]
        elif entry.kind in ("note", "gap"):
            lines = [f"{entry.kind.title()}: {data['text']}"]
        for line in lines:
            yield entry.time_s, line
