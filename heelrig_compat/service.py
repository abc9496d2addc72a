"""Old names of the live service, and of verifying what it recorded."""

from collections.abc import Callable
from operator import attrgetter
from typing import NamedTuple

from daq.live.rederive import Rederiver
from daq.live.stored_prompts import prompt_answered
from protocols.procedure.journal import Answer, Reading
from protocols.procedure.prompt import Prompt

standing = property(attrgetter("guide"))


class Rederived(NamedTuple):
    prompt: Prompt | None
    readings: dict[str, Reading]


def rederive(self: Rederiver, answer: Answer) -> Rederived:
    """The prompt is the one that was stored, since today's guide may ask another."""
    prompt = prompt_answered(self.journal, answer.seq)
    return Rederived(prompt, self.readings(answer, prompt) if prompt else {})


def fault_in(today: Callable[..., str | None], answer: Answer, again: Rederived) -> str | None:
    if again.prompt is None or answer.topic != again.prompt.topic:
        return None  # that is for `is_out_of_turn` to find
    return today(answer, again.prompt, again.readings)


def is_out_of_turn(answer: Answer, prompt: Prompt | None) -> bool:
    if prompt is None:
        return True
    is_for_any_prompt = answer.topic == "stop" and not answer.values
    return answer.test != prompt.test or not (is_for_any_prompt or answer.topic == prompt.topic)
