"""Questions that take the prompt's place for a moment, so that the heel stays in view."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from tui.screens.keys import Key, edited, edits
from tui.screens.lines import BLANK, Lines, badge, stack, window, words, wrap
from tui.screens.themes import CAUTION, LEAD, QUIET, SELECTED

BACK = Key("escape", "Go back", shown_as="Esc")
MENU_KEYS = "123456789abcdefghijklmnopqrstuvwxyz"
PAGE = 6
Option = tuple[str, Callable[[], None]]


class Dialog(ABC):
    """Esc goes back from any of them."""

    title: str
    closed_by: tuple[str, ...] = ("escape",)

    @abstractmethod
    def press(self, key: str, typed: str) -> None: ...

    @abstractmethod
    def keys(self) -> list[Key]: ...

    @abstractmethod
    def lines(self, width: int, height: int) -> Lines: ...


class Menu(Dialog):
    """Each entry is picked by one key: a digit, and after those a letter."""

    def __init__(self, title: str, options: Sequence[Option], lead: str = "") -> None:
        self.title = title
        self._lead = lead
        self._options = options
        self._keys = list(MENU_KEYS[: len(options)])
        self._cursor = 0

    def press(self, key: str, typed: str) -> None:
        if key in ("up", "down"):
            self._cursor = (self._cursor + (1 if key == "down" else -1)) % len(self._options)
        elif key in ("pageup", "pagedown"):
            moved = self._cursor + (PAGE if key == "pagedown" else -PAGE)
            self._cursor = min(max(moved, 0), len(self._options) - 1)
        elif key == "enter" or key in self._keys:
            _, pick = self._options[self._cursor if key == "enter" else self._keys.index(key)]
            pick()

    def keys(self) -> list[Key]:
        pick = Key("1", "Pick", shown_as=f"1-{self._keys[-1]}")
        return [pick, Key("down", "Move", shown_as="↑/↓"), Key("enter", "Pick marked"), BACK]

    def lines(self, width: int, height: int) -> Lines:
        blocks = []
        for index, (label, _) in enumerate(self._options):
            current = index == self._cursor
            key = badge(self._keys[index], LEAD) if index < len(self._keys) else words("   ")
            lead = words("► " if current else "  ", LEAD) + key + " "
            blocks.append(wrap(label, width, "bold" if current else "", lead))
        head = [*wrap(self._lead, width), BLANK] if self._lead else []
        if len(head) + len(stack(blocks)) <= height:
            return head + stack(blocks)
        return head + window(blocks, self._cursor, height - len(head))


class Explanation(Dialog):
    """Paragraphs to read."""

    closed_by = ("escape", "enter", "f1")

    def __init__(self, title: str, paragraphs: Sequence[str]) -> None:
        self.title = title
        self._paragraphs = paragraphs
        self._skipped = 0

    def press(self, key: str, typed: str) -> None:
        self._skipped += {"up": -1, "down": 1, "pageup": -PAGE, "pagedown": PAGE}.get(key, 0)

    def keys(self) -> list[Key]:
        return [BACK, Key("down", "Scroll", shown_as="↑/↓")]

    def lines(self, width: int, height: int) -> Lines:
        lines = stack(wrap(paragraph, width) for paragraph in self._paragraphs)
        if len(lines) <= height:
            return lines
        below = len(lines) - (height - 1)
        self._skipped = min(max(self._skipped, 0), below)
        more = f"▼ {below - self._skipped} more lines" if self._skipped < below else ""
        return [*lines[self._skipped :][: height - 1], words(more, LEAD)]


class Question(Dialog):
    """Asks for a few words, or a figure. It stays open, typing and all, until they are saved."""

    def __init__(
        self,
        title: str,
        question: str,
        on_answer: Callable[[str], None],
        hint: str = "type a few words for the record",
        figure: str = "",
    ) -> None:
        self.title = title
        self.figure = figure  # the name of the one that it asks for
        self.selected = False  # the next character replaces the text
        self._question = question
        self._on_answer = on_answer
        self._hint = hint
        self._text = ""

    def press(self, key: str, typed: str) -> None:
        if key == "enter" and self._text:
            self._on_answer(self._text.strip())
        elif edits(key, typed):
            self._text = edited("" if self.selected and typed else self._text, key, typed)
            self.selected = False

    def keys(self) -> list[Key]:
        return [Key("enter", "Save"), BACK]

    def lines(self, width: int, height: int) -> Lines:
        text, style = (self._text, SELECTED) if self.selected else (f"{self._text}_", LEAD)
        answer = wrap(text, width, style, words("► ", LEAD))
        if not self._text:
            answer[0] += words(f"  {self._hint}", QUIET)
        return stack([wrap(self._question, width, "bold"), answer])[-height:]


class Doubts(Dialog):
    """Enter goes back, so that habit cannot overrule a doubt."""

    closed_by = ("escape", "enter")

    def __init__(
        self, doubts: Sequence[str], overrule: Callable[[], None], *, amends: bool = False
    ) -> None:
        self.title = "The boat would change" if amends else "Check before you go on"
        self._yes = "Amend her" if amends else "It is right, go on"
        self._doubts = doubts
        self._overrule = overrule
        self._skipped = 0

    def press(self, key: str, typed: str) -> None:
        if typed.lower() == "y":
            self._overrule()
        elif key in ("up", "down"):
            self._skipped = (self._skipped + (1 if key == "down" else -1)) % len(self._doubts)

    def keys(self) -> list[Key]:
        return [Key("enter", "Go back", shown_as="Enter/Esc"), Key("y", self._yes)]

    def lines(self, width: int, height: int) -> Lines:
        blocks = [wrap(doubt, width, CAUTION, words("! ", CAUTION)) for doubt in self._doubts]
        ending = wrap("Enter goes back. Y goes on, and that is recorded.", width)
        if len(stack([*blocks, ending])) <= height:
            return stack([*blocks, ending])
        return window(blocks, self._skipped, height - len(ending)) + ending
