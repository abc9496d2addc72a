"""From key presses to commands. There is no widget here, so no key can arrive out of order."""

import time
from collections.abc import Callable
from functools import partial

from daq.client import OldState
from daq.messages import REASON, Alarm, Command, Gauge, Reply, State
from protocols.procedure.prompt import Action
from tui.screens.dialogs import Dialog, Doubts, Explanation, Question
from tui.screens.form import Form
from tui.screens.keys import Key
from tui.screens.menus import Menus, open_queries

ACTION_KEYS = ("f2", "f3", "f4", "f5")
GLANCE_S = 0.6  # a new prompt cannot be answered sooner; longer than the delay before keys repeat
REPEAT_S = 0.15  # presses closer than this come from a key that is held down
KEYS_HELP = (
    "Enter moves to the next empty field, and saves once none is left. A field with a sensor "
    "behind it fills itself; type in it to use your own figure. You may type a unit, as in 56 cm.",
    "Esc goes back a screen. F6 corrects any figure, voids a step, amends the boat or adds a note. "
    "Nothing is ever erased: the record keeps the old figure beside the new one.",
)


class Controls:
    """`send` delivers a command, and its reply must come back to `replied`."""

    def __init__(self, send: Callable[[Command], object], *, read_only: bool) -> None:
        self.read_only = read_only
        self.state: State | None = None
        self.connected = True
        self.form: Form | None = None
        self.refusal = ""
        self.armed = False  # Enter was pressed, and the confirm waits for a steady reading
        self.sending = False
        self._sent_from: Form | None = None
        self._answered: Form | None = None  # it may still be on the screen for a moment
        self._deliver = send
        self._dialogs: list[Dialog] = []  # Esc goes back through them
        self._gone_past: set[str] = set()  # doubts; a reason is asked for those that are queries
        self._alarms_seen: set[str] = set()
        self._is_hearsay = False  # the state was old when it came, so its alarms ring no bell
        self._deaf_until_s = 0.0

    @property
    def dialog(self) -> Dialog | None:
        return self._dialogs[-1] if self._dialogs else None

    @property
    def is_trying_the_alarm(self) -> bool:
        field = self.form.current if self.form and not (self.read_only or self.dialog) else None
        return bool(field and field.sounds_alarm and self.form and not self.form.is_ticked(field))

    @property
    def ready(self) -> bool:
        """Whether what is on the screen has been there long enough to be answered."""
        answered = self.form is not None and self.form is self._answered
        return not (self.sending or answered) and time.monotonic() >= self._deaf_until_s

    @property
    def unseen_alarms(self) -> list[Alarm]:
        alarms = self.state.alarms if self.state and not self._is_hearsay else ()
        seen = self._alarms_seen.union(self.state.acknowledged if self.state else ())
        return [alarm for alarm in alarms if alarm.urgent and alarm.name not in seen]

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
            self._turn_to(state, previous)
        if was_alarmed:
            self._allow_a_glance()  # a key meant for an alarm that has just ended answers nothing
        if self.unseen_alarms or not self.connected:
            self.armed = False
        if self.form:
            self.form.follow(state)
            if self.armed and not self.form.unsteady():
                self._confirm(self.form)
        self._ask_for_reasons()

    def _turn_to(self, state: State, previous: State | None) -> None:
        if self.form and previous and self._is_still_asked(state, previous):
            self.form.prompt_id = state.prompt_id
            return
        self.form = Form(state.prompt, state) if state.prompt else None
        self.refusal, self.armed = "", False
        if isinstance(self.dialog, Doubts) or state.prompt is None:
            self._dialogs.clear()
        self._allow_a_glance()
        if previous is None and state.boat_file_changes and not self.read_only:
            self._menus.take_in_boat_file()

    def _is_still_asked(self, state: State, previous: State) -> bool:
        """After a stall, or a correction elsewhere, what has been typed so far is kept."""
        nothing_was_answered = previous.latest_answer == state.latest_answer != 0
        return nothing_was_answered and previous.prompt == state.prompt

    def put_down_alarms(self) -> None:
        names = tuple(alarm.name for alarm in self.unseen_alarms)
        self._alarms_seen.update(names)
        self._allow_a_glance()
        if not self.read_only:
            self._deliver(Command(kind="acknowledge", alarms=names))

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
        if not self.armed:
            keys.append(Key("escape", "Back", self._go_back, shown_as="Esc", general=True))
        keys.append(Key("f1", "Help", self._help, general=True))
        return [*keys, Key("f6", "Correct, more", self._menus.more, general=True)]

    def press(self, key: str, typed: str) -> None:
        """A key for the dialog or the form."""
        if self.read_only or (key == "enter" and self.too_soon()):
            return
        if self.dialog and key in self.dialog.closed_by:
            self._close_dialog()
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
        if command.kind == "acknowledge":
            return
        self.sending = False
        if reply.unsteady and not self._timer_is_running():
            self.armed = True  # it was steady when Enter was pressed, and will be again
        elif reply.field == REASON:
            self._menus.ask("For the record", reply.refusal, command)
        elif reply.refusal:
            self.refusal = reply.refusal
            self._select(reply.field, reply.refusal)
        elif reply.doubts:
            again = partial(self._send, command.model_copy(update={"overruled": reply.doubts}))
            if command.kind == "confirm" or isinstance(self.dialog, Question):
                self._select("", reply.doubts[0])
            self._show(Doubts(reply.doubts, again, amends=command.kind == "amend"))
            self._allow_a_glance()
        else:
            self._dialogs.clear()
            self._allow_a_glance()
            if command.kind in ("confirm", "action", "back"):
                self._answered = self._sent_from
            self._gone_past = self._gone_past.union(command.overruled)
            self._ask_for_reasons()

    @property
    def _menus(self) -> Menus:
        assert self.state is not None
        return Menus(self.state, self._show, self._send)

    def _select(self, name: str, about: str) -> None:
        """What was refused or doubted, so that typing replaces it."""
        if isinstance(self.dialog, Question):
            self.dialog.selected = bool(self.dialog.figure)
        elif self.form and not self.dialog:
            self.form.select(name, about)

    def _ask_for_reasons(self) -> None:
        if self.dialog or self.sending or not (self.state and self.state.prompt):
            return
        for query in open_queries(self.state):
            if query.explainable and query.text in self._gone_past:
                self._gone_past.remove(query.text)
                self._menus.explain(query)
                return

    def _send(self, command: Command) -> None:
        if not self.sending:
            self.sending, self.armed, self.refusal = True, False, ""
            self._sent_from = self.form
            self._deliver(command)

    def _confirm(self, form: Form) -> None:
        self._send(Command(kind="confirm", prompt_id=form.prompt_id, values=form.values()))

    def _timer_is_running(self) -> bool:
        if not (self.state and self.state.prompt and (timer := self.state.prompt.timer)):
            return False
        return not timer.skippable and timer.left_s(self.state.time_s) > 0

    def _allow_a_glance(self) -> None:
        self._deaf_until_s = time.monotonic() + GLANCE_S

    def _show(self, dialog: Dialog) -> None:
        self._dialogs.append(dialog)
        self.armed, self.refusal = False, ""

    def _close_dialog(self) -> None:
        self._dialogs.pop()
        self.refusal = ""
        if not self._dialogs:
            self._allow_a_glance()

    def _go_back(self) -> None:
        if not self.too_soon():
            self._menus.go_back()

    def _help(self) -> None:
        if self.state and (prompt := self.state.prompt):
            rule = [f"This screen follows clause {prompt.clause}."] if prompt.clause else []
            paragraphs = [*(prompt.help or prompt.details), *rule, *KEYS_HELP]
            self._show(Explanation(f"Help: {prompt.title}", paragraphs))

    def _act(self, action: Action, prompt_id: int) -> None:
        if self.too_soon():
            return
        command = Command(kind="action", prompt_id=prompt_id, action=action.name)
        if action.asks:
            self._menus.ask(action.label, action.asks, command)
        else:
            self._send(command)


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
