"""Finds out what is at an address, by opening its link as a test would."""

import asyncio
import time
from collections.abc import Callable, Iterator

from sensors.chunk import DATA, Chunk
from sensors.errors import SensorError
from sensors.formats import FORMATS
from sensors.link_kinds import BLUETOOTH, LinkKind, kind_of_port
from sensors.links import open_links
from sensors.links.finding import Finding, formats_in, plain_sensor, values_in
from sensors.rig import Rig, Sensor

LISTEN_S = 3.5
_ASK_S = 0.4
_LOOK_EVERY_S = 0.1
ALL_BLUETOOTH = "ble://"


def survey_network(place: str, *, probe: bool = False) -> list[Finding]:
    """Of the one address, or of all Bluetooth devices in range. Nothing else is contacted."""
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        try:
            return runner.run(_survey(place, probe))
        except (SensorError, ValueError) as error:
            return [Finding(place, trouble=_in_words(error))]


async def _survey(place: str, probe: bool) -> list[Finding]:
    kind = kind_of_port(place)
    if place != ALL_BLUETOOTH:
        kind.check_address(place)
    if kind is BLUETOOTH:
        return await _survey_radio(place)
    if kind.is_modbus_only:
        return [await _ask_each_format(place) if probe else Finding(place, trouble="silent")]
    if kind.formats:
        return [await _try_format(place, kind.formats[0], LISTEN_S)]
    return [await _listen(place, kind)]


async def _survey_radio(place: str) -> list[Finding]:
    from sensors.links.bluetooth import devices_in_range  # slow to import

    findings = []
    for port, format_name in (await devices_in_range()).items():
        if place.upper() in (ALL_BLUETOOTH.upper(), port.upper()):
            try:
                findings.append(await _try_format(port, format_name, LISTEN_S))
            except SensorError as error:
                findings.append(Finding(port, trouble=_in_words(error)))
    none = f"no known device is in range. Check {BLUETOOTH.when_silent}"
    return findings or [Finding(place, trouble=none)]


async def _listen(place: str, kind: LinkKind) -> Finding:
    def found(chunks: list[Chunk]) -> Finding | None:
        names, latest = formats_in(b"".join(each.data for each in chunks if each.kind == DATA))
        return Finding(place, formats=names, latest=latest) if names else None

    chunks = await _hear(Sensor(name="it", port=place, format="nmea"), LISTEN_S, found)
    if any(chunk.kind == DATA for chunk in chunks):
        return found(chunks) or Finding(place, trouble="sends, but in no known format")
    return Finding(place, trouble=f"nothing arrives. Check {kind.when_silent}")


async def _try_format(place: str, format_name: str, seconds: float) -> Finding:
    sensor = plain_sensor(format_name, port=place)
    assert sensor is not None
    chunks = await _hear(sensor, seconds, lambda heard: values_in(sensor, heard))
    if latest := tuple(dict(values_in(sensor, chunks)).items()):
        return Finding(place, formats=(format_name,), latest=latest)
    return Finding(place, trouble=f"gives no value. Check {sensor.link.when_unreadable}")


async def _ask_each_format(place: str) -> Finding:
    findings = [await _try_format(place, name, _ASK_S) for name in _formats_for(place)]
    answered = [each for each in findings if each.formats]
    if not answered:
        return Finding(place, trouble="answers no known request at a factory address")
    names = tuple(each.formats[0] for each in answered)
    return Finding(place, formats=names, latest=answered[0].latest)


def _formats_for(place: str) -> Iterator[str]:
    return (name for name in FORMATS if plain_sensor(name, port=place))


async def _hear(
    sensor: Sensor, seconds: float, is_enough: Callable[[list[Chunk]], object]
) -> list[Chunk]:
    chunks: list[Chunk] = []
    rig = Rig(sensors=(sensor.model_copy(update={"role": "none"}),))
    async with open_links(rig, time.monotonic, chunks.append):
        until_s = time.monotonic() + seconds
        while time.monotonic() < until_s and not is_enough(chunks):
            await asyncio.sleep(_LOOK_EVERY_S)
    return chunks


def _in_words(error: Exception) -> str:
    return str(error).removeprefix('sensor "it": ').removesuffix(".")
