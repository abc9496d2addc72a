"""Any test's steps as tables, from the columns of its sheet."""

from collections.abc import Iterator, Sequence

from daq.report.blocks import Block, Bullets, Table, Text
from daq.report.words import digits, label_and_unit, stated
from protocols.model import Model

TYPED_MARK = "*"
TYPED_KEY = f"{TYPED_MARK} Typed by the operator, not read from a sensor."
_REMARKS = ("deviation", "note")
_LONG_TEXT = 24
_MOST_COLUMNS = 9
_MOST_TURNED_STEPS = 6

Numbered = Sequence[tuple[int, Model]]


def step_cell(step: Model, key: str) -> str:
    """The value, with its uncertainty, and marked if it was typed."""
    value, unit = getattr(step, key), label_and_unit(key)[1]
    if not isinstance(value, float):
        return stated(value).replace("_", " ") if key == "condition" else stated(value)
    words = digits(value, unit)
    if (uncertainty := getattr(step, _uncertainty_key(key), None)) is not None:
        words += f"\N{NBSP}±{digits(uncertainty, unit)}"
    return words + TYPED_MARK * (key in getattr(step, "typed", "").split())


def column_title(key: str) -> str:
    label, unit = label_and_unit(key)
    return f"{label}, {unit}" if unit else label


def step_tables(steps: Numbered) -> Iterator[Block]:
    """Rows with figures, then rows without. A table that is too wide is turned on its side."""
    if not steps:
        yield Text("No step was recorded.")
        return
    measured = [each for each in steps if _has_figures(each[1])]
    for group in filter(None, (measured, [each for each in steps if each not in measured])):
        keys = _filled_columns(group)
        if len(keys) <= _MOST_COLUMNS:
            yield _table(group, keys)
        else:
            yield from _turned_tables(group, keys)
    yield from step_remarks(steps)


def step_remarks(steps: Numbered) -> Iterator[Block]:
    if any(getattr(step, "typed", "") for _, step in steps):
        yield Text(TYPED_KEY, "quiet")
    remarks = [
        f"Step {number}, {key}: {words}"
        for number, step in steps
        for key in _REMARKS
        if (words := getattr(step, key, ""))
    ]
    if remarks:
        yield Bullets(remarks)


def _has_figures(step: Model) -> bool:
    return any(isinstance(v, float) for v in step.model_dump(exclude_defaults=True).values())


def _uncertainty_key(key: str) -> str:
    name, _, unit = key.rpartition("_")
    return f"{name}_uncertainty_{unit}"


def _filled_columns(steps: Numbered) -> list[str]:
    keys = list(type(steps[0][1]).model_fields)
    filled = {key for _, step in steps for key in step.model_dump(exclude_defaults=True)}
    shown_otherwise = {"typed", "logged", "amended", *_REMARKS, *map(_uncertainty_key, keys)}
    return [key for key in keys if key in filled - shown_otherwise] or keys[:1]


def _table(steps: Numbered, keys: list[str]) -> Table:
    rows = [[str(number), *(step_cell(step, key) for key in keys)] for number, step in steps]

    def letter(key: str) -> str:
        values = [getattr(step, key) for _, step in steps]
        if any(isinstance(value, float) for value in values):
            return "r"
        return "w" if any(len(stated(value)) > _LONG_TEXT for value in values) else "l"

    return Table(["Step", *map(column_title, keys)], "l" + "".join(map(letter, keys)), rows)


def _turned_tables(steps: Numbered, keys: list[str]) -> Iterator[Table]:
    """A column for each step."""
    for start in range(0, len(steps), _MOST_TURNED_STEPS):
        some = steps[start : start + _MOST_TURNED_STEPS]
        rows = [[column_title(key), *(step_cell(step, key) for _, step in some)] for key in keys]
        yield Table(["", *(f"Step {number}" for number, _ in some)], "l" + "w" * len(some), rows)
