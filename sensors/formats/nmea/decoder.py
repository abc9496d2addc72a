"""Finds whole, undamaged sentences in a stream, and keeps instruments apart.

pynmea2 is not used: it needs whole lines, and loses the heel in an XDR with surplus fields.
"""

import re
from collections import deque

from sensors.corrections import NMEA_DISOWNED, NMEA_TAGS
from sensors.formats.base import Decoded, Decoder, xor_of
from sensors.formats.nmea.runs import Pattern
from sensors.formats.nmea.sentences import Named, SentenceReader
from sensors.sample import ANGLES, INVALID, MIXED_SOURCES
from sensors.settings import Settings

# The standard allows 82, but real XDR sentences are longer.
MAX_SENTENCE_BYTES = 512
_MOST_BLANKS = 8  # after the checksum
_MOST_BODY_BYTES = MAX_SENTENCE_BYTES - len("$*hh") - _MOST_BLANKS
_SOURCES_REMEMBERED = 64
_LOW_512_BITS = 2**512 - 1

_MOST_TAG_BYTES = 160
_UNTAGGED_AS_PROOF = 3
_FULL_TURN_DEG = 360
_REPEATS_TO_LEARN, _SENTENCES_TO_RELEARN = 8, 5000

# Groups: body, address, checksum, and the byte that ends the sentence. Whatever stands before
# the `$`, such as a logger's time, is passed over.
_SENTENCE = re.compile(
    rb"\$(([A-Z0-9]{4,5}),[^$*\r\n]*+)(?:\*([0-9A-Fa-f]{1,2})[ \t]{0,%d})?(?=([$\r\n]))"
    % _MOST_BLANKS
)
# A multiplexer names the instrument in a tag block before the `$`: `\s:mast,c:1471172400*42\`.
_TAG_BLOCK = re.compile(rb"\\([^\\*\r\n]*+)\*([0-9A-Fa-f]{2})(?=\\)")
_TAGGED_NAME = re.compile(rb"(?:^|,)s:([^,]+)")

# The name in a sentence's tag block, its address, and a transducer's name.
Source = tuple[bytes, bytes, bytes]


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
    """The last sentence if it is not over, with what stands before it on its line."""
    line_start = max(data.rfind(b"\n"), data.rfind(b"\r"), 0)
    start = data.rfind(b"$", line_start)
    if start < 0 or len(data) - start > MAX_SENTENCE_BYTES:
        start = len(data)
    kept_from = max(line_start, start - _MOST_TAG_BYTES, data.rfind(b"$", 0, start) + 1)
    return data[kept_from:]


class NmeaDecoder(Decoder):
    """Gives no value for a quantity whose sources take turns.

    One boat can carry two heel sensors that differ by degrees. The rig's `source` chooses one.
    A caller that passes `listed` gets every value instead, with its source added to that list.
    """

    def __init__(self, settings: Settings, *, listed: list[Source] | None = None) -> None:
        self._chosen = {source.upper().encode() for source in settings.source}
        self._sources = listed
        self._heeds_tags = settings.has(NMEA_TAGS)
        self._heeds_errors = settings.has(NMEA_DISOWNED)
        self._readers = SentenceReader(heeds_errors=self._heeds_errors).readers
        self._unfinished = b""
        self._checksummed: set[bytes] = set()
        self._tags: deque[bytes] = deque(maxlen=_SOURCES_REMEMBERED)
        self._untagged = 0
        self._source: dict[str, Source] = {}
        self._former_sources: deque[tuple[str, Source]] = deque(maxlen=_SOURCES_REMEMBERED)
        self._mixed: set[str] = set()
        self._pattern: Pattern | None = None
        self._slowly_read = 0

    def feed(self, data: bytes) -> list[Decoded]:
        data = self._unfinished + data
        if self._pattern and data.startswith((b"\n$", b"\r\n$")):
            data = data.removeprefix(b"\r")
            end = data.rfind(b"\n")
            values = self._pattern.maybe_read(data[1 : end + 1]) if end else None
            if values is not None:
                self._unfinished = b"\n"
                return values if end == len(data) - 1 else values + self._decode(data[end:])
        return self._decode(data)

    def feed_message(self, payload: bytes) -> list[Decoded]:
        return self.feed(b"\n" + payload + b"\n")

    def interrupt(self) -> None:
        self._unfinished = b""

    def _decode(self, data: bytes) -> list[Decoded]:
        self._unfinished = _unfinished_end(data)
        may_be_tagged = self._heeds_tags and (bool(self._tags) or b"\\" in data)
        values: list[Decoded] = []
        for sentence in _SENTENCE.finditer(data):
            body, address, checksum, ending = sentence.groups()
            kind = address if address in self._readers else address[2:]
            if kind not in self._readers or len(body) > _MOST_BODY_BYTES:
                continue
            if checksum:
                self._checksummed.add(kind)
                if not _checksum_holds(body, checksum):
                    continue
            elif not self._is_whole_unchecked(kind, body, ending):
                continue
            tag = self._maybe_tag(data, sentence.start()) if may_be_tagged else b""
            if tag is None:
                continue
            named = self._readers[kind](body)
            read = self._of_one_source(named, tag, address, kind)
            values += read
            if checksum and kind == b"XDR" and not tag and len(read) == len(named):
                self._learn(body, named, address)
        return values

    def _of_one_source(
        self, named: list[Named], tag: bytes, address: bytes, kind: bytes
    ) -> list[Decoded]:
        values: list[Decoded] = []
        for name, (quantity, value, status) in named:
            if self._chosen and self._chosen.isdisjoint((name, address, kind, tag.upper())):
                continue
            if self._sources is not None:
                self._sources.append((tag, address, name))
            elif self._source.get(quantity) != (tag, address, name):
                self._note_change(quantity, (tag, address, name))
            if quantity in self._mixed:
                values.append((quantity, None, MIXED_SOURCES))
            elif (
                value and abs(value) > _FULL_TURN_DEG and quantity in ANGLES and self._heeds_errors
            ):
                values.append((quantity, None, INVALID))  # such as 999.9, for no reading
            else:
                values.append((quantity, value, status))
        return values

    def _maybe_tag(self, data: bytes, start: int) -> bytes | None:
        """Empty if the sentence has no name. None if its name may have been damaged or lost."""
        before = data[max(0, start - _MOST_TAG_BYTES) : start].rpartition(b"$")[2]
        *earlier, before = before.replace(b"\r", b"\n").rsplit(b"\n", 1)
        blocks = _TAG_BLOCK.findall(before) if before.endswith(b"\\") else []
        for block, checksum in blocks:
            if name := _TAGGED_NAME.search(block):
                if name[1] not in self._tags and (
                    not self._tags or xor_of(block) == int(checksum, 16)
                ):
                    self._tags.append(name[1])
                    self._pattern = None
                return name[1] if name[1] in self._tags else None
        if not self._tags or any(xor_of(block) == int(sent, 16) for block, sent in blocks):
            return b""
        if self._sources is not None:
            return b""  # in a file it is listed as a source of its own
        if not earlier or b"\\" in before or b"*" in before:
            return None
        # A line that has lost its whole tag block looks like another instrument's.
        self._untagged += 1
        return b"" if self._untagged >= _UNTAGGED_AS_PROOF else None

    def _learn(self, body: bytes, named: list[Named], address: bytes) -> None:
        """Now and then only, as a pattern takes long to make."""
        self._slowly_read += 1
        if (
            self._slowly_read % _SENTENCES_TO_RELEARN != _REPEATS_TO_LEARN
            or self._sources is not None
        ):
            return
        are_current = all(self._source[each[0]] == (b"", address, name) for name, each in named)
        if are_current and not self._mixed and not self._tags:
            self._pattern = Pattern.maybe_of(body)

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
        self._pattern = None
