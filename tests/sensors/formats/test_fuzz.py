"""Every parser on damaged and made-up bytes: no crash, no hang, and no growth.

For a longer run, set FUZZ_EXAMPLES, such as to 20000.
"""

import math
import os
import pickle
import time
from contextlib import suppress

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from firmware_sim.wire.base import Measurement
from firmware_sim.wire.exports import EXPORTS
from sensors.capture import decode_capture
from sensors.errors import SensorError
from sensors.formats import FILE_FORMATS
from sensors.formats.base import MAX_PAYLOAD_BYTES
from sensors.settings import Settings
from tests.sensors.formats.test_every_format import SPLINTERS, TRUE_VALUES, WIRES, Wire, overheard
from tests.sensors.test_misread_files import FOLDER
from tests.sensors.wire import feed

MOST_CPU_S = 5
LONGEST_BYTES = 20_000
FUZZING = settings(
    max_examples=int(os.environ.get("FUZZ_EXAMPLES", "100")),
    deadline=None,
    database=None,
    derandomize="FUZZ_EXAMPLES" not in os.environ,
    suppress_health_check=list(HealthCheck),
)
WORDS = [
    *SPLINTERS,
    *(b"10:00:00.5 ", b"[1.5]", b"2025-13-04T", b"<CR>", b"\\s:a*00\\", b"\xff\xfe", b"PK\x03\x04"),
    *(b";", b"\t", b"=", b"0", b"\0", b"'", b"1,250", b"roll_deg", b"time_s", b"device", b"(g)"),
]
FILES = [
    *(path.read_bytes()[:300] for path in sorted(FOLDER.glob("*/*"))),
    *(export([Measurement(TRUE_VALUES["roll"])] * 3).encode() for export in EXPORTS.values()),
]
PIECES = st.sampled_from(WORDS) | st.binary(max_size=8)
EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 12), PIECES, st.sampled_from([1, 1, 1, 2, 3000])),
    max_size=5,
)


def edited(data, edits):
    for share, dropped, piece, times in edits:
        at = round(share * len(data))
        data = data[:at] + piece * times + data[at + dropped :]
    return data[:LONGEST_BYTES]


def check(samples, began_s):
    for _, value, status in samples:
        assert math.isfinite(value) if status in ("ok", "unstable") else value is None
    assert time.process_time() - began_s < MOST_CPU_S


@FUZZING
@given(st.sampled_from(WIRES), st.lists(EDITS, min_size=1, max_size=3), st.booleans())
def test_a_live_decoder(name, damages, over_tcp):
    wire, began_s = Wire(*name), time.process_time()
    stream = wire.stream()
    feed(stream, *wire.sends(10))
    at_rest = len(pickle.dumps(stream))
    for edits in damages:
        for piece in wire.sends(2):
            if isinstance(piece, bytes):
                check(feed(stream, edited(piece, edits)), began_s)
            else:
                header = b"\0\1\0\0\0\6" if over_tcp else b""
                feed(stream, ("sent", header + piece[1][: 6 if over_tcp else None]))
    assert len(pickle.dumps(stream)) - at_rest < MAX_PAYLOAD_BYTES + 10_000  # one unfinished line


@FUZZING
@given(st.sampled_from(WIRES), EDITS)
def test_a_capture_in_a_given_format(name, edits):
    wire, began_s = Wire(*name), time.process_time()
    data = edited(wire.as_file(wire.sends(3)), edits)
    with suppress(SensorError):
        check([s[1:4] for s in decode_capture(data, wire.sensor.format, wire.sensor)], began_s)


@FUZZING
@given(
    st.sampled_from(FILES + [overheard(Wire(*name).sends(3)) for name in WIRES]),
    EDITS,
    st.none() | st.sampled_from(list(FILE_FORMATS)),
    st.sampled_from([{}, {"unit": "kg"}, {"unit": "deg", "columns": ("time", "roll", "source")}]),
)
def test_any_file(data, edits, format_name, keys):
    began_s, samples = time.process_time(), []
    with suppress(SensorError):
        samples = decode_capture(edited(data, edits), format_name, Settings(**keys))
    check([each[1:4] for each in samples], began_s)
    assert all(each.time_s is None or math.isfinite(each.time_s) for each in samples)
