"""An inclining sheet, worked out with no boat file."""

from pathlib import Path

from daq.inputs.tables import read_table
from protocols.errors import InputError
from protocols.inclining.line import fit
from protocols.inclining.scoring import score
from protocols.inclining.stability import Stability, stability
from protocols.inclining.step import Step
from protocols.results import Result


def incline_sheet(
    path: Path, displacement_kg: float | None, km_m: float | None, beam_m: float | None
) -> tuple[Stability, Result]:
    """A figure that is given here takes the place of the sheet's."""
    given = {"displacement_kg": displacement_kg, "km_m": km_m}
    given = {column: value for column, value in given.items() if value is not None}
    steps = [step.model_copy(update=given) for step in read_table(path).rows(Step)]
    try:
        if fit(steps) is None:
            raise InputError("a line needs heels at two different moments. Add rows.")
        found = stability(steps)
        if found is None:
            raise InputError("heel does not follow moment. Give both as positive to starboard.")
        if found.gm_m is None:
            raise InputError("her mass is not on the sheet. Give it with --displacement-kg.")
        return found, score(steps, beam_m)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
