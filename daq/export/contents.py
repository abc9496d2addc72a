"""What every kind of export takes from a recording."""

from collections.abc import Iterator
from dataclasses import replace

from daq.inputs.tables import SIMULATED
from daq.recording.reader import Recording
from protocols.day import begun_procedures
from protocols.model import Model
from sensors.sample import UNITS

SAMPLE_COLUMNS = ("time", "sensor", "quantity", "value", "unit", "status")


def sample_rows(recording: Recording) -> Iterator[tuple[float, str, str, float | None, str, str]]:
    for time_s, sensor, quantity, value, status in recording.samples():
        yield time_s, sensor, quantity, value, UNITS[quantity], status


def has_boat(recording: Recording) -> bool:
    """False where sensors were logged with no test."""
    return recording.setup.boat_toml is not None


def simulated_mark(recording: Recording) -> dict[str, str]:
    """The column, if any, that each exported step gains."""
    return {SIMULATED: "yes"} if recording.setup.simulated else {}


def steps_by_test(recording: Recording) -> dict[str, list[Model]]:
    """The steps that stand, of each test that was begun."""
    return {
        procedure.name: procedure.steps(replace(recording.situation, test=procedure.name))
        for procedure in begun_procedures(recording.journal)
    }
