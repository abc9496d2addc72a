"""Validation errors in a boatbuilder's words."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

MOST_PROBLEMS_SHOWN = 4


def describe(error: ValidationError, model: type[BaseModel]) -> str:
    # A misspelt key also shows up as a missing one, and the misspelling is the cause.
    problems = sorted(error.errors(), key=lambda problem: problem["type"] != "extra_forbidden")
    causes = [problem for problem in problems if problem["type"] != "too_short"] or problems
    return " ".join(_describe_one(problem, model) for problem in causes[:MOST_PROBLEMS_SHOWN])


def _describe_one(problem: Mapping[str, Any], model: type[BaseModel]) -> str:
    place = ", ".join(_place_words(problem["loc"]))
    if problem["type"] == "missing":
        return f"{place} is missing. Add it."
    if problem["type"] == "extra_forbidden":
        close = get_close_matches(str(problem["loc"][-1]).lower(), list(_keys_of(model)), n=1)
        if close == [problem["loc"][-1]]:
            return f"{place} is in the wrong place. Keys of the whole file go above any [table]."
        mend = f"Did you mean {close[0]}?" if close else "Remove it."
        return f"{place} is not a known key. {mend}"
    if problem["type"] == "value_error":
        message = str(problem["ctx"]["error"]).rstrip(".")
        return f"{place}: {message}." if place else f"{message}."
    wanted = problem["msg"].replace("Input should", "should").replace("a valid", "a")
    return f"{place} is {problem['input']!r:.60}, but {wanted[0].lower()}{wanted[1:]}."


def _place_words(location: tuple[int | str, ...]) -> list[str]:
    words: list[str] = []
    for part in location:
        if isinstance(part, int) and words:
            words[-1] += f" {part + 1}"
        else:
            words.append(str(part))
    return words


def _keys_of(annotation: object) -> Iterator[str]:
    """Of a model and of every model within it."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield field.alias or name
            yield from _keys_of(field.annotation)
    for argument in get_args(annotation):
        yield from _keys_of(argument)
