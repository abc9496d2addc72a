"""Solid digits, to be read from arm's length in sunlight."""

from tui.screens.glyphs import ascii_only

_CHARACTERS = "0123456789-."
_PIXELS = (
    "###|##.|###|###|#.#|###|###|###|###|###|...|.",
    "#.#|.#.|..#|..#|#.#|#..|#..|..#|#.#|#.#|...|.",
    "#.#|.#.|###|###|###|###|###|..#|###|###|###|.",
    "#.#|.#.|#..|..#|..#|..#|#.#|..#|#.#|..#|...|.",
    "###|###|###|###|..#|###|###|..#|###|###|...|#",
)
_FONT = [dict(zip(_CHARACTERS, row.split("|"), strict=True)) for row in _PIXELS]
_HALF_BLOCKS = {"..": " ", "#.": "▀", ".#": "▄", "##": "█"}


def big_digits(number: str, *, large: bool) -> list[str]:
    """Five rows when `large`. Otherwise three, where the console has half blocks."""
    rows = [".".join(row[character] for character in number) for row in _FONT]
    if large or ascii_only():
        cells = 2 if large else 1
        return [row.replace(".", " " * cells).replace("#", "█" * cells) for row in rows]
    rows.insert(0, "." * len(rows[0]))
    return [
        "".join(_HALF_BLOCKS[above + below] for above, below in zip(upper, lower, strict=True))
        for upper, lower in zip(rows[::2], rows[1::2], strict=True)
    ]
