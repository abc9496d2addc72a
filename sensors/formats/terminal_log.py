"""A device's lines, out of what a terminal or a logger has written around them."""

import re
from codecs import BOM_UTF8
from functools import lru_cache
from typing import NamedTuple

from sensors.formats.clock_times import CLOCK, clock_times
from sensors.formats.cut_lines import LINES_COMPARED

_CLOCK = re.sub(r"\(\?P<\w+>", "(?:", CLOCK).encode()
_PORT = rb"(?:[A-Za-z]+:)?(?:COM\d+|(?:/dev/)?(?:tty|cu\.)[\w.-]+)|(?:UDP|TCP):[\w.:]+"
_TSS1 = rb"[0-9A-F]{6} [ +-]\d{4}"  # its line begins with a colon
_ARROW = rb"(?:->|=>|<-(?= )|>>?|<<?(?= )|\xe2\x86[\x90\x92])"

# What follows a time is taken with one blank only, as a scale's line may be of fixed width.
# A lone dash may be a sign that stands apart from its digits, and is dealt with on its own.
_STAMP = re.compile(
    rb" *(?:[\[(<\"] *(?:(?P<closed>%b)(?: \d{4})?|(?P<elapsed>\d+\.\d+))[\])>\"]" % _CLOCK
    + rb"|(?P<open>%b)(?![\d.])|(?P<unix>1\d{9}(?:\.\d+|\d{3})?)(?=[ \t]|: ))" % _CLOCK
    + rb"(?: *%b| *[:|](?!%b)|[,;])?[ \t]?" % (_ARROW, _TSS1)
)
_DASH = re.compile(rb"- (?:(?=[^\d ])|(?=[-+\d.,; \t]+$))")
_LEVEL = re.compile(rb"\[?(?:INFO|DEBUG)\]?(?::\w*:| -|:)? ")
_TAG = re.compile(
    rb"(?:[\[(](?P<boxed>%b)[\])]:?|(?P<port>%b)(?:[:,;\t]| *%b| )" % (_PORT, _PORT, _ARROW)
    + rb"|\[?(?i:(?:rx|recv|received|read)|(?P<sent>tx|sent))(?:\]:?|:(?!\s*\t)| *%b)" % _ARROW
    + rb"|R[Xx] |%b)[ \t]?" % _ARROW
)
_LAST_STAMP = re.compile(rb"[ \t,;]\[?(?P<open>%b)\]?$" % _CLOCK)
_SPELT_END = re.compile(
    rb"(?:[<\[{](?:0x0[ADad]|0[ADad]|CR|LF|CRLF|\\[rn])[>\]}]|\\[rn]|\^[MJ]|\xe2\x90[\x8a\x8d]){1,4}$"
)
_QUOTED = re.compile(rb'"(?P<doubled>(?:[^"]|"")*+)"|b?\'(?P<single>[^\']*+)\'')
_COLOUR = re.compile(rb"\x1b\[[\d;]{0,20}[A-Za-z]")
_BANNER = re.compile(rb"=~=~=.*PuTTY log|--- (?:Miniterm|Quit|exit|Terminal|Available|More)")
_HEX_DUMP = re.compile(rb"[0-9A-Fa-f]{2}(?: ++[0-9A-Fa-f]{2}){7,}+(?: [0-9A-Fa-f])?")
_HEX_PAIR = re.compile(rb"\b[0-9A-Fa-f]{2}\b")
_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"0" * 9)
_EDGE_BYTES = 48  # hold any time, or any line end that is spelt out
_REMEMBERED_BYTES = 2**17


class LogLine(NamedTuple):
    text: bytes
    time_s: float | None
    source: str  # the port, where the log names one
    has_end: bool  # False for a last line that may be cut
    raw: bytes  # as it stands in the file


class _Parts(NamedTuple):
    text: bytes
    clock: str = ""
    time_s: float | None = None
    source: str = ""
    is_closed: bool = False


def log_lines(data: bytes) -> list[LogLine]:
    """Those that hold anything, without the terminal's own and those that it sent."""
    # Detection shows the same start of a file to every format.
    return _remembered_lines(data) if len(data) <= _REMEMBERED_BYTES else _lines(data)


def _lines(data: bytes) -> list[LogLine]:
    data = _COLOUR.sub(b"", data.removeprefix(BOM_UTF8))
    raws = data.splitlines()
    shapes = [raw.translate(_DIGITS_ALIKE) for raw in raws[-LINES_COMPARED:]]
    is_like_the_rest = len(shapes) > 1 and len(set(shapes)) == 1
    last = None if data.endswith((b"\n", b"\r")) or is_like_the_rest else len(raws) - 1
    parts = [_parts(raw) for raw in raws]
    clocks = [each.clock for each in parts]
    times_s = clock_times(clocks) if any(clocks) else [None] * len(parts)
    return [
        LogLine(text, clock_s if clock else time_s, source, is_closed or index != last, raws[index])
        for index, ((text, clock, time_s, source, is_closed), clock_s) in enumerate(
            zip(parts, times_s, strict=True)
        )
        if text.strip()
    ]


_remembered_lines = lru_cache(maxsize=1)(_lines)


def _parts(line: bytes) -> _Parts:
    if _BANNER.match(line):
        return _Parts(b"")
    text, is_closed = _unquoted(line)
    clock, time_s, source = b"", None, b""
    if stamp := _STAMP.match(text):
        clock, text = stamp["closed"] or stamp["open"] or b"", text[stamp.end() :]
        if count := stamp["elapsed"] or stamp["unix"]:
            time_s = float(count) / (1000 if len(count) == 13 and count.isdigit() else 1)
        for mark in (_DASH, _LEVEL):
            text = text[found.end() :] if (found := mark.match(text)) else text
    elif stamp := _LAST_STAMP.search(text, max(0, len(text) - _EDGE_BYTES)):
        clock, text, is_closed = stamp["open"], text[: stamp.start()], True
    for _ in range(2):  # a port and a direction
        if tag := _TAG.match(text):
            source = tag["boxed"] or tag["port"] or source
            text = b"" if tag["sent"] else text[tag.end() :]
    text, was_quoted = _unquoted(text)
    if end := _SPELT_END.search(text, max(0, len(text) - _EDGE_BYTES)):
        text = text[: end.start()]
    is_closed = is_closed or was_quoted or end is not None
    return _Parts(text, clock.decode(), time_s, source.decode().rpartition("Serial:")[2], is_closed)


def _unquoted(text: bytes) -> tuple[bytes, bool]:
    """As a spreadsheet or Python's `print` quotes a line."""
    quoted = _QUOTED.fullmatch(text.strip())
    if quoted is None:
        return text, False
    if quoted["single"] is not None:
        return quoted["single"].replace(b"\\t", b"\t"), True
    return quoted["doubled"].replace(b'""', b'"'), True


def unhexed(data: bytes) -> bytes:
    """The bytes that a terminal has shown in hexadecimal. Anything else stays as it is."""
    texts = [line.text.strip() for line in log_lines(data[:_REMEMBERED_BYTES])][:LINES_COMPARED]
    start = b" ".join(texts)
    if not _HEX_DUMP.fullmatch(start) or start.replace(b" ", b"").isdigit():
        return data
    rows = (line.text for line in log_lines(data))
    return bytes.fromhex(b"".join(pair for row in rows for pair in _HEX_PAIR.findall(row)).decode())
