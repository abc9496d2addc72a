"""Laying out lines of text. All text enters through `words`, so none is ever read as markup."""

from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.text import Text
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from tui.screens.glyphs import plain
from tui.screens.themes import LEAD

Lines = list[Content]
BLANK = Content("")
_WRAPPER = Console()


def words(text: str, style: str = "") -> Content:
    return Content.styled(plain(text), style) if style else Content(plain(text))


def badge(text: str, style: str) -> Content:
    return words(f" {text} ", f"{style} reverse")


def wrap(text: str, width: int, style: str = "", lead: Content = BLANK) -> Lines:
    """A paragraph. `lead` goes before its first line, and the rest hangs under that."""
    indent = Content(" " * lead.cell_length)
    room = max(width - lead.cell_length, 1)
    rows = [row.plain.rstrip() for row in Text(plain(text)).wrap(_WRAPPER, room)]
    return [(indent if n else lead) + words(row, style) for n, row in enumerate(rows)]


def spread(left: Content, right: Content, width: int) -> Content:
    """One line with a part at each end. The left one gives way."""
    room = max(width - right.cell_length - 1, 1)
    return left.truncate(room, ellipsis=True, pad=True) + " " + right


def centred(line: Content, width: int) -> Content:
    return line.pad_left(max(width - line.cell_length, 0) // 2)


def flow(items: Iterable[Content], width: int, gap: int = 2) -> Lines:
    """Items side by side, on as many lines as they need."""
    lines: Lines = []
    for item in items:
        if lines and lines[-1].cell_length + gap + item.cell_length <= width:
            lines[-1] += " " * gap + item
        else:
            lines.append(item)
    return lines


def stack(blocks: Iterable[Lines], *, spaced: bool = True) -> Lines:
    lines: Lines = []
    for block in blocks:
        if block and lines and spaced:
            lines.append(BLANK)
        lines += block
    return lines


def window(blocks: Sequence[Lines], current: int, height: int) -> Lines:
    """The blocks around the current one that fit, with a line that counts the rest."""
    if sum(map(len, blocks)) <= height:
        return stack(blocks, spaced=False)
    first, last = current, current + 1
    room = height - 1 - len(blocks[current])
    if room < 0:
        return blocks[current][:height]
    while last < len(blocks) and len(blocks[last]) <= room:
        room -= len(blocks[last])
        last += 1
    while first > 0 and len(blocks[first - 1]) <= room:
        first -= 1
        room -= len(blocks[first])
    hidden = {"▲ {} more above": first, "▼ {} more below": len(blocks) - last}
    counts = "  ".join(phrase.format(count) for phrase, count in hidden.items() if count)
    return [*stack(blocks[first:last], spaced=False), words(f"  {counts}", LEAD)]


class LinesView(Widget):
    """Shows lines that were laid out for its width, and repaints only when they change."""

    ALLOW_SELECT = False
    DEFAULT_CSS = "LinesView { height: auto; text-wrap: nowrap; text-overflow: ellipsis; }"

    _content = BLANK
    _line_count = 0

    def show(self, lines: Sequence[Content]) -> None:
        content = Content("\n").join(lines)
        resized = len(lines) != self._line_count
        if resized or not content.is_same(self._content):
            self._content, self._line_count = content, len(lines)
            self.refresh(layout=resized and self.styles.is_auto_height)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self._line_count

    def render(self) -> Content:
        return self._content
