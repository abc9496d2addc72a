"""Heel against its limit, and freeboard against its margin."""

from itertools import zip_longest

from textual.content import Content

from daq.messages import State
from protocols.units import format_value
from tui.screens.digits import big_digits
from tui.screens.lines import BLANK, Lines, badge, flow, words, wrap
from tui.screens.themes import BAD, CAUTION, LEAD, QUIET

UPRIGHT_DEG = 0.05  # rounds to 0.0, which has no side
SCALE_PAST_LIMIT = 1.2


def heel_lines(state: State, width: int, *, large: bool) -> Lines:
    heel_deg = state.typed_heel_deg if state.heel_deg is None else state.heel_deg
    limit_deg = state.display.heel_limit_deg
    over = heel_deg is not None and limit_deg is not None and abs(heel_deg) > limit_deg

    number = "--.-" if heel_deg is None else f"{abs(heel_deg):.1f}"
    digits = big_digits(number, large=large)
    # Room for two whole digits, so that the point stays put as the boat rolls through 10°.
    digits_width = max(len(digits[0]), len(big_digits("00.0", large=large)[0]))
    gap = 3 if large else 1
    beside = _heel_words(state, heel_deg, width - digits_width - gap)
    if large:
        beside = [*beside, *[BLANK] * (3 - len(beside)), *_against_limit(heel_deg, limit_deg)]
    lines = [
        words(row.rjust(digits_width) + " " * gap, BAD if over else "bold") + note
        for row, note in zip_longest(digits, beside[: len(digits)], fillvalue="")
    ]
    if large:
        return [*lines, BLANK, _scale(heel_deg, limit_deg, width)]
    return lines + flow(_against_limit(heel_deg, limit_deg), width)


def _heel_words(state: State, heel_deg: float | None, width: int) -> Lines:
    if heel_deg is None:
        return [words("NO VALUE", CAUTION), *wrap(state.heel_status, width, CAUTION)]
    side = "STARBOARD ►" if heel_deg > 0 else "◄ PORT"
    if abs(heel_deg) < UPRIGHT_DEG:
        side = "UPRIGHT"
    remark = "typed" if state.heel_deg is None else state.heel_status
    return [words("degrees", QUIET), words(side, LEAD), *wrap(remark, width, CAUTION)]


def _against_limit(heel_deg: float | None, limit_deg: float | None) -> Lines:
    if limit_deg is None:
        return []
    limit = words("limit ", QUIET) + words(format_value(limit_deg, "deg"), "bold")
    if heel_deg is None:
        return [limit]
    left_deg = limit_deg - abs(heel_deg)
    if left_deg < 0:
        return [limit, badge("OVER LIMIT", BAD)]
    return [limit, words(f"{left_deg:.1f}° to spare", QUIET)]


def _scale(heel_deg: float | None, limit_deg: float | None, width: int) -> Content:
    """A bar that grows from the middle towards a mark at the limit on either side."""
    if not limit_deg:
        return BLANK
    half = (width - len("port  stbd") - 1) // 2
    limit_cell = round(half / SCALE_PAST_LIMIT)
    heel_cell = round((heel_deg or 0) / limit_deg * limit_cell)
    bar_style = BAD if abs(heel_deg or 0) > limit_deg else LEAD
    cells = []
    for cell in range(-half, half + 1):
        if abs(cell) == limit_cell:
            cells.append(words("┃", BAD))
        elif cell == 0:
            cells.append(words("┼", QUIET))
        elif min(heel_cell, 0) <= cell <= max(heel_cell, 0):
            cells.append(words("█", bar_style))
        else:
            cells.append(words("─", "$frame"))
    return Content.assemble(words("port ", QUIET), *cells, words(" stbd", QUIET))


def freeboard_lines(state: State, width: int, *, large: bool) -> Lines:
    margin_m = state.display.freeboard_margin_m
    found = {"live": state.freeboard_m, "last step": state.display.least_freeboard_m}
    known = {when: value_m for when, value_m in found.items() if value_m is not None}
    name = BLANK if large else words("Freeboard ", QUIET)
    items = [
        name + words(format_value(value_m, "m"), "bold") + words(f" {when}", QUIET)
        for when, value_m in known.items()
    ] or [name + words("not measured", QUIET)]
    if margin_m is not None:
        items.append(words("margin ", QUIET) + words(format_value(margin_m, "m"), "bold"))
        if known and min(known.values()) < margin_m:
            items.append(badge("TOO LOW", BAD))
    if state.display.limits_supplied:
        items.append(words("* limits supplied by the user", CAUTION))
    return flow(items, width, gap=4 if large else 2)
