"""Our decoders against other people's libraries, which write what they read."""

import struct
from random import Random

import pynmea2
import pytest
from pymodbus.client import ModbusTcpClient
from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU, ExceptionResponse
from pymodbus.pdu.register_message import ReadHoldingRegistersResponse, ReadInputRegistersResponse

from sensors.formats.modbus import tcp
from sensors.rig import Sensor
from sensors.stream import SensorStream
from tests.sensors.wire import feed, shown, stream_for

TYPES = ModbusTcpClient.DATATYPE
VALUES = {
    "int16": -1234,
    "uint16": 40_000,
    "int32": -123_456,
    "uint32": 3_000_000_000,
    "float32": -85.25,
}
RESPONSES = {3: ReadHoldingRegistersResponse, 4: ReadInputRegistersResponse}


def modbus(over_tcp, address=7, **registers):
    port = "modbus://127.0.0.1" if over_tcp else "COM3"
    keys = {"format": "modbus", "unit": "kg", "address": address, "registers": registers}
    sensor = Sensor(name="s", port=port, **keys)
    framer = (FramerSocket if over_tcp else FramerRTU)(DecodePDU(True))
    request = tcp.request(sensor.polls[0], 513) if over_tcp else sensor.polls[0].request
    return SensorStream(sensor), framer, request


@pytest.mark.parametrize("over_tcp", [False, True])
@pytest.mark.parametrize(("order", "function"), [("high-first", 3), ("low-first", 4)])
@pytest.mark.parametrize("kind", VALUES)
def test_pymodbus_reads_our_request_and_we_read_its_reply(kind, order, function, over_tcp):
    keys = {"value": 300, "type": kind, "word_order": order, "function": function}
    stream, framer, request = modbus(over_tcp, **keys)
    _, asked = framer.handleFrame(request, 0, 0)
    word_order = "big" if order == "high-first" else "little"
    words = ModbusTcpClient.convert_to_registers(VALUES[kind], TYPES[kind.upper()], word_order)
    assert (asked.dev_id, asked.function_code) == (7, function)
    assert (asked.address, asked.count) == (300, len(words))

    response = RESPONSES[function](registers=words, dev_id=7, transaction_id=asked.transaction_id)
    reply = framer.buildFrame(response)
    assert shown(feed(stream, ("sent", request), *(bytes([b]) for b in reply))) == [VALUES[kind]]


@pytest.mark.parametrize("over_tcp", [False, True])
def test_a_refusal_from_pymodbus(over_tcp):
    stream, framer, request = modbus(over_tcp, value=1, type="int16")
    refusal = framer.buildFrame(ExceptionResponse(3, 2, 7, 513))
    assert shown(feed(stream, ("sent", request), refusal)) == ["refused"]


@pytest.mark.parametrize("address", [0, 255])
def test_over_tcp_only_the_reply_to_the_last_request_counts(address):
    stream, framer, request = modbus(True, address, value=1, type="int16")
    late, other, right = (
        framer.buildFrame(RESPONSES[3](registers=[value], dev_id=unit, transaction_id=number))
        for value, unit, number in [(1, address, 512), (2, 9, 513), (3, address, 513)]
    )
    assert shown(feed(stream, ("sent", request), late + other + right + right)) == [3]
    assert [tcp.is_whole(right[:cut]) for cut in (3, len(right) - 1, None)] == [False, False, True]


def test_pymodbus_as_a_witmotion_inclinometer():
    sensor = Sensor(name="s", port="COM3", format="witmotion-modbus")
    words = struct.unpack(">4H", struct.pack(">4h", -4096, 2048, 0, 2150))
    reply = FramerRTU(DecodePDU(True)).buildFrame(RESPONSES[3](registers=list(words), dev_id=0x50))
    sent = [("sent", sensor.polls[0].request), reply]
    assert shown(feed(SensorStream(sensor), *sent)) == [-22.5, 11.25]


def xdr(roll, pitch):
    made = pynmea2.XDR("II", "XDR", ("A", roll, "D", "ROLL", "A", pitch, "D", "PTCH"))
    read = pynmea2.parse(str(made), check=True)
    return made, [read.get_transducer(index).value for index in (0, 1)]


def proprietary(maker, *fields):
    made = pynmea2.ProprietarySentence(maker, list(fields))
    read = pynmea2.parse(str(made), check=True)
    return made, [read.roll, read.pitch]


SENTENCES = {
    "XDR": xdr,
    "PASHR": lambda roll, pitch: proprietary(
        "ASH", "R", "085335.000", "224.19", "T", roll, pitch, "0", "0.1", "0.1", "0.2", "1", "1"
    ),
    "PRDID": lambda roll, pitch: proprietary("RDI", "D", pitch, roll, "47.31"),
    "PSXN": lambda roll, pitch: proprietary("SXN", "", "23", roll, pitch, "218.8", "0.7"),
}


@pytest.mark.parametrize("name", SENTENCES)
def test_pynmea2_and_we_read_the_same_angles_from_its_sentences(name):
    chance, stream = Random(name), stream_for("nmea")
    for _ in range(50):
        angles = [f"{chance.uniform(-90, 90):+.2f}" for _ in range(2)]
        made, theirs = SENTENCES[name](*angles)
        ours = shown(feed(stream, made.render(newline=True).encode()))
        assert ours == [float(each) for each in theirs] == [float(each) for each in angles]
