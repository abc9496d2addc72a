"""An open recording."""

from pathlib import Path
from typing import Any, Self
from warnings import warn

from daq.export.contents import SAMPLE_COLUMNS, sample_rows, steps_by_test
from daq.recording import reader
from daq.scoring import Scorecard, score_recording
from daq.verifying.verification import Verification, verify
from heelrig._columns import Columns, as_columns
from protocols.errors import InputError


class Recording:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._open: reader.Recording | None = None

    def __enter__(self) -> Self:
        self._open = reader.Recording(self.path).__enter__()
        if self._open.caution:
            warn(self._open.caution, stacklevel=2)
        return self

    def __exit__(self, *_: object) -> None:
        self._recording.__exit__()
        self._open = None

    @property
    def _recording(self) -> reader.Recording:
        if self._open is None:
            raise ValueError("Use it inside `with heelrig.open(path) as recording:`.")
        return self._open

    @property
    def sensors(self) -> list[str]:
        return [sensor.name for sensor in self._recording.setup.rig.sensors]

    def score(self) -> Scorecard:
        return score_recording(self._recording)

    def verify(self) -> Verification:
        """Its `fault` is None where all agrees."""
        return verify(self._recording)

    def steps(self, test: str | None = None) -> list[dict[str, Any]]:
        """The steps that stand, with `test` and the columns of that test's sheet."""
        by_test = steps_by_test(self._recording)
        if test is not None and test not in by_test:
            raise InputError(f"{self.path} has no test '{test}'. It has: {', '.join(by_test)}.")
        return [
            {"test": name, **step.model_dump()}
            for name, steps in by_test.items()
            if test in (None, name)
            for step in steps
        ]

    def samples(self, sensor: str | None = None, quantity: str | None = None) -> Columns:
        """The columns of `heelrig export --samples`, of one sensor and quantity or of all."""
        if sensor is not None and sensor not in self.sensors:
            known = ", ".join(self.sensors) or "none"
            raise InputError(f"{self.path} has no sensor '{sensor}'. It has: {known}.")
        rows = (
            row
            for row in sample_rows(self._recording)
            if sensor in (None, row[1]) and quantity in (None, row[2])
        )
        return as_columns(SAMPLE_COLUMNS, rows)
