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


def feed(stream, *pieces):
    """Each piece is bytes, or the kind of a chunk that has none."""
    samples = []
    for piece in pieces:
        kind, data = ("data", piece) if isinstance(piece, bytes) else (piece, b"")
        samples += stream.feed(Chunk(0.0, "s", kind, data))
    return [(sample.quantity, sample.value, sample.status) for sample in samples]
