"""Questions that take the prompt's place for a moment, so that the heel stays in view."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from tui.screens.keys import Key, edited
from tui.screens.lines import Lines, badge, stack, window, words, wrap
from tui.screens.themes import CAUTION, LEAD, QUIET

BACK = Key("escape", "Go back", shown_as="Esc")
Option = tuple[str, Callable[[], None]]


class Dialog(ABC):
    """Esc closes any of them."""

    title: str

    @abstractmethod
    def press(self, key: str, typed: str) -> None: ...

    @abstractmethod
    def keys(self) -> list[Key]: ...

    @abstractmethod
    def lines(self, width: int, height: int) -> Lines: ...


class Menu(Dialog):
    """The first nine entries have a number key. The arrows reach all of them."""

    def __init__(self, title: str, options: Sequence[Option]) -> None:
        self.title = title
        self._options = options
        self._cursor = 0

    def press(self, key: str, typed: str) -> None:
        numbers = [str(n + 1) for n in range(min(len(self._options), 9))]
        if key in ("up", "down"):
            self._cursor = (self._cursor + (1 if key == "down" else -1)) % len(self._options)
        elif key == "enter" or key in numbers:
            _, pick = self._options[self._cursor if key == "enter" else numbers.index(key)]
            pick()

    def keys(self) -> list[Key]:
        pick = Key("1", "Pick", shown_as=f"1-{min(len(self._options), 9)}")
        return [pick, Key("down", "Move", shown_as="↑/↓"), Key("enter", "Pick marked"), BACK]

    def lines(self, width: int, height: int) -> Lines:
        blocks = []
        for index, (label, _) in enumerate(self._options):
            current = index == self._cursor
            number = badge(str(index + 1), LEAD) if index < 9 else words("   ")
            lead = words("► " if current else "  ", LEAD) + number + " "
            blocks.append(wrap(label, width, "bold" if current else "", lead))
        if len(stack(blocks)) <= height:
            return stack(blocks)
        return window(blocks, self._cursor, height)


class Question(Dialog):
    """Asks for a few words. It stays open, typing and all, until they are saved."""

    def __init__(self, title: str, question: str, on_answer: Callable[[str], None]) -> None:
        self.title = title
        self._question = question
        self._on_answer = on_answer
        self._text = ""

    def press(self, key: str, typed: str) -> None:
        if key != "enter":
            self._text = edited(self._text, key, typed)
        elif self._text:
            self._on_answer(self._text.strip())

    def keys(self) -> list[Key]:
        return [Key("enter", "Save"), BACK]

    def lines(self, width: int, height: int) -> Lines:
        answer = wrap(f"{self._text}_", width, LEAD, words("► ", LEAD))
        if not self._text:
            answer[0] += words("  type a few words for the record", QUIET)
        return stack([wrap(self._question, width, "bold"), answer])[-height:]


class Doubts(Dialog):
    """Enter goes back, so that habit cannot overrule a doubt."""

    title = "Check before you go on"

    def __init__(
        self, doubts: Sequence[str], *, go_back: Callable[[], None], overrule: Callable[[], None]
    ) -> None:
        self._doubts = doubts
        self._go_back = go_back
        self._overrule = overrule
        self._skipped = 0

    def press(self, key: str, typed: str) -> None:
        if key == "enter":
            self._go_back()
        elif typed.lower() == "y":
            self._overrule()
        elif key in ("up", "down"):
            self._skipped = (self._skipped + (1 if key == "down" else -1)) % len(self._doubts)

    def keys(self) -> list[Key]:
        return [Key("enter", "Go back", shown_as="Enter/Esc"), Key("y", "Go on anyway")]

    def lines(self, width: int, height: int) -> Lines:
        blocks = [wrap(doubt, width, CAUTION, words("! ", CAUTION)) for doubt in self._doubts]
        ending = wrap("Enter goes back. Y goes on anyway, and that is recorded.", width)
        if len(stack([*blocks, ending])) <= height:
            return stack([*blocks, ending])
        return window(blocks, self._skipped, height - len(ending)) + ending
