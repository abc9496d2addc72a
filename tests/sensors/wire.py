"""Bytes as the makers' layouts give them, and a stream to feed them to."""

import struct

from sensors.chunk import Chunk
from sensors.rig import Sensor
from sensors.stream import SensorStream


def sentence(body):
    checksum = 0
    for byte in body.encode():
        checksum ^= byte
    return f"${body}*{checksum:02X}\r\n".encode()


def frame(x_counts, y_counts, kind=0x53):
    head = struct.pack("<BB4h", 0x55, kind, x_counts, y_counts, 0, 0)
    return head + bytes([sum(head) % 256])


def packet(x_counts, y_counts, z_counts=0):
    return struct.pack("<BB9h", 0x55, 0x61, 0, 0, 2048, 0, 0, 0, x_counts, y_counts, z_counts)


def stream_for(format_name, **keys):
    place = {} if "mqtt" in keys else {"port": "COM3"}
    return SensorStream(Sensor(name="s", format=format_name, **place, **keys))


def feed(stream, *pieces, at_s=0.0):
    """Each piece is bytes, the kind of a chunk that has none, or a kind and its bytes."""
    samples = []
    for piece in pieces:
        if not isinstance(piece, tuple):
            piece = ("data", piece) if isinstance(piece, bytes) else (piece, b"")
        samples += stream.feed(Chunk(at_s, "s", *piece))
    return [(sample.quantity, sample.value, sample.status) for sample in samples]


def shown(samples):
    """Each value to six places, with its status where that is not ok, or its status alone."""
    return [
        status
        if value is None
        else round(value, 6)
        if status == "ok"
        else (round(value, 6), status)
        for _, value, status in samples
    ]
