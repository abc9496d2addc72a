"""Finds whole, undamaged sentences in a stream, and keeps instruments apart.

pynmea2 is not used: it needs whole lines, and loses the heel in an XDR with surplus fields.
"""

import re
from collections import deque

from sensors.formats.base import Decoded, Decoder
from sensors.formats.nmea.sentences import SentenceReader
from sensors.sample import MIXED_SOURCES
from sensors.settings import Settings

# The standard allows 82, but real XDR sentences are longer.
MAX_SENTENCE_BYTES = 512
_MOST_BLANKS = 8  # after the checksum
_MOST_BODY_BYTES = MAX_SENTENCE_BYTES - len("$*hh") - _MOST_BLANKS
_SOURCES_REMEMBERED = 64
_LOW_512_BITS = 2**512 - 1

# Groups: body, address, checksum, and the byte that ends the sentence. Whatever stands before
# the `$`, such as a tag block or a logger's time, is passed over.
_SENTENCE = re.compile(
    rb"\$(([A-Z0-9]{4,5}),[^$*\r\n]*+)(?:\*([0-9A-Fa-f]{1,2})[ \t]{0,%d})?(?=([$\r\n]))"
    % _MOST_BLANKS
)

# A sentence's address and a transducer's name.
Source = tuple[bytes, bytes]


def _checksum_holds(body: bytes, checksum: bytes) -> bool:
    """XORs the bytes by folding them in halves, which is faster than one at a time."""
    bits = int.from_bytes(body)
    while bits >> 512:
        bits = (bits >> 512) ^ (bits & _LOW_512_BITS)
    bits ^= bits >> 256
    bits ^= bits >> 128
    bits ^= bits >> 64
    bits ^= bits >> 32
    bits ^= bits >> 16
    return (bits ^ bits >> 8) & 0xFF == int(checksum, 16)


def has_sentences(head: bytes) -> bool:
    return any(
        _checksum_holds(body, checksum) if checksum else address.endswith((b"XDR", b"PRDID"))
        for body, address, checksum, _ in _SENTENCE.findall(head + b"\n")
        if not address.endswith((b"PCDIN", b"PGN", b"PDGY"))
    )


def _unfinished_end(data: bytes) -> bytes:
    start = data.rfind(b"$")
    last = data[start:] if start >= 0 else b""
    is_over = b"\n" in last or b"\r" in last or len(last) > MAX_SENTENCE_BYTES
    return b"" if is_over else last


class NmeaDecoder(Decoder):
    """Gives no value for a quantity whose sources take turns.

    One boat can carry two heel sensors that differ by degrees. The rig's `source` chooses one.
    A caller that passes `sources` gets every value instead, with its source added to that list.
    """

    def __init__(self, settings: Settings, sources: list[Source] | None = None) -> None:
        self._chosen = {source.upper().encode() for source in settings.source}
        self._sources = sources
        self._readers = SentenceReader().readers
        self._unfinished = b""
        self._checksummed: set[bytes] = set()
        self._source: dict[str, Source] = {}
        self._former_sources: deque[tuple[str, Source]] = deque(maxlen=_SOURCES_REMEMBERED)
        self._mixed: set[str] = set()

    def feed(self, data: bytes) -> list[Decoded]:
        data = self._unfinished + data
        self._unfinished = _unfinished_end(data)
        values: list[Decoded] = []
        readers, latest_sources = self._readers, self._source
        for body, address, checksum, ending in _SENTENCE.findall(data):
            kind = address if address in readers else address[2:]
            if kind not in readers or len(body) > _MOST_BODY_BYTES:
                continue
            if checksum:
                self._checksummed.add(kind)
                if not _checksum_holds(body, checksum):
                    continue
            elif not self._is_whole_unchecked(kind, body, ending):
                continue
            for name, decoded in readers[kind](body):
                if self._chosen and self._chosen.isdisjoint((name, address, kind)):
                    continue
                quantity = decoded[0]
                if self._sources is not None:
                    self._sources.append((address, name))
                elif latest_sources.get(quantity) != (address, name):
                    self._note_change(quantity, (address, name))
                values.append(
                    (quantity, None, MIXED_SOURCES) if quantity in self._mixed else decoded
                )
        return values

    def feed_message(self, payload: bytes) -> list[Decoded]:
        return self.feed(payload + b"\n")

    def interrupt(self) -> None:
        self._unfinished = b""

    def _is_whole_unchecked(self, kind: bytes, body: bytes, ending: bytes) -> bool:
        if kind in self._checksummed:
            return False  # this talker does send checksums, so bytes were lost
        if ending != b"$":
            return True
        # An SBG Ellipse runs PRDID into the next sentence. A third comma shows that roll is whole.
        return kind == b"PRDID" and body.count(b",") == 3

    def _note_change(self, quantity: str, source: Source) -> None:
        if (quantity, source) not in self._former_sources:
            self._former_sources.append((quantity, source))
        else:
            self._mixed.add(quantity)
        self._source[quantity] = source
