"""Any JSON, by the path to its value, such as `hook.weights[0]`."""

import re
from functools import partial

from sensors.formats.base import ANY_QUANTITY, Format, maybe_iso_time_s
from sensors.formats.converter import stuck_values, unless_stuck
from sensors.formats.payloads.decoder import MessageDecoder, read_log
from sensors.formats.payloads.message import (
    Message,
    Row,
    UnreadableError,
    dig,
    maybe_number,
    measured,
    parse_json,
    text,
)
from sensors.formats.terminal_log import log_lines
from sensors.settings import SECONDS_PER, Settings

_USUAL_SEQUENCE_KEYS = ("seq", "sequence")
_JSON_LINE = re.compile(rb'[^{]*+\{ *".*\}')


def _follow(document: object, path: str) -> object:
    return dig(document, *re.findall(r"[^.\[\]]+", path.removeprefix("$.")))


def _sequence(document: object, settings: Settings) -> float | None:
    paths = (settings.sequence_path,) if settings.sequence_path else _USUAL_SEQUENCE_KEYS
    numbers = [maybe_number(_follow(document, path)) for path in paths]
    return next((number for number in numbers if number is not None), None)


def _time_s(document: object, settings: Settings) -> float | None:
    found = _follow(document, settings.time_path) if settings.time_path else None
    if (count := maybe_number(found)) is not None:
        return count * SECONDS_PER[settings.time_unit]
    return maybe_iso_time_s(text(found))


def _read(payload: bytes, settings: Settings) -> Message:
    document = parse_json(payload)
    sequence, time_s = _sequence(document, settings), _time_s(document, settings)
    if (settings.sequence_path and sequence is None) or (settings.time_path and time_s is None):
        raise UnreadableError  # its age cannot be told
    found = _follow(document, str(settings.path))
    value = measured(settings.main_quantity, found, settings.unit_factor)
    source = text(_follow(document, settings.source_path)) if settings.source_path else ""
    return Message([Row(time_s, unless_stuck([value], stuck_values(settings)), source)], sequence)


def _fault(settings: Settings) -> str | None:
    return None if settings.path else 'needs the path to its value, such as "HX711.Weight"'


FORMAT = Format(
    decoder=partial(MessageDecoder, _read),
    read_capture=partial(read_log, _read),
    recognises=lambda head: any(_JSON_LINE.fullmatch(line.text) for line in log_lines(head)),
    quantities=ANY_QUANTITY,
    needs_unit=True,
    is_generic=True,
    keys=("path", "sequence_path", "time_path", "time_unit", "source", "source_path"),
    fault=_fault,
)
