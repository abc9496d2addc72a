import asyncio
import socket
import threading
import time

import pytest
from serial.tools.list_ports_common import ListPortInfo

from sensors.errors import SensorError
from sensors.links import open_links
from sensors.links.outlet import MAX_WAITING_BYTES, Outlet
from sensors.links.ports import open_port
from sensors.rig import Rig
from sensors.stream import SensorStream
from tests.support import until


def rig_on(*ports):
    sensor = {"format": "number", "unit": "kg", "role": "none"}
    return Rig(
        sensors=[sensor | {"name": f"s{n}", "port": str(port)} for n, port in enumerate(ports)]
    )


def received(chunks):
    return b"".join(chunk.data for chunk in chunks if chunk.kind == "data")


def events(chunks):
    return [chunk.kind for chunk in chunks if chunk.kind in ("opened", "closed")]


async def test_every_byte_arrives_in_order_on_the_event_loop(device):
    chunks, threads = [], set()

    def deliver(chunk):
        chunks.append(chunk)
        threads.add(threading.current_thread())

    sent = bytes(range(256)) * 100
    async with open_links(rig_on(device.path), time.monotonic, deliver):
        await asyncio.to_thread(device.send, sent)
        await until(lambda: len(received(chunks)) >= len(sent))
    assert received(chunks) == sent
    assert events(chunks) == [chunks[0].kind] == ["opened"]
    assert threads == {threading.current_thread()}


async def test_time_is_stamped_while_the_event_loop_is_stalled(device):
    chunks, stamped = [], threading.Event()

    def clock():
        stamped.set()
        return time.monotonic()

    async with open_links(rig_on(device.path), clock, chunks.append):
        stamped.clear()
        device.send(b"1")
        assert stamped.wait(30)
        assert received(chunks) == b""
        await until(lambda: received(chunks) == b"1")


async def test_replugging_heals_and_no_half_line_becomes_a_sample(device):
    chunks, rig = [], rig_on(device.path)
    async with open_links(rig, time.monotonic, chunks.append):
        device.send(b"2.50\n-12.50\n-1")
        await until(lambda: received(chunks).endswith(b"\n-1"))
        device.unplug()
        await until(lambda: "closed" in events(chunks))
        device.plug_in()
        await until(lambda: events(chunks) == ["opened", "closed", "opened"])
        device.send(b"2.75\n-12.75\n")
        await until(lambda: received(chunks).endswith(b"-12.75\n"))
    stream = SensorStream(rig.sensors[0])
    assert [each.value for chunk in chunks for each in stream.feed(chunk)] == [-12.5, -12.75]


async def test_a_port_has_one_reader_at_a_time(device):
    rig, chunks = rig_on(device.path), []
    async with open_links(rig, time.monotonic, chunks.append):
        with pytest.raises(SensorError, match="another program is using it"):
            async with open_links(rig, time.monotonic, chunks.append):
                pass


async def test_a_missing_port_is_explained_and_the_others_are_released(device, tmp_path):
    with pytest.raises(SensorError, match=r'"s1".*absent: it is not there.*Serial ports on this'):
        async with open_links(rig_on(device.path, tmp_path / "absent"), time.monotonic, print):
            pass
    await until(lambda: not any(each.name == "sensor s0" for each in threading.enumerate()))
    chunks = []
    async with open_links(rig_on(device.path), time.monotonic, chunks.append):
        await until(lambda: events(chunks) == ["opened"])


async def test_a_port_is_found_by_its_usb_serial_number(device, monkeypatch):
    adapter = ListPortInfo(str(device.path))
    adapter.serial_number = "A50285BI"
    monkeypatch.setattr("sensors.links.ports.comports", lambda: [adapter])
    chunks = []
    async with open_links(rig_on("A50285BI"), time.monotonic, chunks.append):
        device.send(b"1")
        await until(lambda: received(chunks) == b"1")
    with pytest.raises(SensorError, match=r"hook \(serial number A50285BI\)"):
        async with open_links(rig_on("B0"), time.monotonic, chunks.append):
            pass


async def test_a_socket_is_read_in_blocks_and_dialled_again():
    chunks, sent = [], b"12.5\n" * 200
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(30)
        rig = rig_on(f"socket://127.0.0.1:{server.getsockname()[1]}")
        async with open_links(rig, time.monotonic, chunks.append):
            with server.accept()[0] as connection:
                connection.sendall(sent)
            await until(lambda: events(chunks) == ["opened", "closed", "opened"])
    assert received(chunks) == sent
    assert len(chunks) < 20


async def test_baud_and_framing_reach_the_port(device):
    sensor = {"name": "s", "port": str(device.path), "format": "nmea"}
    rig = Rig(sensors=[sensor | {"baud": 1200, "framing": "8N2"}])
    async with open_links(rig, time.monotonic, print):
        assert device.is_set_to(1200)
        assert device.has_two_stop_bits
    with open_port("loop://", 2400, "7E1", 0) as port:  # a pseudo-terminal has no parity
        assert (port.bytesize, port.parity, port.stopbits) == (7, "E", 1)


async def test_a_reader_waits_rather_than_pile_up_bytes_for_a_stalled_loop():
    chunks, sent = [], []
    outlet = Outlet(time.monotonic, chunks.append)

    def flood():
        for number in range(1000):
            outlet.send("s", "data", number.to_bytes(4096))
            sent.append(number)

    reader = threading.Thread(target=flood, daemon=True)
    reader.start()
    reader.join(0.3)
    assert len(sent) * 4096 <= MAX_WAITING_BYTES
    await until(lambda: len(chunks) == 1000)
    assert [int.from_bytes(chunk.data) for chunk in chunks] == list(range(1000))
