"""The lines above and below the panels: title, alarms, sensors, what is saved, and the keys."""

from collections.abc import Iterable

from textual.content import Content

from daq.messages import SensorHealth, State
from protocols.units import format_value
from tui.screens.keys import Key
from tui.screens.lines import Lines, badge, flow, spread, words, wrap
from tui.screens.themes import BAD, CAUTION, GOOD, LEAD, QUIET


def title_lines(state: State, width: int, *, large: bool, read_only: bool) -> Lines:
    left = words(state.boat, "bold")
    if state.test_title:
        left += words(f" · {state.test_title}")
    marks = []
    if large:
        left = words("heelrig  ", LEAD) + left
        marks.append(words(state.standard, QUIET))
    if read_only:
        marks.append(badge("WATCHING", LEAD))
    if state.simulated:
        marks.append(badge("SIMULATED", CAUTION))
    return [spread(left, Content("  ").join(marks), width)]


def alarm_lines(state: State, width: int, *, connected: bool) -> Lines:
    lines: Lines = []
    if not connected:
        lead = badge("NO CONNECTION", BAD) + " "
        lines += wrap("The data on this screen is old. Trying again…", width, BAD, lead)
    for alarm in sorted(state.alarms, key=lambda alarm: not alarm.urgent):
        word, style = ("ALARM", BAD) if alarm.urgent else ("WARNING", CAUTION)
        lines += wrap(alarm.text, width, style, badge(word, style) + " ")
    return lines


def status_lines(state: State, width: int, *, large: bool) -> Lines:
    sensors = [_sensor(sensor, with_value=large) for sensor in state.sensors]
    sensors = sensors or [words("No sensors: readings are typed", QUIET)]
    saved = words("Saved ", GOOD) + words(state.saved) if state.saved else words("")
    recording = words(state.recording if large else "", QUIET)
    return [*flow(sensors, width, gap=4 if large else 2), spread(saved, recording, width)]


def _sensor(sensor: SensorHealth, *, with_value: bool) -> Content:
    name = words(f"{sensor.name} ")
    if sensor.ok:
        line = words("● ", GOOD) + name + words(sensor.status, GOOD)
    else:
        line = words("! ", BAD) + name + badge(sensor.status.upper(), BAD)
    if with_value and sensor.value is not None:
        line += words(f" {format_value(sensor.value, sensor.unit):>8}")
    if sensor.age_s is not None:
        age = f"{sensor.age_s:.1f}" if sensor.age_s < 10 else f"{sensor.age_s:.0f}"
        line += words(f" ({age} s ago)" if with_value else f" {age} s", QUIET)
    return line


def key_lines(keys: Iterable[Key], width: int, *, large: bool) -> Lines:
    if large:
        return flow((badge(key.cap, LEAD) + words(f" {key.label}") for key in keys), width)
    return flow((words(key.cap, f"{LEAD} reverse") + words(f" {key.label}") for key in keys), width)
