"""`ports`, `new` and `calibrate`: getting ready for a test."""

from pathlib import Path

import click

from daq.paths import as_argument
from protocols.errors import InputError
from tui.commands.arguments import FILE

probe_option = click.option(
    "--probe", is_flag=True, help="Send requests to silent ports, to find polled devices."
)


@click.command()
@click.argument("places", metavar="[PORT]...", nargs=-1)
@probe_option
@click.option("--bluetooth", is_flag=True, help="Look for Bluetooth sensors in range.")
def ports(places: tuple[str, ...], probe: bool, bluetooth: bool) -> None:
    """Say what is on each serial port, and at which baud rate.

    It only listens, unless you give --probe. With no PORT, it tries all that the system lists.
    A PORT may also be the address that phyphox shows on a phone, or begin with udp:// or modbus://.
    """
    from sensors.links.network_survey import ALL_BLUETOOTH
    from tui.setup.ports import advise_on_silence, describe, find_sensors

    findings = find_sensors(places + (ALL_BLUETOOTH,) * bluetooth, probe=probe)
    for finding in findings:
        click.echo(describe(finding))
    advise_on_silence(findings)


@click.command()
@click.argument("folder", type=click.Path(path_type=Path, file_okay=False), default=".")
@click.option("--port", "places", metavar="PORT", multiple=True, help="Look only here. Repeatable.")
@probe_option
@click.option(
    "--sheet", type=FILE, help="Only write a blank sheet: FILE.xlsx to print, or FILE.csv."
)
@click.option("--test", default="offset-load", show_default=True, help="Which test's sheet.")
def new(folder: Path, places: tuple[str, ...], probe: bool, sheet: Path | None, test: str) -> None:
    """Ask for a boat, find the sensors, and write boat.toml and rig.toml.

    A file that is already there is kept as it is.
    """
    if sheet:
        _write_sheet(sheet, test, folder / "boat.toml")
    else:
        _write_boat_and_rig(folder, places, probe)


def _write_sheet(path: Path, test: str, boat_path: Path) -> None:
    from daq.export.blank_sheet import write_blank_sheet
    from daq.inputs.toml_files import read_boat

    write_blank_sheet(path, test, read_boat(boat_path) if boat_path.exists() else None)
    files = f"{as_argument(boat_path)} {as_argument(path)}"
    click.echo(f"Wrote {path}. Fill it in, then: heelrig score {files}")


def _write_boat_and_rig(folder: Path, places: tuple[str, ...], probe: bool) -> None:
    from tui.setup.asking import ask_yes, say
    from tui.setup.new_boat import ask_for_boat
    from tui.setup.new_rig import ask_for_rig
    from tui.setup.ports import advise_on_silence, find_sensors

    def ask_for_sensors() -> str:
        wanted = bool(places) or ask_yes(
            "Look for sensors, or use a phone? Plug any in first", default=True
        )
        findings = find_sensors(places, probe=probe) if wanted else []
        text = ask_for_rig(findings, offer_more=wanted and not places)
        advise_on_silence(findings)
        return text

    boat_path, rig_path = folder / "boat.toml", folder / "rig.toml"
    if boat_path.exists() and rig_path.exists():
        raise InputError(
            f"{boat_path} and {rig_path} are there already. Edit them, or name another folder: "
            "heelrig new FOLDER"
        )
    folder.mkdir(parents=True, exist_ok=True)
    # The boat is written at once, so that trouble with a sensor does not cost its answers.
    for path, ask_for_text in ((boat_path, ask_for_boat), (rig_path, ask_for_sensors)):
        if path.exists():
            say(f"Keeping {path}.\n")
            continue
        text = ask_for_text()
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
        say(f"\nWrote {path}.\n")
    _say_what_is_next(boat_path, rig_path)


def _say_what_is_next(boat_path: Path, rig_path: Path) -> None:
    from daq.inputs.toml_files import read_boat
    from daq.recording.setup import read_setup

    boat, rig = as_argument(boat_path), as_argument(rig_path)
    commands = {f"limits {boat}": "the limits, and the weights to bring"}
    if read_boat(boat_path).later_edition:
        commands = {f"rulebook {boat}": "with your copy of the standard open", **commands}
    if read_setup(None, rig_path).rig.sensors:
        commands[f"calibrate {rig}"] = "once for each sensor"
        commands[f"run {boat} {rig}"] = "the test"
    else:
        commands[f"run {boat}"] = "the test, with typed readings"
    click.echo("Next:")
    for command, purpose in commands.items():
        click.echo(f"  heelrig {command:{max(map(len, commands))}}  # {purpose}")


@click.command()
@click.argument("rig_path", metavar="RIG", type=FILE)
@click.argument("name", metavar="[SENSOR]", required=False)
def calibrate(rig_path: Path, name: str | None) -> None:
    """Calibrate a load cell or an inclinometer, or enter any sensor's certificate.

    The outcome goes into the rig file, and from there into every recording.
    """
    from tui.setup import calibrating

    calibrating.calibrate(rig_path, name)


COMMANDS = (ports, new, calibrate)
