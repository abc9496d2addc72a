"""An urgent alarm, over the whole screen."""

from collections.abc import Sequence

from daq.messages import Alarm, State
from tui.screens.instruments import freeboard_lines, heel_lines
from tui.screens.lines import BLANK, Lines, badge, centred, stack, words, wrap
from tui.screens.themes import BAD

INSTRUMENT_CELLS = 52


def alarm_screen_lines(alarms: Sequence[Alarm], state: State, width: int, height: int) -> Lines:
    rows = ["", "! ! !   A L A R M   ! ! !", ""]
    banner = [badge(row.center(width - 2), BAD) for row in rows]
    texts = [
        centred(line, width) for alarm in alarms for line in wrap(alarm.text, width - 4, "bold")
    ]
    instruments = heel_lines(state, INSTRUMENT_CELLS, large=True)
    instruments += freeboard_lines(state, INSTRUMENT_CELLS, large=False)
    margin = max(width - INSTRUMENT_CELLS, 0) // 2
    way_out = [
        centred(words("Press any key to silence it. The alarm stays as a line.", BAD), width)
    ]
    lines = stack([banner, texts, [line.pad_left(margin) for line in instruments], way_out])
    return [BLANK] * ((height - len(lines)) // 2) + lines
