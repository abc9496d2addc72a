"""`heelrig-sim`: the simulator alone, in real time."""

import asyncio
import io
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import click

from firmware_sim.afloat import RIPPLE_DEG, BoatAfloat
from firmware_sim.air_tanks import Manometer
from firmware_sim.bench import DEFAULT_FORMATS, Bench, LinkError
from firmware_sim.boats import BOATS, DEFAULT_BOAT
from firmware_sim.commands import help_text, obey
from firmware_sim.design import SIGNS
from firmware_sim.devices import Device, FreeboardGauge, Inclinometer
from firmware_sim.swamped_boats import SWAMPED_BOATS
from firmware_sim.swamping import SwampedBoat
from firmware_sim.wire import formats_for
from firmware_sim.wire.base import Measurement
from firmware_sim.wire.exports import EXPORTS

_TICK_S = 0.025
_LONGEST_TICK_S = 1.0  # after the computer sleeps, do not send the missed hours in a burst
_BOAT_LIST = "\b\nBoats:\n" + "\n".join(f"  {key}: {boat.summary}" for key, boat in BOATS.items())
_EXPORTED_S = 60

_Command = TypeVar("_Command", bound=Callable[..., None])


class BadInputError(click.ClickException):
    exit_code = 2


def _format_option(name: str, quantity: str, says: str) -> Callable[[_Command], _Command]:
    choices, default = click.Choice(formats_for(quantity)), DEFAULT_FORMATS.get(name)
    return click.option(f"--{name}", type=choices, default=default, help=says)


@click.command(epilog=_BOAT_LIST, context_settings={"show_default": True})
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), default=".")
@click.option("--boat", type=click.Choice(list(BOATS)), default=DEFAULT_BOAT)
@click.option(
    "--swamped",
    type=click.Choice(list(SWAMPED_BOATS)),
    help="In place of --boat: a skiff with flotation, for the flotation test.",
)
@_format_option("inclinometer", "roll", "Its wire format.")
@_format_option("hook", "mass", "The load cell's wire format.")
@_format_option("freeboard", "distance", "Add a freeboard gauge on each side, in this format.")
@_format_option("manometer", "pressure", "Add a pressure sensor, in this format.")
@click.option(
    "--mqtt",
    metavar="URL",
    help="Publish the load cell to mqtt://HOST:PORT/TOPIC, and others in MQTT formats below it.",
)
@click.option("--network", is_flag=True, help="Devices use UDP and Modbus TCP, on loopback.")
@click.option(
    "--export",
    type=click.Choice(list(EXPORTS)),
    help="Only write simulated.csv: a minute of her rolling, as this app would export it.",
)
@click.option("--ripple", type=float, default=RIPPLE_DEG, help="Roll from waves, 0 to 10 degrees.")
@click.option("--seed", default=0, help="For the waves and the sensors' noise.")
def main(
    folder: Path,
    boat: str,
    swamped: str | None,
    inclinometer: str,
    hook: str,
    freeboard: str | None,
    manometer: str | None,
    mqtt: str | None,
    network: bool,
    export: str | None,
    ripple: float,
    seed: int,
) -> None:
    """Float a simulated boat, and write boat.toml and rig.toml for her into FOLDER."""
    if not 0 <= ripple <= 10:
        raise BadInputError("Give --ripple as 0 to 10 degrees.")
    afloat = (
        SwampedBoat(SWAMPED_BOATS[swamped], seed, ripple)
        if swamped
        else BoatAfloat(BOATS[boat], seed, ripple)
    )
    if export:
        _write_new({folder / "simulated.csv": EXPORTS[export](_rolling(afloat, seed))})
        return
    extras: dict[Device, str] = {}
    if freeboard:
        extras |= {FreeboardGauge(afloat, side, seed): freeboard for side in SIGNS}
    if manometer:
        extras[Manometer(afloat, seed)] = manometer
    formats = {"inclinometer": inclinometer, "hook": hook}
    formats |= {device.name: chosen for device, chosen in extras.items()}
    bench = Bench(afloat, mqtt, seed, formats=formats, extra_devices=list(extras), network=network)

    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop.set())
    # aiomqtt needs the selector loop, which is not the default on Windows.
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        try:
            runner.run(_run(bench, folder, stop))
        except LinkError as error:
            raise BadInputError(str(error)) from error


def _rolling(boat: BoatAfloat, seed: int) -> list[Measurement]:
    inclinometer, run = Inclinometer(boat, seed), []
    for count in range(round(_EXPORTED_S * inclinometer.rate_hz)):
        run.append(Measurement(inclinometer.measure(), count / inclinometer.rate_hz))
        boat.advance(1 / inclinometer.rate_hz)
    return run


async def _run(bench: Bench, folder: Path, stop: threading.Event) -> None:
    async with bench:
        boat_path, rig_path = folder / "boat.toml", folder / "rig.toml"
        _write_new({boat_path: bench.boat.design.boat_toml(), rig_path: bench.rig_toml()})
        click.echo(f"{bench.boat.design.name} is afloat. In another terminal:", err=True)
        click.echo(f'  heelrig run "{boat_path}" "{rig_path}"', err=True)
        click.echo(f"Type here, or press Ctrl-C to end:\n{help_text()}", err=True)

        typed: deque[str] = deque()
        threading.Thread(target=_read_lines, args=(typed,), daemon=True).start()
        await _keep_time(bench, typed, stop)


async def _keep_time(bench: Bench, typed: deque[str], stop: threading.Event) -> None:
    then_s = time.monotonic()
    while not stop.is_set():
        was_capsized = bench.boat.capsized
        while typed:
            click.echo(obey(bench, typed.popleft()))
        await asyncio.sleep(_TICK_S)
        now_s = time.monotonic()
        await bench.tick(min(now_s - then_s, _LONGEST_TICK_S))
        then_s = now_s
        if bench.boat.capsized and not was_capsized:
            click.echo("She has capsized. Type right to start again.")


def _read_lines(typed: deque[str]) -> None:
    """Unbuffered: a thread left waiting in `sys.stdin` holds a lock that Python needs at exit."""
    if sys.stdin is None:
        return
    with suppress(OSError), io.FileIO(sys.stdin.fileno(), closefd=False) as keyboard:
        for line in keyboard:
            typed.append(line.decode(errors="replace"))


def _write_new(texts: dict[Path, str]) -> None:
    try:
        for path in texts:
            if path.exists():
                raise BadInputError(f"{path} exists already. Remove it, or name another folder.")
        for path, text in texts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("x", encoding="utf-8") as file:
                file.write(text)
    except OSError as error:
        raise BadInputError(
            f"Cannot write {error.filename or path}: {error.strerror}. Name another folder."
        ) from error
