"""What every wire format provides. Nothing here or in a format has I/O or a clock."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from sensors.sample import INVALID, OK

# Quantity, value and status. A plain tuple, as it is made once for every sample.
Decoded = tuple[str, float | None, str]


class CapturedSample(NamedTuple):
    """A sample from a file, which may not say when it was taken."""

    time_s: float | None
    quantity: str
    value: float | None
    status: str


class Settings(NamedTuple):
    """What the rig says that the wire does not."""

    quantity: str = "roll"
    unit_factor: float = 1.0
    sources: tuple[str, ...] = ()


class Decoder(Protocol):
    """Never raises, holds a bounded number of bytes, and does not care where they are cut."""

    def feed(self, data: bytes) -> list[Decoded]:
        """Decode the next bytes of a stream that may have been joined in mid-frame."""

    def feed_message(self, payload: bytes) -> list[Decoded]:
        """Decode bytes that are known to begin and end with a frame."""

    def interrupt(self) -> None:
        """Bytes were lost here: forget any unfinished frame."""


@dataclass(frozen=True)
class Format:
    decoder: Callable[[Settings], Decoder]
    read_capture: Callable[[bytes, Settings], Iterator[CapturedSample]]
    recognises: Callable[[bytes], bool]  # is given the start of a file
    quantities: tuple[str, ...]  # the first is the default
    baud: int
    needs_unit: bool = False  # sends one value, and does not say of what
    has_sources: bool = False


def decode_number(quantity: str, text: bytes, factor: float = 1.0) -> Decoded:
    """A decimal comma is refused: `1,500` could be two fields, or either of two numbers."""
    try:
        value = float(text) * factor
    except ValueError:
        return quantity, None, INVALID
    # float() also takes "nan", "inf" and "1_0".
    if not math.isfinite(value) or b"_" in text:
        return quantity, None, INVALID
    return quantity, value, OK


def captured(time_s: float | None, values: Iterable[Decoded]) -> Iterator[CapturedSample]:
    return (CapturedSample(time_s, *decoded) for decoded in values)
