"""What stands between a command and the journal: a reason to give, doubts to see, queries."""

import re
from collections import Counter

from pydantic import ValidationError

from daq.messages import REASON, Command
from protocols import day
from protocols.errors import InputError
from protocols.procedure.answering import FieldError
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Prompt
from protocols.results import Query


class DoubtError(Exception):
    """The command can be carried out, once the operator has seen these doubts."""

    def __init__(self, doubts: tuple[str, ...]) -> None:
        self.doubts = doubts


def required_words(command: Command, otherwise: str) -> str:
    if not command.text.strip():
        raise FieldError(REASON, otherwise)
    return command.text.strip()


def ask_first(doubts: tuple[str, ...], command: Command) -> None:
    if _without_figures(doubts) - _without_figures(command.overruled):
        raise DoubtError(doubts)


def _without_figures(doubts: tuple[str, ...]) -> Counter[str]:
    """A doubt quotes live figures, which have moved a little by the time it is overruled."""
    return Counter(re.sub(r"[-\d.]+", "", doubt) for doubt in doubts)


def queries_raised(before: Situation, after: Situation, prompt: Prompt) -> list[Query]:
    """A step that cannot be is refused in the words of the prompt, and not of a sheet's columns."""
    try:
        return day.queries_raised(before, after)
    except ValidationError as error:
        problem = error.errors()[0]
        message = f"{' '.join(map(str, problem['loc']))}: {problem['msg']}."
    except InputError as error:
        message = str(error)
    named = [field for field in prompt.fields if re.search(rf"\b{field.name}\b", message)]
    for field in named:
        if "_" in field.name:
            message = re.sub(rf"\b{field.name}\b", field.label, message)
    raise FieldError(named[0].name if named else "", message[0].upper() + message[1:])
