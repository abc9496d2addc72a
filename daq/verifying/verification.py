"""The checks in their order. The first fault ends them, since all that follows rests on it."""

import json
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.metadata import version

from daq.live.rederive import Decoded, Rederiver, first_difference
from daq.live.stored_prompts import verdicts_to_store
from daq.recording.checking import Break, BreakError, Progress
from daq.recording.reader import Recording
from daq.scoring import Scorecard, score_recording
from daq.verifying.answers import fault_in, is_out_of_turn
from daq.verifying.samples import decode_again
from protocols.errors import InputError
from protocols.procedure.journal import Answer, Journal


@dataclass(frozen=True)
class Verification:
    digest: str | None  # None unless the chain is whole
    fault: Break | None = None
    chunks: int = 0
    samples: int = 0
    answers: int = 0
    readings: int = 0
    typed_values: int = 0  # measurements with no raw bytes behind them
    scorecard: Scorecard | None = None  # None for sensors alone, and after a fault
    cautions: tuple[str, ...] = ()

    def to_json(self) -> str:
        fault, card = self.fault, self.scorecard
        counts = ("chunks", "samples", "answers", "readings", "typed_values")
        return json.dumps(
            {
                "verified": fault is None,
                "chain_whole": self.digest is not None,
                "digest": self.digest,
                "fault": fault and {**fault._asdict(), "text": str(fault)},
                "checked": None if fault else {name: getattr(self, name) for name in counts},
                "verdict": card and card.verdict,
                "crew_limit": card and card.crew_limit,
                "cautions": self.cautions,
            },
            indent=2,
        )


def verify(recording: Recording, progress: Progress | None = None) -> Verification:
    try:
        return _verified(recording, progress)
    except Exception as error:
        # The rows are read once for all the checks, so the chain has not been followed to its end.
        # A break in it explains whatever else went wrong, and is the surer finding.
        if broken := recording.first_break(progress):
            return Verification(digest=None, fault=broken)
        if not isinstance(error, BreakError):
            raise
        cautions = _other_releases(recording.journal)
        return Verification(recording.digest, error.found, cautions=cautions)


def _verified(recording: Recording, progress: Progress | None) -> Verification:
    journal, rows = recording.journal, recording.row_counts
    _check_course(journal)
    decoded = decode_again(journal, recording.sealed_batches(progress))
    _check_answers(journal, decoded)
    deque(decoded, maxlen=0)
    scorecard = _checked_scorecard(recording)
    answers = journal.all_answers
    return Verification(
        recording.digest,
        chunks=rows["chunks"],
        samples=rows["samples"],
        answers=len(answers),
        readings=sum(len(answer.readings) for answer in answers),
        typed_values=sum(len(answer.typed) for answer in answers),
        scorecard=scorecard,
        cautions=tuple(_cautions(recording)),
    )


def _check_course(journal: Journal) -> None:
    """One boat from the opening on, and nothing after the finish."""
    if not journal.entries or journal.entries[0].kind != "opened":
        raise BreakError(Break("missing", "journal", 1, "the recording has no opening"))
    opening = journal.entries[0].data
    for before, entry in zip(journal.entries, journal.entries[1:], strict=False):
        if before.kind == "finished" or entry.kind == "opened":
            raise BreakError(Break("added", "journal", entry.seq, "it cannot stand there"))
        if entry.kind == "resumed" and entry.data.get("boat_toml") != opening.get("boat_toml"):
            raise _altered(entry.seq, "its boat is not the one that the recording was opened with")


def _check_answers(journal: Journal, decoded: Iterator[Decoded]) -> None:
    for entry in journal.of_kind("answer"):
        with _blaming(entry.seq):
            Answer.model_validate(entry.data)
    rederiver = Rederiver(journal, decoded)
    answers = {answer.seq: answer for answer in journal.all_answers}
    for entry in journal.entries:
        with _blaming(entry.seq):
            if entry.kind == "answer":
                _check_answer(answers[entry.seq], rederiver)
            elif entry.kind == "void":
                voidable = Journal(journal.entries[: entry.seq - 1]).voidable()
                if entry.data["seq"] not in [answer.seq for answer in voidable]:
                    raise _altered(entry.seq, "it voids what could not be voided")


def _check_answer(answer: Answer, rederiver: Rederiver) -> None:
    again = rederiver.rederive(answer)
    if is_out_of_turn(answer, again.prompt):
        due = again.prompt.title if again.prompt else "nothing"
        detail = f"'{answer.summary}' stands where '{due}' is due, or an entry before it is missing"
        raise BreakError(Break("added", "journal", answer.seq, detail))
    if fault := fault_in(answer, again):
        raise _altered(answer.seq, f"in '{answer.summary}', {fault}")


def _checked_scorecard(recording: Recording) -> Scorecard | None:
    if recording.setup.boat_toml is None:
        return None
    with _blaming(recording.journal.entries[-1].seq):
        scorecard = score_recording(recording)
    for entry in recording.journal.of_kind("finished"):
        found = verdicts_to_store(scorecard.results)
        if difference := first_difference(entry.data.get("verdicts"), found, "verdicts"):
            raise _altered(entry.seq, difference)
    return scorecard


@contextmanager
def _blaming(seq: int) -> Iterator[None]:
    """For what heelrig could not have written, and so cannot work with."""
    try:
        yield
    except (InputError, LookupError, TypeError, ValueError) as error:
        why = str(error).partition("\n")[0]
        raise _altered(seq, f"it, or an entry before it, cannot be used ({why})") from None


def _altered(seq: int, detail: str) -> BreakError:
    return BreakError(Break("altered", "journal", seq, detail))


def _cautions(recording: Recording) -> Iterator[str]:
    if not recording.journal.finished:
        yield "The recording is not finished, so its digest is not final."
    if recording.caution:
        yield recording.caution


def _other_releases(journal: Journal) -> tuple[str, ...]:
    starts = journal.of_kind("opened") + journal.of_kind("resumed")
    others = {str(start.data.get("product_version")) for start in starts} - {version("heelrig")}
    return tuple(
        f"The recording says that heelrig {other} made it, and this is {version('heelrig')}. "
        "Releases may derive differently: verify it with that one too."
        for other in sorted(others)
    )
