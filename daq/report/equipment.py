"""The conditions of the day, and the instruments with their calibration."""

from collections.abc import Iterator
from datetime import date

from daq.live.quantities import HABITS
from daq.report.answers import answered
from daq.report.blocks import Block, Cell, Facts, Heading, Table, Text
from daq.report.dossier import Recorded
from daq.report.words import moment, when
from protocols.units import Units, from_metric
from sensors.calibration import expiry_warnings
from sensors.rig import Rig, Sensor
from sensors.sample import UNITS

# By role: the occasion's value that names the instrument, and what was read from it.
_TYPED_FROM = {
    "heel": ("level", "Typed heel was read from"),
    "load": ("scale", "Typed masses from"),
}


def conditions(recorded: Recorded) -> Iterator[Block]:
    entries = recorded.journal.entries
    pairs = [("Opened", when(entries[0].wall_time)), ("Last entry", when(entries[-1].wall_time))]
    if occasion := recorded.occasion:
        asked = answered(recorded, occasion)
        pairs += [("Operator" if label == "Your name" else label, reply) for label, reply in asked]
    yield Facts(pairs)


def blank_conditions() -> Iterator[Block]:
    yield Text("A sheet does not hold these. Write them in before signing.")
    labels = ("Date and place", "Water", "Wind and waves", "Instruments", "Calibrated, and due")
    yield Facts([(label, "\N{NBSP}\n\N{NBSP}") for label in labels])


def instruments(recorded: Recorded) -> Iterator[Block]:
    """Each sensor once, unless a resume changed it."""
    last_day = _last_day(recorded)
    units = recorded.recording.situation.boat.units
    rows: list[list[Cell]] = []
    for _, setup in recorded.starts:
        rig = setup.rig
        rows += [row for s in rig.sensors if (row := _row(rig, s, last_day, units)) not in rows]
    yield Heading("Instruments and calibration")
    if not rows:
        yield Text("No sensor was used. Every value was typed.")
    if typed_from := list(_typed_from(recorded)):
        yield Facts(typed_from)
    if not rows:
        return
    headers = ("Sensor", "Measures", "Serial no.", "Accuracy", "Correction", "Calibrated", "Due")
    caption = (
        "As the rig file states them. The correction is the scale and offset applied to each "
        "sample. Zeros taken on the boat are under each test's preparation."
    )
    yield Table(headers, "wwlllll", rows, caption)


def _typed_from(recorded: Recorded) -> Iterator[tuple[str, Cell]]:
    """What the operator read figures from, where no sensor gave them."""
    roles = {
        field.role
        for answer in recorded.journal.answers
        if answer.typed and (prompt := recorded.prompt_of(answer))
        for field in prompt.fields
        if field.name in answer.typed
    }
    for role, (name, label) in _TYPED_FROM.items():
        stated = recorded.occasion.text(name) if recorded.occasion else ""
        if stated or role in roles:
            yield label, stated or "Not stated"


def lapsed_calibrations(recorded: Recorded) -> list[str]:
    sensors = [sensor for _, setup in recorded.starts for sensor in setup.rig.sensors]
    last_day = _last_day(recorded)
    return list(dict.fromkeys(expiry_warnings(sensors, last_day))) if last_day else []


def _last_day(recorded: Recorded) -> date | None:
    last = moment(recorded.journal.entries[-1].wall_time)
    return last.date() if last else None


def _row(rig: Rig, sensor: Sensor, last_day: date | None, units: Units) -> list[Cell]:
    roles = [c.role.replace("_", " ") for c in rig.channels() if c.sensor == sensor.name]
    unit = sensor.unit or UNITS[sensor.main_quantity]
    accuracy = Text(f"±{sensor.accuracy or 0:g} {unit}")
    if sensor.accuracy is None:
        unit = units.for_sensor(UNITS[sensor.main_quantity])
        assumed = from_metric(HABITS[sensor.main_quantity].assumed_accuracy, unit)
        accuracy = Text(f"±{assumed:.2g} {unit}", note="assumed")
    elif (shown := units.for_sensor(unit)) != unit:
        accuracy = Text(f"±{from_metric(sensor.accuracy, shown):.2g} {shown}")
    correction = f"×{sensor.scale:.6g}" + (f" {sensor.offset:+.6g}" if sensor.offset else "")
    corrected = (sensor.scale, sensor.offset) != (1, 0)
    due = Text(str(sensor.calibration_due or "not stated"))
    if last_day and expiry_warnings([sensor], last_day):
        due = Text(due.text, "fail", "had run out")
    return [
        Text(sensor.name, note=f"{sensor.format}, on {sensor.link.title}"),
        ", ".join(roles) or "recorded only",
        sensor.serial_number or "not stated",
        accuracy,
        correction.replace("-", "−") if corrected else "none",
        str(sensor.calibrated or "not stated"),
        due,
    ]
