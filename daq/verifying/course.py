"""Whether each journal entry could stand where it does, whatever the guide was."""

from collections.abc import Iterator
from contextlib import contextmanager

from daq.live.rederive import first_difference
from daq.recording.checking import Break, BreakError
from daq.recording.setup import Setup
from protocols.errors import InputError
from protocols.procedure.journal import EXPLANATION, Answer, Correction, Entry, Journal


def altered(seq: int, detail: str) -> BreakError:
    return BreakError(Break("altered", "journal", seq, detail))


@contextmanager
def blaming(seq: int) -> Iterator[None]:
    """For what heelrig could not have written, and so cannot work with."""
    try:
        yield
    except (InputError, LookupError, TypeError, ValueError, AttributeError) as error:
        why = str(error).partition("\n")[0]
        raise altered(seq, f"it, or an entry before it, cannot be used ({why})") from None


def check_course(journal: Journal) -> None:
    """Raises BreakError."""
    if not journal.entries or journal.entries[0].kind != "opened":
        raise BreakError(Break("missing", "journal", 1, "the recording has no opening"))
    for before, entry in zip(journal.entries, journal.entries[1:], strict=False):
        if before.kind == "finished" or entry.kind == "opened":
            raise BreakError(Break("added", "journal", entry.seq, "it cannot stand there"))
        if check := _CHECKS.get(entry.kind):
            with blaming(entry.seq):
                check(entry, Journal(journal.entries[: entry.seq - 1]))


def _check_resume(entry: Entry, before: Journal) -> None:
    if entry.data.get("boat_toml") not in (before.boat_toml, before.entries[0].data["boat_toml"]):
        raise altered(entry.seq, "its boat is not the one that the recording was opened with")


def _check_amendment(entry: Entry, _before: Journal) -> None:
    _ = Setup(boat_toml=entry.data["boat_toml"]).boat


def _check_answer(entry: Entry, before: Journal) -> None:
    answer = Answer.model_validate(entry.data)
    seen_seq = entry.data.get("follows_seq", entry.seq - 1)
    unseen = before.entries[seen_seq:]
    if seen_seq >= entry.seq or any(each.kind in ("answer", "resumed") for each in unseen):
        detail = f"'{answer.summary}' is out of its turn, or an entry before it is missing"
        raise BreakError(Break("added", "journal", entry.seq, detail))


def _check_void(entry: Entry, before: Journal) -> None:
    allowed = before.answers[-1:] if entry.data.get("back") else before.voidable()
    if entry.data["seq"] not in [answer.seq for answer in allowed]:
        raise altered(entry.seq, "it voids what could not be voided")


def _check_correction(entry: Entry, before: Journal) -> None:
    correction = Correction.model_validate(entry.data)
    answer = next((answer for answer in before.answers if answer.seq == correction.seq), None)
    if answer is None:
        raise altered(entry.seq, "it corrects no answer that stood")
    if correction.name != EXPLANATION:
        stood = answer.values[correction.name]
        if difference := first_difference(correction.old, stood, "the value that it corrects"):
            raise altered(entry.seq, difference)


_CHECKS = {
    "resumed": _check_resume,
    "amended": _check_amendment,
    "answer": _check_answer,
    "void": _check_void,
    "correction": _check_correction,
}
