"""The verdicts of one boat's tests, from a recording or from sheets."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import read_boat
from daq.recording.reader import Recording, is_recording
from protocols import day
from protocols.boat.boat import Boat
from protocols.catalogue import outstanding_tests
from protocols.errors import InputError
from protocols.procedure.journal import Journal
from protocols.results import Result, Verdict, worst


@dataclass(frozen=True)
class Scorecard:
    boat: Boat
    results: tuple[Result, ...]
    simulated: bool = False
    finished: bool = True
    caution: str | None = None  # the file may be a copy that lacks its latest steps
    voided: tuple[str, ...] = ()  # each step that does not count, with the reason

    @property
    def verdict(self) -> Verdict:
        return worst(result.verdict for result in self.results)

    @property
    def crew_limit(self) -> int | None:
        return min((r.crew_limit for r in self.results if r.crew_limit is not None), default=None)

    @property
    def outstanding(self) -> list[str]:
        return outstanding_tests(self.boat, self.results)

    def to_json(self) -> str:
        tests = [result.model_dump(mode="json") for result in self.results]
        merged = {
            key: [item for test in tests for item in test[key]]
            for key in ("checks", "missing", "deviations", "notes")
        }
        return json.dumps(
            {
                "boat": self.boat.name,
                "standard": self.boat.standard,
                "standard_caution": self.boat.edition.caution or None,
                "simulated": self.simulated,
                "finished": self.finished,
                "caution": self.caution,
                "verdict": self.verdict,
                "crew_limit": self.crew_limit,
                **merged,
                "voided": self.voided,
                "outstanding": self.outstanding,
                "tests": tests,
            },
            indent=2,
        )


def score_recording(recording: Recording) -> Scorecard:
    situation = recording.situation
    return Scorecard(
        boat=situation.boat,
        results=tuple(day.results(situation)),
        simulated=recording.setup.simulated,
        finished=situation.journal.finished,
        caution=recording.caution,
        voided=tuple(_voided_steps(situation.journal)),
    )


def _voided_steps(journal: Journal) -> Iterator[str]:
    for answer in journal.all_answers:
        if answer.kind == "step" and answer.seq in journal.void_reasons:
            yield f"{answer.summary} ({journal.void_reasons[answer.seq]})"


def score_files(path: Path, sheet_paths: Sequence[Path] = ()) -> Scorecard:
    """`path` is a recording; or, with sheets, a boat file or a recording to take the boat from."""
    if not sheet_paths:
        if path.suffix.lower() == ".toml":
            raise InputError(f"{path}: a boat file is scored with a sheet. Name the sheet too.")
        with Recording(path) as recording:
            return score_recording(recording)

    simulated = False
    if is_recording(path):
        with Recording(path) as recording:
            boat, simulated = recording.situation.boat, recording.setup.simulated
    else:
        boat = read_boat(path)
    sheets = [read_sheet(sheet_path, boat) for sheet_path in sheet_paths]
    results = tuple(sheet.score() for sheet in sheets)
    return Scorecard(boat, results, simulated or any(sheet.simulated for sheet in sheets))
