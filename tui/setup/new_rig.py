"""Asks what each sensor that was found is for, and gives the text of the rig file."""

from collections.abc import Sequence
from typing import Any

from daq.inputs.toml_files import parse_rig
from protocols.written import parse_number
from sensors.channel import ROLES
from sensors.formats import FORMATS
from sensors.links.identity import swap_warnings
from sensors.links.survey import Finding
from sensors.sample import UNITS
from sensors.units import SENT_UNITS
from tui.setup.asking import ask, ask_choice, say
from tui.setup.ports import describe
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
    "port": "or a USB adapter's serial number, which follows it to any socket",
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


def ask_for_rig(findings: Sequence[Finding]) -> str:
    sensors: list[dict[str, Any]] = []
    for finding in findings:
        say(f"\n{describe(finding)}")
        taken = {sensor["role"] for sensor in sensors}
        if finding.formats and (sensor := _ask_sensor(finding, taken)):
            sensors.append(sensor)
    if not sensors:
        return _HEADING + _EXAMPLE
    text = f"{_HEADING}\n{commented_toml({'sensor': sensors}, _COMMENTS)}"
    for warning in swap_warnings(parse_rig(text, "the answers").sensors):
        say(f"\nAt the start of each test you will be asked to check this: {warning}")
    return text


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
        "baud": finding.baud,
        "framing": finding.framing,
        "format": format_name,
        "role": role,
    }
    if wire.needs_unit:
        standard_unit = UNITS[ROLES[role][0]]
        units = [name for name, unit in SENT_UNITS.items() if UNITS[unit.quantity] == standard_unit]
        notes = {name: _UNIT_NOTES.get(name, "") for name in units}
        keys["unit"] = ask_choice("The unit of its numbers:", notes)
    if role.startswith(("freeboard", "hidden_freeboard")):
        height_mm = ask("How far it sits above the flood point, in mm", _read_height_mm)
        factor = SENT_UNITS[keys["unit"]].factor if wire.needs_unit else 1
        keys["offset"] = round(-height_mm / 1000 / factor, 6)
    return keys


def _read_height_mm(text: str) -> float:
    return parse_number(text, "mm")
