"""What must hold for every decoder, whatever it is fed."""

import math
import pickle
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sensors.chunk import Chunk
from sensors.formats import FORMATS
from sensors.sample import Sample
from tests.sensors.wire import feed, frame, packet, sentence, stream_for

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)

# Each gives the format, and the bytes of a roll of 22.5 degrees.
WIRES = {
    "xdr": ("nmea", sentence("IIXDR,A,22.5,D,ROLL")),
    "prdid": ("nmea", b"$PRDID,0.0,22.5,0"),
    "frames": ("witmotion", frame(4096, 0)),
    "packets": ("witmotion", packet(4096, 0)),
    "number": ("number", b"22.5\r\n"),
}
every_wire = pytest.mark.parametrize(("format_name", "good"), WIRES.values(), ids=WIRES)


def new_stream(format_name):
    return stream_for(format_name, unit="deg")


def junk_around(good):
    places = st.integers(0, len(good))
    pieces = st.one_of(
        st.just(good),
        st.builds(lambda start, end: good[start:end], places, places),
        st.binary(max_size=12),
        st.sampled_from([b"\n", b"\r", b"$", b"*", b",", b"U", b"nan", b"9" * 250, b"0" * 490]),
    )
    return st.lists(pieces, max_size=25).map(b"".join)


def test_every_format_is_tried_here():
    assert {format_name for format_name, _ in WIRES.values()} == set(FORMATS)


@every_wire
@seeded
@given(data=st.data())
def test_any_cutting_gives_the_same_samples(format_name, good, data):
    sent = data.draw(junk_around(good))
    cuts = sorted(data.draw(st.lists(st.integers(0, len(sent)), max_size=10)))
    pieces = [sent[start:end] for start, end in pairwise([0, *cuts, len(sent)])]
    whole = feed(new_stream(format_name), sent)
    assert feed(new_stream(format_name), *pieces) == whole
    assert feed(new_stream(format_name), *(bytes([byte]) for byte in sent)) == whole


@every_wire
@seeded
@given(data=st.data())
def test_after_junk_it_finds_its_place_again(format_name, good, data):
    stream = new_stream(format_name)
    for _, value, status in feed(stream, data.draw(junk_around(good)), good * 3):
        assert math.isfinite(value) if status in ("ok", "unstable") else value is None
    rolls = [sample for sample in feed(stream, good * 5) if sample[0] == "roll"]
    assert rolls == [("roll", 22.5, "ok")] * 5


@every_wire
def test_joining_at_any_byte_gives_no_wrong_value(format_name, good):
    for start in range(len(good)):
        samples = feed(new_stream(format_name), "opened", good[start:] + good * 3)
        assert {sample for sample in samples if sample[0] == "roll"} == {("roll", 22.5, "ok")}


@every_wire
@pytest.mark.parametrize("filler", [b"1", b"U", b"$", b","])
def test_a_frame_that_never_ends_is_not_kept(format_name, good, filler):
    stream = new_stream(format_name)
    feed(stream, good[:8], *[filler * 100] * 200)
    assert len(pickle.dumps(stream)) < 3000


def test_a_sample_has_the_time_of_the_chunk_that_completes_it():
    stream = stream_for("number", unit="kg", scale=2)
    assert stream.feed(Chunk(1.0, "s", "data", b"\n8")) == []
    assert stream.feed(Chunk(2.0, "s", "data", b"5\n")) == [Sample(2.0, "s", "mass", 85, "ok")]


def test_a_retained_payload_has_no_value():
    stream = stream_for("number", unit="kg", mqtt="mqtt://127.0.0.1/hook")
    assert stream.feed(Chunk(1.0, "s", "retained", b"3.2")) == [
        Sample(1.0, "s", "mass", None, "retained")
    ]
