"""Heel against its limit, and freeboard against its margin."""

from itertools import zip_longest

from textual.content import Content

from daq.messages import NO_INCLINOMETER, NOT_ZEROED, State
from protocols.units import format_metric, format_value
from tui.screens.digits import big_digits
from tui.screens.lines import BLANK, Lines, badge, flow, words, wrap
from tui.screens.themes import BAD, CAUTION, LEAD, QUIET

UPRIGHT_DEG = 0.05  # rounds to 0.0, which has no side
SCALE_PAST_LIMIT = 1.2


def heel_lines(state: State, width: int, *, large: bool) -> Lines:
    heel_deg = state.typed_heel_deg if state.heel_deg is None else state.heel_deg
    limit_deg = state.display.heel_limit_deg
    over = heel_deg is not None and limit_deg is not None and abs(heel_deg) > limit_deg

    own_deg = _own_angle_deg(state) if heel_deg is None else None
    shown_deg = own_deg if heel_deg is None else heel_deg
    number = "--.-" if shown_deg is None else f"{abs(shown_deg):.1f}"
    style = BAD if over else "bold" if own_deg is None else QUIET
    digits = big_digits(number, large=large)
    # Room for two whole digits, so that the point stays put as the boat rolls through 10°.
    digits_width = max(len(digits[0]), len(big_digits("00.0", large=large)[0]))
    gap = 3 if large else 1
    beside = _heel_words(state, heel_deg, width - digits_width - gap)
    if large:
        beside = [*beside, *[BLANK] * (3 - len(beside)), *_against_limit(heel_deg, limit_deg)]
    lines = [
        words(row.rjust(digits_width) + " " * gap, style) + note
        for row, note in zip_longest(digits, beside[: len(digits)], fillvalue="")
    ]
    remarks = flow(filter(None, [_expected(state), _second_heel(state)]), width, gap=4)
    if large:
        return [*lines, *(remarks or [BLANK]), _scale(heel_deg, limit_deg, width)]
    return lines + flow(_against_limit(heel_deg, limit_deg), width) + remarks


def _expected(state: State) -> Content:
    """In figures, since a good band is narrower than a row of the plot."""
    watch = state.prompt.watch if state.prompt else None
    if watch is None or watch.heel_band_deg is None:
        return BLANK
    side = -1 if sum(watch.heel_band_deg) < 0 else 1
    low_deg, high_deg = sorted(side * edge_deg for edge_deg in watch.heel_band_deg)
    return words("expected ", QUIET) + words(f"{low_deg:.1f} to {high_deg:.1f}°", "bold")


def _own_angle_deg(state: State) -> float | None:
    """Until its zero is found, the inclinometer's own angle shows that it works."""
    is_own = state.heel_status == NOT_ZEROED and state.heel_trace
    return state.heel_trace[-1][1] if is_own else None


def _second_heel(state: State) -> Content:
    if state.second_heel_deg is None:
        return BLANK
    line = words("second ", QUIET) + words(f"{abs(state.second_heel_deg):.1f}°", "bold")
    if state.heel_disagreement_deg is not None:
        line += words(f"  {abs(state.heel_disagreement_deg):.2f}° apart", QUIET)
    return line


def _heel_words(state: State, heel_deg: float | None, width: int) -> Lines:
    if heel_deg is None and state.heel_status == NOT_ZEROED:
        return [words("NOT ZEROED", LEAD), *wrap("the sensor's own angle", width, QUIET)]
    if heel_deg is None and state.heel_status == NO_INCLINOMETER:
        return wrap("typed at each step", width, QUIET)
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
    margin_m, unit = state.display.freeboard_margin_m, state.freeboard_unit
    found = {"live": state.freeboard_m, "last step": state.display.least_freeboard_m}
    known = {when: value_m for when, value_m in found.items() if value_m is not None}
    name = BLANK if large else words("Freeboard ", QUIET)
    items = [
        name + words(format_metric(value_m, unit), "bold") + words(f" {when}", QUIET)
        for when, value_m in known.items()
    ] or [name + words("not measured", QUIET)]
    if margin_m is not None:
        items.append(words("margin ", QUIET) + words(format_metric(margin_m, unit), "bold"))
        if known and min(known.values()) < margin_m:
            items.append(badge("TOO LOW", BAD))
    if state.freeboard_status:
        items += wrap(f"no live value ({state.freeboard_status})", width, CAUTION)
    if state.display.limits_supplied:
        items.append(words("* limits supplied by the user", CAUTION))
    return flow(items, width, gap=4 if large else 2)
