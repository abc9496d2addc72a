"""Lines of several numbers. The rig names every column, so a line with more or fewer is refused."""

import re
from functools import partial

from sensors.corrections import SEPARATOR
from sensors.formats.base import ANY_QUANTITY, Format, decode_number, with_decimal_point
from sensors.formats.converter import stuck_values, unless_stuck
from sensors.formats.exports import TITLED_CSV
from sensors.formats.lines import MAX_LINE_BYTES
from sensors.formats.payloads.decoder import MessageDecoder
from sensors.formats.payloads.message import Message, Row, UnreadableError
from sensors.formats.tables.named_columns import is_mislabelled, read_named_columns
from sensors.formats.terminal_log import log_lines
from sensors.sample import TOO_LONG, UNITS
from sensors.settings import SECONDS_PER, Settings

_LABEL = re.compile(rb"\s*([A-Za-z_]\w*)[:=]")  # `roll:1.5`, as for Arduino's plotter
_NUMBERS = re.compile(rb"[-+\d.]++(?:[,;\t |]++[-+\d.]++)++[,;]?")
_CUT_AT_A_DECIMAL_COMMA = re.compile(rb"\d,\d+[;\t|]|[;\t|]-?\d+,\d")


def _read(line: bytes, settings: Settings) -> Message:
    if len(line) > MAX_LINE_BYTES:
        raise UnreadableError(TOO_LONG)
    is_corrected = settings.has(SEPARATOR)
    separator = settings.separator.encode() if is_corrected else b","
    cells = line.strip().removesuffix(separator).split(None if separator == b" " else separator)
    if len(cells) != len(settings.columns):
        raise UnreadableError
    if is_corrected and separator == b"," and _CUT_AT_A_DECIMAL_COMMA.search(line):
        raise UnreadableError
    named = {}
    for name, cell in zip(settings.columns, cells, strict=True):
        label = _LABEL.match(cell)
        if label and is_corrected and is_mislabelled(label[1].decode(), name):
            raise UnreadableError
        named[name] = cell[label.end() if label else 0 :]
    source = named.pop("source", b"").strip().decode(errors="replace")
    if settings.decimal_comma:
        named = {name: with_decimal_point(cell) for name, cell in named.items()}
    values = [
        decode_number(name, named[name], settings.unit_factor) for name in named if name in UNITS
    ]
    time_s = _count(named, "time", SECONDS_PER[settings.time_unit])
    row = Row(time_s, unless_stuck(values, stuck_values(settings)), source)
    return Message([row], _count(named, "sequence"))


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
    if settings.source and "source" not in settings.columns:
        return 'has a source to choose, so one of its columns must be "source"'
    if settings.decimal_comma and settings.separator == ",":
        return "cannot have a comma both as separator and as decimal mark; change separator"
    return None


def _recognises(head: bytes) -> bool:
    lines = log_lines(head)
    numeric = sum(bool(_NUMBERS.fullmatch(line.text.strip())) for line in lines)
    return numeric > len(lines) / 2 and not TITLED_CSV.recognises(head)


FORMAT = Format(
    decoder=partial(MessageDecoder, _read),
    read_capture=read_named_columns,
    recognises=_recognises,
    quantities=ANY_QUANTITY,
    needs_unit=True,
    is_generic=True,
    keys=("columns", "separator", "decimal_comma", "time_unit", "source"),
    fault=_fault,
)
