"""Words beside the figures. Those that are known to tell against her are queried.

No list of words is whole, so a result also quotes them all, for a person to read.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import count

from protocols.declarations import GUESSED, loss_in, says_nothing
from protocols.model import Model
from protocols.procedure.step import StepBase
from protocols.results import Query

TESTED_OTHERWISE = "tested-otherwise"  # the query that a corrected boat file raises
WITHDRAWN = "Struck out or hidden in the workbook"  # heads a line of a row's `logged`


def tested_otherwise(change: str) -> Query:
    text = f"{change} If she was tested as the file now has her, say so; or test her again."
    return Query(name=TESTED_OTHERWISE, text=text, explainable=True)


def log_line(what: str, words: str) -> str:
    """For a row's `logged`. Only the words stand in double quotes, and only they are judged."""
    what, words = (text.replace('"', "'") for text in (what, words))
    return f'{what}: "{words}"'


def remark_queries(steps: Sequence[Model]) -> Iterator[Query]:
    numbers = count(1)
    for index, step in enumerate(steps):
        if not isinstance(step, StepBase):
            continue
        for kind, text in _doubts(step):
            text = f"A remark at step {index + 1} {text}"
            yield Query(name=f"{kind}-in-a-note", text=text, step=index, explainable=True)
        # Each has a name of its own, so that the reason for one does not close the next.
        for said in re.findall(r'"(.*?)"', step.logged, re.DOTALL):
            number = next(numbers)
            for kind, text in _doubts(step.with_only_the_note(said)):
                text = f"Remark {number} in the record of this test {text}"
                yield Query(name=f"{kind}-in-remark-{number}", text=text, explainable=True)
        if WITHDRAWN in step.logged:
            text = (
                f"Step {index + 1} has cells that are struck out or hidden in the workbook, and "
                "they are counted. Delete them, show them plainly, or say why they stand."
            )
            yield Query(name="withdrawn-in-workbook", text=text, step=index, explainable=True)
        if step.amended:
            yield tested_otherwise(step.amended)


def _doubts(step: StepBase) -> Iterator[tuple[str, str]]:
    found = (
        ("loss", step.unrecorded_loss, "no such event is recorded. Record it as what happened"),
        ("support", step.outside_support, "she must be left to herself. Do that step again"),
        ("guess", loss_in(step.note, losses=GUESSED), "the test needs a measurement. Measure it"),
    )
    for kind, words, but in found:
        if words:
            yield kind, f'says "{words}", and {but}, or say what the remark means.'


def _on_one_line(words: str) -> str:
    return " ".join(words.split())


def quoted_remarks(steps: Sequence[Model], already_said: str) -> Iterator[str]:
    numbers: dict[str, list[str]] = {}
    for number, step in enumerate(steps, start=1):
        if not isinstance(step, StepBase):
            continue
        if (logged := _on_one_line(step.logged)) not in already_said:
            already_said += f"\n{logged}"
            yield f"Read what else was recorded. {logged}"
        for words in map(_on_one_line, step.own_words):
            if not says_nothing(words) and words not in already_said:
                numbers.setdefault(words, []).append(str(number))
    for words, (*others, last) in numbers.items():
        where = f"steps {', '.join(others)} and {last}" if others else f"step {last}"
        yield f'Read this remark, at {where}: "{words}"'
