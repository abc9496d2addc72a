"""Replies as the app's web server builds them."""

import json
import math

import pytest

from tests.sensors.wire import feed, shown, stream_for

SINE, COSINE = 9.81 * math.sin(math.radians(20)), 9.81 * math.cos(math.radians(20))


def reply(measuring=True, **buffers):
    held = {name: {"size": 0, "buffer": values} for name, values in buffers.items()}
    return json.dumps({"buffer": held, "status": {"measuring": measuring}}, indent=1).encode()


def pull(x, y, z, at_s=1, **keys):
    return reply(acc_time=[at_s], accX=[x], accY=[y], accZ=[z], **keys)


def decode(*replies):
    return shown(feed(stream_for("phyphox"), *replies))


@pytest.mark.parametrize(
    ("sent", "expected"),
    [
        (pull(-SINE, 0, COSINE), [20, 0]),
        (pull(0, SINE, COSINE), [0, 20]),
        (pull(SINE, COSINE, 0), [-20, 70]),
        (reply(t=[1], tiltFlatLR=[2.5], tiltFlatUD=[-1]), [2.5, -1]),
        (reply(acc_time=[1, 2, 3], accX=[1, -1, None], accY=[0] * 3, accZ=[9.8] * 4), [0, 0]),
        (reply(acc_time=[], accX=[], accY=[], accZ=[]), []),
        (pull(0, 0, 9.8, measuring=False), ["paused"] * 2),
        (pull(0.01, 0.02, 0.01), ["wrong_experiment"] * 2),
        (reply(), ["wrong_experiment"] * 2),
        (pull(20, 0, 9.8), ["invalid"] * 2),
        (b"<html>", ["invalid"] * 2),
    ],
)
def test_a_reply(sent, expected):
    assert decode(sent) == expected


def test_a_frozen_phone_gives_no_more_samples_but_a_cleared_one_goes_on():
    assert decode(pull(0, 0, 9.8, 7), pull(0, 0, 9.8, 7), pull(-SINE, 0, COSINE, 0.1)) == [
        0,
        0,
        20,
        0,
    ]
