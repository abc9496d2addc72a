"""What passes between the service and its screens: one state out, commands in."""

from typing import Literal

from pydantic import Field

from protocols.model import Model
from protocols.procedure.display import Display
from protocols.procedure.journal import Reading
from protocols.procedure.prompt import Prompt
from protocols.results import Result, Verdict

# The values of `State.heel_status` that are no fault.
NOT_ZEROED = "not zeroed"  # `heel_trace` then holds the sensor's own angle
NO_INCLINOMETER = "no inclinometer"

REASON = "text"  # as `Reply.field`: the command lacks only its reason, which `refusal` asks for


class SensorHealth(Model):
    name: str
    ok: bool
    status: str  # a word or two: ok, waiting, silent, unplugged, overload, ...
    age_s: float | None  # of its last good sample
    value: float | None = None  # in its main role; None unless fresh
    unit: str = ""


class Gauge(Model):
    """The sensor behind one field of the prompt."""

    value: float | None  # live; None unless fresh
    reading: Reading | None  # what confirming now would store
    status: str  # "steady", or what it is waiting for


class Alarm(Model):
    name: str  # the same for as long as it lasts
    text: str
    urgent: bool = False  # takes the whole screen, with the bell


class SavedFigure(Model):
    """A value that can be corrected."""

    name: str
    label: str
    kind: str  # number or text
    unit: str = ""
    text: str  # as it stands, with its unit
    sided: bool = False  # typed as a size and a side


class SavedAnswer(Model):
    seq: int
    summary: str
    figures: tuple[SavedFigure, ...] = ()
    can_void: bool = True


class LogLine(Model):
    seq: int
    wall_time: str
    kind: str  # setup or step, or the kind of its journal entry
    text: str
    remarks: tuple[str, ...] = ()  # a reason, what was typed, doubts that were overruled
    void_reason: str | None = None
    photo: str = ""  # the SHA-256 of its picture, by which the service gives it out


class VerdictSoFar(Model):
    """A result as a watcher should read it: a test that is under way has no verdict."""

    test: str
    verdict: Verdict | Literal["in progress"]
    headline: str
    caveat: str  # empty only once the recording is finished


class ReplayPosition(Model):
    """The position itself is `State.time_s`."""

    paused: bool
    speed: float
    end_s: float
    wall_time: str  # of the position, by the recording's own labels


class State(Model):
    boat: str
    standard: str
    simulated: bool
    recording: str  # the file's name
    time_s: float
    test_title: str = ""
    prompt: Prompt | None  # None once the recording is finished
    prompt_id: int  # a command quotes it, so that a stale screen cannot answer a newer prompt
    latest_answer: int = 0  # the entry that last answered a prompt, or took an answer back
    gauges: dict[str, Gauge] = Field(default_factory=dict)  # by field name
    hints: dict[str, str] = Field(default_factory=dict)  # in a demo: what a person would type
    rehearsing: bool = False  # the hints are shown, and the operator must type them
    offered: dict[str, str] = Field(default_factory=dict)  # what was entered before going back
    display: Display = Display()
    heel_deg: float | None = None  # live, positive to starboard; None unless fresh
    second_heel_deg: float | None = None  # live, from the second inclinometer
    heel_disagreement_deg: float | None = None  # between the two, with the rolling averaged out
    heel_status: str = ""  # why there is none, or "not zeroed"
    typed_heel_deg: float | None = None  # the latest one, where the rig has no inclinometer
    freeboard_m: float | None = None  # least of the live freeboard sensors
    freeboard_unit: str = "m"  # in which the screens show freeboards
    freeboard_status: str = ""  # why there is none, where the rig has such a sensor
    heel_trace: tuple[tuple[float, float], ...] = ()  # recent (time_s, heel_deg)
    sensors: tuple[SensorHealth, ...] = ()
    alarms: tuple[Alarm, ...] = ()
    acknowledged: tuple[str, ...] = ()  # names of the urgent alarms that someone has seen
    results: tuple[Result, ...] = ()  # of every test begun, so far
    shown_result: Result | None = None  # set while the prompt is a test's verdict
    saved: str = ""  # the latest entry that is committed
    voidable: tuple[SavedAnswer, ...] = ()
    correctable: tuple[SavedAnswer, ...] = ()  # oldest first; it includes the voidable ones
    back_undoes: str = ""  # the step that going back would take back, if it would one
    boat_figures: tuple[SavedFigure, ...] = ()  # those that can be amended by their keys
    boat_file_changes: tuple[str, ...] = ()  # how her file differs from the recording's boat
    logbook: tuple[LogLine, ...] = ()  # oldest first
    verdicts: tuple[VerdictSoFar, ...] = ()  # one for each of `results`
    replay: ReplayPosition | None = None  # None while it is live


CommandKind = Literal[
    "confirm",
    "action",
    "back",  # to the screen before, taking its answer back
    "void",
    "correct",
    "amend",  # the boat: by `values`, or with none by her file as it now is
    "explain",  # a query
    "note",
    "stop",
    "acknowledge",  # the urgent alarms that are named in `alarms`
]


class Command(Model):
    kind: CommandKind
    prompt_id: int = 0
    values: dict[str, str] = Field(default_factory=dict)  # by name, as typed; "yes" ticks
    action: str = ""
    seq: int = 0  # void, correct: which answer
    query: str = ""  # explain: its text
    alarms: tuple[str, ...] = ()
    text: str = ""  # the note, or the reason for the command
    overruled: tuple[str, ...] = ()  # the doubts that the operator has seen
    request_id: str = ""  # a command that is sent twice under one id counts once


class Reply(Model):
    """Done and committed, unless there is a refusal or there are doubts."""

    refusal: str = ""
    field: str = ""  # the one that is refused
    unsteady: bool = False  # the refusal is only for want of a steady reading
    doubts: tuple[str, ...] = ()  # send the command again with these as `overruled` to go on
