"""A sheet is the paper worksheet of one test, as a table. Its columns say which test."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from daq.inputs.tables import read_table
from protocols.boat.boat import Boat
from protocols.catalogue import PROCEDURES, score_together
from protocols.errors import InputError
from protocols.model import Model
from protocols.procedure.procedure import Procedure
from protocols.results import Result


@dataclass(frozen=True)
class Sheet:
    path: Path
    boat: Boat
    procedure: Procedure[Any]
    steps: list[Any]
    simulated: bool

    def score(self) -> Result:
        try:
            return score_together(self.boat, [(self.procedure, self.steps)])[0]
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None


def read_sheet(path: Path, boat: Boat) -> Sheet:
    table = read_table(path)
    procedure = max(
        PROCEDURES.values(), key=lambda each: (table.fit(each.row_type), each.applies(boat))
    )
    if not procedure.applies(boat):
        raise InputError(
            f"{path}: this sheet is of a test ({procedure.title}) that does not apply to "
            f"{boat.basis}. Check the boat file."
        )
    steps: list[Any] = []

    def take(row: Model) -> None:
        step = procedure.step_from_row(boat, row, steps)
        procedure.check_step(boat, step)
        steps.append(step)

    table.rows(procedure.row_type, take)
    return Sheet(path, boat, procedure, steps, table.simulated)
