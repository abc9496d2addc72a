"""Boat and rig files. A recording keeps their text, and reads it again through here."""

from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from daq.inputs.problems import describe
from daq.inputs.rulebooks import with_rulebook
from daq.inputs.text import read_text
from daq.inputs.typed_toml import loads, tidied
from protocols.boat.boat import Boat
from protocols.boat.us import UsParticulars, is_us_standard
from protocols.cfr183.capacity import boat_of
from protocols.dock_figures import check_boat
from protocols.errors import InputError
from sensors.rig import Rig

ModelT = TypeVar("ModelT", bound=BaseModel)


def parse_boat(text: str, source: Path | str) -> Boat:
    """Where `source` is her file, the rulebook that it names is read too."""
    if isinstance(source, Path):
        text = with_rulebook(text, source)
    is_us = _names_the_us_rules(text)
    stated = _parse(text, source, UsParticulars) if is_us else _parse(text, source, Boat)
    if astray := stated.explained.keys() & type(stated).model_fields.keys():
        raise InputError(
            f"{source}: {min(astray)} stands under [explained], where it has no effect. "
            "Move it above the first table."
        )
    try:
        boat = stated if isinstance(stated, Boat) else boat_of(stated)
        check_boat(boat)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    return boat


def parse_rig(text: str, source: Path | str) -> Rig:
    return _parse(text, source, Rig)


def read_boat(path: Path) -> Boat:
    return parse_boat(read_text(path), path)


def _names_the_us_rules(text: str) -> bool:
    with suppress(InputError):  # `_parse` says what is wrong with it
        keys = loads(text)
        return any(is_us_standard(keys[key]) for key in keys if key.casefold() == "standard")
    return False


def _parse(text: str, source: Path | str, model: type[ModelT]) -> ModelT:
    try:
        return model.model_validate(tidied(loads(text), model))
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    except ValidationError as error:
        raise InputError(f"{source}: {describe(error, model)}") from None
