"""What every kind of export takes from a recording."""

from collections.abc import Iterator

from daq.inputs.headers import SIMULATED
from daq.recording.photos import answer_seq_of, photos_in
from daq.recording.reader import Recording
from protocols.day import tests_in_hand
from protocols.model import Model
from sensors.sample import UNITS

SAMPLE_COLUMNS = ("time", "sensor", "quantity", "value", "unit", "status")
PHOTO_COLUMNS = ("file", "time_s", "test", "answer_seq", "subject", "caption", "sha256")


def sample_rows(recording: Recording) -> Iterator[tuple[float, str, str, float | None, str, str]]:
    for time_s, sensor, quantity, value, status in recording.samples():
        yield time_s, sensor, quantity, value, UNITS[quantity], status


def photo_rows(recording: Recording) -> Iterator[tuple[object, ...]]:
    for photo in photos_in(recording.journal):
        place = (photo.time_s, photo.test, answer_seq_of(photo, recording.journal))
        yield photo.file_name, *place, photo.subject, photo.caption, photo.sha256


def has_boat(recording: Recording) -> bool:
    """False where sensors were logged with no test."""
    return recording.setup.boat_toml is not None


def simulated_mark(recording: Recording) -> dict[str, str]:
    """The column, if any, that each exported step gains."""
    return {SIMULATED: "yes"} if recording.setup.simulated else {}


def steps_by_test(recording: Recording) -> dict[str, list[Model]]:
    """The steps that stand. A test that was picked and left with no step is left out."""
    tests = tests_in_hand(recording.situation) if has_boat(recording) else []
    return {procedure.name: list(steps) for procedure, steps in tests}
