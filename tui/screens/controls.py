"""From key presses to commands. There is no widget here, so no key can arrive out of order."""

import time
from collections.abc import Callable
from functools import partial

from daq.client import OldState
from daq.messages import Alarm, Command, Gauge, Reply, SavedAnswer, State
from protocols.procedure.prompt import Action
from tui.screens.dialogs import Dialog, Doubts, Menu, Option, Question
from tui.screens.form import Form
from tui.screens.keys import Key

ACTION_KEYS = ("f2", "f3", "f4", "f5")
GLANCE_S = 0.6  # a new prompt cannot be answered sooner; longer than the delay before keys repeat
REPEAT_S = 0.15  # presses closer than this come from a key that is held down


class Controls:
    """`send` delivers a command, and its reply must come back to `replied`."""

    def __init__(self, send: Callable[[Command], object], *, read_only: bool) -> None:
        self.read_only = read_only
        self.state: State | None = None
        self.connected = True
        self.form: Form | None = None
        self.dialog: Dialog | None = None
        self.refusal = ""
        self.armed = False  # Enter was pressed, and the confirm waits for a steady reading
        self.sending = False
        self.answered_id: int | None = None  # its state may still be on the screen for a moment
        self._deliver = send
        self._alarms_seen: set[str] = set()
        self._is_hearsay = False  # the state was old when it came, so its alarms ring no bell
        self._deaf_until_s = 0.0

    @property
    def ready(self) -> bool:
        """Whether what is on the screen has been there long enough to be answered."""
        answered = self.form is not None and self.form.prompt_id == self.answered_id
        return not (self.sending or answered) and time.monotonic() >= self._deaf_until_s

    @property
    def unseen_alarms(self) -> list[Alarm]:
        alarms = self.state.alarms if self.state and not self._is_hearsay else ()
        return [alarm for alarm in alarms if alarm.urgent and alarm.name not in self._alarms_seen]

    def follow(self, state: State | OldState | None) -> None:
        """Take the service's next state, or None when the connection is lost."""
        previous, was_alarmed = self.state, bool(self.unseen_alarms)
        self.connected = isinstance(state, State)
        if state is not None:
            self._is_hearsay = not self.connected
        if not isinstance(state, State):
            last_known = state.state if state else previous
            if last_known is None:
                return
            state = _without_live_values(last_known)
        self.state = state
        self._alarms_seen &= {alarm.name for alarm in state.alarms if alarm.urgent}

        if previous is None or _place(previous) != _place(state):
            self.form = Form(state.prompt, state) if state.prompt else None
            self.refusal, self.armed = "", False
            if isinstance(self.dialog, Doubts) or state.prompt is None:
                self.dialog = None
            self._allow_a_glance()
        if was_alarmed:
            self._allow_a_glance()  # a key meant for an alarm that has just ended answers nothing
        if self.unseen_alarms or not self.connected:
            self.armed = False
        if self.form:
            self.form.follow(state)
            if self.armed and not self.form.unsteady():
                self._confirm(self.form)

    def put_down_alarms(self) -> None:
        self._alarms_seen |= {alarm.name for alarm in self.unseen_alarms}
        self._allow_a_glance()

    def keys(self) -> list[Key]:
        if self.dialog:
            return self.dialog.keys()
        if self.read_only or not (self.form and self.state and self.state.prompt):
            return []
        prompt = self.state.prompt
        keys = self.form.keys(prompt.confirm)
        if self.armed:
            keys = [Key("escape", "Cancel the wait", shown_as="Esc")]
        for position, action in enumerate(prompt.actions):
            name = ACTION_KEYS[position if action.slot is None else action.slot]
            keys.append(Key(name, action.label, partial(self._act, action, self.form.prompt_id)))
        return [*keys, Key("f6", "More", self._open_more, general=True)]

    def press(self, key: str, typed: str) -> None:
        """A key for the dialog or the form."""
        if self.read_only or (key == "enter" and self.too_soon()):
            return
        if self.dialog and key == "escape":
            self._open(None)
        elif self.dialog:
            self.dialog.press(key, typed)
        elif self.form and key != "enter":
            self.armed = False
            self.form.press(key, typed)
        elif self.form and self.form.enter():
            self.refusal = ""
            if self.form.unsteady() and self.connected and not self._timer_is_running():
                self.armed = True
            else:
                self._confirm(self.form)

    def too_soon(self) -> bool:
        """Whether a key that answers must be dropped, as the second of a double press."""
        if self.ready:
            return False
        self._deaf_until_s = max(self._deaf_until_s, time.monotonic() + REPEAT_S)
        return True

    def replied(self, command: Command, reply: Reply) -> None:
        self.sending = False
        if reply.unsteady and not self._timer_is_running():
            self.armed = True  # it was steady when Enter was pressed, and will be again
            return
        if reply.refusal:
            self.refusal = reply.refusal
            return
        self._open(None)
        self._allow_a_glance()
        if reply.doubts:
            again = command.model_copy(update={"overruled": reply.doubts})
            self.dialog = Doubts(
                reply.doubts, go_back=self._go_back, overrule=partial(self._send, again)
            )
        elif command.kind in ("confirm", "action"):
            self.answered_id = command.prompt_id

    def _send(self, command: Command) -> None:
        if not self.sending:
            self.sending, self.armed, self.refusal = True, False, ""
            self._deliver(command)

    def _confirm(self, form: Form) -> None:
        self._send(Command(kind="confirm", prompt_id=form.prompt_id, values=form.values()))

    def _timer_is_running(self) -> bool:
        if not (self.state and self.state.prompt and (timer := self.state.prompt.timer)):
            return False
        return not timer.skippable and timer.left_s(self.state.time_s) > 0

    def _allow_a_glance(self) -> None:
        self._deaf_until_s = time.monotonic() + GLANCE_S

    def _open(self, dialog: Dialog | None) -> None:
        self.dialog, self.armed, self.refusal = dialog, False, ""

    def _go_back(self) -> None:
        self._open(None)
        self._allow_a_glance()

    def _ask(self, title: str, question: str, command: Command) -> None:
        def send_with(text: str) -> None:
            self._send(command.model_copy(update={"text": text}))

        self._open(Question(title, question, send_with))

    def _act(self, action: Action, prompt_id: int) -> None:
        if self.too_soon():
            return
        command = Command(kind="action", prompt_id=prompt_id, action=action.name)
        if action.asks:
            self._ask(action.label, action.asks, command)
        else:
            self._send(command)

    def _open_more(self) -> None:
        assert self.state is not None
        note = Command(kind="note", prompt_id=self.state.prompt_id)
        stop = Command(kind="stop", prompt_id=self.state.prompt_id)
        why_stop = "Why does the test stop here? It is scored on the steps so far."
        options: list[Option] = [
            ("Void a step", self._open_voidable),
            ("Add a note", partial(self._ask, "Add a note", "What should the record say?", note)),
            ("Stop this test early", partial(self._ask, "Stop this test early", why_stop, stop)),
        ]
        self._open(Menu("More", options))

    def _open_voidable(self) -> None:
        assert self.state is not None
        answers = sorted(self.state.voidable, key=lambda answer: answer.seq, reverse=True)
        if not answers:
            self.refusal = "There is no step to void yet."
            return
        options = [(answer.summary, partial(self._ask_why_void, answer)) for answer in answers]
        self._open(Menu("Void which step? Newest first", options))

    def _ask_why_void(self, answer: SavedAnswer) -> None:
        assert self.state is not None
        command = Command(kind="void", prompt_id=self.state.prompt_id, seq=answer.seq)
        self._ask("Void a step", f"{answer.summary}. Why is it void?", command)


def _place(state: State) -> tuple[int, bool]:
    return state.prompt_id, state.prompt is None


def _without_live_values(state: State) -> State:
    """An old number must never pass for a live one."""
    unknown = {"ok": False, "status": "unknown", "age_s": None, "value": None}
    no_gauge = Gauge(value=None, reading=None, status="no connection")
    return state.model_copy(
        update={
            "heel_deg": None,
            "second_heel_deg": None,
            "typed_heel_deg": None,
            "heel_status": "no connection",
            "freeboard_m": None,
            "gauges": dict.fromkeys(state.gauges, no_gauge),
            "sensors": tuple(sensor.model_copy(update=unknown) for sensor in state.sensors),
        }
    )
