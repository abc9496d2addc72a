"""Turning what the operator typed, and what the sensors read, into an answer."""

import re
from collections.abc import Mapping
from textwrap import shorten

from protocols.errors import InputError
from protocols.particulars import other_side
from protocols.procedure.journal import Answer, Reading, Value
from protocols.procedure.prompt import Field, Prompt
from protocols.units import format_value
from protocols.written import parse_number

TICKED = "yes"
LONGEST_TEXT = 40  # characters of a typed text that a summary quotes
_SIZE_AND_SIDE = re.compile(
    r"(?P<size>.*?)\s*(?:to\s+)?(?:(?P<port>p|pt|port)|(?P<starboard>s|sb|stb|stbd|starboard))\.?",
    re.IGNORECASE,
)


class FieldError(InputError):
    """A refusal of one field, so that a screen can put the cursor there."""

    def __init__(self, field_name: str, message: str) -> None:
        super().__init__(message)
        self.field_name = field_name


def act(prompt: Prompt, action_name: str, reason: str) -> Answer:
    """The answer that takes one of the prompt's actions."""
    action = next((action for action in prompt.actions if action.name == action_name), None)
    if action is None:
        raise InputError(f"'{action_name}' cannot be done here.")
    if action.asks and not reason.strip():
        raise InputError(f"{action.asks} Type a few words for the record.")
    summary = f"{prompt.title}: {action.label}"
    change = {
        "action": action.name,
        "kind": action.kind,
        "reason": reason.strip(),
        "summary": summary,
    }
    return _bare_answer(prompt).model_copy(update=change)


def wait_for_timer(prompt: Prompt, now_s: float) -> None:
    timer = prompt.timer
    if timer and not timer.skippable and timer.left_s(now_s) > 0:
        left_s = round(timer.left_s(now_s) + 0.5)
        left = f"{left_s} s" if left_s < 3600 else f"{left_s // 3600} h {left_s // 60 % 60} min"
        raise InputError(f"{timer.label}: {left} still to go.")


def confirm(
    prompt: Prompt, typed: Mapping[str, str], readings: Mapping[str, Reading], now_s: float
) -> Answer:
    """The answer that confirms the form. Its doubts are in `overruled`, for the caller to raise."""
    wait_for_timer(prompt, now_s)
    values = {
        field.name: value_of(field, typed.get(field.name, ""), readings.get(field.name))
        for field in prompt.fields
    }
    answer = _bare_answer(prompt).model_copy(
        update={"time_s": now_s, "values": values, "readings": dict(readings)}
    )
    answer = with_measurements_named(prompt, answer)
    doubts = prompt.review(answer) if prompt.review else []
    return answer.model_copy(update={"overruled": tuple(doubts)})


def with_measurements_named(prompt: Prompt, answer: Answer) -> Answer:
    measured = [f for f in prompt.fields if f.role and answer.values[f.name] is not None]
    typed = [field for field in measured if field.name not in answer.readings]
    shown = [field for field in measured if not field.unmounted]
    said = ", ".join(in_words(field, answer.values[field.name]) for field in shown)
    if prompt.kind == "setup":
        said = _what_was_chosen(prompt, answer)
    heels_deg = [answer.number(f.name) * (-1 if f.negate else 1) for f in typed if f.role == "heel"]
    return answer.model_copy(
        update={
            "summary": f"{prompt.title}: {said}" if said else prompt.title,
            "typed": tuple(field.name for field in typed),
            "typed_heel_deg": heels_deg[0] if heels_deg else None,
        }
    )


def _what_was_chosen(prompt: Prompt, answer: Answer) -> str:
    """Ticks are left out, since a form cannot be confirmed without them."""
    asked = [field for field in prompt.fields if field.kind != "tick" and not field.unmounted]
    given = [field for field in asked if answer.values[field.name] is not None]
    if len(asked) == len(given) == 1:
        return _in_words(given[0], answer)
    return "; ".join(f"{field.label} = {_in_words(field, answer)}" for field in given)


def _in_words(field: Field, answer: Answer) -> str:
    words = in_words(field, answer.values[field.name])
    return shorten(words, LONGEST_TEXT, placeholder="…") if field.kind == "text" else words


def in_words(field: Field, value: Value) -> str:
    if value is None:
        return "blank"
    if field.kind == "tick":
        return "yes" if value else "no"
    if field.kind == "number":
        size, side = _size_and_side(field, float(value))
        return format_value(size, field.unit) + (f" to {side}" if side else "")
    labels = {choice.value: choice.label for choice in field.choices}
    return labels.get(str(value), str(value))


def as_typed(field: Field, value: Value) -> str:
    """What a person would type to give this value."""
    if field.kind == "tick":
        return TICKED if value else ""
    if isinstance(value, str) or value is None:
        return value or ""
    size, side = _size_and_side(field, value)
    return f"{size:.10g} {side}".strip()


def _size_and_side(field: Field, value: float) -> tuple[float, str]:
    """The side is empty where it goes without saying."""
    if field.towards is None or value == 0 or (value > 0 and not field.needs_side):
        return value, ""
    return abs(value), field.towards if value > 0 else other_side(field.towards)


def _bare_answer(prompt: Prompt) -> Answer:
    advice = f"{prompt.advice.headline} {prompt.advice.reason}" if prompt.advice else ""
    return Answer(
        test=prompt.test,
        topic=prompt.topic,
        kind=prompt.kind,
        context=prompt.context,
        advice=advice,
    )


def value_of(field: Field, text: str, reading: Reading | None = None) -> Value:
    try:
        return _in_range(field, reading.value) if reading else _typed_value(field, text.strip())
    except InputError as error:
        raise FieldError(field.name, str(error)) from None


def _typed_value(field: Field, text: str) -> Value:
    if field.kind == "tick":
        if field.required and text != TICKED:
            raise InputError(f"Not ticked yet: {field.label}")
        return text == TICKED
    if not text:
        return _default(field)
    if field.unmounted:
        raise InputError(f"{field.label} comes from the sensor and cannot be typed.")
    if field.kind == "number":
        try:
            number = _signed(field, text) if field.towards else parse_number(text, field.unit)
        except InputError as error:
            raise InputError(f"{field.label}: {error}") from None
        return _in_range(field, number)
    if field.kind == "choice" and text not in {choice.value for choice in field.choices}:
        raise InputError(f"{field.label}: '{text}' is not one of the choices.")
    return text


def _signed(field: Field, text: str) -> float:
    """A minus means port to one person and away from the weights to another, so it is refused."""
    sided = _SIZE_AND_SIDE.fullmatch(text)
    if sided and text.casefold().endswith(("degrees", "degs")):
        sided = None
    size = parse_number(sided["size"] if sided else text, field.unit)
    if size < 0 or (size and field.needs_side and not sided):
        raise InputError(f"type a size and a side, such as {abs(size):g} port or {abs(size):g} s.")
    return size if not sided or sided[field.towards or "starboard"] else -size


def _default(field: Field) -> float | str | None:
    if field.default is None and field.required:
        raise InputError(f"Still needed: {field.label}")
    return field.default


def _in_range(field: Field, value: float) -> float:
    if field.minimum is not None and value < field.minimum:
        bound = f"less than {format_value(field.minimum, field.unit)}"
    elif field.maximum is not None and value > field.maximum:
        bound = f"more than {format_value(field.maximum, field.unit)}"
    else:
        return value
    raise InputError(f"{field.label}: {value:g} is {bound}. Check the figure and its unit.")
