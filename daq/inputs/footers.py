"""Rows that people add to a table and that are no part of it: totals, rules and signatures."""

import re
from collections.abc import Mapping, Sequence

from pydantic.fields import FieldInfo

from daq.inputs.grids import Cell
from daq.inputs.values import kinds_of, words_of
from protocols.errors import InputError
from protocols.written import unit_of

_SUMMING = {
    *("total", "totals", "subtotal", "sum", "σ", "average", "avg", "mean"),
    *("max", "maximum", "min", "minimum", "greatest", "least", "worst"),
    *("summe", "gesamt", "totaal", "totale", "totalt", "somme", "suma", "ukupno", "razem"),
}
_BESIDE_SUMMING = {
    *("grand", "sub", "of", "to", "all", "both", "side", "sides", "port", "starboard", "stbd"),
    *("mass", "weight", "weights", "load", "moment", "net", "aboard", "added", "applied", "kg"),
}
_SIGNING = re.compile(
    r"(signed|signature|dated?|surveyor|witness|operator|page|(tested|checked|witnessed) by)\b"
)
_RULE = re.compile(r"[-=_—–:+*\s]*")
_FIGURE = re.compile(r"[-+−]?\d+(?:[.,]\d+)?")
_ROUNDED_SHARE = 0.01
_ADDED_UP = ("kg", "kgm", "nm")  # in too many ways to follow: by side, or less a tare


def is_footer(
    cells: Sequence[Cell],
    headings: Sequence[Cell],
    above: Sequence[Sequence[Cell]],
    fields: Mapping[int, tuple[str, FieldInfo]],
) -> bool:
    """Refuses a total that holds news, for it may be a reading under a careless label.

    `fields` are the known columns, by index.
    """
    if list(cells) == list(headings) or all(_RULE.fullmatch(str(cell)) for cell in cells):
        return True
    at, label = next((index, str(cell)) for index, cell in enumerate(cells) if cell != "")
    filled = {index for index, cell in enumerate(cells) if cell != ""}
    required = {index for index, (_, field) in fields.items() if field.is_required()}
    if not above or (at not in fields and required <= filled):
        return False
    names = [index for index, (_, field) in fields.items() if str in kinds_of(field.annotation)]
    if _SIGNING.match(words_of(label)):
        # An opening may be named "Operator's door".
        has_a_figure = any(_is_reading(cells[index]) for index in filled & fields.keys())
        return not has_a_figure and (at not in names or ":" in label or filled == {at})
    words = {word for word in words_of(label).split() if not word.isdigit()}
    of_headings = set(words_of(" ".join(map(str, headings))).split())
    if not words & _SUMMING or words - _SUMMING - _BESIDE_SUMMING - of_headings:
        return False
    for index, (name, _) in fields.items():
        if index in names or unit_of(name) in _ADDED_UP:
            continue
        column = [row[index] for row in above if index < len(row)]
        if at < index < len(cells) and not _follows_from(cells[index], column):
            raise InputError(
                f"this row is labelled '{label}', but its '{cells[index]}' does not follow from "
                "the rows above. If it is a reading, give it a row like theirs."
            )
    return True


def _is_reading(cell: Cell) -> bool:
    """A figure, with a unit or a side at most. A date is none."""
    return bool(re.fullmatch(rf"{_FIGURE.pattern} ?[^\d\s]{{0,4}}", str(cell)))


def _follows_from(cell: Cell, column: Sequence[Cell]) -> bool:
    if _RULE.fullmatch(str(cell)) or cell in column or words_of(str(cell)) in _BESIDE_SUMMING:
        return True
    figure = _figure_in(cell)
    figures = [each for each in map(_figure_in, column) if each is not None]
    if figure is None or not figures:
        return False
    is_sum = abs(figure - sum(figures)) <= _ROUNDED_SHARE * abs(figure)
    return is_sum or min(figures) <= figure <= max(figures)


def _figure_in(cell: Cell) -> float | None:
    found = _FIGURE.match(str(cell))
    return float(found[0].replace(",", ".").replace("−", "-")) if found else None
