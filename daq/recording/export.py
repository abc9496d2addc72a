"""A recording as CSV."""

import csv
from dataclasses import replace
from typing import TextIO

from daq.recording.reader import Recording
from protocols.errors import InputError
from protocols.procedure.day import begun_procedures
from sensors.sample import UNITS


def write_samples(recording: Recording, out: TextIO) -> None:
    table = csv.writer(out, lineterminator="\n")
    table.writerow(["time", "sensor", "quantity", "value", "unit", "status"])
    for time_s, sensor, quantity, value, status in recording.samples():
        table.writerow([f"{time_s:.4f}", sensor, quantity, value, UNITS[quantity], status])


def write_steps(recording: Recording, test: str | None, out: TextIO) -> None:
    """A sheet that scores as the recording does. Voided steps are left out."""
    situation = recording.situation
    begun = {procedure.name: procedure for procedure in begun_procedures(situation.journal)}
    if not begun:
        raise InputError(f"{recording.path}: no test was begun in this recording.")
    if test is None and len(begun) == 1:
        (test,) = begun
    if test is None or test not in begun:
        raise InputError(f"{recording.path}: give --test with one of: {', '.join(begun)}.")

    procedure = begun[test]
    table = csv.DictWriter(out, list(procedure.step_type.model_fields), lineterminator="\n")
    table.writeheader()
    for step in procedure.steps(replace(situation, test=test)):
        table.writerow(step.model_dump(exclude_defaults=True))
