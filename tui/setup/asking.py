"""Questions on standard error, answered a line at a time by a person or a pipe."""

import sys
from collections.abc import Callable, Mapping
from datetime import date
from typing import TypeVar

import click

from protocols.errors import InputError
from protocols.written import parse_number

AnswerT = TypeVar("AnswerT")

BACK = "back"


class GoBack(InputError):  # noqa: N818
    """Only an `Interview` can. Anywhere else it ends the questions, as any InputError does."""


def is_anyone_there() -> bool:
    return sys.stdin.isatty()


def say(words: str = "") -> None:
    click.echo(words, err=True)


def ask(question: str, read: Callable[[str], AnswerT], default: str = "") -> AnswerT:
    """Asks again for as long as `read` raises InputError."""
    while True:
        try:
            line = _next_line(f"{question} [{default}]: " if default else f"{question}: ")
        except EOFError:
            raise InputError(f"the answers ended at '{question}'. Nothing was written.") from None
        if line.casefold() == BACK:
            raise GoBack("these questions cannot go back. Run the command again.")
        try:
            return read(line or default)
        except InputError as error:
            say(f"  {error}")


def ask_if_anyone_is_there(question: str) -> str:
    """For a question that piped answers may leave out."""
    try:
        return _next_line(f"{question}: ")
    except EOFError:
        return ""


def wait_for_enter(instruction: str) -> None:
    ask(f"{instruction} Then press Enter", str)


def ask_text(question: str, default: str = "", *, optional: bool = False) -> str:
    def read(text: str) -> str:
        if not text.isprintable() or not (text or optional):
            raise InputError("Type it in plain letters, on one line.")
        return text

    return ask(question, read, default)


def positive_number(text: str, unit: str = "") -> float:
    number = parse_number(text, unit)
    if number <= 0:
        raise InputError("It must be more than 0.")
    return number


def ask_amount(question: str, unit: str) -> float:
    return ask(f"{question}, in {unit}", lambda text: positive_number(text, unit))


def ask_count(question: str, least: int, most: int, default: str = "") -> int:
    def read(text: str) -> int:
        number = parse_number(text)
        if not number.is_integer() or not least <= number <= most:
            raise InputError(f"Give a whole number from {least} to {most}.")
        return int(number)

    return ask(question, read, default)


def ask_choice(question: str, choices: Mapping[str, str], default: str = "") -> str:
    """`choices` gives the meaning of each word that may be typed. Its first letters will do."""
    say(question)
    width = max(map(len, choices))
    for word, meaning in choices.items():
        say(f"  {word:{width}}  {meaning}".rstrip())

    def read(text: str) -> str:
        begun = [word for word in choices if text and word.lower().startswith(text.lower())]
        fitting = [word for word in begun if len(word) == len(text)] or begun
        if len(fitting) != 1:
            raise InputError(f"Type one of: {', '.join(choices)}.")
        return fitting[0]

    return ask("Which", read, default)


def ask_yes(question: str, *, default: bool) -> bool:
    def read(text: str) -> bool:
        if text.lower() not in ("y", "yes", "n", "no"):
            raise InputError("Type yes or no.")
        return text.lower().startswith("y")

    return ask(question, read, "yes" if default else "no")


def parse_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise InputError("Write it as year-month-day, such as 2027-03-31.") from None


def _next_line(prompt: str) -> str:
    click.echo(prompt, nl=False, err=True)
    line = sys.stdin.readline()
    if not line or not sys.stdin.isatty():
        say(line.strip())  # a terminal shows what is typed, and a pipe does not
    if not line:
        raise EOFError
    return line.strip()
