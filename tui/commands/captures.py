"""`decode` and `record`: sensors with no test."""

import csv
import sys
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import click

from protocols.errors import InputError
from tui.commands.arguments import FILE

if TYPE_CHECKING:
    from sensors.sensor import Sensor
    from sensors.settings import Settings


@click.command()
@click.argument("path", metavar="FILE", type=FILE)
@click.option("--format", "format_name", metavar="F", help="Where it cannot be detected.")
@click.option("--unit", metavar="U", help="For a format that does not say, such as `number`.")
@click.option("--source", multiple=True, metavar="S", help="One of several instruments in it.")
@click.option("--path", "json_path", metavar="P", help="For `json`: where the value is.")
@click.option("--columns", metavar="A,B", help="For `delimited`: such as time,roll,pitch,-.")
@click.option("--separator", metavar="S", help="For `delimited`, where it cannot be detected.")
@click.option("--decimal-comma", is_flag=True, help="Read 1,250 as one and a quarter.")
@click.option("--rig", "rig_path", type=FILE, help="Take all the keys from a sensor in this rig.")
@click.option("--sensor", "sensor_name", metavar="NAME", help="Which, if the rig has several.")
def decode(
    path: Path,
    format_name: str | None,
    unit: str | None,
    source: tuple[str, ...],
    json_path: str | None,
    columns: str | None,
    separator: str | None,
    decimal_comma: bool,
    rig_path: Path | None,
    sensor_name: str | None,
) -> None:
    """Print a sensor's capture or an app's export as CSV."""
    from daq.inputs.text import LARGEST_CAPTURE_BYTES, read_bytes
    from sensors.capture import decode_capture, rival_sources
    from sensors.errors import SensorError
    from sensors.sample import UNITS

    keys = {
        "unit": unit,
        "source": source,
        "path": json_path,
        "columns": columns and [name.strip() for name in columns.split(",")],
        "separator": separator,
        "decimal_comma": decimal_comma,
    }
    settings = _settings({key: value for key, value in keys.items() if value})
    if rig_path:
        if format_name or any(keys.values()):
            raise InputError("--rig gives the format and all its keys. Leave out the others.")
        sensor = _sensor_in(rig_path, sensor_name)
        format_name, settings = sensor.format, sensor
    elif sensor_name:
        raise InputError("--sensor names a sensor in a rig file. Give --rig too.")
    try:
        samples = decode_capture(read_bytes(path, LARGEST_CAPTURE_BYTES), format_name, settings)
    except SensorError as error:
        raise InputError(f"{path}: {error}") from None

    titles = ["time_s", "quantity", "value", "unit", "status"]
    if rivals := rival_sources(samples):
        titles.append("source")
        mend = "The last column tells them apart, and --source chooses one."
        click.echo(f"{path} has several sources: {', '.join(rivals)}. {mend}", err=True)
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(titles)
    for time_s, quantity, value, status, name in samples:
        tidy = None if value is None else float(f"{value:.12g}")  # conversion leaves ...9999
        table.writerow([time_s, quantity, tidy, UNITS[quantity], status, name][: len(titles)])


def _settings(keys: Mapping[str, object]) -> "Settings":
    from pydantic import ValidationError

    from sensors.settings import Settings

    try:
        return Settings.model_validate(keys)
    except ValidationError as error:
        fault = error.errors()[0]
        mend = fault["msg"].removeprefix("Value error, ")
        raise InputError(f"--{fault['loc'][0]}: {mend}") from None


def _sensor_in(rig_path: Path, name: str | None) -> "Sensor":
    from daq.recording.setup import read_setup

    sensors = read_setup(None, rig_path).rig.sensors
    named = [sensor for sensor in sensors if name in (None, sensor.name)]
    if len(named) != 1:
        names = ", ".join(sensor.name for sensor in sensors) or "it has none"
        raise InputError(f"{rig_path}: give --sensor with the name of one of its sensors: {names}")
    return named[0]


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
    from sensors.links.identity import swap_warnings
    from tui.shutdown import run_loop, until_stopped

    setup = read_setup(None, rig_path)
    if not setup.rig.sensors:
        raise InputError(f"{rig_path}: there is no sensor to record. Add a [[sensor]] table.")
    for warning in swap_warnings(setup.rig.sensors):
        click.echo(warning, err=True)

    async def log() -> Counter[str]:
        recorder = Recorder(out, setup, monotonic_clock())
        recorder.faults.on_raised = lambda alarm: click.echo(alarm.text, err=True)
        async with recorder.running():
            click.echo(f"Recording to {out}. Ctrl+C stops.", err=True)
            await until_stopped(seconds)
            counts = recorder.sample_counts.copy()  # what comes after this is not stored
            await recorder.journal(("finished", {}))
        return counts

    counts = run_loop(log())
    for sensor in setup.rig.sensors:
        advice = "" if counts[sensor.name] else ". Check its cable, baud rate and format"
        click.echo(f"{sensor.name}: {counts[sensor.name]} samples{advice}.", err=True)


COMMANDS = (decode, record)
