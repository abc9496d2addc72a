"""Turning what the operator typed, and what the sensors read, into an answer."""

from collections.abc import Mapping
from textwrap import shorten

from protocols.errors import InputError
from protocols.procedure.journal import Answer, Reading
from protocols.procedure.prompt import Field, Prompt
from protocols.units import format_value
from protocols.written import parse_number

TICKED = "yes"
LONGEST_TEXT = 40  # characters of a typed text that a summary quotes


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
        raise InputError(f"{timer.label}: {timer.left_s(now_s) + 0.5:.0f} s still to go.")


def confirm(
    prompt: Prompt, typed: Mapping[str, str], readings: Mapping[str, Reading], now_s: float
) -> Answer:
    """The answer that confirms the form. Its doubts are in `overruled`, for the caller to raise."""
    wait_for_timer(prompt, now_s)
    values: dict[str, float | str | bool | None] = {}
    for field in prompt.fields:
        if field.name in readings:
            values[field.name] = _in_range(field, readings[field.name].value)
        else:
            values[field.name] = _typed_value(field, typed.get(field.name, "").strip())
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
    said = ", ".join(format_value(answer.number(f.name), f.unit) for f in shown)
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
    if field.kind == "number":
        return format_value(answer.number(field.name), field.unit)
    labels = {choice.value: choice.label for choice in field.choices}
    text = answer.text(field.name)
    return labels.get(text) or shorten(text, LONGEST_TEXT, placeholder="…")


def _bare_answer(prompt: Prompt) -> Answer:
    advice = f"{prompt.advice.headline} {prompt.advice.reason}" if prompt.advice else ""
    return Answer(
        test=prompt.test,
        topic=prompt.topic,
        kind=prompt.kind,
        context=prompt.context,
        advice=advice,
    )


def _typed_value(field: Field, text: str) -> float | str | bool | None:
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
            number = parse_number(text, field.unit)
        except InputError as error:
            raise InputError(f"{field.label}: {error}") from None
        return _in_range(field, number)
    if field.kind == "choice" and text not in {choice.value for choice in field.choices}:
        raise InputError(f"{field.label}: '{text}' is not one of the choices.")
    return text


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
