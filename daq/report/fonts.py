"""Which letters can be printed. The built-in fonts come first, and then the system's."""

import unicodedata
from collections.abc import Iterator, Sequence

import typst

# PDF/A is the one output for which Typst refuses a letter that it would draw as a box.
_PROBE = (
    b"#set document(date: datetime(year: 2000, month: 1, day: 1))\n"
    b'#set text(font: ("Libertinus Serif", "New Computer Modern", "DejaVu Sans Mono"))\n'
    b"#sys.inputs.letters"
)


def unusual_letters(text: str) -> list[str]:
    """Without spaces, and the marks that only join or steer other letters."""
    letters = sorted(letter for letter in set(text) if not letter.isascii())
    return [each for each in letters if unicodedata.category(each) not in ("Cf", "Mn", "Zs")]


def lacking(letters: Sequence[str], fonts: typst.Fonts) -> Iterator[str]:
    """Those that none of the fonts has."""
    if not letters:
        return
    inputs = {"letters": " ".join(letters)}
    try:
        typst.compile(_PROBE, font_paths=fonts, sys_inputs=inputs, pdf_standards="a-2b")
    except typst.TypstError:
        if len(letters) == 1:
            yield letters[0]
        else:
            yield from lacking(letters[: len(letters) // 2], fonts)
            yield from lacking(letters[len(letters) // 2 :], fonts)


def warning_of(letters: Sequence[str]) -> str:
    """It names them by number, since it is printed in the same fonts."""
    named = [f"U+{ord(each):04X} {unicodedata.name(each, '').lower()}".strip() for each in letters]
    more = f", and {len(named) - 3} more" if len(named) > 3 else ""
    return (
        f"No font on this computer has some of the letters in this record ({', '.join(named[:3])}"
        f"{more}), so they are printed as boxes. Install a font that has them, such as one of the "
        "Noto family, and write the report again."
    )
