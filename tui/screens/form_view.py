"""How each kind of field is drawn."""

from textual.content import Content

from daq.messages import Gauge
from protocols.procedure.answering import as_typed
from protocols.procedure.prompt import Field
from protocols.units import DECIMALS, format_value
from tui.screens.form import Form
from tui.screens.glyphs import ascii_only
from tui.screens.lines import BLANK, Lines, flow, words, wrap
from tui.screens.themes import CAUTION, GOOD, LEAD, QUIET, SELECTED

NUMBER_CELLS = 9
VALUE_CELLS = 23  # a number, its unit and a short remark
MOST_BOX_ROWS = 4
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
        remark = words(" ←/→ to choose ", QUIET) + _source(form, field)
        return _with_remark(label_lines, remark, width) + _options(form, field, width)

    label_lines = wrap(field.label, min(label_cells + 2, width), style, pointer)
    lead = label_lines.pop().truncate(label_cells + 2, pad=True) + " "
    remark = _source(form, field)
    cells = NUMBER_CELLS + 2 * bool(field.towards)
    if field.kind != "number":
        cells = max(width - lead.cell_length - len(" simulated") * bool(remark), cells)
    first, *others = _box(form, field, cells, current=current)
    if field.kind == "number":
        unit = "°" if field.unit == "deg" and not ascii_only() else field.unit
        first += words(f" {unit:<2}")
    box_lines = [lead + first, *(row.pad_left(lead.cell_length) for row in others)]
    return _with_remark(label_lines + box_lines, remark, width)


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


def _box(form: Form, field: Field, cells: int, *, current: bool) -> Lines:
    text = form.text(field) or _standing_value(field, form.gauges.get(field.name))
    if field.kind == "choice":
        labels = {choice.value: choice.label for choice in field.choices}
        text = labels.get(form.chosen(field), "not chosen")
    style = f"{LEAD} reverse" if current else "bold on $panel"
    if current and field.kind != "choice" and form.entered.get(field.name):
        text, style = (text, SELECTED) if form.selected else (f"{text}_", style)
    rows = wrap(text, cells, lead=Content(" "))[-MOST_BOX_ROWS:]
    return [row.truncate(cells, pad=True).stylize(style) for row in rows]


def _standing_value(field: Field, gauge: Gauge | None) -> str:
    """What the field holds while nothing is typed."""
    if gauge:
        value = gauge.reading.value if gauge.reading else gauge.value
        if value is None:
            return "--"
        if field.towards:
            return as_typed(field, round(value, 2)).replace("starboard", "stbd")
        return format_value(value, field.unit).removesuffix(field.unit).rstrip("° ")
    if isinstance(field.default, float):
        return f"{round(field.default, DECIMALS.get(field.unit, 6)):g}"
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
        remark = words(f"{gauge.status} ±{uncertainty}", CAUTION if gauge.reading.rough else GOOD)
        return remark + words(" accuracy assumed" * gauge.reading.accuracy_assumed, CAUTION)
    if gauge:
        return words(gauge.status, CAUTION)
    if field.kind == "number" and form.to_copy.get(field.name):
        return words(f"it reads {form.to_copy[field.name]}", QUIET)
    if not field.required and field.default is None:
        return words("optional", QUIET)
    return BLANK
