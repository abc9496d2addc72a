"""Modbus devices: each is the registers that it would hold."""

import struct
from collections.abc import Callable

from firmware_sim.wire.base import Measurement
from firmware_sim.wire.witmotion import word

Registers = dict[int, int]

_READ_HOLDING = 3
_REQUEST = struct.Struct(">BBHH2x")
_NO_SUCH_REGISTER = 2

OWN_ADDRESS = 7
OWN_MAP = {"value": 100, "type": "int32", "word_order": "low-first", "step": 0.0001}


def _with_crc(body: bytes) -> bytes:
    crc = 0xFFFF
    for byte in body:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return body + crc.to_bytes(2, "little")


def server(
    address: int, registers: Callable[[Measurement], Registers]
) -> Callable[[bytes, Measurement], bytes]:
    def answer(heard: bytes, measured: Measurement) -> bytes:
        request = heard[-_REQUEST.size :]
        if len(request) < _REQUEST.size or _with_crc(request[:-2]) != request:
            return b""
        asked, function, first, count = _REQUEST.unpack(request)
        if asked != address:
            return b""
        held, wanted = registers(measured), range(first, first + count)
        if function != _READ_HOLDING or not all(at in held for at in wanted):
            return _with_crc(bytes([address, function | 0x80, _NO_SUCH_REGISTER]))
        words = b"".join((held[at] & 0xFFFF).to_bytes(2) for at in wanted)
        return _with_crc(bytes([address, function, len(words)]) + words)

    return answer


def over_tcp(
    answer: Callable[[bytes, Measurement], bytes],
) -> Callable[[bytes, Measurement], bytes]:
    """The same device on Modbus TCP: a header with the request's number, and no CRC."""

    def answer_with_header(heard: bytes, measured: Measurement) -> bytes:
        request = heard[-12:]
        if request[2:6] != b"\0\0\0\6":
            return b""
        body = answer(_with_crc(request[6:]), measured)[:-2]
        return body and request[:4] + len(body).to_bytes(2) + body

    return answer_with_header


def _from(first: int, *words: int) -> Registers:
    return dict(enumerate(words, first))


def _low_first(count: float) -> tuple[int, int]:
    return round(count), round(count) >> 16


def _float(value: float) -> tuple[int, ...]:
    return struct.unpack(">2H", struct.pack(">f", value))


def own(measured: Measurement) -> Registers:
    """A device with no preset, which the rig file describes by `OWN_MAP`."""
    return _from(100, *_low_first(measured.value * 10_000))


def witmotion(measured: Measurement) -> Registers:
    yaw, temperature = 0, 2150
    return _from(0x3D, *map(word, measured.angles_deg), yaw, temperature)


def witmotion_32(measured: Measurement) -> Registers:
    roll, pitch = measured.angles_deg
    return _from(0x3D, *_low_first(1000 * roll), *_low_first(1000 * pitch), 0, 0)


def bwm427(measured: Measurement) -> Registers:
    return _from(1, *(round(10_000 + 100 * deg) for deg in measured.angles_deg))


def laumas(load: Measurement) -> Registers:
    status = load.is_overloaded << 2 | (load.value < 0) * 0x180 | load.is_stable << 11
    gross = net = peak = _low_first(100 * abs(load.value))[::-1]
    hundredths_of_a_kg = 12
    return _from(6, status, *gross, *net, *peak, hundredths_of_a_kg)


def seneca(load: Measurement) -> Registers:
    status = load.is_overloaded << 1 | (load.value < 0) << 2 | load.is_stable << 4
    return {2: 0, **_from(63, *_float(load.value)), 77: status}


def pressure_probe_a(measured: Measurement) -> Registers:
    kilopascals, decimals = 1, 2
    return _from(2, kilopascals, decimals, round(100 * measured.value))


def pressure_probe_b(measured: Measurement) -> Registers:
    kilopascals = 0
    return {3: kilopascals, **_from(0x16, *_float(measured.value))}
