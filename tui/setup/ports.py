"""What is on each port, in words."""

import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from sensors.formats import FORMATS
from sensors.link_kinds import SERIAL, kind_of_port
from sensors.links.network_survey import survey_network
from sensors.links.ports import DEFAULT_FRAMING, system_ports
from sensors.links.survey import Finding, survey
from sensors.sample import UNITS
from tui.setup.asking import say

_IP_ADDRESS = re.compile(r"\d+(\.\d+){3}(:\d+)?/?")


def find_sensors(places: Sequence[str], *, probe: bool) -> list[Finding]:
    """On the given ports, or else on all serial ports that the system lists."""
    places = list(dict.fromkeys(map(as_port, places or system_ports())))
    if not places:
        say("This computer has no serial port. A sensor on a cable must be plugged in first.")
        return []
    say(f"Listening on {', '.join(places)}. This can take half a minute.")
    with ThreadPoolExecutor(len(places)) as threads:
        found = threads.map(lambda place: _look_at(place, probe), places)
        return [finding for findings in found for finding in findings]


def as_port(typed: str) -> str:
    """A bare IP address is a phone's, copied from its screen without the http://."""
    return f"http://{typed}" if _IP_ADDRESS.fullmatch(typed) else typed


def _look_at(place: str, probe: bool) -> list[Finding]:
    if kind_of_port(place) is SERIAL:
        return [survey(place, probe=probe)]
    return survey_network(place, probe=probe)


def describe(finding: Finding) -> str:
    number = finding.usb_serial_number
    port = f"{finding.port} (USB serial number {number})" if number else finding.port
    if finding.trouble:
        return f"{port}: {finding.trouble}"
    speech = " or ".join(finding.formats)
    if finding.baud and not finding.port.lower().startswith("socket://"):
        speech += f" at {finding.baud} baud"
    if finding.framing != DEFAULT_FRAMING:
        speech += f", {finding.framing}"
    if len(finding.formats) > 1:
        return f"{port}: {speech}; its manual will say which"
    if FORMATS[finding.formats[0]].needs_unit:
        values = [f"{value:g}" for _, value in finding.latest]
    else:
        values = [f"{quantity} {value:g} {UNITS[quantity]}" for quantity, value in finding.latest]
    return f"{port}: {speech}; now {', '.join(values)}"


def advise_on_silence(findings: Sequence[Finding]) -> None:
    if any(finding.trouble == "silent" for finding in findings):
        say(
            "A silent device may be switched off, or may speak only when asked.\n--probe asks it. "
            "Use that only on a port that you know leads to a sensor."
        )
