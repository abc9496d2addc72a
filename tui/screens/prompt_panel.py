"""The panel that says what to do now. What must be seen is placed first; the rest scrolls."""

import math

from daq.messages import State
from protocols.procedure.prompt import Advice, Prompt, Timer
from protocols.procedure.sketch import drawn
from protocols.units import format_wait
from tui.screens.controls import Controls
from tui.screens.form_view import field_blocks
from tui.screens.lines import BLANK, Lines, LinesView, badge, stack, window, words, wrap
from tui.screens.themes import BAD, CAUTION, GOOD, LEAD, QUIET
from tui.screens.verdict import finding_lines, headline_lines
from tui.screens.watcher_log import logbook_lines, verdict_lines

ADVICE = {"go": ("GO", GOOD), "less": ("LESS", CAUTION), "stop": ("STOP", BAD)}
LEAST_DETAIL_LINES = 4


class PromptPanel(LinesView):
    _prompt_id: int | None = None
    _scrolled_lines = 0
    _page_lines = 1
    _labels = ("", "")

    def turn_page(self, pages: int) -> None:
        self._scrolled_lines += pages * self._page_lines

    def draw(self, controls: Controls, state: State, *, large: bool) -> None:
        width, height = self.size
        if state.prompt_id != self._prompt_id:
            self._prompt_id, self._scrolled_lines = state.prompt_id, 0
        message = _message(controls, width)
        self.set_class(controls.dialog is not None, "asking")
        if controls.dialog:
            self._label(controls.dialog.title, "")
            lines = controls.dialog.lines(width, max(height - len(message) - 1, 1))
            self.show(stack([lines, message]))
        elif state.prompt is None:
            self._label("Finished", "")
            so_far = logbook_lines(state, width) if controls.read_only else []
            self.show(self._paged(stack([_finished(state, width, large=large), so_far]), height))
        else:
            self._label(state.prompt.title, state.prompt.clause)
            self.show(self._prompt_lines(controls, state, state.prompt, message, large=large))

    def _label(self, title: str, clause: str) -> None:
        if (title, clause) != self._labels:
            self._labels = title, clause
            self.border_title = words(title)
            self.border_subtitle = words(clause)

    def _prompt_lines(
        self, controls: Controls, state: State, prompt: Prompt, message: Lines, *, large: bool
    ) -> Lines:
        width, height = self.size
        head = _head(state, prompt, width, large=large)
        fields = []
        if controls.form and not controls.read_only:
            fields = field_blocks(controls.form, width, active=True)
        plan = drawn(prompt.plan, cramped=not large) if prompt.plan else ()
        sketch = [words(f"  {row}", LEAD) for row in (*plan, *prompt.sketch)]
        details = [
            line for text in prompt.details for line in wrap(text, width, QUIET, words("• ", QUIET))
        ]
        if state.shown_result:
            details = stack([finding_lines(state.shown_result, width), details])
        if controls.read_only:
            details = stack([verdict_lines(state, width), details, logbook_lines(state, width)])

        for airy in (large, False):
            form = stack(fields, spaced=airy)
            whole = stack([*head, sketch, form, message, details])
            if len(whole) <= height:
                return whole

        top = stack(head, spaced=large)
        rest = stack([sketch, details], spaced=large)
        room = height - len(top) - len(message)
        form = []
        if controls.form and fields:
            cursor = controls.form.cursor
            for_form = room - min(len(rest), LEAST_DETAIL_LINES) - 1
            needed = len(fields[cursor]) + (len(fields) > 1)
            form = window(fields, cursor, max(for_form, min(needed, room), 1))
        # A blank line parts two blocks wherever there is one to spare.
        lines = top
        spare = room - len(form) - min(len(rest), LEAST_DETAIL_LINES)
        for block in (form + message, rest):
            if block and spare > 0:
                lines, spare = [*lines, BLANK], spare - 1
            lines = lines + (self._paged(rest, height - len(lines)) if block is rest else block)
        return lines

    def _paged(self, lines: Lines, height: int) -> Lines:
        if len(lines) <= height:
            return lines
        if height < 1:
            return []
        self._page_lines = height - 1
        last_start = len(lines) - self._page_lines
        start = self._scrolled_lines = max(min(self._scrolled_lines, last_start), 0)
        ways = []
        if start > 0:
            ways.append("▲ PgUp: back")
        if start < last_start:
            ways.append(f"▼ PgDn: {last_start - start} more lines")
        return [*lines[start : start + self._page_lines], words("  ".join(ways), LEAD)]


def _head(state: State, prompt: Prompt, width: int, *, large: bool) -> list[Lines]:
    blocks = []
    result = state.shown_result
    if result:
        blocks.append(headline_lines(result, width, large=large))
        if prompt.instruction != result.summary:
            blocks.append(wrap(prompt.instruction, width))
    else:
        blocks.append(_instruction(prompt.instruction, width, large=large))
    if prompt.advice:
        blocks.append(_advice(prompt.advice, width))
    if prompt.timer:
        blocks.append(_timer(prompt.timer, state.time_s, width))
    return blocks


def _instruction(text: str, width: int, *, large: bool) -> Lines:
    if not large:
        return wrap(text, width, "bold")
    rows = [BLANK, *wrap(text, width - 4, "bold"), BLANK]
    edge = words("▌ ", LEAD)
    return [(edge + row).truncate(width, pad=True).stylize_before("on $panel") for row in rows]


def _advice(advice: Advice, width: int) -> Lines:
    word, style = ADVICE[advice.kind]
    lines = wrap(advice.headline, width, style, badge(word, style) + " ")
    return lines + wrap(advice.reason, width) if advice.reason else lines


def _timer(timer: Timer, now_s: float, width: int) -> Lines:
    left_s = math.ceil(timer.left_s(now_s))
    if left_s == 0:
        return wrap(timer.label, width, GOOD, badge("TIME IS UP", GOOD) + " ")
    clock = badge(f"{format_wait(left_s)} left", CAUTION)
    return wrap(timer.label, width, CAUTION, clock + " ")


def _message(controls: Controls, width: int) -> Lines:
    if controls.refusal:
        return wrap(controls.refusal, width, BAD, badge("!", BAD) + " ")
    if controls.armed:
        return wrap("Waiting for a steady reading; Esc cancels.", width, CAUTION)
    return [words("Saving…", QUIET)] if controls.sending else []


def _finished(state: State, width: int, *, large: bool) -> Lines:
    blocks = [wrap(f"The recording is finished and saved as {state.recording}.", width)]
    if len(state.results) > 1:  # the cards below run to several pages
        blocks.append(verdict_lines(state, width))
    for result in state.results:
        blocks.append(wrap(f"{result.title}, {result.clause}", width, LEAD))
        blocks.append(headline_lines(result, width, large=large))
        blocks.append(finding_lines(result, width))
    return stack(blocks)
