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
from daq.recording.checking import Break
from daq.recording.reader import Recording, is_recording
from daq.recording.setup import Setup
from daq.scoring import Scorecard
from protocols import day
from protocols.assessment.evidence import curve_names
from protocols.assessment.model import Assessment
from protocols.boat.boat import Boat
from protocols.procedure.journal import Answer, Entry, Journal
from protocols.procedure.procedure import Procedure, Situation
from protocols.procedure.prompt import Prompt
from protocols.results import Result


@dataclass(frozen=True)
class Recorded:
    """An open recording, and how things stood at each moment of it."""

    recording: Recording

    @property
    def name(self) -> str:
        return self.recording.path.name

    @property
    def journal(self) -> Journal:
        return self.recording.journal

    @cached_property
    def broken(self) -> Break | None:
        return self.recording.first_break()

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
        """The question, asked again for its wording. None if today's guide asks another."""
        roles = frozenset(channel.role for channel in self.setup_at(answer).rig.channels())
        before = Situation(self.recording.situation.boat, self.journal_before(answer), roles=roles)
        try:
            prompt = day.next_prompt(before)
        except (LookupError, ValueError):  # another release's journal; only the wording is lost
            return None
        return prompt if prompt and prompt.topic == answer.topic else None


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
        return replace(self.recorded.recording.situation, test=self.procedure.name)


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


@contextmanager
def gather(
    path: Path, more_paths: Sequence[Path] = (), *, assess: bool = False, rules: str | None = None
) -> Iterator[Dossier]:
    """The boat comes from `path`: a boat file or a recording. Recordings stay open meanwhile.

    A boat file is assessed, asked or not, unless it comes with sheets and nothing else.
    """
    more_paths = list(dict.fromkeys(more_paths))
    is_boat_file = path.suffix.lower() == ".toml" or bool(more_paths and not is_recording(path))
    recording_paths = [each for each in more_paths if is_recording(each)]
    sheet_paths = [each for each in more_paths if each not in recording_paths]
    assessment = None
    if assess or rules or recording_paths or (is_boat_file and not sheet_paths):
        assessment = assess_files(path, more_paths, rules)

    with ExitStack() as stack:
        recordings = [
            Recorded(stack.enter_context(Recording(each)))
            for each in (recording_paths if is_boat_file else [path])
        ]
        boat = read_boat(path) if is_boat_file else recordings[0].recording.situation.boat
        read = sheet_for_any_option if assessment else read_sheet
        tests = [test for recorded in recordings for test in _tests_in(recorded)]
        tests += [_test_on(read(sheet_path, boat)) for sheet_path in sheet_paths]

        typed_paths = [path, *sheet_paths] if is_boat_file else sheet_paths
        if assessment:
            typed_paths += [path.parent / name for name in curve_names(boat)]
        digests = [(each.name, sha256(read_bytes(each)).hexdigest()) for each in typed_paths]
        yield Dossier(boat, tests, recordings, digests, assessment)


def _tests_in(recorded: Recorded) -> Iterator[Performed]:
    situation = recorded.recording.situation
    for procedure in day.begun_procedures(situation.journal):
        steps = procedure.steps(replace(situation, test=procedure.name))
        result = procedure.score(situation.boat, steps)
        yield Performed(situation.boat, procedure, steps, result, recorded.name, recorded)


def _test_on(sheet: Sheet) -> Performed:
    return Performed(
        sheet.boat,
        sheet.procedure,
        sheet.steps,
        sheet.score(),
        sheet.path.name,
        simulated_sheet=sheet.simulated,
    )
