"""The boat file beside a running test, which the user may edit at any time."""

import os
from pathlib import Path

from daq.inputs.rulebooks import named_rulebook, with_rulebook, without_rulebook
from daq.inputs.text import read_text
from daq.inputs.toml_files import parse_boat
from daq.paths import replace_text
from protocols.boat.changes import changes_between
from protocols.errors import InputError
from protocols.procedure.procedure import Situation


def as_seen_from(recording: Path, boat_path: Path) -> str:
    """Relative, so that the two can be moved together and the recording names no home folder."""
    try:
        return Path(os.path.relpath(boat_path, recording.parent)).as_posix()
    except ValueError:  # on another drive
        return boat_path.name


def _status_of(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


class BoatFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.changed_text: str | None = None  # what it holds, where the recording lacks that
        self.changes: tuple[str, ...] = ()
        self.fault = ""
        self._text: str | None = None
        self._compared: object = None
        self._unwritten = ""

    def compare_with(self, situation: Situation) -> None:
        """Cheap while neither has changed. A file that has gone is no change."""
        status, rulebook = _status_of(self.path), situation.boat.rulebook
        of_rulebook = rulebook and _status_of(self.path.parent / rulebook)
        compared = status, of_rulebook, situation.journal.boat_toml
        if compared == self._compared:
            return
        self._compared = compared
        self._text, self.changed_text, self.changes = None, None, ()
        self.fault, self._unwritten = self._unwritten, ""
        known = [each.data["boat_toml"] for each in situation.journal.of_kind("opened", "amended")]
        try:
            self._text = with_rulebook(read_text(self.path), self.path) if status else None
            if self._text is not None and self._text not in known:
                boat = parse_boat(self._text, self.path.name)
                self.changes = tuple(changes_between(situation.boat, boat))
                self.changed_text = self._text
        except InputError as error:
            self.fault = f"The boat file cannot be read now. {error}"

    def follow_amendment(self, before: str | None, after: str) -> None:
        """So that the file and the recording agree. One with other edits in it is left alone."""
        if self._text is None or without_rulebook(self._text) != without_rulebook(before or ""):
            return
        if (rulebook := named_rulebook(after, self.path)) and rulebook.exists():
            after = without_rulebook(after)
        try:
            replace_text(self.path, after)
        except OSError as error:
            self._unwritten = (
                f"The amendment is recorded, but {self.path.name} could not be written "
                f"({error.strerror}). Make the same change in it yourself."
            )
