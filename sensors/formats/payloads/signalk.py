"""Signal K's `navigation.attitude`, in radians: in a delta, with its source, or bare."""

from functools import partial

from sensors.formats.base import Decoded, Format, maybe_iso_time_s, no_values
from sensors.formats.payloads.decoder import MessageDecoder, log_has_values, read_log
from sensors.formats.payloads.message import (
    Message,
    Row,
    dig,
    items,
    measured,
    measured_in,
    parse_json,
    text,
)
from sensors.sample import ANGLES, INVALID
from sensors.settings import Settings
from sensors.units import SENT_UNITS

_PATH = "navigation.attitude"
_DEG_PER_RAD = SENT_UNITS["rad"].factor


def _read(payload: bytes, settings: Settings) -> Message:
    document = parse_json(payload)
    if isinstance(document, dict) and "updates" in document:
        return Message([_row(each, _updated(each)) for each in items(document, "updates")])
    if isinstance(document, dict) and "value" in document:
        return Message([_row(document, _attitude(document["value"]))])
    return Message([Row(None, _attitude(document))])


def _updated(update: object) -> list[Decoded]:
    values: list[Decoded] = []
    for change in items(update, "values"):
        path, value = text(dig(change, "path")), dig(change, "value")
        parent, _, axis = path.rpartition(".")
        if path == _PATH:
            values += _attitude(value)
        elif parent == _PATH and axis in ANGLES:
            values.append(measured(axis, value, _DEG_PER_RAD))
    return values


def _attitude(value: object) -> list[Decoded]:
    if value is None:
        return no_values(ANGLES, INVALID)
    return measured_in(value, {axis: axis for axis in ANGLES}, _DEG_PER_RAD)


def _row(update: object, values: list[Decoded]) -> Row:
    parts = [text(dig(update, "source", key)) for key in ("label", "src", "talker")]
    source = text(dig(update, "$source")) or ".".join(filter(None, parts))
    return Row(maybe_iso_time_s(text(dig(update, "timestamp"))), values, source)


def _recognises(head: bytes) -> bool:
    """A bare `{"roll": 0.1}` could as well be in degrees, and has to be asked for."""
    is_named = any(word in head for word in (b"attitude", b'"$source"'))
    return is_named and log_has_values(_read, head)


FORMAT = Format(
    decoder=partial(MessageDecoder, _read),
    read_capture=partial(read_log, _read),
    recognises=_recognises,
    quantities=ANGLES,
    keys=("source",),
)
