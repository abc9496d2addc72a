"""What a link reports. Samples are a pure function of the rig and its chunks."""

from typing import NamedTuple

DATA = "data"  # some bytes from a serial port, or one MQTT payload
RETAINED = "retained"  # an MQTT payload of unknown age, which never gives a value
OPENED = "opened"  # the link is up; `data` says where, in UTF-8
CLOSED = "closed"  # the link is lost; `data` says why, in UTF-8


class Chunk(NamedTuple):
    time_s: float
    sensor: str
    kind: str
    data: bytes
