"""The fast path: one XDR sentence over and over, with only its numbers changed."""

import re
from itertools import chain, repeat
from typing import NamedTuple, Self

from sensors.formats.base import Decoded, xor_of
from sensors.formats.nmea.sentences import XDR_GROUP, maybe_transducer
from sensors.sample import ANGLES, OK

_ANGLE = rb"([-+]?[12]?\d?\d(?:\.\d{1,9})?+)"  # under 300°, and so never disowned
_NUMBER = rb"([-+]?\d{1,12}(?:\.\d{1,9})?+)"
_LONGEST_BODY_BYTES = 200  # so that no numbers can make it too long
_MOST_VALUES = 8
_MANY_SENTENCES = 24  # from here on, numpy gains more than it costs to call
_CHECKSUMS = {b"%02X" % number: number for number in range(256)}


class Pattern(NamedTuple):
    """Of one sentence. It reads only what the general decoder would read in the same way."""

    sentence: re.Pattern[bytes]
    run: re.Pattern[bytes]
    fixed_xor: int
    quantities: tuple[str, ...]
    factors: tuple[float, ...]

    @classmethod
    def maybe_of(cls, body: bytes) -> Self | None:
        """Of a sentence in which every group is a transducer that is read."""
        groups = XDR_GROUP.findall(body)
        transducers = [maybe_transducer(kind, rest) for kind, _, rest in groups]
        known = [each for each in transducers if each]
        parts = [body[:5], *(b",%s,\0,%s" % (kind, rest) for kind, _, rest in groups)]
        fixed = b"".join(parts).split(b"\0")
        whole = body[:5] + b"".join(b",%s,%s,%s" % group for group in groups)
        if whole != body or len(body) > _LONGEST_BODY_BYTES or len(fixed) != len(groups) + 1:
            return None
        if not 0 < len(known) == len(groups) <= _MOST_VALUES:
            return None
        _, quantities, factors = zip(*known, strict=True)
        numbers = [_ANGLE if quantity in ANGLES else _NUMBER for quantity in quantities]
        middle = b"".join(re.escape(a) + b for a, b in zip(fixed, [*numbers, b""], strict=True))
        sentence = rb"\$" + middle + rb"\*([0-9A-F]{2})\r\n"
        run = b"(?:%b)*+" % re.sub(rb"(?<!\\)\((?!\?)", b"(?:", sentence)
        return cls(
            re.compile(sentence), re.compile(run), xor_of(b"".join(fixed)), quantities, factors
        )

    def maybe_read(self, data: bytes) -> list[Decoded] | None:
        """None unless these bytes are nothing but such sentences, all undamaged."""
        if one := self.sentence.fullmatch(data):
            *texts, checksum = one.groups()
            if xor_of(b"".join(texts)) != self.fixed_xor ^ _CHECKSUMS[checksum]:
                return None
            numbers = zip(self.quantities, texts, self.factors, strict=True)
            return [(quantity, float(text) * factor, OK) for quantity, text, factor in numbers]
        rows = self.sentence.findall(data)
        if not rows or not self.run.fullmatch(data):
            return None
        *columns, checksums = zip(*rows, strict=True)
        if _xors(data, rows, self.fixed_xor) != bytes.fromhex(b"".join(checksums).decode()):
            return None
        values = []
        for quantity, column, factor in zip(self.quantities, columns, self.factors, strict=True):
            floats = map(float, column)
            scaled = floats if factor == 1 else (each * factor for each in floats)
            values.append(zip(repeat(quantity), scaled, repeat(OK)))
        return list(chain.from_iterable(zip(*values, strict=True)))


def _xors(data: bytes, rows: list[tuple[bytes, ...]], fixed_xor: int) -> bytes:
    """The checksum that each sentence should have."""
    if len(rows) < _MANY_SENTENCES:
        return bytes(xor_of(b"".join(row[:-1])) ^ fixed_xor for row in rows)
    import numpy as np  # slow to import

    codes = np.frombuffer(data, np.uint8)
    running = np.bitwise_xor.accumulate(codes)
    starts, stars = np.flatnonzero(codes == ord("$")), np.flatnonzero(codes == ord("*"))
    return bytes(running[starts] ^ running[stars - 1])
