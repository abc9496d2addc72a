"""A rulebook and the boat file that names it, written after each answer and with comments kept."""

import os
from collections.abc import Mapping
from pathlib import Path

import tomlkit

from daq.inputs.rulebooks import COPY, named_rulebook, read_rulebook
from daq.inputs.text import read_text
from daq.inputs.toml_files import parse_boat
from daq.inputs.typed_toml import mended
from daq.paths import real_path, replace_text
from daq.recording.reader import is_recording
from protocols.boat.boat import Boat
from protocols.boat.rulebook import AssessorsWord, Rulebook
from protocols.editions.later import USUAL_NAMES, is_same_text, later_edition
from protocols.errors import InputError

USUAL_FILE = "rulebook.toml"
_HEADING = "# What our copy of the standard says. `heelrig rulebook` adds to this file.\n"


class RulebookFiles:
    def __init__(self, boat_path: Path, path: Path | None, standard: str | None) -> None:
        if is_recording(boat_path):
            raise InputError(
                f"{boat_path}: this is a recording. Name the boat file, which "
                "'heelrig export REC --boat' gives if you have lost it."
            )
        text = mended(read_text(boat_path))
        self.boat_path = boat_path
        self.path = path or named_rulebook(text, boat_path) or _yards_rulebook(boat_path)
        self._boat_file = tomlkit.parse(text)
        if standard:
            self._put("standard", standard)
        self._put("rulebook", self._as_named() if self.path.exists() else None)
        self._refuse_another_edition()
        self.boat = self._read_boat()
        if self.boat.later_edition is None:
            raise InputError(
                f"{boat_path}: {self.boat.standard} is built in, and needs no rulebook. To hold "
                f'her to a later edition, add: --standard "{USUAL_NAMES[0]}"'
            )

    def save(self, rulebook: Rulebook, comments: Mapping[str, str] | None = None) -> None:
        text = mended(read_text(self.path)) if self.path.exists() else _HEADING
        document = tomlkit.parse(text)
        labels = {n: f"{c.clause}: {c.label}" for n, c in rulebook.later.nearest.constants.items()}
        for key, value in rulebook.model_dump().items():
            if not isinstance(value, dict):
                document.setdefault(key, value)
            elif value or key in document:
                table = document.setdefault(key, tomlkit.table())
                for name in table.keys() - value.keys():
                    del table[name]
                for name in (name for name in value if table.get(name) != value[name]):
                    item = tomlkit.item(value[name])
                    comment = (labels if key == "figures" else comments or {}).get(name)
                    table[name] = item.comment(comment) if comment and key != "differs" else item
        replace_text(self.path, tomlkit.dumps(document))
        self._put("rulebook", self._as_named())
        self._boat_file.pop(COPY, None)
        self._save_boat()

    def declare(self, name: str, word: AssessorsWord) -> None:
        self._boat_file.setdefault("assessor", tomlkit.table(True))[name] = word.model_dump()
        self._save_boat()

    def _refuse_another_edition(self) -> None:
        standard = str(self._boat_file.get(self._spelling("standard"), ""))
        if not (later_edition(standard) and self.path.exists()):
            return
        if not is_same_text((found := read_rulebook(self.path)).standard, standard):
            raise InputError(
                f"{self.path} is of {found.standard}, and her standard is {standard}. Each edition "
                "needs a rulebook of its own: name another file with --file."
            )

    def _spelling(self, key: str) -> str:
        return next((each for each in self._boat_file if each.casefold() == key), key)

    def _save_boat(self) -> None:
        self.boat = self._read_boat()
        if (text := tomlkit.dumps(self._boat_file)) != mended(read_text(self.boat_path)):
            replace_text(self.boat_path, text)

    def _read_boat(self) -> Boat:
        return parse_boat(tomlkit.dumps(self._boat_file), self.boat_path)

    def _put(self, key: str, value: str | None) -> None:
        spelt = self._spelling(key)
        if value is None:
            self._boat_file.pop(spelt, None)
        elif self._boat_file.get(spelt) != value:
            self._boat_file[spelt] = value

    def _as_named(self) -> str:
        """Relative, so that the yard's folder can be moved whole."""
        path, folder = real_path(self.path), real_path(self.boat_path.parent)
        try:
            return Path(os.path.relpath(path, folder)).as_posix()
        except ValueError:  # on another drive
            return path.as_posix()


def _yards_rulebook(boat_path: Path) -> Path:
    """Beside the boat, unless the folder above hers has one for all the yard's boats."""
    beside = boat_path.parent / USUAL_FILE
    above = real_path(boat_path.parent).parent / USUAL_FILE
    return above if above.is_file() and not beside.exists() else beside
