"""The Sensor Logger phone app: its batches of mixed sensors, and its CSV export."""

from collections.abc import Iterator
from functools import partial

from sensors.formats.base import CapturedSample, Format, flagged
from sensors.formats.exports import SENSOR_LOGGER
from sensors.formats.payloads.decoder import MessageDecoder, log_has_values, read_log
from sensors.formats.payloads.message import (
    Message,
    Row,
    UnreadableError,
    dig,
    items,
    maybe_number,
    measured_in,
    parse_json,
    text,
)
from sensors.sample import ANGLES, BATCH_TOO_BIG, UNSTABLE
from sensors.settings import SECONDS_PER, Settings
from sensors.units import SENT_UNITS

# By the name of the phone's sensor: its quantities and their unit.
_SENSORS = {"orientation": (ANGLES, "rad"), "barometer": (("pressure",), "hPa")}


def _read(payload: bytes, settings: Settings) -> Message:
    document = parse_json(payload)
    phone, rows = text(dig(document, "deviceId")), []
    for entry in items(document, "payload"):
        name, fields = text(dig(entry, "name")), dig(entry, "values")
        if name not in _SENSORS:
            continue
        if (time_ns := maybe_number(dig(entry, "time"))) is None:
            raise UnreadableError
        quantities, unit = _SENSORS[name]
        values = measured_in(fields, {each: each for each in quantities}, SENT_UNITS[unit].factor)
        if all(dig(fields, part) == 0 for part in ("qw", "qx", "qy", "qz")):
            values = [flagged(each, UNSTABLE) for each in values]  # no attitude yet
        rows.append(Row(time_ns * SECONDS_PER["ns"], values, phone))
    return Message(rows, maybe_number(dig(document, "messageId")), text(dig(document, "sessionId")))


def _read_capture(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    read = SENSOR_LOGGER.read if SENSOR_LOGGER.recognises(data) else partial(read_log, _read)
    return read(data, settings)


FORMAT = Format(
    decoder=partial(MessageDecoder, _read),
    read_capture=_read_capture,
    recognises=lambda head: SENSOR_LOGGER.recognises(head) or log_has_values(_read, head),
    quantities=(*ANGLES, "pressure"),
    keys=("source",),
    oversize_status=BATCH_TOO_BIG,
)
