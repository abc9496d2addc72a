"""The design category of a boat, from her file, her recordings and sheets, and her curves."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import get_args

from daq.inputs.curves import read_curves
from daq.inputs.sheets import Sheet, read_sheet
from daq.inputs.toml_files import read_boat
from daq.recorded_tests import RecordedTests
from daq.recording.reader import Recording, is_recording
from daq.scoring import corrections_of_the_day, voided_steps
from protocols.assessment.assessors import assess
from protocols.assessment.evidence import Evidence, Trial, differences
from protocols.assessment.model import Assessment
from protocols.assessment.options import candidates
from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.particulars import Category
from protocols.procedure.journal import Journal


def assess_files(
    boat_path: Path, paths: Sequence[Path] = (), rules: str | None = None
) -> Assessment:
    if is_recording(boat_path):
        raise InputError(f"{boat_path}: this is a recording. Name the boat file first.")
    boat = read_boat(boat_path)
    return assess(boat, read_evidence(boat, boat_path, paths), rules)


def read_evidence(boat: Boat, boat_path: Path, paths: Sequence[Path]) -> Evidence:
    trials: list[Trial] = []
    changes: list[str] = []
    for path in dict.fromkeys(paths):
        # Two files of one name, from two folders, must stay apart.
        shares_name = any(other != path and other.name == path.name for other in paths)
        source = str(path) if shares_name else path.name
        if not is_recording(path):
            trials += _typed(boat, path, source)
            continue
        with Recording(path) as recording:
            trials += _recorded(boat, recording, source)
            changes += _changes_on_the_day(recording.journal, source)
    curves = read_curves(boat, boat_path.parent)
    return Evidence(tuple(trials), curves, changes_on_the_day=tuple(changes))


def _changes_on_the_day(journal: Journal, source: str) -> Iterator[str]:
    """Of the whole recording, since a test whose only step was withdrawn is no trial."""
    yield from (f"Voided in {source}: {step}" for step in voided_steps(journal))
    yield from (f"Corrected in {source}: {words}" for words in corrections_of_the_day(journal))


def _recorded(boat: Boat, recording: Recording, source: str) -> Iterator[Trial]:
    path = recording.path
    recorded, then = RecordedTests(recording), recording.situation.boat
    if broken := recording.first_break() or recorded.altered:
        raise InputError(f"{path}: {broken}, so this recording is no evidence. Leave it out.")
    if then.name != boat.name:
        raise InputError(
            f'{path}: this is a recording of "{then.name}", and the boat file is of '
            f'"{boat.name}". Leave it out; or, if they are one boat, give her that name.'
        )
    # Each option scores the steps again, and says so where one does not fit the boat.
    for procedure, steps in recorded.tests:
        yield Trial(
            procedure.name,
            tuple(steps),
            source,
            recording.setup.simulated,
            recording.journal.finished,
            recorded_boat=then if differences(then, boat) else None,
            queries=tuple(recorded.queries(procedure.name)),
            caution=recording.caution,
        )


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
    sections = attempt.sections if attempt else ()
    return {
        "verdict": assessment.verdict_of(category),
        "option": attempt.option if attempt else None,
        "failures": attempt.failures if attempt else ["No option is open to this boat."],
        "missing": attempt.missing if attempt else [],
        "wanted": [each.key for each in attempt.wanted] if attempt else [],
        "queries": [query.model_dump() for section in sections for query in section.queries],
    }
