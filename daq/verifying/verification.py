"""The checks in their order. The first fault ends them, since all that follows rests on it."""

import json
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import version

from daq.live.rederive import Decoded, Rederiver, first_difference
from daq.live.stored_prompts import prompt_answered
from daq.recording.checking import Break, BreakError, Progress
from daq.recording.reader import Recording
from daq.scoring import Scorecard, score_recording
from daq.verifying.answers import fault_in
from daq.verifying.course import altered, blaming, check_course
from daq.verifying.loads import Loads
from daq.verifying.samples import decode_again
from daq.verifying.verdicts import check_verdicts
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
    photos: int = 0

    def to_json(self) -> str:
        fault, card = self.fault, self.scorecard
        counts = ("chunks", "samples", "answers", "readings", "typed_values", "photos")
        return json.dumps(
            {
                "verified": fault is None,
                "chain_whole": self.digest is not None,
                "digest": self.digest,
                "fault": fault and {**fault._asdict(), "text": str(fault)},
                "checked": None if fault else {name: getattr(self, name) for name in counts},
                "verdict": card and card.verdict,
                "crew_limit": card and card.crew_limit,
                **(card.changes_since_the_day() if card else {"rescored": [], "reread": []}),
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
    check_course(journal)
    decoded = decode_again(journal, recording.sealed_batches(progress))
    _check_answers(journal, decoded)
    deque(decoded, maxlen=0)
    scorecard = _checked_scorecard(recording)
    answers = journal.answers_as_given
    photos = len(journal.of_kind("photo"))
    return Verification(
        recording.digest,
        chunks=rows["chunks"] - photos,
        samples=rows["samples"],
        answers=len(answers),
        readings=sum(len(answer.readings) for answer in answers),
        typed_values=sum(len(answer.typed) for answer in answers),
        scorecard=scorecard,
        cautions=tuple(_cautions(recording)),
        photos=photos,
    )


def _check_answers(journal: Journal, decoded: Iterator[Decoded]) -> None:
    rederiver, loads = Rederiver(journal, decoded), Loads(journal)
    for answer in journal.answers_as_given:
        with blaming(answer.seq):
            if fault := _fault_in(answer, rederiver) or loads.fault_in(answer):
                raise altered(answer.seq, f"in '{answer.summary}', {fault}")


def _fault_in(answer: Answer, rederiver: Rederiver) -> str | None:
    if answer.topic == "stop" and not answer.values:  # it may be given at any prompt
        return first_difference(answer.kind, "move", "its kind")
    prompt = prompt_answered(rederiver.journal, answer.seq)
    if prompt is None:
        return "the prompt that it answers is missing"
    if (answer.test, answer.topic) != (prompt.test, prompt.topic):
        detail = f"'{answer.summary}' stands where '{prompt.title}' is due"
        detail += ", or an entry before it is missing"
        raise BreakError(Break("added", "journal", answer.seq, detail))
    return fault_in(answer, prompt, rederiver.readings(answer, prompt))


def _checked_scorecard(recording: Recording) -> Scorecard | None:
    if recording.setup.boat_toml is None:
        return None
    with blaming(recording.journal.entries[-1].seq):
        check_verdicts(recording.situation)
        return score_recording(recording)


def _cautions(recording: Recording) -> Iterator[str]:
    if not recording.journal.finished:
        yield "The recording is not finished, so its digest is not final."
    if recording.caution:
        yield recording.caution


def _other_releases(journal: Journal) -> tuple[str, ...]:
    starts = journal.of_kind("opened", "resumed")
    others = {str(start.data.get("product_version")) for start in starts} - {version("heelrig")}
    return tuple(
        f"The recording says that heelrig {other} made it, and this is {version('heelrig')}. "
        "If that release is the later one, verify it there."
        for other in sorted(others)
    )
