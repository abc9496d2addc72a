"""The guided calibration of one sensor, whose outcome goes into the rig file."""

from collections.abc import Callable
from datetime import date, timedelta
from math import hypot
from pathlib import Path
from typing import Any

from daq.live.steady import Steady
from daq.recording.setup import read_setup
from protocols.errors import InputError
from sensors.calibration import axis_and_sign, expiry_warnings, reversal, tare_and_span
from sensors.errors import SensorError
from sensors.rig import Rig, Sensor
from sensors.sample import ANGLES, UNITS
from tui.setup.asking import (
    ask,
    ask_amount,
    ask_choice,
    ask_text,
    ask_yes,
    parse_date,
    positive_number,
    say,
    wait_for_enter,
)
from tui.setup.bench import Bench, open_bench
from tui.setup.toml_text import update_sensor

Keys = dict[str, Any]

_USUAL_VALIDITY = timedelta(days=365)
_DOUBTFUL_SPAN_CHANGE = 0.05
_GREATEST_TARE_SHIFT = 0.005  # of the known weight


def calibrate(path: Path, name: str | None) -> None:
    rig = read_setup(None, path).rig
    for warning in expiry_warnings(rig.sensors, date.today()):
        say(warning)
    sensor = _choose_sensor(rig, path, name)
    guide = _guide_for(sensor)
    keys: Keys = {}
    if guide and ask_yes("Measure it now? No only enters a certificate", default=True):
        try:
            with open_bench(rig, sensor) as bench:
                keys = _until_it_works(guide, bench)
        except SensorError as error:
            raise InputError(f"{path}: {error}") from None
    keys |= _ask_certificate(sensor, measured=bool(keys))
    update_sensor(path, sensor.name, keys)
    say(f"\nWritten to {path}, for '{sensor.name}':")
    for key, value in keys.items():
        if value is not None:
            say(f"  {key} = {value}")
    for warning in expiry_warnings([sensor.model_copy(update=keys)], date.today()):
        say(warning)


def _choose_sensor(rig: Rig, path: Path, name: str | None) -> Sensor:
    sensors = {sensor.name: sensor for sensor in rig.sensors}
    if not sensors:
        raise InputError(f"{path}: there is no sensor to calibrate. Add a [[sensor]] table.")
    if name is None:
        choices = {each.name: f"on {each.port or each.mqtt}" for each in rig.sensors}
        name = ask_choice("The sensor:", choices) if len(choices) > 1 else rig.sensors[0].name
    if name not in sensors:
        raise InputError(f"{path}: no sensor is named '{name}'. It has: {', '.join(sensors)}.")
    say(f"Calibrating '{name}'.")
    return sensors[name]


def _guide_for(sensor: Sensor) -> Callable[[Bench], Keys] | None:
    if sensor.main_quantity in ANGLES:
        return _inclinometer
    return _load_cell if sensor.main_quantity == "mass" else None


def _until_it_works(guide: Callable[[Bench], Keys], bench: Bench) -> Keys:
    while True:
        bench.begin()
        try:
            keys = guide(bench)
            if bench.may_have_restarted:
                raise SensorError("It restarted meanwhile, and may have zeroed itself.")
        except SensorError as error:
            say(f"  {error}")
        else:
            return keys
        if not ask_yes("Start again", default=True):
            raise InputError("the sensor was not calibrated. Nothing was written.")


def _measure(bench: Bench, instruction: str) -> dict[str, Steady]:
    wait_for_enter(instruction)
    say("  Waiting for a steady reading...")
    readings = bench.read()
    say("  " + ", ".join(f"{quantity} {each.value:.6g}" for quantity, each in readings.items()))
    return readings


def _load_cell(bench: Bench) -> Keys:
    sensor = bench.sensor
    empty = _measure(bench, "Take everything off the hook.")["mass"]
    known_kg = ask_amount("A known weight, as heavy as those you will weigh", "kg")
    loaded = _measure(bench, f"Hang the {known_kg:g} kg on the hook.")["mass"]
    uncertainty = hypot(empty.uncertainty, loaded.uncertainty)
    span = tare_and_span(empty.value, loaded.value, known_kg, uncertainty)
    before_kg = (loaded.value - empty.value) * sensor.scale
    say(f"  Until now it took that weight for {before_kg:.6g} kg.")
    is_far_out = abs(before_kg / known_kg - 1) > _DOUBTFUL_SPAN_CHANGE
    if is_far_out and not ask_yes(f"Is the weight really {known_kg:g} kg", default=False):
        raise SensorError("Check the weight, and the unit that the sensor sends.")
    again = _measure(bench, "Take the weight off again.")["mass"]
    shift_kg = (again.value - empty.value) * span.scale
    if abs(shift_kg) > _GREATEST_TARE_SHIFT * known_kg:
        raise SensorError(f"It came back to {shift_kg:.2f} kg, not to 0. Let it warm up first.")
    return {"scale": _rounded(span.scale), "offset": _rounded(span.offset_kg / sensor.unit_factor)}


def _inclinometer(bench: Bench) -> Keys:
    sensor = bench.sensor
    say("Use a firm surface ashore. Mark one end of the sensor: it will face the bow.")
    level = _measure(bench, "Lay it down, with the bow end away from you.")
    raised = "bow end" if sensor.role == "trim" else "LEFT (port) side"
    tilted = _measure(bench, f"Prop its {raised} up, by 5 to 20 degrees.")
    axis, sign = axis_and_sign(
        {axis: reading.value for axis, reading in level.items()},
        {axis: reading.value for axis, reading in tilted.items() if axis in level},
    )
    turned = _measure(bench, "Lay it on the same spot, with the bow end towards you.")
    if axis not in turned:
        raise SensorError(f"It has stopped sending {axis}.")
    found = reversal(level[axis].value, turned[axis].value)
    say(f"  Level, it sends {found.zero_deg:z.2f}°, which will be taken off.")
    scale = sign * abs(sensor.scale)
    keys: Keys = {"scale": scale, "offset": _rounded(-found.zero_deg * scale / sensor.unit_factor)}
    if len(sensor.quantities) > 1:
        keys |= {"axis": axis, "quantity": None}
    return keys


def _ask_certificate(sensor: Sensor, *, measured: bool) -> Keys:
    today, unit = date.today(), sensor.unit or UNITS[sensor.main_quantity]

    def read_calibrated(text: str) -> date:
        if (day := parse_date(text)) > today:
            raise InputError("That day is yet to come.")
        return day

    def read_due(text: str) -> date:
        if (day := parse_date(text)) < calibrated:
            raise InputError(f"That is before it was calibrated, on {calibrated}.")
        return day

    serial_number = ask_text("Its serial number, if any", sensor.serial_number or "", optional=True)
    accuracy = ask(
        f"Its accuracy, as the maker or the certificate states it, in {unit}",
        lambda text: positive_number(text, unit) if text else None,
        f"{sensor.accuracy:g}" if sensor.accuracy else "",
    )
    if measured:
        calibrated = today
    else:
        calibrated = ask("The day it was calibrated", read_calibrated, str(sensor.calibrated or ""))
    return {
        "serial_number": serial_number or None,
        "accuracy": accuracy,
        "calibrated": calibrated,
        "calibration_due": ask("Due again on", read_due, str(calibrated + _USUAL_VALIDITY)),
    }


def _rounded(number: float) -> float:
    return float(f"{number:z.7g}")
