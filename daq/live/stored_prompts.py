"""What the operator was shown. It is journalled, since a later release may say something else."""

from collections.abc import Iterable
from copy import deepcopy
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from protocols import day
from protocols.catalogue import score_together
from protocols.procedure.display import Display
from protocols.procedure.journal import Journal, Stored
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Prompt
from protocols.results import Result

ModelT = TypeVar("ModelT", bound=BaseModel)


class StoredPrompt(Stored):
    """The data of a `prompt` entry."""

    prompt_id: int  # the entry that brought it up
    prompt: Prompt
    display: Display = Display()


def verdicts_to_store(results: Iterable[Result]) -> dict[str, dict[str, Any]]:
    """By test."""
    return {r.test: {"verdict": r.verdict, "crew_limit": r.crew_limit} for r in results}


def day_to_store(situation: Situation) -> dict[str, Any]:
    """The data of the `finished` entry."""
    tests = day.performed(situation)
    results = score_together(situation.boat, tests)
    return {
        "verdicts": verdicts_to_store(results),
        "results": [result.model_dump(mode="json") for result in results],
        "steps": {
            procedure.name: [step.model_dump(mode="json", exclude_defaults=True) for step in steps]
            for procedure, steps in tests
        },
    }


def prompt_answered(journal: Journal, seq: int) -> Prompt | None:
    """The prompt of the answer with that number, as it was shown. None if it was not stored."""
    answer = journal.entries[seq - 1]
    if "prompt" in answer.data:
        return read_stored(Prompt, answer.data["prompt"])
    # Release 0.1.0 stored it only in an entry of its own, some time after the answer before.
    seen_seq = answer.data.get("follows_seq", seq)
    for entry in reversed(journal.entries[: seq - 1]):
        if entry.kind == "prompt" and entry.data["prompt_id"] <= seen_seq:
            return read_stored(Prompt, entry.data["prompt"])
        if entry.kind in ("answer", "void", "resumed"):
            break
    return None


def read_stored(model: type[ModelT], data: dict[str, Any]) -> ModelT:
    """Leaves out whatever another release stored that today's model has no place for."""
    while True:
        try:
            return model.model_validate(data)
        except ValidationError as error:
            first = error.errors()[0]
            path = first["loc"][:-1] if first["type"] == "missing" else first["loc"]
            data = deepcopy(data)
            if not _delete(data, path):
                raise


def _delete(data: Any, path: tuple[int | str, ...]) -> bool:  # noqa: ANN401
    """The deepest part of the path that exists: pydantic adds the names of a union's types."""
    if not path or not isinstance(data, dict | list):
        return False
    inner: Any = data
    key = path[0]
    if key not in (data if isinstance(data, dict) else range(len(data))):
        return False
    if not _delete(inner[key], path[1:]):
        del inner[key]
    return True
