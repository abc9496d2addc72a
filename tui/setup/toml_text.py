"""Writing boat and rig files so that their comments stay."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomlkit

from daq.inputs.text import read_text
from daq.inputs.toml_files import parse_rig
from daq.inputs.typed_toml import mended
from daq.paths import replace_text
from protocols.errors import InputError


def commented_toml(keys: Mapping[str, Any], comments: Mapping[str, str]) -> str:
    lines = []
    for line in tomlkit.dumps(keys).splitlines():
        comment = comments.get(line.partition(" = ")[0])
        lines.append(f"{line:30}  # {comment}" if comment else line)
    return "\n".join(lines) + "\n"


def update_sensor(path: Path, name: str, keys: Mapping[str, Any]) -> None:
    """A key whose value is None is removed. The file is replaced whole, or not at all."""
    document = tomlkit.parse(mended(read_text(path)))
    tables = [table for table in document.get("sensor", ()) if table.get("name") == name]
    if not tables:
        raise InputError(f"{path}: sensor '{name}' is no longer in it. Nothing was written.")
    for key, value in keys.items():
        if value is None:
            tables[0].pop(key, None)
        else:
            tables[0][key] = value
    text = tomlkit.dumps(document)
    parse_rig(text, path)
    replace_text(path, text)
