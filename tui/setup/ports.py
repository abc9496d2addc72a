"""What is on each port, in words."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from sensors.formats import FORMATS
from sensors.links.ports import DEFAULT_FRAMING, system_ports
from sensors.links.survey import Finding, survey
from sensors.sample import UNITS
from tui.setup.asking import say


def find_sensors(places: Sequence[str], *, probe: bool) -> list[Finding]:
    """On the given ports, or else on all that the system lists."""
    places = list(dict.fromkeys(places or system_ports()))
    if not places:
        say("This computer has no serial port. Plug a sensor in, or name its port.")
        return []
    say(f"Listening on {', '.join(places)}. This can take half a minute.")
    with ThreadPoolExecutor(len(places)) as threads:
        return list(threads.map(lambda place: survey(place, probe=probe), places))


def describe(finding: Finding) -> str:
    number = finding.usb_serial_number
    port = f"{finding.port} (USB serial number {number})" if number else finding.port
    if finding.trouble:
        return f"{port}: {finding.trouble}"
    speech = " or ".join(finding.formats)
    if not finding.port.lower().startswith("socket://"):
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
