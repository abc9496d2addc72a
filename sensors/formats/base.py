"""What every format provides. Nothing here or in a format has I/O or a clock."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import reduce
from operator import xor
from typing import NamedTuple

from sensors.chunk import Poll
from sensors.sample import INVALID, OK, TOO_LONG, UNITS
from sensors.settings import Settings

MAX_PAYLOAD_BYTES = 65_536
ANY_QUANTITY = ("mass", *(quantity for quantity in UNITS if quantity != "mass"))
_UNDERSCORE = ord("_")  # a number is found in bytes much sooner than a string is

# Quantity, value and status. A plain tuple, as it is made once for every sample.
Decoded = tuple[str, float | None, str]


class CapturedSample(NamedTuple):
    """A sample from a file, which may not say when it was taken, or by which instrument."""

    time_s: float | None
    quantity: str
    value: float | None
    status: str
    source: str = ""


class Decoder(ABC):
    """Never raises, holds a bounded number of bytes, and does not care where they are cut."""

    @abstractmethod
    def feed(self, data: bytes) -> list[Decoded]:
        """Decode the next bytes of a stream that may have been joined in mid-frame."""

    @abstractmethod
    def feed_message(self, payload: bytes) -> list[Decoded]:
        """Decode bytes that are known to begin and end with a frame."""

    @abstractmethod
    def interrupt(self) -> None:
        """Bytes were lost here: forget any unfinished frame."""

    def expect_reply(self, request: bytes) -> None:
        """The bytes that follow answer this request, and may begin with an echo of it."""
        self.interrupt()


class FrameDecoder(Decoder):
    """For one whose `feed` keeps the start of a frame in `_unfinished`."""

    closing_bytes = b""  # what `feed` must see after a frame, to know that it has ended
    _unfinished = b""

    def feed_message(self, payload: bytes) -> list[Decoded]:
        self.interrupt()
        return self.feed(payload + self.closing_bytes)

    def interrupt(self) -> None:
        self._unfinished = b""


class TimedDecoder(ABC):
    """For messages that may carry their own time, which is weighed against that of arrival."""

    @abstractmethod
    def feed(self, data: bytes, now_s: float) -> list[tuple[float, Decoded]]:
        """Decode the next bytes of a stream that has a message on each line."""

    @abstractmethod
    def feed_message(self, payload: bytes, now_s: float) -> list[tuple[float, Decoded]]: ...

    @abstractmethod
    def interrupt(self) -> None: ...


@dataclass(frozen=True, kw_only=True)
class FileFormat:
    read_capture: Callable[[bytes, Settings], Iterator[CapturedSample]]
    recognises: Callable[[bytes], bool]  # is given the start of a file
    quantities: tuple[str, ...]  # the first is the default
    needs_unit: bool = False  # its values need not say of what they are
    may_state_unit: bool = False  # though some of its devices do
    is_generic: bool = False  # is detected only where no other format is
    keys: tuple[str, ...] = ()  # those of `FormatKeys` that it takes
    # What is missing from the settings or wrong with them, as words that follow the sensor's name.
    fault: Callable[[Settings], str | None] = lambda _: None


@dataclass(frozen=True, kw_only=True)
class Format(FileFormat):
    """One that a live sensor can speak, too."""

    decoder: Callable[[Settings], Decoder | TimedDecoder]
    baud: int = 9600
    framing: str = "8N1"
    polls: Callable[[Settings], tuple[Poll, ...]] = lambda _: ()
    must_be_polled: bool = False
    is_binary: bool = False  # its frames need no line end
    whole_messages: bool = False  # each chunk is one message, whatever the link
    oversize_status: str = TOO_LONG  # of a message beyond the size limit


def when_polled(poll: Poll, *, by_default: bool = False) -> Callable[[Settings], tuple[Poll, ...]]:
    """`Format.polls` for a device that can either stream or be asked."""

    def polls(settings: Settings) -> tuple[Poll, ...]:
        is_polled = by_default if settings.polled is None else settings.polled
        return (poll,) if is_polled else ()

    return polls


def decode_number(quantity: str, text: bytes, factor: float = 1.0) -> Decoded:
    """A decimal comma is refused: `1,500` could be two fields, or either of two numbers."""
    try:
        value = float(text) * factor
    except ValueError:
        return quantity, None, INVALID
    # float() also takes "nan", "inf" and "1_0".
    if not math.isfinite(value) or _UNDERSCORE in text:
        return quantity, None, INVALID
    return quantity, value, OK


def xor_of(data: bytes) -> int:
    return reduce(xor, data, 0)


def with_decimal_point(text: bytes) -> bytes:
    """For a sender known to use a decimal comma. Its point would mark thousands, and is refused."""
    return b"" if b"." in text else text.replace(b",", b".")


def flagged(decoded: Decoded, status: str) -> Decoded:
    """A value with a status that allows one."""
    return decoded if decoded[1] is None else (decoded[0], decoded[1], status)


def no_values(quantities: Iterable[str], status: str) -> list[Decoded]:
    return [(quantity, None, status) for quantity in quantities]


def maybe_iso_time_s(text: str) -> float | None:
    """A time with no zone is taken as UTC, since only differences are used."""
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()


def captured(
    time_s: float | None, values: Iterable[Decoded], source: str = ""
) -> Iterator[CapturedSample]:
    return (CapturedSample(time_s, *decoded, source) for decoded in values)
