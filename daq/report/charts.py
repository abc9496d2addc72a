"""A procedure's `Plot` as a drawing. Marks and dashes differ, so it can be copied in black."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import ceil, cos, floor, log10, radians, sin

from daq.report.blocks import Drawing, Label, Line, Point
from daq.report.words import sentence
from protocols.procedure.display import Plot, Series

WIDTH_MM = 172
GREY, GRID, RED, PALE = "#59636e", "#e1e5e9", "#a81c1c", "#dfe8f0"
COLOURS = ("#17405f", "#c4690c", "#17663a", "#7a3e9d", "#0e8a9c", "#59636e")
_DASHES = ("solid", "densely-dashed", "densely-dash-dotted", "densely-dotted")
_LIMIT_DASHES = ("dashed", "dash-dotted")
_MARKS = ((24, 0), (3, -90), (4, 45), (4, 0), (3, 90))  # corners, and the first one's bearing
_LEFT_MM, _RIGHT_MM, _TOP_MM, _BOTTOM_MM = 14, 41, 3, 11  # the legend is on the right


@dataclass(frozen=True)
class _Axis:
    ticks: list[float]
    start_mm: float
    end_mm: float

    def __call__(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start_mm + share * (self.end_mm - self.start_mm), 2)


def round_ticks(values: Sequence[float]) -> list[float]:
    """Round figures that span the values, and zero."""
    low, high = min(0, *values), max(0, *values)
    span = high - low or 1
    decade = 10 ** floor(log10(span / 7))
    step = next(decade * factor for factor in (1, 2, 5, 10) if span / (decade * factor) <= 7)
    if all(value == round(value) for value in values):  # counts have no halves
        step = max(step, 1)
    first, last = floor(low / step), ceil((high + span / 100 * (high > 0)) / step)
    return [round(n * step, 9) for n in range(first, max(last, first + 1) + 1)]


def outline(at: Point, radius_mm: float, style: int = 0) -> list[Point]:
    """Of a circle, or of one of the other marks."""
    corners, first_deg = _MARKS[style % len(_MARKS)]
    angles = (radians(first_deg + 360 * n / corners) for n in range(corners + 1))
    return [(at[0] + radius_mm * cos(a), at[1] + radius_mm * sin(a)) for a in angles]


def chart(plot: Plot, caption: str, height_mm: float = 62) -> Iterator[Drawing]:
    """Nothing, where nothing was measured. Series that share a label are pieces of one."""
    shown = [series for series in plot.series if series.y and series.style != "next"]
    if not any(series.x for series in shown):
        return
    xs = [value for series in shown for value in series.x]
    ys = [value for series in shown for value in (*series.y, *series.y_high)]
    x = _Axis(round_ticks(xs), _LEFT_MM, WIDTH_MM - _RIGHT_MM)
    y = _Axis(round_ticks(ys), height_mm - _BOTTOM_MM, _TOP_MM)
    drawing = Drawing(WIDTH_MM, height_mm, caption, list(_frame(plot, x, y)))

    shown.sort(key=lambda series: ("band", "line", "points", "limit").index(series.style))
    named = groupby(shown, key=lambda series: (series.label, series.style))
    for number, ((label, _), group) in enumerate(named):
        pieces = list(group)
        for piece in pieces:
            points = [(x(a), y(b)) for a, b in zip(piece.x, piece.y, strict=False)]
            if piece.style == "limit":
                points = [(x.start_mm, y(piece.y[0])), (x.end_mm, y(piece.y[0]))]
            highs = [(x(a), y(b)) for a, b in zip(piece.x, piece.y_high, strict=False)]
            drawing.shapes.extend(_drawn(piece, number, points + highs[::-1]))
        key_x, key_y = x.end_mm + 3, _TOP_MM + 2 + 4.6 * number
        drawing.shapes.extend(_drawn(pieces[0], number, _key(pieces[0], key_x, key_y)))
        drawing.shapes.append(Label((key_x + 7.5, key_y), sentence(label), "left"))
    yield drawing


def _key(series: Series, x: float, y: float) -> list[Point]:
    if series.style == "band":
        return [(x, y - 1), (x + 6, y - 1), (x + 6, y + 1), (x, y + 1)]
    return [(x + 3, y)] if series.style == "points" else [(x, y), (x + 6, y)]


def _drawn(series: Series, number: int, points: list[Point]) -> list[Line]:
    colour = COLOURS[number % len(COLOURS)]
    if series.style == "points":
        # All but the first are hollow, so that marks which coincide can all be seen.
        radius_mm, fill = (1.6, None) if number else (0.7, colour)
        return [Line(outline(at, radius_mm, number), colour, 0.8, fill=fill) for at in points]
    if series.style == "band":
        return [Line(points, PALE, 0.3, fill=PALE)]
    if series.style == "limit":
        return [Line(points, RED, 0.9, _LIMIT_DASHES[number % len(_LIMIT_DASHES)])]
    return [Line(points, colour, 0.8, _DASHES[number % len(_DASHES)])]


def _frame(plot: Plot, x: _Axis, y: _Axis) -> Iterator[Line | Label]:
    for tick in x.ticks:
        yield Line([(x(tick), y.start_mm), (x(tick), y.end_mm)], GRID if tick else GREY, 0.4)
        yield Label((x(tick), y.start_mm + 3), f"{tick:g}".replace("-", "−"), colour=GREY)
    for tick in y.ticks:
        yield Line([(x.start_mm, y(tick)), (x.end_mm, y(tick))], GRID if tick else GREY, 0.4)
        yield Label((x.start_mm - 1.5, y(tick)), f"{tick:g}".replace("-", "−"), "right", GREY)
    yield Label(((x.start_mm + x.end_mm) / 2, y.start_mm + 7.5), sentence(plot.x_label))
    yield Label((2, (y.start_mm + y.end_mm) / 2), sentence(plot.y_label), upright=True)
