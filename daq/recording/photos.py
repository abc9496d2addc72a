"""How a recording holds a photograph: a `photo` entry, and a chunk of its bytes sealed with it."""

from protocols.procedure.journal import Journal, Stored

PHOTO = "photo"  # the kind of the chunk, whose sensor is empty


class Photo(Stored):
    """The data of a `photo` entry, with that entry's own number and time."""

    seq: int = 0
    time_s: float = 0  # its chunk has the same
    sha256: str  # of the JPEG file
    width: int
    height: int
    test: str | None = None
    answer_seq: int | None = None  # where it was added to an answer that had been given
    topic: str = ""  # otherwise, of the prompt that was up
    subject: str = ""  # that answer's summary, or that prompt's title
    caption: str = ""
    device: str = ""

    @property
    def file_name(self) -> str:
        return f"photo-{self.seq}.jpg"


def photos_in(journal: Journal) -> list[Photo]:
    return [
        Photo.model_validate({**entry.data, "seq": entry.seq, "time_s": entry.time_s})
        for entry in journal.of_kind("photo")
    ]


def answer_seq_of(photo: Photo, journal: Journal) -> int | None:
    """The answer that it belongs to. None while its prompt is unanswered, or if it never was."""
    if photo.answer_seq is not None:
        return photo.answer_seq
    later = (entry for entry in journal.entries[photo.seq :] if entry.kind in ("answer", "void"))
    turn = next(later, None)
    if turn and (turn.data.get("test"), turn.data.get("topic")) == (photo.test, photo.topic):
        return turn.seq
    return None
