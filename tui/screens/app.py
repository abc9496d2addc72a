"""The operator's screen: wires the service's states and the keyboard to the panels."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from textual import events
from textual.app import App, ComposeResult
from textual.containers import Horizontal, Vertical
from textual.filter import LineFilter

from daq.access import Access
from daq.client import Client, Connection
from daq.messages import NO_INCLINOMETER, Command, State
from protocols.errors import InputError
from tui.screens import bars
from tui.screens.alarm import alarm_screen_lines
from tui.screens.controls import Controls
from tui.screens.glyphs import AsciiFilter, UnstyledFilter, ascii_only
from tui.screens.instruments import freeboard_lines, heel_lines
from tui.screens.keys import Key
from tui.screens.lines import LinesView, words
from tui.screens.plot_panel import PlotPanel, heel_against_time
from tui.screens.prompt_panel import PromptPanel
from tui.screens.qr_code import REVOKE_KEY, invitation_lines
from tui.screens.reporting import Reporter
from tui.screens.siren import Siren
from tui.screens.themes import DARK, LIGHT

LARGE_SIZE = (110, 34)  # columns and rows from which the roomy layout fits
ACCESS_CHECK_S = 1
RING_EVERY_S = 1.5


class OperatorApp(App[None]):
    """To add a key, extend `keys`."""

    TITLE = "heelrig"
    CSS_PATH = Path(__file__).with_name("app.tcss")
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False

    def __init__(
        self,
        service: str | Connection,
        *,
        read_only: bool = False,
        recording: Path | None = None,
        siren: Siren | None = None,
    ) -> None:
        """`service` may be its address. With the `recording`, a key writes the report."""
        super().__init__()
        self._first_filters: list[LineFilter] = [AsciiFilter()] if ascii_only() else []
        if self.no_color:
            self._first_filters.append(UnstyledFilter())
        self.client: Connection = Client(service) if isinstance(service, str) else service
        self.controls = Controls(self._send, read_only=read_only)
        self._siren = siren
        self._against_time = False
        self._reporter = Reporter(recording) if recording else None
        self._access = Access()
        self._inviting = False
        self.register_theme(DARK)
        self.register_theme(LIGHT)
        self.theme = DARK.name

    @property
    def state(self) -> State | None:
        """The latest state shown."""
        return self.controls.state

    def keys(self) -> list[Key]:
        """Every key that does something now, in the order of the key bar."""
        keys = self.controls.keys()
        if self.state and self.state.prompt is None:
            keys.append(Key("enter", "Quit", self._quit_when_seen))
        if self._reporter and self._is_at_an_end() and not self.controls.dialog:
            write = partial(self._write_report, self._reporter)
            keys.append(Key("r", "Report", write))
        if self.state and self.state.display.plot and self.state.heel_status != NO_INCLINOMETER:
            other_plot = "Test plot" if self._against_time else "Time plot"
            keys.append(Key("f7", other_plot, self._switch_plot, general=True, minor=True))
        other_theme = "Light" if self.current_theme.dark else "Dark"
        keys.append(Key("f8", other_theme, self._switch_theme, general=True, minor=True))
        if self._access.shared or self._access.publishing:
            label = "Share (MQTT is down)" if self._access.broker_is_down else "Share"
            label = label.replace("Share", "Phones") if self._access.takes_a_phone else label
            keys.append(Key("f9", label, self._invite, general=True))
        return [*keys, Key("ctrl+q", "Quit", self._quit, general=True)]

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return dict(DARK.variables)

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*self._first_filters, *super().get_line_filters()]

    def compose(self) -> ComposeResult:
        yield LinesView(id="title")
        yield LinesView(id="alarms")
        with Horizontal(id="panels"):
            with Vertical(id="task"):
                yield PromptPanel(id="prompt")
                yield LinesView(id="steps")
            with Vertical(id="instruments"):
                yield LinesView(id="heel")
                yield LinesView(id="freeboard")
                yield PlotPanel(id="plot-panel")
        yield LinesView(id="report")
        yield LinesView(id="status")
        yield LinesView(id="keys")
        yield LinesView(id="invitation")
        yield LinesView(id="alarm")

    def on_mount(self) -> None:
        self._views = {view.id: view for view in self.query(LinesView)}
        self._prompt = self.query_one(PromptPanel)
        self._plot = self.query_one(PlotPanel)
        self._views["steps"].border_title = "So far"
        self._views["heel"].border_title = "Heel"
        self._views["freeboard"].border_title = "Least freeboard"
        # Lines are laid out for their panel's size, which any other panel may change.
        self.screen.screen_layout_refresh_signal.subscribe(self, lambda _: self._draw())
        self.run_worker(self._follow_service(), name="states")
        self.set_interval(RING_EVERY_S, self._ring)

    def _ring(self) -> None:
        if self.controls.unseen_alarms or self.controls.is_trying_the_alarm:
            self.bell()
            if self._siren:
                self._siren.sound()

    async def _follow_service(self) -> None:
        async with self.client:
            asking = asyncio.create_task(self._follow_access())
            try:
                await self._follow_states()
            except InputError as error:
                self.exit(return_code=1, message=f"heelrig: {error}")
            finally:
                asking.cancel()

    async def _follow_states(self) -> None:
        async for state in self.client.states():
            ringing = {alarm.name for alarm in self.controls.unseen_alarms}
            self.controls.follow(state)
            if any(alarm.name not in ringing for alarm in self.controls.unseen_alarms):
                self._ring()
                self._inviting = False
            if self._reporter and self.state:
                self._reporter.follow(self.state.prompt_id)
            self._draw()

    async def _follow_access(self) -> None:
        """A shared test opens with its QR code."""
        with suppress(InputError):
            self._access = await self.client.access()
        self._inviting = self._access.shared
        while self._access.publishing or self._access.takes_a_phone:
            await asyncio.sleep(ACCESS_CHECK_S)
            was_free = self._access.pairing_url
            with suppress(InputError):
                self._access = await self.client.access()
            if was_free and self._access.phone:  # the test goes on there, so show it here too
                self._inviting = False

    async def _revoke_phone(self) -> None:
        if isinstance(self.client, Client):
            await self.client.revoke_phone()
            with suppress(InputError):
                self._access = await self.client.access()

    def _is_at_an_end(self) -> bool:
        """Of a test, or of the recording."""
        state = self.state
        return state is not None and (state.prompt is None or state.shown_result is not None)

    def _write_report(self, reporter: Reporter) -> None:
        self.run_worker(reporter.write(), name="report")

    def _invite(self) -> None:
        self._inviting = True

    def _send(self, command: Command) -> None:
        async def deliver() -> None:
            self.controls.replied(command, await self.client.send(command))
            self._draw()

        self.run_worker(deliver(), name="command")

    async def on_event(self, event: events.Event) -> None:
        """Keys skip Textual's focus and bindings: an alarm must be able to swallow any of them."""
        if isinstance(event, events.Key):
            self._press(event.key, (event.character or "") if event.is_printable else "")
        elif isinstance(event, events.Paste):
            self._press("paste", " ".join(event.text.split()))
        else:
            await super().on_event(event)

    def _press(self, name: str, typed: str) -> None:
        runs: dict[str, Callable[[], object]] = {
            "ctrl+c": self._quit,
            **{key.name: key.run for key in self.keys() if key.run},
        }
        if not self.controls.dialog:
            runs["pageup"] = partial(self._prompt.turn_page, -1)
            runs["pagedown"] = partial(self._prompt.turn_page, 1)
        if self.controls.unseen_alarms:
            self.controls.put_down_alarms()
        elif self._inviting and self._access.takes_a_phone and name.lower() == REVOKE_KEY:
            self.run_worker(self._revoke_phone(), name="revoke")
        elif self._inviting:
            self._inviting = False
        elif run := runs.get(name.lower()):
            run()
        else:
            was_trying = self.controls.is_trying_the_alarm
            self.controls.press(name, typed)
            if not was_trying:
                self._ring()
        self._draw()

    def _draw(self) -> None:
        if not self._prompt.is_attached:  # a state can come while the screen closes
            return
        large = self.size.width >= LARGE_SIZE[0] and self.size.height >= LARGE_SIZE[1]
        self._prompt.screen.set_class(large, "large")
        views, controls, state = self._views, self.controls, self.state
        width = {name: view.size.width or self.size.width for name, view in views.items()}
        views["keys"].show(bars.key_lines(self.keys(), width["keys"], large=large))
        if state is None:
            waiting = "Connecting…" if controls.connected else "No connection. Trying again…"
            self._prompt.show([words(waiting, "bold")])
            return

        alarms = controls.unseen_alarms
        views["alarm"].display = bool(alarms)
        if alarms:
            columns, rows = self.size
            views["alarm"].show(alarm_screen_lines(alarms, state, columns - 4, rows - 2))
        views["invitation"].display = self._inviting and not alarms
        if self._inviting:
            views["invitation"].show(invitation_lines(self._access, *self.size))
        self._prompt.screen.set_class(not controls.connected, "old")
        views["report"].show(self._reporter.lines(width["report"]) if self._reporter else [])
        title = bars.title_lines(state, width["title"], large=large, read_only=controls.read_only)
        views["title"].show(title)
        views["alarms"].show(bars.alarm_lines(state, width["alarms"], connected=controls.connected))
        roomy = large and not (self._is_at_an_end() or controls.read_only)
        views["steps"].set_class(roomy, "listed")
        views["steps"].show(bars.step_lines(state, width["steps"], listed=roomy))
        views["heel"].show(heel_lines(state, width["heel"], large=large))
        views["freeboard"].show(freeboard_lines(state, width["freeboard"], large=large))
        views["status"].show(bars.status_lines(state, width["status"], large=large))
        if self._prompt.size:
            self._prompt.draw(controls, state, large=large)
        plot = None if self._against_time else state.display.plot
        self._plot.display = plot is not None or state.heel_status != NO_INCLINOMETER
        self._plot.show(plot or heel_against_time(state))

    def _switch_plot(self) -> None:
        self._against_time = not self._against_time

    def _switch_theme(self) -> None:
        self.theme = LIGHT.name if self.current_theme.dark else DARK.name

    def _quit_when_seen(self) -> None:
        if not self.controls.too_soon():
            self._quit()

    def _quit(self) -> None:
        message = None
        if self.state and self.state.prompt and not self.controls.read_only:
            message = "The recording is not finished. It keeps what was saved, and can be resumed."
        self.exit(message=message)
