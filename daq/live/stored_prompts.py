"""What the operator was shown. It is journalled, since a later release may say something else."""

from collections.abc import Iterable
from typing import Any

from protocols.procedure.display import Display
from protocols.procedure.journal import Stored
from protocols.procedure.prompt import Prompt
from protocols.results import Result


class StoredPrompt(Stored):
    """The data of a `prompt` entry."""

    prompt_id: int  # the entry that brought it up
    prompt: Prompt
    display: Display


def verdicts_to_store(results: Iterable[Result]) -> dict[str, dict[str, Any]]:
    """By test, for the `finished` entry."""
    return {r.test: {"verdict": r.verdict, "crew_limit": r.crew_limit} for r in results}
