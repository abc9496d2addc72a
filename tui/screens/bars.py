"""The lines above and below the panels: title, alarms, sensors, what is saved, and the keys."""

from collections.abc import Sequence

from textual.content import Content

from daq.messages import SensorHealth, State
from protocols.units import format_value
from tui.screens.keys import Key
from tui.screens.lines import Lines, badge, flow, spread, words, wrap
from tui.screens.themes import BAD, CAUTION, GOOD, LEAD, QUIET

STEP_LINES = 6


def title_lines(state: State, width: int, *, large: bool, read_only: bool) -> Lines:
    left = words(state.boat, "bold")
    if state.test_title:
        left += words(f" · {state.test_title}")
    marks = []
    if large:
        left = words("heelrig  ", LEAD) + left
        marks.append(words(state.standard, QUIET))
    if state.replay:
        marks.append(badge("REPLAY", LEAD))
    elif read_only:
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
    if state.prompt and any(result.open_queries for result in state.results):
        text = "Some figures disagree, so she cannot pass yet. F6 shows which."
        lines += wrap(text, width, CAUTION, badge("QUERY", CAUTION) + " ")
    return lines


def step_lines(state: State, width: int, *, listed: bool) -> Lines:
    """How far the test has come and, where `listed`, its latest answers."""
    progress = state.display.progress
    lines = wrap(progress, width, "bold") if progress else []
    if not listed:
        return lines
    newest = sorted(state.voidable, key=lambda answer: answer.seq, reverse=True)
    lines += [words(answer.summary, QUIET) for answer in newest]
    return lines[:STEP_LINES] or [words("Nothing is measured yet.", QUIET)]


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


def key_lines(keys: Sequence[Key], width: int, *, large: bool) -> Lines:
    """Where there is room, the prompt's keys have a line to themselves, and minor keys show."""

    def entry(key: Key) -> Content:
        cap = badge(key.cap, LEAD) if large else words(key.cap, f"{LEAD} reverse")
        return cap + words(f" {key.label}")

    own = flow((entry(key) for key in keys if not key.general), width)
    general = flow((entry(key) for key in keys if key.general), width)
    if len(own + general) <= 2:
        return own + general
    return flow((entry(key) for key in keys if not key.minor), width)
