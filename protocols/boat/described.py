"""Words for a key of the boat file, from which its question and its line in the manual come."""

from typing import Any

from pydantic import Field


def about(title: str, more: str = "", **constraints: Any) -> Any:  # noqa: ANN401
    """`title` goes after "Give" in a sentence; for a yes or a no, it is what a yes affirms."""
    description = f"{title[0].upper()}{title[1:]}. {more}".strip()
    return Field(title=title, description=description, **constraints)
