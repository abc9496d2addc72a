from sensors.chunk import Chunk
from sensors.sample import Sample
from tests.sensors.wire import feed, stream_for


def test_a_sample_has_the_time_of_the_chunk_that_completes_it():
    stream = stream_for("number", unit="kg", scale=2)
    assert stream.feed(Chunk(1.0, "s", "data", b"\n8")) == []
    assert stream.feed(Chunk(2.0, "s", "data", b"5\n")) == [Sample(2.0, "s", "mass", 85, "ok")]


def test_a_retained_payload_has_no_value():
    stream = stream_for("number", unit="kg", mqtt="mqtt://127.0.0.1/hook")
    assert stream.feed(Chunk(1.0, "s", "retained", b"3.2")) == [
        Sample(1.0, "s", "mass", None, "retained")
    ]


def test_late_bytes_have_no_value_but_still_tell_of_a_restart():
    stream = stream_for("number", unit="kg")
    assert feed(stream, b"\n", ("late", b"Starting...\n0.0\n1"), b"2\n3\n") == [
        ("mass", None, "reset"),
        ("mass", None, "late"),
        ("mass", 3, "ok"),
    ]
