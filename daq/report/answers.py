"""What the operator declared and set up, in the words in which it was asked."""

from collections.abc import Iterator, Sequence

from daq.report.blocks import Cell, Table, Text
from daq.report.dossier import Recorded
from daq.report.steps import TYPED_KEY, TYPED_MARK
from daq.report.words import amount, label_and_unit, stated
from protocols.procedure.answering import in_words
from protocols.procedure.journal import Answer, Value
from protocols.procedure.prompt import Field


def answered(recorded: Recorded, answer: Answer) -> Iterator[tuple[str, str]]:
    """Each question with its answer. With no prompt, the stored keys stand in for its wording."""
    prompt = recorded.prompt_of(answer)
    corrected = [each for each in recorded.journal.corrections if each.seq == answer.seq]
    fields = {field.name: field for field in prompt.fields} if prompt else {}
    if answer.action:
        yield answer.summary, answer.reason
    for name, value in answer.values.items():
        if value is None:
            continue
        label, unit = label_and_unit(name)
        field = fields.get(name) or Field(name=name, label=label, unit=unit)
        words = _in_words(field, value)
        if reading := answer.readings.get(name):
            words += f" ±{amount(reading.uncertainty, field.unit)}"
        words += TYPED_MARK * (name in answer.typed)
        if old := [_in_words(field, each.old) for each in corrected if each.name == name]:
            words += f" (corrected from {', then '.join(old)})"
        yield field.label, words


def _in_words(field: Field, value: Value) -> str:
    return in_words(field, value) if field.towards or field.choices else stated(value, field.unit)


def answers_table(recorded: Recorded, answers: Sequence[Answer]) -> Table:
    rows: list[list[Cell]] = []
    for answer in answers:
        prompt = recorded.prompt_of(answer)
        topic = Text(prompt.title if prompt else answer.summary, "strong")
        clause = prompt.clause if prompt else ""
        lines = list(answered(recorded, answer)) or [(prompt.instruction if prompt else "", "done")]
        for number, (question, reply) in enumerate(lines):
            rows.append(["", question, reply, ""] if number else [topic, question, reply, clause])
    caption = TYPED_KEY if any(answer.typed for answer in answers) else ""
    return Table(("Subject", "Question", "Answer", "Clause"), "lWwl", rows, caption, grouped=True)
