"""What a recording says of a test beside its steps. It goes on the first row, to be scored.

So a sheet that is exported holds all that the verdict rests on.
"""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from protocols.procedure.journal import Journal
from protocols.procedure.procedure import Situation
from protocols.procedure.step import StepBase
from protocols.remarks import log_line

WENT_BACK = "The operator went back to this screen"  # where no reason is asked for
AMENDED_SINCE = "amended_since"  # in an amendment: by test, what its steps were not taken with

StepT = TypeVar("StepT", bound=StepBase)


def with_the_log(situation: Situation, steps: Sequence[StepT]) -> list[StepT]:
    if not steps:
        return []
    in_the_rows = " ".join(words for step in steps for words in step.own_words)
    lines = dict.fromkeys(
        log_line(what, words)
        for what, words in _remarks(situation.journal, situation.test)
        if words and words != WENT_BACK and words not in in_the_rows
    )
    columns = {"logged": "; ".join(lines), "amended": " ".join(_amendments(situation))}
    filled = {name: words for name, words in columns.items() if words}
    return [steps[0].model_copy(update=filled), *steps[1:]] if filled else list(steps)


def _remarks(journal: Journal, test: str | None) -> Iterator[tuple[str, str]]:
    """What was done, and the operator's words for it."""
    own = {answer.seq: answer for answer in journal.answers_as_given if answer.test == test}
    for entry in journal.of_kind("answer", "void", "note"):
        if entry.kind == "note" and entry.data.get("test") == test:
            yield "Note", entry.data["text"]
        elif entry.kind == "void" and entry.data["seq"] in own:
            yield f"Struck out, {entry.data['summary']}", entry.data["reason"]
        elif entry.seq in own and entry.seq not in journal.void_reasons:
            yield own[entry.seq].summary, own[entry.seq].reason


def first_step_seq(situation: Situation) -> int | None:
    return next((answer.seq for answer in situation.answers() if answer.kind == "step"), None)


def _amendments(situation: Situation) -> list[str]:
    """The latest speaks for them all, while a step from before it stands."""
    first_seq = first_step_seq(situation)
    for entry in situation.journal.of_kind("amended")[-1:]:
        if first_seq is not None and first_seq < entry.seq:
            return list(entry.data.get(AMENDED_SINCE, {}).get(situation.test, ()))
    return []
