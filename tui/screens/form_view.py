"""How each kind of field is drawn."""

from textual.content import Content

from daq.messages import Gauge
from protocols.procedure.prompt import Field
from protocols.units import format_value
from tui.screens.form import Form
from tui.screens.lines import BLANK, Lines, flow, tail, words, wrap
from tui.screens.themes import CAUTION, GOOD, LEAD, QUIET

NUMBER_CELLS = 8
VALUE_CELLS = 26  # a number, its unit and the longest usual remark
INDENT = Content("    ")


def field_blocks(form: Form, width: int, *, active: bool) -> list[Lines]:
    """The lines of each field. With `active` false there is no cursor."""
    labels = [len(field.label) for field in form.fields if field.kind != "tick"]
    label_cells = min(max(labels, default=0), max(width - VALUE_CELLS - 3, 12))
    return [
        _field(form, field, width, label_cells, current=active and field is form.current)
        for field in form.fields
    ]


def _field(form: Form, field: Field, width: int, label_cells: int, *, current: bool) -> Lines:
    pointer = words("► ", LEAD) if current else words("  ")
    style = "bold" if current else ""
    if field.kind == "tick":
        box = words("[x] ", GOOD) if form.is_ticked(field) else words("[ ] ", style)
        label_lines = wrap(field.label, width, style, pointer + box)
        return _with_remark(label_lines, _source(form, field), width)
    if field.kind == "choice" and current:
        label_lines = wrap(field.label, width, style, pointer)
        remark = _source(form, field) or words(" ←/→ to choose", QUIET)
        return _with_remark(label_lines, remark, width) + _options(form, field, width)

    label_lines = wrap(field.label, min(label_cells + 2, width), style, pointer)
    lines = [*label_lines[:-1], label_lines[-1].truncate(label_cells + 2, pad=True) + " "]
    room = width - label_cells - 3
    if field.kind == "choice":
        labels = {choice.value: choice.label for choice in field.choices}
        lines[-1:] = wrap(labels.get(form.chosen(field), "not chosen"), width, "bold", lines[-1])
    else:
        lines[-1] += _entry(form, field, room, current=current)
    return _with_remark(lines, _source(form, field), width)


def _with_remark(lines: Lines, remark: Content, width: int) -> Lines:
    if not remark:
        return lines
    last, *overflow = flow([lines[-1], remark], width, gap=1)
    return [*lines[:-1], last, *(INDENT + line for line in overflow)]


def _options(form: Form, field: Field, width: int) -> Lines:
    lines: Lines = []
    for choice in field.choices:
        chosen = choice.value == form.chosen(field)
        mark, style = ("(•) ", LEAD) if chosen else ("( ) ", "")
        lines += wrap(choice.label, width, style, INDENT + words(mark, style))
    return lines


def _entry(form: Form, field: Field, room: int, *, current: bool) -> Content:
    if field.kind == "number":
        cells = NUMBER_CELLS
    else:
        remark = _source(form, field)
        cells = max(room - (remark.cell_length + 1 if remark else 0), NUMBER_CELLS)
    text = form.text(field) or _standing_value(field, form.gauges.get(field.name))
    if current and form.entered.get(field.name):
        text = tail(f"{text}_", cells - 1)
    box = words(f" {text}").truncate(cells, ellipsis=True, pad=True)
    box = box.stylize(f"{LEAD} reverse" if current else "bold on $panel")
    unit = "°" if field.unit == "deg" else field.unit
    return box + words(f" {unit}".ljust(3)) if field.kind == "number" else box


def _standing_value(field: Field, gauge: Gauge | None) -> str:
    """What the field holds while nothing is typed."""
    if gauge:
        value = gauge.reading.value if gauge.reading else gauge.value
        if value is None:
            return "--"
        return format_value(value, field.unit).removesuffix(field.unit).rstrip("° ")
    if isinstance(field.default, float):
        return f"{field.default:g}"
    return field.default or ""


def _source(form: Form, field: Field) -> Content:
    """Where the value comes from."""
    gauge = form.gauges.get(field.name)
    if form.text(field):
        if form.is_hinted(field):
            return words("simulated", QUIET)
        return words("typed", CAUTION) if gauge else BLANK
    if gauge and gauge.reading:
        uncertainty = format_value(gauge.reading.uncertainty, field.unit)
        return words(f"{gauge.status} ±{uncertainty}", CAUTION if gauge.reading.rough else GOOD)
    if gauge:
        return words(gauge.status, CAUTION)
    if not field.required and field.default is None:
        return words("optional", QUIET)
    return BLANK
