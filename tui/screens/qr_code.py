"""The addresses for phones and their QR codes, over the whole screen."""

from itertools import zip_longest

from daq.access import Access
from tui.screens.glyphs import ascii_only
from tui.screens.lines import BLANK, Lines, centred, stack, words, wrap
from tui.screens.themes import CAUTION, LEAD, QUIET
from tui.watch_address import qr_rows

BLACK_ON_WHITE = "#000000 on #ffffff"
TEXT_CELLS = 36
REVOKE_KEY = "r"
_NO_CODE = "This terminal cannot show the code. Enlarge it, or type the address."


def invitation_lines(access: Access, width: int, height: int) -> Lines:
    if access.takes_a_phone:
        return _both_codes(access, width, height)
    if access.shared:
        blocks = [
            wrap("Watch this test on a phone", TEXT_CELLS, LEAD),
            wrap("Join this computer's network, and scan the code.", TEXT_CELLS, "bold"),
            wrap("Anyone with the address can watch. Nobody can operate with it.", TEXT_CELLS),
        ]
    else:
        blocks = [wrap("For phones, start the test with --share.", TEXT_CELLS)]
    if access.publishing:
        blocks.append(wrap(access.publishing, TEXT_CELLS, CAUTION if access.broker_is_down else ""))
    blocks.append(wrap("Press any key. F9 shows this again.", TEXT_CELLS, QUIET))
    lines = stack(blocks)
    if access.shared:
        lines = _beside_code(access.watch_url, lines, width, height - 2)
    widest = max(line.cell_length for line in lines)
    lines = [line.pad_left(max(width - widest, 0) // 2) for line in lines]
    if access.shared:
        lines += [BLANK, *(centred(line, width) for line in wrap(access.watch_url, width, "bold"))]
    return [BLANK] * ((height - len(lines)) // 2) + lines


def _both_codes(access: Access, width: int, height: int) -> Lines:
    """They fit side by side in 80 columns by 24 rows."""
    foot = wrap(f"Watch:   {access.watch_url}", width)
    if access.pairing_url:
        foot += wrap(f"Operate: {access.pairing_url}", width)
    if access.publishing:
        foot += wrap(access.publishing, width, CAUTION if access.broker_is_down else "")
    revoke = "revokes the phone" if access.phone else "makes a new code"
    keys = f"{REVOKE_KEY.upper()} {revoke}. Any other key goes on. F9 shows this again."
    foot += wrap(keys, width, "bold")

    column = max(len(qr_rows(access.pairing_url or access.watch_url)[0]), TEXT_CELLS)
    gap = min(width - 2 * column, 12)

    def code(url: str) -> Lines:
        rows = qr_rows(url)
        if ascii_only() or gap < 2 or len(rows) + len(foot) >= height:
            return wrap(_NO_CODE, TEXT_CELLS, CAUTION)
        return [words(row, BLACK_ON_WHITE) for row in rows]

    left = [words("WATCH: for anyone on this network", LEAD), *code(access.watch_url)]
    right = [words("OPERATE: for one phone, once", CAUTION)]
    if access.pairing_url:
        right += code(access.pairing_url)
    else:
        state = "is paired, but out of touch" if access.phone_is_away else "is paired"
        right += [BLANK, *wrap(f"{access.phone} {state}. You can answer here too.", TEXT_CELLS)]
    if gap < 2:
        lines = stack([left, right])
    else:
        margin = (width - 2 * column - gap) // 2
        lines = [
            (watch.truncate(column + gap, pad=True) + operate).pad_left(margin)
            for watch, operate in zip_longest(left, right, fillvalue=BLANK)
        ]
        foot = [line.pad_left(min(margin, width - line.cell_length)) for line in foot]
    lines = stack([lines, foot], spaced=len(lines) + len(foot) < height)
    return [BLANK] * ((height - len(lines)) // 2) + lines


def _beside_code(url: str, text: Lines, width: int, height: int) -> Lines:
    """Part of a code is of no use, so it is left out where it does not fit."""
    rows = qr_rows(url)
    if ascii_only() or len(rows) > height or len(rows[0]) > width:
        return stack([text, wrap(_NO_CODE, TEXT_CELLS, CAUTION)])
    text = [BLANK] * ((len(rows) - len(text)) // 2) + text + [BLANK] * len(rows)
    return [
        words(row, BLACK_ON_WHITE) + "   " + line for row, line in zip(rows, text, strict=False)
    ]
