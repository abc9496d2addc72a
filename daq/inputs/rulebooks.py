"""A rulebook is a file of its own. Read with a boat, it joins her text, and so her recording."""

from pathlib import Path

from pydantic import ValidationError

from daq.inputs.problems import describe
from daq.inputs.text import read_text
from daq.inputs.typed_toml import loads, mended, tidied
from protocols.boat.rulebook import Rulebook
from protocols.errors import InputError

COPY = "rulebook_copy"


def read_rulebook(path: Path) -> Rulebook:
    text = read_text(path)
    try:
        return Rulebook.model_validate(tidied(loads(text), Rulebook))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except ValidationError as error:
        raise InputError(f"{path}: {describe(error, Rulebook)}") from None


def named_rulebook(boat_toml: str, boat_path: Path) -> Path | None:
    """None too where the text cannot be read, which the boat's own reader will say."""
    if "rulebook" not in boat_toml.casefold():
        return None
    try:
        keys = {key.casefold(): value for key, value in loads(boat_toml).items()}
    except InputError:
        return None
    name = keys.get("rulebook")
    return boat_path.parent / name.strip() if isinstance(name, str) and name.strip() else None


def with_rulebook(boat_toml: str, boat_path: Path) -> str:
    """A boat that was exported from a recording has a copy, which serves if the file is gone."""
    path = named_rulebook(boat_toml, boat_path)
    if path is None or (not path.exists() and COPY in loads(boat_toml)):
        return boat_toml
    if not path.is_file():
        raise InputError(
            f"{boat_path}: its rulebook, {path}, is not there. Put it back, or name it with: "
            "heelrig rulebook BOAT --file RULEBOOK"
        )
    import tomlkit  # slow to import

    copy = tomlkit.dumps({COPY: read_rulebook(path).model_dump(exclude_defaults=True)})
    return f"{without_rulebook(boat_toml).rstrip()}\n\n{copy}"


def without_rulebook(boat_toml: str) -> str:
    if COPY not in boat_toml:
        return boat_toml
    import tomlkit

    document = tomlkit.parse(mended(boat_toml))
    document.pop(COPY, None)
    return tomlkit.dumps(document).rstrip() + "\n"
