"""The little TOML that the simulator writes."""

import json
from collections.abc import Mapping


def toml_keys(values: Mapping[str, object]) -> str:
    """A line for each value that is not None. JSON spells strings and numbers as TOML does."""
    return "".join(
        f"{key} = {json.dumps(value, ensure_ascii=False)}\n"
        for key, value in values.items()
        if value is not None
    )
