"""The watchers' address and its QR code, over the whole screen."""

from daq.access import Access
from tui.screens.glyphs import ascii_only
from tui.screens.lines import BLANK, Lines, centred, stack, words, wrap
from tui.screens.themes import CAUTION, LEAD, QUIET
from tui.watch_address import qr_rows

BLACK_ON_WHITE = "#000000 on #ffffff"
TEXT_CELLS = 36


def invitation_lines(access: Access, width: int, height: int) -> Lines:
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


def _beside_code(url: str, text: Lines, width: int, height: int) -> Lines:
    """Part of a code is of no use, so it is left out where it does not fit."""
    rows = qr_rows(url)
    if ascii_only() or len(rows) > height or len(rows[0]) > width:
        why = "This terminal cannot show the code. Enlarge it, or type the address."
        return stack([text, wrap(why, TEXT_CELLS, CAUTION)])
    text = [BLANK] * ((len(rows) - len(text)) // 2) + text + [BLANK] * len(rows)
    return [
        words(row, BLACK_ON_WHITE) + "   " + line for row, line in zip(rows, text, strict=False)
    ]
