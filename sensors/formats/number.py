"""A bare number on each line or in each MQTT payload, as ESPHome sends. The rig gives its unit."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from sensors.formats.base import (
    ANY_QUANTITY,
    CapturedSample,
    Decoded,
    Format,
    captured,
    decode_number,
)
from sensors.formats.converter import stuck_values, unless_stuck
from sensors.formats.exports import TITLED_CSV
from sensors.formats.lines import MAX_LINE_BYTES, LineDecoder
from sensors.formats.terminal_log import log_lines
from sensors.sample import OK
from sensors.settings import Settings

# As `mosquitto_sub -v` logs it.
_ESPHOME_STATE = re.compile(rb"(\S{1,200}/sensor/\S{1,200}/state) (?:= )?(\S+)")


class NumberDecoder(LineDecoder):
    layout = re.compile(rb"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?")
    may_start_in_a_number = True

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._factor = settings.unit_factor
        self._has_decimal_comma = settings.decimal_comma
        self._stuck = stuck_values(settings)

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        return unless_stuck([decode_number(self.quantities[0], line[0], self._factor)], self._stuck)

    def decode_lines(self, lines: list[bytes]) -> list[Decoded]:
        if self._has_decimal_comma:
            lines = [line.translate(bytes.maketrans(b",.", b".,")) for line in lines]
        # Nearly every batch is all good numbers, which are much faster to check together.
        try:
            values = [value * self._factor for value in map(float, lines)]
        except ValueError:
            return super().decode_lines(lines)
        joined = b"".join(lines)
        is_short = len(joined) <= MAX_LINE_BYTES or max(map(len, lines)) <= MAX_LINE_BYTES
        are_numbers = math.isfinite(sum(values)) and joined.find(b"_") < 0
        if is_short and are_numbers and self._stuck.isdisjoint(values):
            quantity = self.quantities[0]
            return [(quantity, value, OK) for value in values]
        return super().decode_lines(lines)


def _read_esphome_log(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    states = _esphome_states(data)
    if not states:
        yield from NumberDecoder.read_capture(data, settings)
    decoder = NumberDecoder(settings)
    for time_s, (topic, payload) in states:
        yield from captured(time_s, decoder.feed_message(payload), topic.decode(errors="replace"))


def _esphome_states(data: bytes) -> list[tuple[float | None, tuple[bytes, ...]]]:
    return [
        (line.time_s, state.groups())
        for line in log_lines(data)
        if line.has_end and (state := _ESPHOME_STATE.fullmatch(line.text.strip()))
    ]


NUMBER = Format(
    decoder=NumberDecoder,
    read_capture=NumberDecoder.read_capture,
    recognises=lambda head: NumberDecoder.recognises(head) and not TITLED_CSV.recognises(head),
    quantities=ANY_QUANTITY,
    needs_unit=True,
    keys=("decimal_comma",),
)
ESPHOME = replace(
    NUMBER,
    read_capture=_read_esphome_log,
    recognises=lambda head: bool(_esphome_states(head)),
    keys=(),
)
