"""Photographs beside their steps: the recording's own, and those from a folder."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import groupby
from pathlib import Path

from daq.photos import MOST_BYTES, TOO_BIG, Picture, take_in
from daq.recording.photos import answer_seq_of, photos_in
from daq.report.blocks import Block, Gallery, Heading, Image, Text
from daq.report.dossier import Dossier, Recorded
from daq.report.words import clock, moment
from protocols.errors import InputError
from protocols.procedure.journal import Answer, Journal

NOT_RECORDED = "NOT PART OF THE RECORDING"
_CLOCK_ERROR = timedelta(minutes=5)  # of a camera, at either end of the day


@dataclass(frozen=True)
class Placed:
    image: Image
    recording: str = ""  # the file's name; empty where it has no place in any
    test: str | None = None
    time_s: float = 0
    subject: str = "Not placed at any step"
    remark: str = ""


class Album:
    def __init__(
        self,
        dossier: Dossier,
        folder: Path | None = None,
        warn: Callable[[str], None] = lambda _: None,
    ) -> None:
        self.files: dict[str, bytes] = {}  # for the typesetter, by name
        self._left: list[Placed] = []
        for recorded in dossier.recordings:
            self._left += self._recorded(recorded, warn)
        for name, picture in _pictures_in(folder, warn) if folder else ():
            self._left.append(self._added(name, picture, dossier.recordings))

    def of_test(self, recording: str, test: str) -> Iterator[Block]:
        own = [each for each in self._left if (each.recording, each.test) == (recording, test)]
        self._left = [each for each in self._left if each not in own]
        if own:
            yield Heading("Photographs")
            yield from _galleries(own)

    def others(self) -> Iterator[Block]:
        """Those that no test's chapter has taken."""
        if self._left:
            yield Heading("Other photographs", level=1)
            yield from _galleries(self._left)

    def _file(self, jpeg: bytes) -> str:
        name = f"{len(self.files)}.jpg"
        self.files[name] = jpeg
        return name

    def _recorded(self, recorded: Recorded, warn: Callable[[str], None]) -> Iterator[Placed]:
        journal = recorded.journal
        for photo in photos_in(journal):
            try:
                jpeg = recorded.recording.jpeg(photo)
            except InputError as error:  # the report is stamped as altered, too
                warn(str(error))
                continue
            caption = Text(photo.caption, note=f"In the recording, at {clock(photo.time_s)}")
            image = Image(self._file(jpeg), photo.width / photo.height, caption)
            if (seq := answer_seq_of(photo, journal)) is None:
                yield Placed(image, recorded.name, photo.test, photo.time_s, photo.subject)
            else:
                yield _beside(image, recorded, seq)

    def _added(self, name: str, picture: Picture, recordings: Sequence[Recorded]) -> Placed:
        taken = f", taken {picture.taken:%Y-%m-%d %H:%M}" if picture.taken else ""
        caption = Text(NOT_RECORDED, "incomplete", name + taken)
        image = Image(self._file(picture.jpeg), picture.width / picture.height, caption)
        for recorded in recordings:
            if picture.taken and (seq := _answer_in_hand(recorded.journal, picture.taken)):
                return _beside(image, recorded, seq)
        return Placed(image)


def _pictures_in(folder: Path, warn: Callable[[str], None]) -> Iterator[tuple[str, Picture]]:
    try:
        paths = sorted(p for p in folder.iterdir() if p.is_file() and not p.name.startswith("."))
    except OSError as error:
        raise InputError(f"{folder}: this folder cannot be read ({error.strerror}).") from None
    if not paths:
        warn(f"{folder}: there is no file in this folder.")
    for path in paths:
        try:
            if path.stat().st_size > MOST_BYTES:
                raise InputError(TOO_BIG)
            yield path.name, take_in(path.read_bytes())
        except (InputError, OSError) as error:
            warn(f"{path} is left out. {error}")


def _answer_in_hand(journal: Journal, taken: datetime) -> int | None:
    """The one that was given next, where the picture was taken while heelrig was recording."""
    times = [(at, entry) for entry in journal.entries if (at := moment(entry.wall_time))]
    answers = [(at, entry.seq) for at, entry in times if entry.kind == "answer"]
    if not answers:
        return None
    if taken.tzinfo is None:  # a camera's clock shows the time of the place
        taken = taken.replace(tzinfo=times[0][0].tzinfo)
    starts = [at for at, entry in times if entry.kind in ("opened", "resumed")]
    last_start = max((at for at in starts if at <= taken + _CLOCK_ERROR), default=None)
    run_ends = min((at for at in starts if last_start and at > last_start), default=None)
    run = [(at, seq) for at, seq in answers if run_ends is None or at < run_ends]
    if last_start is None or not run or taken > run[-1][0] + _CLOCK_ERROR:
        return None
    return next((seq for at, seq in run if at >= taken), run[-1][1])


def _beside(image: Image, recorded: Recorded, seq: int) -> Placed:
    journal = recorded.journal
    answers = {answer.seq: answer for answer in (*journal.answers_as_given, *journal.all_answers)}
    answer = _step_led_to(answers[seq], journal)
    remark = f"{'Step' if answer.kind == 'step' else 'Answered'} at {clock(answer.time_s)}"
    if answer.seq in journal.void_reasons:
        remark += ", and voided later"
    return Placed(image, recorded.name, answer.test, answer.time_s, answer.summary, remark)


def _step_led_to(answer: Answer, journal: Journal) -> Answer:
    """A picture that was taken while the weights were placed belongs with their reading."""
    if answer.kind != "move":
        return answer
    later = (each for each in journal.all_answers if each.seq > answer.seq)
    following = next((e for e in later if e.kind != "move" or e.test != answer.test), answer)
    return following if following.kind == "step" else answer


def _galleries(placed: Sequence[Placed]) -> Iterator[Gallery]:
    def place(each: Placed) -> tuple[bool, str, float, str, str]:
        return not each.recording, each.recording, each.time_s, each.subject, each.remark

    for (*_, subject, remark), own in groupby(sorted(placed, key=place), key=place):
        yield Gallery(Text(str(subject), "strong", str(remark)), [each.image for each in own])
