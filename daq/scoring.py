"""The verdicts of one boat's tests, from a recording or from sheets."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from daq.inputs.sheets import Sheet, read_sheet
from daq.inputs.toml_files import read_boat
from daq.recorded_tests import RecordedTests
from daq.recording.reader import Recording, is_recording
from daq.rescoring import Outcome, Rescored, verdicts_of_the_day
from protocols.boat.boat import Boat
from protocols.catalogue import Performed, outstanding_tests, score_together
from protocols.errors import InputError
from protocols.procedure.journal import Journal
from protocols.queries import with_queries
from protocols.results import Query, Result, Verdict, worst

if TYPE_CHECKING:
    from daq.rereading import Reread

_MERGED_KEYS = ("checks", "missing", "deviations", "notes", "queries", "waivers")


@dataclass(frozen=True)
class Scorecard:
    boat: Boat
    results: tuple[Result, ...]
    simulated: bool = False
    finished: bool = True
    caution: str | None = None  # the file was altered, or may be a copy that lacks its latest steps
    voided: tuple[str, ...] = ()  # each step that does not count, with the reason
    corrections: tuple[str, ...] = ()  # of figures and of the boat, on the day
    rescored: tuple[Rescored, ...] = ()
    reread: tuple["Reread", ...] = ()
    boat_changes: tuple[str, ...] = ()  # where it is scored against a corrected boat file
    altered: bool = False

    @property
    def verdict(self) -> Verdict:
        found = worst(result.verdict for result in self.results)
        return "incomplete" if self.altered and found == "pass" else found

    @property
    def crew_limit(self) -> int | None:
        return min((r.crew_limit for r in self.results if r.crew_limit is not None), default=None)

    @property
    def outstanding(self) -> list[str]:
        return outstanding_tests(self.boat, self.results)

    @property
    def since_the_day(self) -> list[str]:
        """Why this may not be what the recording was given, in words."""
        lines = [each.text for each in self.rescored]
        if self.boat_changes:
            changes = "; ".join(self.boat_changes)
            lines.insert(0, f"Scored against a corrected boat file. {changes}.")
        return lines

    def changes_since_the_day(self) -> dict[str, Any]:
        return {
            "rescored": [each.to_dict() for each in self.rescored],
            "reread": [asdict(each) | {"text": each.text} for each in self.reread],
        }

    def to_json(self) -> str:
        tests = [result.model_dump(mode="json") for result in self.results]
        merged = {key: [item for test in tests for item in test[key]] for key in _MERGED_KEYS}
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
                "corrections": self.corrections,
                "boat_changes": self.boat_changes,
                **self.changes_since_the_day(),
                "outstanding": self.outstanding,
                "tests": tests,
            },
            indent=2,
        )


def score_recording(recording: Recording, corrected_boat: Boat | None = None) -> Scorecard:
    recorded = RecordedTests(recording, corrected_boat)
    return scorecard_of(recorded, results_of([recorded]))


def results_of(recordings: Sequence[RecordedTests], sheets: Sequence[Sheet] = ()) -> list[Result]:
    """In their order. Each is scored for the boat that it came with, beside all the others."""
    for sheet in sheets:
        sheet.score()  # so that a refusal names its file
    sources: list[tuple[Boat, Performed, list[Query]]] = [
        (recorded.situation.boat, test, recorded.queries(test[0].name))
        for recorded in recordings
        for test in recorded.tests
    ]
    sources += [(sheet.boat, (sheet.procedure, sheet.steps), []) for sheet in sheets]
    results: dict[int, Result] = {}
    for number, (boat, (_, steps), queries) in enumerate(sources):
        if number not in results:
            own = [n for n, source in enumerate(sources) if source[0] == boat]
            beside = [n for n, (_, (test, _), _) in enumerate(sources) if test.applies(boat)]
            order = list(dict.fromkeys(own + beside))
            results |= zip(own, score_together(boat, [sources[n][1] for n in order]), strict=False)
        results[number] = with_queries(results[number], boat, steps, queries)
    return [results[number] for number in range(len(sources))]


def scorecard_of(recorded: RecordedTests, results: Sequence[Result]) -> Scorecard:
    recording, journal = recorded.recording, recorded.recording.journal
    caution = recording.caution
    if recorded.altered and not recording.journal_break:
        caution = f"{recording.path} was altered: {recorded.altered}. Do not rely on it."
    return Scorecard(
        boat=recorded.situation.boat,
        results=tuple(results),
        simulated=recording.setup.simulated,
        finished=journal.finished,
        caution=caution,
        voided=tuple(voided_steps(journal)),
        corrections=tuple(corrections_of_the_day(journal)),
        rescored=tuple(_rescored(recorded, results)),
        reread=tuple(recorded.reread),
        boat_changes=recorded.boat_changes,
        altered=recorded.altered is not None,
    )


def _rescored(recorded: RecordedTests, results: Sequence[Result]) -> Iterator[Rescored]:
    """With every reason, the corrected scoring's first."""
    by_scoring = {each.test: each for each in recorded.rescored}
    today = {result.test: Outcome.of(result) for result in results}
    for test, (then, seq) in verdicts_of_the_day(recorded.recording.journal).items():
        if today.get(test, then) == then:
            continue
        reasons = [by_scoring[test].reason] if test in by_scoring else []
        if None in reasons:
            yield Rescored(test, then, today[test], None, seq)
            continue
        reasons += [each.reason for each in recorded.reread if each.test == test]
        if recorded.boat_changes:
            reasons.append("The boat file has been corrected.")
        reason = " ".join(dict.fromkeys(filter(None, reasons)))
        yield Rescored(test, then, today[test], reason or "Her other tests query it.", seq)


def voided_steps(journal: Journal) -> Iterator[str]:
    for answer in journal.answers_as_given:
        if answer.kind == "step" and answer.seq in journal.void_reasons:
            yield f"{answer.summary} ({journal.void_reasons[answer.seq]})"


def corrections_of_the_day(journal: Journal) -> Iterator[str]:
    for entry in journal.of_kind("correction", "amended"):
        yield f"{correction_in_words(entry.data)} Reason: {entry.data['reason']}"


def correction_in_words(data: dict[str, Any]) -> str:
    """Of a `correction` or an `amended` entry."""
    if "changes" in data:
        return f"The boat was amended. {'; '.join(data['changes'])}."
    return str(data.get("text") or f"{data['name']} was {data['old']}, and is {data['value']}.")


def score_files(
    path: Path, sheet_paths: Sequence[Path] = (), corrected_boat_path: Path | None = None
) -> Scorecard:
    """`path` is a recording; or, with sheets, a boat file or a recording to take the boat from."""
    if corrected_boat_path and (sheet_paths or not is_recording(path)):
        raise InputError(
            "--boat goes with a recording alone. With sheets, name the boat file first."
        )
    if not sheet_paths:
        if path.suffix.lower() == ".toml":
            raise InputError(f"{path}: a boat file is scored with a sheet. Name the sheet too.")
        with Recording(path) as recording:
            RecordedTests(recording).refuse_if_altered()
            boat_file = read_boat(corrected_boat_path) if corrected_boat_path else None
            return score_recording(recording, boat_file)

    if not is_recording(path):
        return _score_sheets(read_boat(path), sheet_paths)
    with Recording(path) as recording:
        recorded = RecordedTests(recording)
        recorded.refuse_if_altered()
        card = _score_sheets(recording.situation.boat, sheet_paths, [recorded])
        simulated = card.simulated or recording.setup.simulated
        return replace(card, simulated=simulated, caution=recording.caution)


def _score_sheets(
    boat: Boat, paths: Sequence[Path], beside: Sequence[RecordedTests] = ()
) -> Scorecard:
    """A recording's tests get no verdict here, but they may speak against the sheets."""
    sheets = [read_sheet(path, boat) for path in paths]
    results = results_of(beside, sheets)[-len(sheets) :]
    return Scorecard(boat, tuple(results), any(sheet.simulated for sheet in sheets))
