"""What must hold of a stored answer, beside the prompt and the readings that are derived again."""

from collections.abc import Iterator

from daq.live.rederive import Rederived, first_difference
from protocols.procedure.answering import with_measurements_named
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Prompt


def fault_in(answer: Answer, again: Rederived) -> str | None:
    """The first, in words."""
    return next(filter(None, _faults(answer, again)), None)


def is_out_of_turn(answer: Answer, prompt: Prompt | None) -> bool:
    if prompt is None:
        return True
    is_for_any_prompt = answer.topic == "stop" and not answer.values
    return answer.test != prompt.test or not (is_for_any_prompt or answer.topic == prompt.topic)


def _faults(answer: Answer, again: Rederived) -> Iterator[str | None]:
    prompt = again.prompt
    if prompt is None or answer.topic != prompt.topic:
        return
    # The context holds the load of a step, and the verdict where one was shown.
    yield first_difference(answer.context, prompt.model_dump(mode="json")["context"])
    if answer.action:
        yield from _faults_in_action(answer, prompt)
        return
    yield first_difference(answer.kind, prompt.kind, "its kind")
    for name in sorted(answer.values.keys() ^ {field.name for field in prompt.fields}):
        yield f"{name} is {'not asked for' if name in answer.values else 'gone from it'}"
    for name, reading in answer.readings.items():
        if name not in again.readings:
            yield f"the raw bytes give no steady {name} that ends at {reading.to_s:.2f} s"
        yield first_difference(reading.model_dump(), again.readings[name].model_dump(), name)
        yield first_difference(answer.values.get(name), reading.value, name)
    named = with_measurements_named(prompt, answer)
    yield first_difference(answer.typed, named.typed, "the list of what was typed")
    yield first_difference(answer.typed_heel_deg, named.typed_heel_deg, "the typed heel")
    yield first_difference(answer.summary, named.summary, "its summary")
    if prompt.timer and not prompt.timer.skippable and prompt.timer.left_s(answer.time_s) > 0:
        yield f"it comes before the end of the wait ({prompt.timer.label})"


def _faults_in_action(answer: Answer, prompt: Prompt) -> Iterator[str | None]:
    kinds = {action.name: action.kind for action in prompt.actions}
    if answer.action not in kinds:
        yield f"'{answer.action}' was not on offer"
    yield first_difference(answer.kind, kinds[answer.action or ""], "its kind")
    if answer.values or answer.readings:
        yield "it holds values, though no form was confirmed"
