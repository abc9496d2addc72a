"""Which field a column's heading means, and in which unit."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

from pydantic import BaseModel

from daq.inputs.grids import Cell, Grid
from daq.inputs.values import words_of
from protocols.written import factor, plain, unit_of

SIMULATED = "simulated"  # the column that `export --steps` adds for a simulated recording
# Beside each field's own name, with or without its unit.
_OTHER_NAMES = {
    "heel_deg": ("heel angle", "heel angle p s", "angle of heel", "angle", "heeling angle", "phi"),
    "total_mass_kg": ("total", "total weight", "total load", "mass aboard"),
    "mass_kg": ("weight", "mass added", "added mass", "added"),
    "lever_m": ("arm", "lever arm"),
    "moment_kgm": ("heeling moment",),
    "freeboard_m": ("min freeboard", "minimum freeboard", "least freeboard", "obvious freeboard"),
    "hidden_freeboard_m": ("hidden", "freeboard hidden", "hidden opening"),
    "freeboard_forward_m": ("min freeboard forward", "forward freeboard", "freeboard fwd"),
    "freeboard_aft_m": ("min freeboard aft", "aft freeboard"),
    "gz_m": ("righting lever", "righting arm", "righting lever gz"),
    "side": ("p s",),
    "note": ("notes", "remark", "remarks", "comment", "comments"),
}
# Columns that people add, and that can hold nothing which a verdict rests on.
_BOOKKEEPING = {
    *("no", "nr", "n", "number", "row", "step", "index", "id", "ident", "iden", "mass iden"),
    *("date", "time", "operator", "name", "location", "location area", "area", "fore aft"),
    *_OTHER_NAMES["note"],
    "note",
}
_BRACKETED = re.compile(r"(?P<before>.*?)[(\[](?P<unit>[^)\]]*)[)\]](?P<after>.*)")
_BEFORE_UNIT = re.compile(r"[ ,_/:]+(?:in )?|(?=°)")
_CLOSE = 0.7


@dataclass(frozen=True)
class Column:
    field: str
    unit: str = ""  # as the heading has it


@dataclass(frozen=True)
class Header:
    grid: Grid
    number: int
    columns: dict[int, Column]  # by index; only the known ones

    @property
    def fit(self) -> int:
        return len({column.field for column in self.columns.values()})

    @property
    def body(self) -> dict[int, list[Cell]]:
        return {number: row for number, row in self.grid.rows.items() if number > self.number}

    @property
    def is_wholly_known(self) -> bool:
        return self.fit >= max(len(self.grid.rows[self.number]), 3)

    def cells(self, index: int) -> list[Cell]:
        return [row[index] for row in self.body.values() if index < len(row) and row[index] != ""]


@cache
def _fields_by_name(row_type: type[BaseModel]) -> dict[str, str]:
    names: dict[str, str] = {}
    for field in row_type.model_fields:
        names |= dict.fromkeys(_OTHER_NAMES.get(field, ()), field)
    for field in row_type.model_fields:
        names[words_of(field.removesuffix(f"_{unit_of(field)}"))] = field
    return names


def _splits(heading: str) -> list[tuple[str, str]]:
    """Every way to read it as a name and a unit."""
    heading = plain(heading).lstrip("# ")
    splits = [
        (heading[: cut.start()], heading[cut.end() :]) for cut in _BEFORE_UNIT.finditer(heading)
    ]
    if bracketed := _BRACKETED.fullmatch(heading):
        splits.insert(0, (f"{bracketed['before']} {bracketed['after']}", bracketed["unit"]))
    return [*splits, (heading, "")]


@cache
def column_for(heading: str, row_type: type[BaseModel]) -> Column | None:
    names = _fields_by_name(row_type)
    for name, unit in _splits(heading):
        field = names.get(words_of(name))
        if field and (not unit or (unit_of(field) and factor(unit, unit_of(field)))):
            return Column(field, unit)
    return None


def is_bookkeeping(heading: str) -> bool:
    return heading == "#" or words_of(heading) in _BOOKKEEPING


def near_miss(heading: str, row_type: type[BaseModel]) -> str | None:
    """The field that an unknown heading may have been meant for."""
    names = _fields_by_name(row_type)
    for name, _ in reversed(_splits(heading)):
        if close := get_close_matches(words_of(name), names, n=1, cutoff=_CLOSE):
            return names[close[0]]
    return None
