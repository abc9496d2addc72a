"""What a link reports. Samples are a pure function of the rig and its chunks."""

from typing import NamedTuple

DATA = "data"  # some bytes of a stream, or one whole message
RETAINED = "retained"  # an MQTT payload of unknown age, which never gives a value
LATE = "late"  # bytes or a payload that waited somewhere, and never give a value either
# With no bytes, LATE says that the reader itself was held up.
SENT = "sent"  # a request that the link wrote; the data that follows is its reply
OPENED = "opened"  # the link is up; `data` says where, in UTF-8
CLOSED = "closed"  # the link is lost; `data` says why, in UTF-8

# Words in the reason for a loss that a look at the cable would not mend.
IN_USE = "is in use"
SWAPPED = "were unplugged together"


class Chunk(NamedTuple):
    time_s: float
    sensor: str
    kind: str
    data: bytes


class Poll(NamedTuple):
    """A request for a device that speaks only when asked, and how its reply ends.

    With neither `reply_bytes` nor `reply_end`, only silence ends the reply.
    """

    request: bytes
    reply_bytes: int | None = None
    reply_end: bytes | None = None
    unit: int | None = None  # its address on a bus; only devices that have one can share a port
