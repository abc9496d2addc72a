"""The operator's screen over a recording, with the keys of a player."""

from datetime import datetime, timedelta
from functools import partial

from textual.app import ComposeResult
from textual.content import Content

from daq.messages import State
from daq.replay.player import Player
from daq.replay.timeline import Moment
from tui.screens.app import OperatorApp
from tui.screens.keys import Key
from tui.screens.lines import LinesView, badge, words
from tui.screens.themes import BAD, CAUTION, LEAD, QUIET

SKIP_S = 10
LEAST_TRACK_CELLS = 10


class ReplayApp(OperatorApp):
    # The position stays in sight above an alarm, so that the alarm cannot be taken for a live one.
    CSS = """
    #replay { padding: 0 1; background: $panel; }
    .large #replay { padding: 0 2; }
    Screen #alarm { margin-top: 1; height: 1fr; }
    """

    def __init__(self, url: str, player: Player) -> None:
        super().__init__(url, read_only=True)
        self._player = player
        self._notice = ""

    def compose(self) -> ComposeResult:
        yield LinesView(id="replay")
        yield from super().compose()

    def keys(self) -> list[Key]:
        player, line = self._player, self._player.timeline
        play = Key("space", "Play", player.play) if player.paused else None
        return [
            play or Key("space", "Pause", player.pause),
            Key("right", f"{SKIP_S} s", partial(player.skip, SKIP_S), shown_as="←→"),
            Key("up", "Speed", partial(player.change_speed, 1), shown_as="↑↓"),
            Key("n", "Step", partial(self._jump, line.steps, 1, "step"), shown_as="P N"),
            Key("a", "Alarm", partial(self._jump, line.alarms, 1, "alarm"), shown_as="Z A"),
            Key("end", "Seek", partial(player.seek, 1), shown_as="0-9 End"),
            *super().keys(),
        ]

    def _press(self, name: str, typed: str) -> None:
        """The key bar has room for only one entry for each pair of keys."""
        player, line = self._player, self._player.timeline
        others = {
            "left": partial(player.skip, -SKIP_S),
            "down": partial(player.change_speed, -1),
            "p": partial(self._jump, line.steps, -1, "step"),
            "z": partial(self._jump, line.alarms, -1, "alarm"),
            "home": partial(player.seek, 0),
            **{str(tenth): partial(player.seek, tenth / 10) for tenth in range(10)},
        }
        self._notice = ""
        is_covered = self.controls.unseen_alarms or self._inviting
        if not is_covered and (run := others.get(name.lower())):
            run()
        super()._press(name, typed)

    def _jump(self, places: list[Moment], direction: int, what: str) -> None:
        if not self._player.jump(places, direction):
            self._notice = f"No {'later' if direction > 0 else 'earlier'} {what}"

    def _draw(self) -> None:
        super()._draw()
        view = self._views["replay"]
        view.show([self._position_line(self.state, view.size.width)] if self.state else [])

    def _position_line(self, state: State, width: int) -> Content:
        line = badge("REPLAY", CAUTION) + " "
        if (replay := state.replay) is None:
            return line
        doing = (
            "Ended" if state.time_s >= replay.end_s else "Paused" if replay.paused else "Playing"
        )
        line += words(f"{doing:7} ×{replay.speed:<4g}", "bold")
        line += words(f" {clock(state.time_s)} / {clock(replay.end_s)} ")
        when = words(f" {datetime.fromisoformat(replay.wall_time):%Y-%m-%d %H:%M:%S}", QUIET)
        tail = words(f" {self._notice:19}", CAUTION) if self._notice else when
        cells = width - line.cell_length - tail.cell_length
        return line + self._track(state.time_s, replay.end_s, cells) + tail

    def _track(self, time_s: float, end_s: float, cells: int) -> Content:
        if cells < LEAST_TRACK_CELLS or end_s <= 0:
            return words("")

        def cell(at_s: float) -> int:
            return round((cells - 1) * at_s / end_s)

        here = cell(time_s)
        marks = [words("=", LEAD)] * here + [words("-", QUIET)] * (cells - here)
        for alarm in self._player.timeline.alarms:
            marks[cell(alarm.time_s)] = words("!", BAD)
        marks[here] = words("●", LEAD)
        return Content("").join(marks)


def clock(time_s: float) -> str:
    return str(timedelta(seconds=int(time_s)))
