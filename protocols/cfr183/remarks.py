"""What the operator said on leaving a test, or on beginning its soaking again."""

from collections.abc import Sequence
from typing import TypeVar

from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.step import StepBase

StepT = TypeVar("StepT", bound=StepBase)


def with_remarks(situation: Situation, rows: Sequence[Answer], steps: list[StepT]) -> list[StepT]:
    """Each joins the note of the row before it, or of the first, so that a loss in it is seen.

    `rows` are the answers that `steps` were made from.
    """
    steps = list(steps)
    for answer in situation.answers() if steps else ():
        if answer.kind != "step" and answer.reason:
            index = max((n for n, row in enumerate(rows) if row.seq < answer.seq), default=0)
            note = "; ".join(filter(None, (steps[index].note, answer.reason)))
            steps[index] = steps[index].model_copy(update={"note": note})
    return steps
