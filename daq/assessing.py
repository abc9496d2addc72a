"""The design category of a boat, from her file, her recordings and sheets, and her curves."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import get_args

from daq.inputs.curves import read_curves
from daq.inputs.sheets import Sheet, read_sheet
from daq.inputs.toml_files import read_boat
from daq.recording.reader import Recording, is_recording
from protocols.assessment.assessors import assess
from protocols.assessment.evidence import Evidence, Trial, differences
from protocols.assessment.model import Assessment
from protocols.assessment.options import candidates
from protocols.boat.boat import Boat
from protocols.boat.particulars import Category
from protocols.day import begun_procedures
from protocols.errors import InputError
from protocols.weighing.procedure import Weighing


def assess_files(
    boat_path: Path, paths: Sequence[Path] = (), rules: str | None = None
) -> Assessment:
    if is_recording(boat_path):
        raise InputError(f"{boat_path}: this is a recording. Name the boat file first.")
    boat = read_boat(boat_path)
    return assess(boat, read_evidence(boat, boat_path, paths), rules)


def read_evidence(boat: Boat, boat_path: Path, paths: Sequence[Path]) -> Evidence:
    trials: list[Trial] = []
    for path in dict.fromkeys(paths):
        # Two files of one name, from two folders, must stay apart.
        shares_name = any(other != path and other.name == path.name for other in paths)
        source = str(path) if shares_name else path.name
        read = _recorded if is_recording(path) else _typed
        trials += read(boat, path, source)
    return Evidence(tuple(trials), read_curves(boat, boat_path.parent))


def _recorded(boat: Boat, path: Path, source: str) -> Iterator[Trial]:
    with Recording(path) as recording:
        if broken := recording.first_break():
            raise InputError(f"{path}: {broken}, so this recording is no evidence. Leave it out.")
        situation, simulated = recording.situation, recording.setup.simulated
    procedures = begun_procedures(situation.journal)
    then = situation.boat
    if any(isinstance(procedure, Weighing) for procedure in procedures):
        # Her file is corrected after she is weighed, and the weighing then checks the new figure.
        then = then.model_copy(update={"light_craft_mass_kg": boat.light_craft_mass_kg})
    if differing := differences(then, boat):
        raise InputError(
            f"{path}: this recording is not of the boat as her file now has her. It has "
            f"{'; '.join(differing)}. Leave it out, or correct the boat file."
        )
    if not procedures:
        raise InputError(f"{path}: no test was begun in this recording. Leave it out.")
    for procedure in procedures:
        steps = tuple(procedure.steps(replace(situation, test=procedure.name)))
        yield Trial(procedure.name, steps, source, simulated, situation.journal.finished)


def _typed(boat: Boat, path: Path, source: str) -> Iterator[Trial]:
    sheet = sheet_for_any_option(path, boat)
    yield Trial(sheet.procedure.name, tuple(sheet.steps), source, sheet.simulated)


def sheet_for_any_option(path: Path, boat: Boat) -> Sheet:
    """A sheet may be for an option other than the declared one."""
    refusals = []
    for candidate in (boat, *candidates(boat)):
        try:
            sheet = read_sheet(path, candidate)
            sheet.score()
        except InputError as error:
            refusals.append(error)
        else:
            return sheet
    raise refusals[0]


def to_json(assessment: Assessment) -> str:
    categories = get_args(Category) if assessment.declared_category else ()
    deciding = assessment.deciding(assessment.declared_category)
    summary = _summary(assessment, assessment.declared_category)
    return json.dumps(
        {
            **summary,
            "category": assessment.category,
            "crew_limit": assessment.crew_limit,
            "simulated": assessment.simulated,
            **assessment.model_dump(mode="json", exclude={"attempts"}),
            "categories": {category: _summary(assessment, category) for category in categories},
            "checks": [
                check.model_dump(mode="json")
                for section in (deciding.sections if deciding else ())
                for check in section.checks
            ],
            "attempts": [
                {
                    "verdict": attempt.verdict,
                    **attempt.model_dump(mode="json", exclude={"sections": {"__all__": {"plots"}}}),
                }
                for attempt in assessment.attempts
            ],
        },
        indent=2,
    )


def _summary(assessment: Assessment, category: Category | None) -> dict[str, object]:
    attempt = assessment.deciding(category)
    return {
        "verdict": assessment.verdict_of(category),
        "option": attempt.option if attempt else None,
        "failures": attempt.failures if attempt else ["No option is open to this boat."],
        "missing": attempt.missing if attempt else [],
    }
