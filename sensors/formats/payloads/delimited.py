"""Lines of several numbers. The rig names every column, so a line with more or fewer is refused."""

import re
from functools import partial

from sensors.formats.base import ANY_QUANTITY, Format, decode_number, with_decimal_point
from sensors.formats.lines import MAX_LINE_BYTES
from sensors.formats.payloads.decoder import MessageDecoder, read_log
from sensors.formats.payloads.message import Message, Row, UnreadableError
from sensors.sample import TOO_LONG, UNITS
from sensors.settings import SECONDS_PER, Settings

_LABEL = re.compile(rb"^\s*[A-Za-z_]\w*[:=]")  # `roll:1.5`, as for Arduino's plotter
_NUMBERS = re.compile(rb"[-+\d.]+(?:[,;\t |]++[-+\d.]+)+[,;]?")


def _read(line: bytes, settings: Settings) -> Message:
    if len(line) > MAX_LINE_BYTES:
        raise UnreadableError(TOO_LONG)
    separator = settings.separator.encode()
    cells = line.strip().removesuffix(separator).split(None if separator == b" " else separator)
    if len(cells) != len(settings.columns):
        raise UnreadableError
    cells = [_LABEL.sub(b"", cell) for cell in cells]
    if settings.decimal_comma:
        cells = [with_decimal_point(cell) for cell in cells]
    named = dict(zip(settings.columns, cells, strict=True))
    values = [
        decode_number(name, named[name], settings.unit_factor) for name in named if name in UNITS
    ]
    time_s = _count(named, "time", SECONDS_PER[settings.time_unit])
    return Message([Row(time_s, values)], _count(named, "sequence"))


def _count(named: dict[str, bytes], column: str, factor: float = 1.0) -> float | None:
    if column not in named:
        return None
    _, count, _ = decode_number(column, named[column], factor)
    if count is None:
        raise UnreadableError
    return count


def _fault(settings: Settings) -> str | None:
    main = settings.main_quantity
    if main not in settings.columns:
        return f'needs columns to name each of its fields, with "{main}" among them; "-" skips one'
    if any(UNITS.get(name, UNITS[main]) != UNITS[main] for name in settings.columns):
        return 'has one unit, and columns that cannot share it; write "-" for those'
    if settings.decimal_comma and settings.separator == ",":
        return "cannot have a comma both as separator and as decimal mark; change separator"
    return None


def _recognises(head: bytes) -> bool:
    lines = head.splitlines()
    return sum(bool(_NUMBERS.fullmatch(line.strip())) for line in lines) > len(lines) / 2


FORMAT = Format(
    decoder=partial(MessageDecoder, _read),
    read_capture=partial(read_log, _read),
    recognises=_recognises,
    quantities=ANY_QUANTITY,
    needs_unit=True,
    is_generic=True,
    keys=("columns", "separator", "decimal_comma", "time_unit"),
    fault=_fault,
)
