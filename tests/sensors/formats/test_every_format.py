"""What must hold for every decoder, on each wire that the simulator speaks.

The simulator shares no code with the decoders, so each is a check on the other.
"""

import math
import pickle
from itertools import count, pairwise
from random import Random

import pytest

from firmware_sim import wire as simulator
from firmware_sim.wire.base import Measurement
from firmware_sim.wire.exports import EXPORTS
from sensors.capture import decode_capture, formats_heard
from sensors.formats import FILE_FORMATS, FORMATS
from sensors.formats.base import MAX_PAYLOAD_BYTES
from sensors.rig import Sensor
from sensors.sample import UNITS
from sensors.stream import SensorStream
from tests.sensors.wire import feed
from tests.support import ROOT

TRUE_VALUES = {
    "roll": {"roll": -22.5, "pitch": 1.4},
    "mass": {"mass": -85.25},
    "distance": {"distance": 0.767},
    "pressure": {"pressure": 12.5},
}
SPLINTERS = [
    *(bytes([byte]) for byte in b'\n\r$*,U\xff\x02{}[]":- '),
    *(b"nan", b"null", b"1e999", b"\\ud800", b"9" * 250, b"0" * 490, b"[" * 40),
]
SEEDS = range(20)
# What a capture is heard as, where its bytes are those of another format, or could be anything.
HEARD_AS = {
    "modbus": [],
    "solar2-binary": [],
    "wh-c06": [],
    "seneca-zsg2": ["seneca-zsg", "seneca-zsg2"],
    "esphome": ["number"],
    "witmotion-ble": ["witmotion"],
    "dini-argeo": ["st-gs"],
}


class Wire:
    """One simulated device that measures a steady value."""

    def __init__(self, name, quantity):
        self.speech, self.quantity = simulator.FORMATS[name], quantity
        keys = {"format": name, "unit": None if self.speech.states_unit else UNITS[quantity]}
        self.keys = keys | dict(self.speech.rig_keys(quantity))
        self.sensor = Sensor(name="s", port="COM3", **self.keys)
        self._counts = count()
        self.is_stream = not FORMATS[self.sensor.format].whole_messages
        # A phone gives each axis its angle to the horizontal, which trim makes a little smaller.
        self.tolerance = 0.01 if name == "phyphox" else 0.003

    def stream(self):
        return SensorStream(self.sensor)

    def sends(self, times=1, time_s=0, **flags):
        """Pieces for `feed`: bytes, with any request that they answer."""
        pieces = []
        for _ in range(times):
            measured = Measurement(TRUE_VALUES[self.quantity], time_s, next(self._counts), **flags)
            if self.speech.encode:
                pieces.append(self.speech.encode(measured))
            for poll in self.sensor.polls:
                pieces += [("sent", poll.request), self.speech.answer(poll.request, measured)]
        return pieces

    def sends_junk(self, chance):
        pieces = []
        for piece in self.sends(6):
            if isinstance(piece, bytes):
                piece = b"".join(damaged(piece, chance) for _ in range(chance.randint(1, 3)))
            pieces.append(piece)
        return pieces

    def as_file(self, pieces):
        if self.sensor.format == "wh-c06":
            return b"".join(piece.hex().encode() + b"\n" for piece in pieces)
        return overheard(pieces)

    def main_samples(self, samples):
        return [sample[1:] for sample in samples if sample[0] == self.quantity]

    @property
    def right(self):
        return pytest.approx(TRUE_VALUES[self.quantity][self.quantity], abs=self.tolerance), "ok"


def damaged(good, chance):
    start, end = sorted(chance.randint(0, len(good)) for _ in range(2))
    splinter = chance.choice([chance.choice(SPLINTERS), chance.randbytes(chance.randint(0, 12))])
    return chance.choice([good, good[start:end], good[:start] + splinter + good[end:], splinter])


def cut(pieces, places):
    for piece in pieces:
        if isinstance(piece, bytes):
            yield from (piece[a:b] for a, b in pairwise([0, *places(len(piece)), len(piece)]))
        else:
            yield piece


def overheard(pieces):
    return b"".join(piece if isinstance(piece, bytes) else piece[1] for piece in pieces)


WIRES = [(name, each) for name, speech in simulator.FORMATS.items() for each in speech.quantities]


@pytest.fixture(params=WIRES, ids="-".join)
def wire(request):
    return Wire(*request.param)


@pytest.fixture(params=[each for each in WIRES if Wire(*each).is_stream], ids="-".join)
def streaming(request):
    return Wire(*request.param)


def test_the_simulator_speaks_every_format():
    assert {Wire(*each).sensor.format for each in WIRES} == set(FORMATS)


def test_any_cutting_gives_the_same_samples(streaming):
    wire = streaming
    for seed in SEEDS:
        chance = Random(seed)
        sent = wire.sends_junk(chance)
        whole = feed(wire.stream(), *sent)

        def anywhere(length, chance=chance):
            return sorted(chance.randint(0, length) for _ in range(3))

        assert feed(wire.stream(), *cut(sent, anywhere)) == whole, seed
        if seed < 5:
            assert feed(wire.stream(), *cut(sent, range)) == whole, seed


def test_junk_never_raises_and_it_finds_its_place_again(wire):
    for seed in SEEDS:
        stream = wire.stream()
        for _, value, status in feed(stream, *wire.sends_junk(Random(seed)), *wire.sends(3)):
            assert math.isfinite(value) if status in ("ok", "unstable") else value is None
        # A damaged sequence number or time may lie far ahead, and takes five seconds to live down.
        for at_s in (1, 2, 7):
            feed(stream, *wire.sends(2, time_s=at_s), at_s=at_s)
        samples = feed(stream, *wire.sends(5, time_s=8), at_s=8)
        assert wire.main_samples(samples)[-1:] == [wire.right], seed


def test_junk_in_a_file_does_not_spoil_what_follows(wire):
    if wire.sensor.format == "solar2-binary":
        pytest.skip("its records have no framing to find again")
    for seed in SEEDS[:8]:
        data = wire.as_file([*wire.sends_junk(Random(seed)), *wire.sends(5)])
        samples = [each[1:4] for each in decode_capture(data, wire.sensor.format, wire.sensor)]
        assert all(value is None or math.isfinite(value) for _, value, _ in samples)
        assert wire.main_samples(samples)[-1] == wire.right, seed


def test_the_noise_of_a_wrong_baud_rate_is_heard_as_no_format():
    for seed in SEEDS:
        assert formats_heard(Random(seed).randbytes(400)) == [], seed


def test_joining_at_any_byte_gives_no_wrong_value(streaming):
    wire = streaming
    first = overheard(wire.sends())
    for start in range(len(first)):
        samples = feed(wire.stream(), "opened", first[start:], *wire.sends(3))
        main = wire.main_samples(samples)
        assert main and main == [wire.right] * len(main), start


def test_what_never_ends_is_not_kept(wire):
    stream = wire.stream()
    at_rest = len(pickle.dumps(stream))
    for filler in (b"1", b"U", b"$", b"\xff", b"["):
        *request, good = wire.sends()
        feed(stream, *request, good[:3], *[filler * 4000] * (40 if filler == b"1" else 2))
    feed(stream, *wire.sends(1000))
    feed(stream, *[b"1" * 4000] * 40)
    is_message = wire.speech.is_published or wire.sensor.format == "delimited"
    assert len(pickle.dumps(stream)) - at_rest < (
        MAX_PAYLOAD_BYTES + 10_000 if is_message else 1500
    )


def test_a_capture_is_read_and_never_taken_for_another_format(wire):
    data, name = wire.as_file(wire.sends(5)), wire.sensor.format
    samples = [each[1:4] for each in decode_capture(data, name, wire.sensor)]
    assert wire.main_samples(samples) == [wire.right] * 5
    assert formats_heard(data) == HEARD_AS.get(name, [name])


@pytest.mark.parametrize("name", ["st-gs", "kern", "mt-sics", "toledo", "laumas", "seneca-zsg2"])
def test_a_simulated_scale_flags_motion_and_overload(name):
    wire = Wire(name, "mass")
    sent = [*wire.sends(), *wire.sends(is_stable=False), *wire.sends(is_overloaded=True)]
    unstable, beyond = wire.main_samples(feed(wire.stream(), *sent))[-2:]
    assert unstable == (wire.right[0], "unstable")
    assert beyond in [(None, "overload"), (None, "underload")]


@pytest.mark.parametrize("name", EXPORTS)
def test_a_simulated_export_is_detected(name):
    table = EXPORTS[name]([Measurement(TRUE_VALUES["roll"], at_s) for at_s in (2, 2.5)])
    rolls = [each for each in decode_capture(table.encode()) if each.quantity == "roll"]
    assert [(each.time_s, round(each.value, 6)) for each in rolls] == [(0, -22.5), (0.5, -22.5)]


def test_the_manual_lists_every_format():
    manual = (ROOT / "docs" / "devices.md").read_text(encoding="utf-8")
    assert [name for name in FILE_FORMATS if f"| `{name}`" not in manual] == []
