"""Every single slip of the pen that can be made in a boat's papers."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from benchmarks.slip_sources import BOAT_FILE, Case, Row, Slip

Cells = list[dict[str, str]]

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_TOML_TOKEN = re.compile(
    r"""(?m)^\[+(?P<table>[a-z][\w.]*)\]+|#.*|"(?:[^"\\]|\\.)*"|(?P<key>\w+)\s*="""
    rf"|(?P<number>{_NUMBER.pattern})"
)
# By the unit that ends a figure's name: how many of the unit used by mistake make one.
_OTHER_UNITS = {
    "m": (1000, 100, 39.37, 3.281),  # mm, cm, in, ft
    "mm": (0.001, 0.1, 0.03937),  # m, cm, in
    "m2": (10.76,),  # ft²
    "mm2": (0.01,),  # cm²
    "m3": (1000, 35.31),  # litres, ft³
    "kg": (2.205, 0.001, 9.806),  # lb, t, N
    "kgm": (9.806, 7.233),  # N·m, lb·ft
    "deg": (1.745, 0.01745),  # per cent of slope, radians
    "kpa": (10, 0.145),  # mbar, psi
    "kw": (1.341,),  # hp
    "s": (1 / 60,),
    "min": (60,),
    "lb": (0.4536,),  # kg
    "in": (2.54, 1 / 12),  # cm, ft
    "ft": (12, 0.3048),  # in, m
}


class Slipped(NamedTuple):
    """One file of a case, as it reads with the slip in it."""

    kind: str
    file: str
    text: str
    slips: tuple[Slip, ...]


def files_of(case: Case) -> dict[str, str]:
    tables = {**case.sheets, **case.curves}
    return {BOAT_FILE: case.boat} | {name: _csv(_cells(rows)) for name, rows in tables.items()}


def every_slip(case: Case) -> list[Slipped]:
    made = list(_in_boat_file(case.boat))
    for name, rows in {**case.sheets, **case.curves}.items():
        made += _in_table(name, _cells(rows))
    return made


def miswritten(figure: str, text: str) -> Iterator[tuple[str, str]]:
    """Each kind of slip that needs no other figure, and what it makes of this one."""
    value = float(text)
    ways = [("times ten", _spelt(value * 10)), ("over ten", _spelt(value / 10))]
    ways.append(("sign", _spelt(-value)))
    digits = [index for index, character in enumerate(text) if character.isdigit()]
    for first, second in pairwise(digits):
        characters = list(text)
        characters[first], characters[second] = text[second], text[first]
        ways.append(("swapped digits", _spelt(float("".join(characters)))))
    for index in digits if len(digits) > 1 else ():
        ways.append(("dropped digit", _spelt(float(text[:index] + text[index + 1 :]))))
    for factor in _OTHER_UNITS.get(figure.rpartition("_")[2], ()):
        ways.append(("unit", _spelt(float(f"{value * factor:.3g}"))))
    return (way for way in dict.fromkeys(ways) if float(way[1]) != value)


def _in_boat_file(text: str) -> Iterator[Slipped]:
    table = key = ""
    for token in _TOML_TOKEN.finditer(text):
        table, key = token["table"] or table, token["key"] or key
        if number := token["number"]:
            figure = f"{table}.{key}" if table else key
            for kind, written in miswritten(figure, number):
                slip = Slip(BOAT_FILE, figure, None, float(number), float(written))
                changed = text[: token.start()] + written + text[token.end() :]
                yield Slipped(kind, BOAT_FILE, changed, (slip,))


def _in_table(name: str, rows: Cells) -> Iterator[Slipped]:
    for index, row in enumerate(rows):
        for kind, change in _changes(row, rows[index - 1] if index else {}):
            slips = tuple(
                Slip(name, column, index, float(row[column]), float(written))
                for column, written in change.items()
                if float(written) != float(row[column])
            )
            if slips:
                changed = [*rows[:index], row | change, *rows[index + 1 :]]
                yield Slipped(kind, name, _csv(changed), slips)


def _changes(row: dict[str, str], above: dict[str, str]) -> Iterator[tuple[str, dict[str, str]]]:
    figures = [column for column, text in row.items() if _NUMBER.fullmatch(text)]
    for column in figures:
        for kind, written in miswritten(column, row[column]):
            yield kind, {column: written}
    for left, right in pairwise(figures):
        yield "wrong column", {left: row[right], right: row[left]}
    copied = {
        column: above[column] for column in figures if _NUMBER.fullmatch(above.get(column, ""))
    }
    for column, written in copied.items():
        yield "copied row", {column: written}
    if len(copied) > 1:
        yield "copied row", copied


def _spelt(value: float) -> str:
    return f"{value:.8f}".rstrip("0").rstrip(".")


def _cells(rows: Sequence[Row]) -> Cells:
    columns = dict.fromkeys(column for row in rows for column in row)
    return [{column: _cell(row.get(column)) for column in columns} for row in rows]


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return _spelt(value)
    return "" if value is None else str(value)


def _csv(rows: Cells) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()
