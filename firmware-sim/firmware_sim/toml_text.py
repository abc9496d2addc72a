"""The little TOML that the simulator writes."""

import json
from collections.abc import Mapping


def toml_keys(values: Mapping[str, object]) -> str:
    """A line for each value that is not None. JSON spells strings and numbers as TOML does."""
    return "".join(
        f"{key} = {_spelt(value)}\n" for key, value in values.items() if value is not None
    )


def _spelt(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(toml_keys(value).splitlines()) + " }"
    return json.dumps(value, ensure_ascii=False)
