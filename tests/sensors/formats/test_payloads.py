import json
import math

import pytest

from sensors.chunk import Chunk
from tests.sensors.wire import feed, shown, stream_for

TOPIC = "mqtt://127.0.0.1/rig"
DEG_30 = math.pi / 6


def publish(stream, *documents, at_s=0.0):
    return shown(feed(stream, *(json.dumps(each).encode() for each in documents), at_s=at_s))


def hook(**keys):
    return stream_for("json", mqtt=TOPIC, unit="kg", **{"path": "kg"} | keys)


def play(stream, *arrivals):
    """Each is the time of arrival and the sender's own time."""
    return [each for at_s, t in arrivals for each in publish(stream, {"t": t, "kg": 1}, at_s=at_s)]


@pytest.mark.parametrize(
    ("found", "expected"),
    [(1.5, 1.5), (2, 2), ("1.5", 1.5)]
    + [(bad, "invalid") for bad in ("1,5", True, None, [1], math.nan, 10**400)],
)
def test_a_json_path(found, expected):
    assert publish(hook(path="$.a.b[1].c"), {"a": {"b": [0, {"c": found}]}}) == [expected]


def test_json_beyond_the_limits_is_refused():
    def nested(depth):
        return b'{"kg":1,"note":"%s","a":%s}' % (b"[" * 99, b"[" * depth + b"]" * depth)

    sent = [nested(31), nested(32), b"[" * 60_000, b" " * 65_536 + b"{}", b'{"kg":1']
    assert shown(feed(hook(), *sent)) == [1, "too_deep", "too_deep", "too_long", "invalid"]


def test_a_repeat_counts_once_and_equal_values_with_new_numbers_all_stay():
    assert publish(hook(), *({"seq": n, "kg": 5} for n in (1, 2, 2, 3, 1))) == [5, 5, 5]
    assert publish(hook(), {"kg": 5}, {"kg": 5}) == [5, 5]


def test_a_message_that_was_overtaken_is_late():
    stream = hook(sequence_path="n")
    assert publish(stream, *({"n": n, "kg": n} for n in (1, 3, 2, 4))) == [1, 3, "late", 4]
    assert publish(stream, {"kg": 5}) == ["invalid"]


def test_a_counter_may_wrap_but_one_that_starts_again_is_a_reset():
    assert publish(hook(), *({"seq": n, "kg": 1} for n in (65_535, 0, 1))) == [1, 1, 1]
    sent = [{"seq": 1, "kg": 85}, {"seq": 2, "kg": 85}, {"seq": 1, "kg": 0}, {"seq": 2, "kg": 0}]
    assert publish(hook(), *sent) == [85, 85, "reset", 0]


def test_a_backlog_is_late_to_its_very_end_even_after_a_lost_link():
    stream = hook(time_path="t")
    assert play(stream, (10, 0.05), (10.1, 0.15)) == [1, 1]
    feed(stream, "closed", "opened")
    assert play(stream, *((30.2, 0.25 + n / 10) for n in range(200))) == ["late"] * 200
    assert play(stream, (31, 21.05)) == [1]


def test_a_backlog_at_the_very_start_is_late_within_half_a_second_of_it():
    statuses = play(hook(time_path="t"), *((5, 0.05 + n / 10) for n in range(200)))
    assert statuses[6:] == ["late"] * 194


def test_a_backlog_at_its_own_pace_stays_late():
    stream = hook(time_path="t", time_unit="ms")
    assert play(stream, (0, 500), *((60 + n, 1500 + 1000 * n) for n in range(30))) == [
        1,
        *["late"] * 30,
    ]


def test_a_clock_that_is_set_back_heals_as_a_reset():
    statuses = play(hook(time_path="t"), (0, 900.5), *((1 + n, n + 0.5) for n in range(8)))
    assert statuses == [1, *["late"] * 5, "reset", 1, 1]


def test_a_slow_clock_and_jitter_are_no_delay():
    arrivals = [(10 * n + n % 2 * 0.3, 0.5 + 9.999 * n) for n in range(3000)]
    assert set(play(hook(time_path="t"), *arrivals)) == {1}


def delta(source, roll):
    values = [{"path": "navigation.attitude", "value": {"roll": roll}}]
    return {"updates": [{"$source": source, "values": values}]}


def test_signal_k_is_read_by_source_or_not_at_all():
    sent = [delta("can0.7", DEG_30), delta("can0.105", 0), delta("can0.7", DEG_30)]
    assert publish(stream_for("signalk", mqtt=TOPIC), *sent) == [30, *["mixed_sources"] * 2]
    assert publish(stream_for("signalk", mqtt=TOPIC, source=7), *sent) == [30, 30]


def test_signal_k_from_each_gateway():
    attitude = {"roll": DEG_30, "pitch": None}
    sent = [attitude, {"value": attitude}, None, {"name": "hello"}]
    assert (
        publish(stream_for("signalk", mqtt=TOPIC), *sent) == [30, "invalid"] * 2 + ["invalid"] * 2
    )


def batch(number, *times_s, session="a"):
    entries = [
        {"name": name, "time": round((1.7e9 + time_s) * 1e9), "values": {"roll": DEG_30}}
        for time_s in times_s
        for name in ("orientation", "wrist motion")
    ]
    return {"messageId": number, "sessionId": session, "payload": entries}


def test_a_batch_keeps_its_spacing():
    stream = stream_for("sensor-logger", mqtt=TOPIC)
    samples = stream.feed(Chunk(9.0, "s", "data", json.dumps(batch(0, 0.9, 0.1, 0.5)).encode()))
    assert [sample.time_s for sample in samples] == pytest.approx([8.2, 8.6, 9], abs=1e-5)


def test_batches_that_are_old_overtaken_or_repeated():
    stream = stream_for("sensor-logger", mqtt=TOPIC)
    assert publish(stream, batch(0, 0.5, 10.5), at_s=0) == ["late", 30]
    assert publish(stream, batch(2, 12.5), batch(1, 11.5), batch(2, 12.5), at_s=2) == [30, "late"]
    assert publish(stream, batch(0, 13.5, session="b"), at_s=3) == [30]


def test_tasmota_whole_seconds_are_no_backlog():
    stream = stream_for("tasmota", mqtt=TOPIC)
    for at_s, second in [(0.99, 0), (1.01, 1), (1.5, 1), (2.9, 2)]:
        sent = {"Time": f"2024-01-01T00:00:0{second}", "HX711": {"Weight": at_s}}
        assert publish(stream, sent, at_s=at_s) == [at_s]


def test_delimited_lines_need_every_column():
    stream = stream_for("delimited", unit="deg", columns=["sequence", "roll", "-", "pitch"])
    sent = b"\n1,1.5,x,2\n1,1.5,x,2\n2,1,5,x,2\n3,roll:4,x,pitch=5,\nBooting\n"
    assert shown(feed(stream, sent)) == [1.5, 2, "invalid", 4, 5, "reset"]


def test_delimited_lines_with_a_decimal_comma():
    keys = {"unit": "kg", "columns": ["-", "mass"], "decimal_comma": True}
    assert shown(feed(stream_for("delimited", separator=";", **keys), b"\n7;1,5\n")) == [1.5]
    with pytest.raises(ValueError, match="change separator"):
        stream_for("delimited", **keys)
