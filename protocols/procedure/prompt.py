"""What a procedure asks of the operator, in a form that any screen can show."""

from collections.abc import Callable
from typing import Any, Literal

import pydantic

from protocols.model import Model
from protocols.particulars import Side
from protocols.procedure.journal import Answer, AnswerKind
from protocols.procedure.sketch import Plan

YES_OR_NO = {"yes": "Yes", "no": "No"}


class Choice(Model):
    value: str
    label: str


class Field(Model):
    name: str
    label: str
    kind: Literal["number", "text", "choice", "tick"] = "number"
    unit: str = ""
    default: float | str | None = None  # never set on a measurement: it would be confirmed unread
    required: bool = True
    minimum: float | None = None
    maximum: float | None = None
    choices: tuple[Choice, ...] = ()
    role: str | None = None  # a measurement: the rig's sensor in this role fills it, or it is typed
    negate: bool = False  # the sensor's sign is turned, as for heel towards port
    unmounted: bool = False  # the inclinometer's own angle, before its zero and sign; never typed
    instant: bool = False  # the value at this moment, of something that does not settle
    towards: Side | None = None  # typed as a size and a side; the value is positive to this side
    needs_side: bool = False  # no side is the obvious one, so it must be typed
    must_move_from: float | None = None  # a sign check: no reading counts until it has left this
    sounds_alarm: bool = False  # a tick at which the screen plays the alarm, to try it


def text(name: str, label: str, *, required: bool = True, default: str | None = None) -> Field:
    return Field(name=name, label=label, kind="text", required=required, default=default)


def tick(name: str, label: str, *, required: bool = True) -> Field:
    return Field(name=name, label=label, kind="tick", required=required)


def choice(name: str, label: str, options: dict[str, str], default: str | None = None) -> Field:
    choices = tuple(Choice(value=value, label=words) for value, words in options.items())
    return Field(name=name, label=label, kind="choice", choices=choices, default=default)


def heel_field(
    side: Side | None,
    label: str = "",
    *,
    name: str = "heel_deg",
    role: str | None = "heel",
    required: bool = True,
    greatest_deg: float = 90,
) -> Field:
    """Positive towards `side`. With none it is positive to starboard, and a side must be typed."""
    return Field(
        name=name,
        label=label or (f"Heel to {side}" if side else "Heel, and to which side"),
        unit="deg",
        role=role,
        negate=side == "port",
        towards=side or "starboard",
        needs_side=side is None,
        required=required,
        minimum=-greatest_deg,
        maximum=greatest_deg,
    )


class Action(Model):
    """A way out of a prompt other than confirming it. Its fields are not read."""

    name: str
    label: str
    asks: str | None = None  # the question, where the operator must give a reason
    # Each slot has one key and one meaning: 0 another amount or way, 1 something went wrong with
    # her, 2 end this side or part, 3 anything else.
    slot: int | None = None
    kind: AnswerKind = "move"


class Timer(Model):
    """A wait on the recording's clock."""

    label: str
    started_s: float
    seconds: float
    skippable: bool = False  # otherwise the prompt cannot be confirmed until it has run out
    holds_readings: bool = True  # unless skippable, no reading begins until it has run out

    def left_s(self, now_s: float) -> float:
        return max(self.started_s + self.seconds - now_s, 0)


class Advice(Model):
    kind: Literal["go", "less", "stop"]
    headline: str
    reason: str


class Watch(Model):
    """What to raise an alarm for while the prompt is up. A dead inclinometer always is one."""

    heel_band_deg: tuple[float, float] | None = None  # low, high; expected once the load is aboard
    brink_deg: float | None = None  # the heel beyond which she may be going over, or flooding
    load_steady: bool = False  # no weight is being moved, so heel should not grow
    limits: bool = True  # False where a large heel and no freeboard are intended


class Prompt(Model):
    test: str | None = None  # filled in by the day's guide
    topic: str
    kind: AnswerKind = "move"
    title: str
    instruction: str
    details: tuple[str, ...] = ()
    help: tuple[str, ...] = ()  # paragraphs that explain this screen, shown on request
    plan: Plan | None = None
    sketch: tuple[str, ...] = ()  # any other small drawing, in ASCII lines of 40 characters at most
    photo: str = ""  # what to photograph here
    clause: str = ""
    advice: Advice | None = None
    timer: Timer | None = None
    watch: Watch | None = None  # for every prompt at which weights are aboard or on the move
    fields: tuple[Field, ...] = ()
    confirm: str = "Confirm"
    actions: tuple[Action, ...] = ()  # four at most: each takes a key
    context: dict[str, Any] = pydantic.Field(default_factory=dict)  # stored with the answer

    # Raises InputError to refuse a confirmed form, and returns doubts that may be overruled.
    # A step needs none: the day's guide checks and queries every step.
    review: Callable[[Answer], list[str]] | None = pydantic.Field(default=None, exclude=True)
