"""All that a report is written from."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import Any

from daq.assessing import assess_files, sheet_for_any_option
from daq.inputs.sheets import Sheet, read_sheet
from daq.inputs.text import read_bytes
from daq.inputs.toml_files import read_boat
from daq.live.stored_prompts import prompt_answered
from daq.recorded_tests import RecordedTests
from daq.recording.checking import Break
from daq.recording.reader import Recording, is_recording
from daq.recording.setup import Setup
from daq.scoring import Scorecard, results_of, scorecard_of
from protocols.assessment.evidence import curve_names, differences
from protocols.assessment.model import Assessment
from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.procedure.journal import Answer, Entry, Journal
from protocols.procedure.procedure import Procedure, Situation
from protocols.procedure.prompt import Prompt
from protocols.results import Result


@dataclass(frozen=True)
class Recorded:
    """An open recording, and how things stood at each moment of it."""

    tests: RecordedTests

    @property
    def recording(self) -> Recording:
        return self.tests.recording

    @property
    def name(self) -> str:
        return self.recording.path.name

    @property
    def journal(self) -> Journal:
        return self.recording.journal

    @cached_property
    def broken(self) -> Break | str | None:
        return self.recording.first_break() or self.tests.altered

    @cached_property
    def starts(self) -> list[tuple[Entry, Setup]]:
        """The opening and each resume, since the rig may differ between them."""
        entries = [e for e in self.journal.entries if e.kind in ("opened", "resumed")]
        return [(entry, Setup.model_validate(entry.data)) for entry in entries]

    @property
    def occasion(self) -> Answer | None:
        return self.recording.situation.latest("occasion")

    def setup_at(self, answer: Answer) -> Setup:
        return [setup for entry, setup in self.starts if entry.seq < answer.seq][-1]

    def journal_before(self, answer: Answer) -> Journal:
        return Journal(entry for entry in self.journal.entries if entry.seq < answer.seq)

    def prompt_of(self, answer: Answer) -> Prompt | None:
        """As it was shown."""
        return prompt_answered(self.journal, answer.seq)


@dataclass(frozen=True)
class Performed:
    """One test, from a recording or from a sheet."""

    boat: Boat
    procedure: Procedure[Any]
    steps: Sequence[Any]
    result: Result
    source: str  # the file's name
    recorded: Recorded | None = None
    simulated_sheet: bool = False

    @property
    def situation(self) -> Situation | None:
        if self.recorded is None:
            return None
        return replace(self.recorded.tests.situation, test=self.procedure.name)


@dataclass(frozen=True)
class Dossier:
    boat: Boat
    tests: Sequence[Performed]
    recordings: Sequence[Recorded]
    typed_files: Sequence[tuple[str, str]]  # the name and SHA-256 of each file but the recordings
    assessment: Assessment | None = None

    @property
    def standard(self) -> str:
        return self.assessment.standard if self.assessment else self.boat.standard

    @property
    def simulated(self) -> bool:
        recorded = (setup.simulated for each in self.recordings for _, setup in each.starts)
        return any(recorded) or any(test.simulated_sheet for test in self.tests)

    @property
    def finished(self) -> bool:
        return all(each.journal.finished for each in self.recordings)

    @property
    def altered(self) -> bool:
        return any(each.broken for each in self.recordings)

    @property
    def scorecard(self) -> Scorecard:
        return Scorecard(self.boat, tuple(test.result for test in self.tests))

    def scorecard_of(self, recorded: Recorded) -> Scorecard:
        results = [test.result for test in self.tests if test.recorded is recorded]
        return scorecard_of(recorded.tests, results)


@contextmanager
def gather(
    path: Path,
    more_paths: Sequence[Path] = (),
    *,
    assess: bool = False,
    rules: str | None = None,
    corrected_boat_path: Path | None = None,
) -> Iterator[Dossier]:
    """The boat comes from `path`: a boat file or a recording. Recordings stay open meanwhile.

    A boat file is assessed, asked or not, unless it comes with sheets and nothing else.
    """
    more_paths = list(dict.fromkeys(more_paths))
    is_boat_file = path.suffix.lower() == ".toml" or bool(more_paths and not is_recording(path))
    recording_paths = [each for each in more_paths if is_recording(each)]
    sheet_paths = [each for each in more_paths if each not in recording_paths]
    if corrected_boat_path and is_boat_file:
        raise InputError("--boat goes with a recording, and the first file here is a boat file.")
    boat_path = path if is_boat_file else corrected_boat_path
    assessment = None
    if assess or rules or recording_paths or (is_boat_file and not sheet_paths):
        assessment = assess_files(path, more_paths, rules)

    with ExitStack() as stack:
        opened = [
            stack.enter_context(Recording(each))
            for each in (recording_paths if is_boat_file else [path])
        ]
        boat = read_boat(boat_path) if boat_path else opened[0].situation.boat
        recordings = []
        for recording in opened:
            # An assessed file says more than a test needs, and may be for another option.
            is_as_tested = is_boat_file and not differences(recording.situation.boat, boat)
            recordings.append(Recorded(RecordedTests(recording, None if is_as_tested else boat)))
        read = sheet_for_any_option if assessment else read_sheet
        tests = _scored(recordings, [read(sheet_path, boat) for sheet_path in sheet_paths])

        typed_paths = [boat_path, *sheet_paths] if boat_path else sheet_paths
        if assessment:
            typed_paths += [path.parent / name for name in curve_names(boat)]
        digests = [(each.name, sha256(read_bytes(each)).hexdigest()) for each in typed_paths]
        yield Dossier(boat, tests, recordings, digests, assessment)


def _scored(recordings: Sequence[Recorded], sheets: Sequence[Sheet]) -> list[Performed]:
    """Each for its own boat, which may differ in her option, and beside all the others."""
    results = iter(results_of([recorded.tests for recorded in recordings], sheets))
    tests = [
        Performed(recorded.tests.situation.boat, *test, next(results), recorded.name, recorded)
        for recorded in recordings
        for test in recorded.tests.tests
    ]
    for sheet in sheets:
        test = (sheet.boat, sheet.procedure, sheet.steps, next(results), sheet.path.name)
        tests.append(Performed(*test, simulated_sheet=sheet.simulated))
    return tests
