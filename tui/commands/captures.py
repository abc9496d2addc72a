"""`decode` and `record`: sensors with no test."""

import csv
import sys
from pathlib import Path

import click

from protocols.errors import InputError
from tui.commands.arguments import FILE


@click.command()
@click.argument("path", metavar="FILE", type=FILE)
@click.option("--format", "format_name", metavar="F", help="Where it cannot be detected.")
@click.option("--unit", metavar="U", help="For a format that does not say, such as `number`.")
def decode(path: Path, format_name: str | None, unit: str | None) -> None:
    """Print a sensor's capture or an app's export as CSV."""
    from daq.inputs.text import read_bytes
    from sensors.capture import decode_capture
    from sensors.errors import SensorError
    from sensors.sample import UNITS

    try:
        samples = decode_capture(read_bytes(path), format_name, unit)
    except SensorError as error:
        raise InputError(f"{path}: {error}") from None
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["time_s", "quantity", "value", "unit", "status"])
    for each in samples:
        table.writerow([each.time_s, each.quantity, each.value, UNITS[each.quantity], each.status])


@click.command()
@click.argument("rig_path", metavar="RIG", type=FILE)
@click.option("--out", type=FILE, metavar="REC", required=True, help="The new recording.")
@click.option(
    "--seconds", type=click.FloatRange(min=0, min_open=True), help="Default: until Ctrl+C."
)
def record(rig_path: Path, out: Path, seconds: float | None) -> None:
    """Log a rig's sensors, with no test."""
    from daq.clock import monotonic_clock
    from daq.recorder import Recorder
    from daq.recording.setup import read_setup
    from tui.lifetime import run_loop, until_stopped

    setup = read_setup(None, rig_path)
    if not setup.rig.sensors:
        raise InputError(f"{rig_path}: there is no sensor to record. Add a [[sensor]] table.")

    async def log() -> Recorder:
        recorder = Recorder(out, setup, monotonic_clock())
        async with recorder.running():
            click.echo(f"Recording to {out}. Ctrl+C stops.", err=True)
            await until_stopped(seconds)
            await recorder.journal(("finished", {}))
        return recorder

    counts = run_loop(log()).sample_counts
    for sensor in setup.rig.sensors:
        advice = "" if counts[sensor.name] else ". Check its cable, baud rate and format"
        click.echo(f"{sensor.name}: {counts[sensor.name]} samples{advice}.", err=True)


COMMANDS = (decode, record)
