"""Asks what each sensor that was found is for, and gives the text of the rig file."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

from daq.inputs.toml_files import parse_rig
from protocols.written import parse_number
from sensors.channel import ROLES
from sensors.formats import FORMATS
from sensors.link_kinds import kind_of_port
from sensors.links.finding import units_for
from sensors.links.identity import swap_warnings
from sensors.links.network_survey import ALL_BLUETOOTH
from sensors.links.survey import Finding
from sensors.units import SENT_UNITS
from tui.setup.asking import ask, ask_choice, ask_if_anyone_is_there, say
from tui.setup.ports import as_port, describe, find_sensors
from tui.setup.toml_text import commented_toml

_LEAVE_OUT = "skip"
_PURPOSES = {
    "heel": "the inclinometer, across the boat",
    "second_heel": "a second inclinometer, to check the first",
    "trim": "an inclinometer along the boat",
    "load": "the load cell or scale that weighs the test weights",
    "pressure": "the pressure in an air tank",
    "freeboard_port": "the height of the port flood point above the water",
    "freeboard_starboard": "the same to starboard",
    "freeboard_stern": "the height of the transom above the water",
    "hidden_freeboard_port": "the height of a hidden flood point to port",
    "hidden_freeboard_starboard": "the same to starboard",
}
_UNIT_NOTES = {"kg": "also for raw counts, which `heelrig calibrate` then turns into kg"}
_COMMENTS = {
    "port": "a serial port, a USB adapter's serial number, or an address",
    "unit": "what its bare numbers are in",
    "role": "what it measures in a test",
    "offset": "takes off its height above the flood point",
}
_HEADING = "# One [[sensor]] table for each sensor. Whatever has no sensor is typed.\n"
_EXAMPLE = """
# A sensor on MQTT looks like this:
# [[sensor]]
# name = "hook"
# mqtt = "mqtt://127.0.0.1:1883/rig/hook"
# format = "number"
# unit = "kg"
"""
_WITHOUT_A_CABLE = """
A sensor needs no cable:
  phone      any phone as the inclinometer, with the free app phyphox
  bluetooth  a WitMotion inclinometer or a WH-C06 crane scale
  or an address, such as udp://0.0.0.0:10110 or modbus://192.168.1.20"""
_PHONE_STEPS = """
  1. Install phyphox on the phone, and put the phone on the same Wi-Fi as this computer.
     Where there is none, switch the phone's hotspot on and join the computer to it.
  2. In phyphox, open 'Acceleration with g'.
  3. In the menu with three dots, choose 'Allow remote access'. An address appears at the foot.
  4. Lay the phone flat, screen up, with its top towards the bow. Leave phyphox on its screen."""


def ask_for_rig(findings: Sequence[Finding], *, offer_more: bool = False) -> str:
    """With `offer_more`, it goes on to ask for sensors that have no cable."""
    sensors: list[dict[str, Any]] = []
    for finding in chain(findings, _without_a_cable() if offer_more else ()):
        say(f"\n{describe(finding)}")
        taken = {sensor["role"] for sensor in sensors}
        is_new = all(sensor["port"] != finding.port for sensor in sensors)
        if finding.formats and is_new and (sensor := _ask_sensor(finding, taken)):
            sensors.append(sensor)
    if not sensors:
        return _HEADING + _EXAMPLE
    text = f"{_HEADING}\n{commented_toml({'sensor': sensors}, _COMMENTS)}"
    for warning in swap_warnings(parse_rig(text, "the answers").sensors):
        say(f"\nAt the start of each test you will be asked to check this: {warning}")
    return text


def _without_a_cable() -> Iterator[Finding]:
    say(_WITHOUT_A_CABLE)
    while answer := ask_if_anyone_is_there("Add one, or press Enter to go on"):
        if "bluetooth".startswith(answer.lower()):
            answer = ALL_BLUETOOTH
        elif "phone".startswith(answer.lower()) or answer.lower() == "phyphox":
            say(_PHONE_STEPS)
            answer = ask_if_anyone_is_there("The address that the phone shows")
        if answer:
            # Whoever types a Modbus address means it to be asked.
            probe = kind_of_port(as_port(answer)).is_modbus_only
            yield from find_sensors([answer], probe=probe)


def _ask_sensor(finding: Finding, taken: set[str]) -> dict[str, Any] | None:
    format_name = finding.formats[0]
    if len(finding.formats) > 1:
        format_name = ask_choice("Its format, by its manual:", dict.fromkeys(finding.formats, ""))
    wire = FORMATS[format_name]
    quantities = set(wire.quantities if wire.needs_unit else dict(finding.latest))
    roles = {
        role: _PURPOSES.get(role, "")
        for role, fitting in ROLES.items()
        if role not in taken and quantities.intersection(fitting)
    }
    # Bare numbers could be anything, so they get no default.
    default = "" if wire.needs_unit else next(iter(roles), _LEAVE_OUT)
    role = ask_choice("What it measures:", roles | {_LEAVE_OUT: "leave it out"}, default)
    if role == _LEAVE_OUT:
        return None
    keys: dict[str, Any] = {
        "name": role.replace("_", " "),
        "port": finding.usb_serial_number or finding.port,
        **({"baud": finding.baud, "framing": finding.framing} if finding.baud else {}),
        "format": format_name,
        "role": role,
    }
    if wire.needs_unit:
        units = units_for(format_name, ROLES[role][0])
        notes = {name: _UNIT_NOTES.get(name, "") for name in units}
        keys["unit"] = ask_choice("The unit of its numbers:", notes)
    if role.startswith(("freeboard", "hidden_freeboard")):
        height_mm = ask("How far it sits above the flood point, in mm", _read_height_mm)
        factor = SENT_UNITS[keys["unit"]].factor if wire.needs_unit else 1
        keys["offset"] = round(-height_mm / 1000 / factor, 6)
    return keys


def _read_height_mm(text: str) -> float:
    return parse_number(text, "mm")
