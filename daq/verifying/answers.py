"""What must hold of a stored answer, beside the prompt that was stored with it."""

import re
from collections.abc import Iterator, Mapping

from daq.live.rederive import first_difference, reading_difference
from protocols.procedure.journal import Answer, Reading
from protocols.procedure.prompt import Field, Prompt

_NUMBER = re.compile(r"(-?\d+(?:\.(\d+))?)(?:e([-+]\d+))?")


def fault_in(answer: Answer, prompt: Prompt, readings: Mapping[str, Reading]) -> str | None:
    """The first, in words. `readings` are those that the raw bytes give."""
    return next(filter(None, _faults(answer, prompt, readings)), None)


def _faults(answer: Answer, prompt: Prompt, found: Mapping[str, Reading]) -> Iterator[str | None]:
    # The context holds the load of a step, and the verdict where one was shown.
    yield first_difference(answer.context, prompt.context)
    if answer.action:
        yield from _faults_in_action(answer, prompt)
        return
    yield first_difference(answer.kind, prompt.kind, "its kind")
    for name in sorted(answer.values.keys() ^ {field.name for field in prompt.fields}):
        yield f"{name} is {'not asked for' if name in answer.values else 'gone from it'}"
    for name, reading in answer.readings.items():
        if name not in found:
            yield f"the raw bytes give no steady {name} that ends at {reading.to_s:.2f} s"
        yield reading_difference(reading, found[name], name)
        yield first_difference(answer.values.get(name), reading.value, name)
    yield from _faults_in_values(answer, prompt)
    if prompt.timer and not prompt.timer.skippable and prompt.timer.left_s(answer.time_s) > 0:
        yield f"it comes before the end of the wait ({prompt.timer.label})"


def _faults_in_action(answer: Answer, prompt: Prompt) -> Iterator[str | None]:
    kinds = {action.name: action.kind for action in prompt.actions}
    if answer.action not in kinds:
        yield f"'{answer.action}' was not on offer"
    yield first_difference(answer.kind, kinds[answer.action or ""], "its kind")
    if answer.values or answer.readings:
        yield "it holds values, though no form was confirmed"


def _faults_in_values(answer: Answer, prompt: Prompt) -> Iterator[str | None]:
    given = [field for field in prompt.fields if answer.values[field.name] is not None]
    typed = [field for field in given if field.role and field.name not in answer.readings]
    yield first_difference(answer.typed, tuple(f.name for f in typed), "the list of what was typed")
    heels_deg = [answer.number(f.name) * (-1 if f.negate else 1) for f in typed if f.role == "heel"]
    yield first_difference(answer.typed_heel_deg, next(iter(heels_deg), None), "the typed heel")
    for field in given:
        value = answer.values[field.name]
        if not _could_be_entered(field, answer):
            yield f"{field.name} is stored as {value!r}, which the form would have refused"
        is_quoted = field.kind == "number" and (field.role or prompt.kind == "setup")
        if is_quoted and not field.unmounted and not _is_quoted(field, answer, prompt.title):
            yield f"{field.name} is stored as {value!r}, which its summary does not say"


def _could_be_entered(field: Field, answer: Answer) -> bool:
    value = answer.values[field.name]
    if field.default is not None and value == field.default:
        return True
    if field.kind == "tick":
        return value is True or not field.required
    if field.kind == "choice":
        return value in [choice.value for choice in field.choices]
    if field.kind == "number":
        number = answer.number(field.name)
        too_low = field.minimum is not None and number < field.minimum
        return not (too_low or (field.maximum is not None and number > field.maximum))
    return True


def _is_quoted(field: Field, answer: Answer, title: str) -> bool:
    """To however many places, since a later release may word a summary otherwise."""
    value = answer.number(field.name)
    for quoted in _NUMBER.finditer(answer.summary.removeprefix(title)):
        last_place = 10.0 ** (int(quoted[3] or 0) - len(quoted[2] or ""))
        sizes = (value, abs(value)) if field.towards else (value,)
        if any(abs(float(quoted[0]) - size) <= 0.5001 * last_place for size in sizes):
            return True
    return False
