"""The columns of a curve, found in a table as design software lays it out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from math import degrees
from pathlib import Path

from daq.inputs.grids import Cell, Grid, read_grids
from daq.inputs.text import remarks
from protocols.errors import InputError
from protocols.written import decimal_mark_of, parse_number, plain, unit_key

_G = 9.806
_FOOT_M, _POUND_KG, _LONG_TON_KG = 0.3048, 0.45359237, 1016.047
_LENGTHS = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": _FOOT_M, "in": _FOOT_M / 12}
_MASSES = {"kg": 1, "t": 1000, "lb": _POUND_KG, "lt": _LONG_TON_KG}
_FORCES = {"n": 1 / _G, "kn": 1000 / _G, "kgf": 1, "lbf": _POUND_KG, "tf": 1000, **_MASSES}
_MOMENTS = {  # in kg·m
    name: _FORCES[force] * _LENGTHS[length]
    for force in _FORCES
    for length in ("m", "ft")
    for name in (force + length, length + force)
}
_SPELLINGS = (
    (r"met(?:re|er)s?", "m"),
    (r"f(?:ee|oo)t", "ft"),
    (r"inch(?:es)?", "in"),
    (r"tonnes?|^mt$", "t"),
    (r"lbs", "lb"),
    (r"deg(?:rees?|r|s)?|grad", "deg"),
    (r"radians?", "rad"),
)


@dataclass(frozen=True)
class _Quantity:
    names: str  # a pattern, for the heading's words before its unit
    units: dict[str, float]  # how many of ours one of each is; "" where it may be left out


_LENGTH = _LENGTHS | {"": 1}
QUANTITIES = {
    "heel_deg": _Quantity(
        r"(?:heel(?:ing)?(?: angles?)?|angles?(?: of heel)?|phi|φ|ϕ|θ)(?: to \w+| p s)?",
        {"deg": 1, "": 1, "rad": degrees(1)},
    ),
    "gz_m": _Quantity(r"gz|ra|(?:gz )?righting (?:lever|arm)s?(?: gz)?", _LENGTH),
    "moment_kgm": _Quantity(r"rm|righting moments?(?: rm)?", _MOMENTS),
    "kn_m": _Quantity(r"kn(?: sin \w+)?|cross curves?", _LENGTH),
    "vcg_m": _Quantity(r"kg|vcg", _LENGTHS),
    "mass_kg": _Quantity(r"displacement|displ?|mass|weight", _MASSES),
    "freeboard_m": _Quantity(r"(?:(?:min|minimum|least|obvious) )?freeboard", _LENGTH),
    "hidden_freeboard_m": _Quantity(r"hidden(?: freeboard| opening)?|freeboard hidden", _LENGTH),
}
LEVERS = ("gz_m", "moment_kgm", "kn_m")  # any one will do, and the first is best
_MAY_BE_A_LEVER = re.compile(r"\b(?:gz|righting (?:arm|lever)|hidden)\b")
_NOT_A_LEVER = re.compile(r"\b(?:area|max|maximum)\b")
_IMPERIAL = re.compile(r"(?<![a-z])(?:ft|feet|inches|imperial)\b", re.IGNORECASE)
_STATED = re.compile(r"(?:^|[,;] *)(displacement|kg)[ :=]+(\d[\d.]*) *([a-z]+)\b", re.IGNORECASE)


@dataclass
class Columns:
    """By quantity, in our units. None is a blank."""

    values: dict[str, list[float | None]] = field(default_factory=dict)
    places: list[str] = field(default_factory=list)  # where each heel stands in the file
    not_read: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Layout:
    """A grid with its headings along one line, turned over if they ran down a column."""

    headings: list[str]
    body: dict[str, list[Cell]]  # by its place, in words
    meanings: dict[int, tuple[str, float]]

    @property
    def fit(self) -> tuple[bool, int, int]:
        found = {name for name, _ in self.meanings.values()}
        return "heel_deg" in found and not found.isdisjoint(LEVERS), len(found), len(self.body)


def read_columns(path: Path) -> Columns:
    grids = read_grids(path)
    if any(grid.too_large for grid in grids):
        raise InputError("this is far too large for a curve. Is it the right file?")
    best_of_each = [max(_layouts(grid), key=lambda each: each.fit, default=None) for grid in grids]
    found = [(each, grid) for each, grid in zip(best_of_each, grids, strict=True) if each]
    curves = [(layout, grid) for layout, grid in found if layout.fit[0]]
    if not curves:
        raise InputError(
            "no figures were found under headings for heel and levers, such as heel_deg and gz_m, "
            "or 'Heel (deg)' and 'Righting moment (N·m)'. A moment needs its unit."
        )
    if sum(bool(grid.worksheet) for _, grid in curves) > 1:
        raise InputError("several worksheets hold a curve. Give each a file of its own.")
    layout, grid = max(curves, key=lambda each: each[0].fit)
    columns = _columns(layout)
    _read_titles(grid, layout, columns)
    if columns.not_read:
        remarks.warning("%s: not read: %s.", path, ", ".join(map(repr, columns.not_read)))
    return columns


def _read_titles(grid: Grid, layout: _Layout, columns: Columns) -> None:
    """The words around a table may give its unit, or the loading that it is for."""
    rows = (row for row in grid.rows.values() if not _is_line_of_figures(row))
    titles = [" ".join(map(str, row)) for row in rows]
    imperial = next(filter(None, map(_IMPERIAL.search, titles)), None)
    for index, (name, _) in layout.meanings.items():
        heading = layout.headings[index]
        lacks_unit = name.endswith("_m") and meaning_of(f"{heading} ft")
        if imperial and lacks_unit:
            raise InputError(
                f"the column '{heading}' has no unit, and the file speaks of '{imperial[0]}'. "
                f"Put the unit in its heading, such as '{heading} (ft)' or '{heading} (m)'."
            )
    # Only as a check on the boat file. Above moments or KN they could flatter the levers.
    for title in titles if "gz_m" in columns.values else ():
        for words, number, unit in _STATED.findall(title):
            if (meaning := meaning_of(f"{words} {unit}")) and number.count(".") < 2:
                columns.values.setdefault(meaning[0], [float(number) * meaning[1]])


def meaning_of(heading: str) -> tuple[str, float] | None:
    """The quantity, and the factor that brings it to our unit."""
    words = re.findall(r"[^\W_]+", plain(heading.replace("°", " deg ")).casefold())
    for cut in range(len(words), 0, -1):
        name, rest = " ".join(words[:cut]), words[cut:]
        unit = unit_key("".join(rest[1:] if rest[1:] and rest[0] == "in" else rest))
        for pattern, spelling in _SPELLINGS:
            unit = re.sub(pattern, spelling, unit)
        for key, quantity in QUANTITIES.items():
            if unit in quantity.units and re.fullmatch(quantity.names, name):
                return key, quantity.units[unit]
    return None


def _is_figure(cell: Cell) -> bool:
    return isinstance(cell, float) or cell.lstrip("+-−–.,")[:1].isdigit()


def _is_line_of_figures(line: list[Cell]) -> bool:
    return sum(map(_is_figure, line)) >= max(2, len(line) / 2)


def _layouts(grid: Grid) -> Iterator[_Layout]:
    yield from _with_headings({f"row {number}": row for number, row in grid.rows.items()})
    # With heel across the columns, each line begins with its name. Others are titles.
    named = [row for row in grid.rows.values() if sum(map(_is_figure, row[1:])) > 1]
    turned = zip_longest(*named, fillvalue="")
    yield from _with_headings({f"column {n}": list(cells) for n, cells in enumerate(turned, 1)})


def _with_headings(lines: dict[str, list[Cell]]) -> Iterator[_Layout]:
    """The headings are just above the first line of figures, and their units may be between."""
    places = list(lines)
    for first, place in enumerate(places):
        if first == 0 or not _is_line_of_figures(lines[place]):
            continue
        for depth in (2, 1)[first < 2 :]:
            parts = zip_longest(*(lines[p] for p in places[first - depth : first]), fillvalue="")
            headings = [" ".join(map(str, each)).strip()[:80] for each in parts]
            meanings = {n: found for n, each in enumerate(headings) if (found := meaning_of(each))}
            if headings[0] == "" and str(lines[place][0]).endswith("°"):
                meanings[0] = ("heel_deg", 1)
            yield _Layout(headings, {p: lines[p] for p in places[first:]}, meanings)
        return


def _columns(layout: _Layout) -> Columns:
    names = [name for name, _ in layout.meanings.values()]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"two columns mean {twice}. Keep the one for this loading.")
    columns = Columns({name: [] for name in names})
    for index, heading in enumerate(layout.headings):
        if heading and index not in layout.meanings:
            words = heading.casefold().replace("_", " ")
            if _MAY_BE_A_LEVER.search(words) and not _NOT_A_LEVER.search(words):
                raise InputError(
                    f"the column '{heading}' may matter, but is not understood. "
                    "Check its name and unit, or remove it."
                )
            columns.not_read.append(heading)

    cells = [cell for line in layout.body.values() for cell in line if isinstance(cell, str)]
    has_commas = {decimal_mark_of(cell) for cell in cells} - {None} == {","}
    heel = next(index for index, (name, _) in layout.meanings.items() if name == "heel_deg")
    has_heel = [any(map(_is_figure, line[heel : heel + 1])) for line in layout.body.values()]
    for number, (place, line) in enumerate(layout.body.items()):
        is_words = heel < len(line) and line[heel] != ""
        if not any(map(_is_figure, line)) or (is_words and not any(has_heel[number:])):
            columns.not_read.append(place)  # a footer
            continue
        if any(map(_is_figure, line[len(layout.headings) :])):
            raise InputError(f"{place}: there are more cells than headings.")
        columns.places.append(place)
        for index, (name, factor) in layout.meanings.items():
            cell = line[index] if index < len(line) else ""
            try:
                columns.values[name].append(_value(cell, name, factor, has_commas))
            except InputError as error:
                raise InputError(f"{place}: {name}: {error}") from None
    return columns


def _value(cell: Cell, name: str, factor: float, has_commas: bool) -> float | None:
    if isinstance(cell, float):
        return cell * factor
    if not cell:
        return None
    if re.search(r"[^\W\deE]|°", cell):  # it carries its own unit
        return parse_number(cell, name.rpartition("_")[2], mark="," if has_commas else ".")
    return parse_number(cell, mark="," if has_commas else ".") * factor
