"""What a report is made of. `layout.typ` has a function for each kind of block."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

Tone = Literal["plain", "quiet", "strong", "code", "pass", "fail", "incomplete"]


@dataclass(frozen=True)
class Text:
    text: str
    tone: Tone = "plain"
    note: str = ""  # in small print, below
    kind: str = "text"


Cell = str | Text


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2
    new_page: bool = False
    kind: str = "heading"


@dataclass(frozen=True)
class Banner:
    tone: Tone
    headline: str
    lines: Sequence[str] = ()
    large: bool = False
    leads: bool = False  # as a heading does, and so stays with what follows
    kind: str = "banner"


@dataclass(frozen=True)
class Facts:
    """Labels and their values, `across` pairs to a line."""

    pairs: Sequence[tuple[str, Cell]]
    across: int = 1
    kind: str = "facts"


@dataclass(frozen=True)
class Table:
    """`layout` has a letter a column: l and r fit the content; w and W share the rest, 1 to 2."""

    headers: Sequence[str]
    layout: str
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    grouped: bool = False  # a row whose first cell is empty belongs to the one above
    kind: str = "table"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]
    kind: str = "bullets"


Point = tuple[float, float]  # millimetres from the drawing's top left corner


@dataclass(frozen=True)
class Line:
    points: Sequence[Point]
    colour: str = "#1b2430"
    width_pt: float = 0.6
    dash: str = "solid"
    fill: str | None = None  # makes it a closed shape
    kind: str = "line"


@dataclass(frozen=True)
class Label:
    at: Point
    text: str
    anchor: Literal["left", "center", "right"] = "center"
    colour: str = "#1b2430"
    size_pt: float = 8
    upright: bool = False
    kind: str = "label"


@dataclass(frozen=True)
class Drawing:
    width_mm: float
    height_mm: float
    caption: str
    shapes: list[Line | Label] = field(default_factory=list)
    kind: str = "drawing"


@dataclass(frozen=True)
class Image:
    file: str  # its name among those that the typesetter is given
    aspect: float  # width over height
    caption: Text


@dataclass(frozen=True)
class Gallery:
    """Pictures beside what they show."""

    subject: Text
    images: Sequence[Image]
    kind: str = "gallery"


@dataclass(frozen=True)
class Signatures:
    signers: Sequence[tuple[str, str]]  # the role, and the name where it is known
    kind: str = "signatures"


@dataclass(frozen=True)
class Contents:
    kind: str = "contents"


@dataclass(frozen=True)
class Together:
    """Blocks that stay on one page."""

    blocks: Sequence["Block"]
    kind: str = "together"


Block = (
    Text
    | Heading
    | Banner
    | Facts
    | Table
    | Bullets
    | Drawing
    | Gallery
    | Signatures
    | Contents
    | Together
)


@dataclass(frozen=True)
class Document:
    title: str
    boat: str
    standard: str
    stamps: Sequence[str]  # at the head of every page
    simulated: bool
    footer: str
    blocks: Sequence[Block]


def listed(title: str, items: Iterable[str], level: int = 2) -> Iterator[Block]:
    """Nothing, where there are no items."""
    if lines := list(items):
        yield Heading(title, level)
        yield Bullets(lines)
