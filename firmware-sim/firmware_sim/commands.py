"""What a person can type at the running simulator."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from firmware_sim.air_tanks import Manometer
from firmware_sim.bench import Bench
from firmware_sim.design import SIGNS, Weight
from firmware_sim.swamping import SwampedBoat

_NO_FLOTATION = "She has no flotation. Start the simulator with --swamped."


@dataclass(frozen=True)
class Command:
    run: Callable[..., str]
    does: str
    needs: tuple[str, ...] = ()
    may_have: tuple[str, ...] = ()

    def usage(self, name: str) -> str:
        return " ".join([name, *self.needs, *(f"[{word}]" for word in self.may_have)])


def obey(bench: Bench, line: str) -> str:
    """Carry out one line and give the answer. A line that is refused changes nothing."""
    name, *words = line.lower().split() or ["help"]
    command = COMMANDS.get(name)
    if command is None:
        return f"There is no command {name!r}. Type help for the list."
    try:
        numbers = [float(word) for word in words]
    except ValueError:
        numbers = [math.nan]
    spare = len(numbers) - len(command.needs)
    if not (0 <= spare <= len(command.may_have) and all(abs(n) < 1e6 for n in numbers)):
        return f"Type it as: {command.usage(name)}"
    return command.run(bench, *numbers)


def help_text() -> str:
    lines = [f"  {command.usage(name):<40} {command.does}" for name, command in COMMANDS.items()]
    return "\n".join([*lines, "Kilograms and metres; offset is positive to starboard."])


def _add(
    bench: Bench,
    mass_kg: float,
    offset_m: float,
    station_m: float | None = None,
    height_m: float | None = None,
) -> str:
    boat, lines = bench.boat, bench.boat.design.lines
    area = boat.design.crew_areas[0]
    station_m = (area.aft_m + area.forward_m) / 2 if station_m is None else station_m
    height_m = area.height_m if height_m is None else height_m
    if mass_kg <= 0:
        return "The mass must be above 0 kg. Type undo to take a weight off."
    if abs(offset_m) > lines.beam_m / 2 or not 0 <= station_m <= lines.length_m:
        return (
            f"That is outside the boat. Keep the offset within ±{lines.beam_m / 2:g} m"
            f" and the station from 0 to {lines.length_m:g} m."
        )
    boat.set_weights([*boat.weights, Weight(mass_kg, offset_m, height_m, station_m)])
    return _aboard(bench)


def _undo(bench: Bench) -> str:
    bench.boat.set_weights(bench.boat.weights[:-1])
    return _aboard(bench)


def _clear(bench: Bench) -> str:
    bench.boat.set_weights([])
    return _aboard(bench)


def _right(bench: Bench) -> str:
    bench.boat.right()
    return "She is upright and dry, with no weights aboard."


def _hook(bench: Bench, mass_kg: float) -> str:
    if mass_kg < 0:
        return "The mass cannot be negative. Type hook 0 to empty the hook."
    bench.hook_kg = mass_kg
    return f"{mass_kg:g} kg is on the hook."


def _pump(bench: Bench, pressure_kpa: float, percent_a_minute: float = 0.0) -> str:
    manometer = next((each for each in bench.devices if isinstance(each, Manometer)), None)
    if manometer is None:
        return "There is no manometer. Start the simulator with --manometer."
    if pressure_kpa < 0 or not 0 <= percent_a_minute < 100:
        return "Give a pressure from 0 kPa, and a leak from 0 to under 100 % a minute."
    manometer.pump(pressure_kpa, -math.log(1 - percent_a_minute / 100) / 60)
    return f"The tank is at {pressure_kpa:g} kPa, and loses {percent_a_minute:g} % a minute."


def _swamp(bench: Bench, side: float) -> str:
    if not isinstance(bench.boat, SwampedBoat):
        return _NO_FLOTATION
    if abs(side) != 1:
        return "Type swamp 1 for starboard, or swamp -1 for port."
    bench.boat.hold_under("starboard" if side > 0 else "port")
    return "Her gunwale is held under. Type tape to see how full she is, and then release."


def _release(bench: Bench) -> str:
    if not isinstance(bench.boat, SwampedBoat):
        return _NO_FLOTATION
    bench.boat.release()
    return f"She is let go, {bench.boat.full:.0%} full."


def _tape(bench: Bench) -> str:
    boat = bench.boat
    if boat.capsized:
        return "She has capsized. Type right to start again."
    lines = []
    for side in SIGNS:
        freeboards_m = {
            "gunwale amidships": boat.gunwale_freeboard_m(side),
            "obvious": boat.freeboard_m(side),
            "hidden": boat.freeboard_m(side, hidden=True),
        }
        readings = [f"{to} {m:.3f} m" for to, m in freeboards_m.items() if m is not None]
        lines.append(f"{side}: {', '.join(readings)}")
    water = f"water aboard {boat.water_aboard_kg:.0f} kg"
    if isinstance(boat, SwampedBoat):
        lines.append(f"stern: {boat.stern_freeboard_m:.3f} m")
        water = f"{boat.full:.0%} full" if boat.full else water
    lines.append(f"true heel {boat.heel_deg:+.1f}°, {water}")
    return "\n".join(lines)


def _aboard(bench: Bench) -> str:
    return f"{sum(weight.mass_kg for weight in bench.boat.weights):g} kg is aboard."


COMMANDS = {
    "add": Command(_add, "put a weight aboard", ("MASS", "OFFSET"), ("STATION", "HEIGHT")),
    "undo": Command(_undo, "take the last weight off"),
    "clear": Command(_clear, "take all the weights off"),
    "hook": Command(_hook, "hang a mass on the load cell", ("MASS",)),
    "pump": Command(_pump, "pump up a tank that leaks % a minute", ("KPA",), ("LEAK",)),
    "swamp": Command(_swamp, "hold starboard (1) or port (-1) under", ("SIDE",)),
    "release": Command(_release, "let her go"),
    "tape": Command(_tape, "read the freeboards"),
    "right": Command(_right, "empty, bail and right her"),
    "help": Command(lambda _: help_text(), "show this list"),
}
