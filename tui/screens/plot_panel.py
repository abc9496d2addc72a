"""The test's own plot, or heel against time."""

import numpy as np
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.geometry import Region
from textual.theme import Theme
from textual_plot import HiResMode, NumericAxisFormatter, PlotWidget
from textual_plot.plot_widget import map_coordinate_to_pixel

from daq.messages import NOT_ZEROED, State
from protocols.procedure.display import Plot, Series
from tui.screens.glyphs import plain
from tui.screens.lines import LinesView, flow, words
from tui.screens.themes import QUIET

REDRAW_S = 1 / 3  # a redraw takes tens of milliseconds, which keys and alarms must not wait for
DRAWING_ORDER = ("band", "limit", "line", "next", "points")
SAMPLES = {"band": "░", "limit": "╌", "line": "⠒"}
TICK_COLUMNS, TICK_ROWS = 5, 1
LEAST_CANVAS_ROWS = 6  # three of them are the frame and the ticks
PADDING = 0.06  # of the range; the frame would hide a point that lay on it
LEAST_TRACE_DEG = 1.0  # so that sensor noise does not look like a storm
Range = tuple[float, float]


def heel_against_time(state: State) -> Plot:
    seconds = tuple(time_s - state.time_s for time_s, _ in state.heel_trace)
    heels = tuple(heel_deg for _, heel_deg in state.heel_trace)
    if state.heel_status == NOT_ZEROED:
        own = Series(label="inclinometer; its zero comes later", style="line", x=seconds, y=heels)
        return Plot(x_label="time, s", y_label="sensor's angle, deg", series=(own,))
    series = [Series(label="heel, + to starboard", style="line", x=seconds, y=heels)]
    limit_deg = state.display.heel_limit_deg
    if limit_deg and heels:
        # A far limit would flatten the trace, whose use is to show the boat settling.
        near = [
            side * limit_deg for side in (1, -1) if max(side * h for h in heels) > limit_deg / 2
        ]
        series += [Series(label="limit", style="limit", y=(level,)) for level in near]
    return Plot(x_label="time, s", y_label="heel, deg", series=tuple(series))


class _Axis(NumericAxisFormatter):
    """Only as many ticks as there is room to label."""

    def __init__(self, most: int) -> None:
        self._most = max(most, 2)

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        finest = 10 ** np.floor(np.log10((max_ - min_) / self._most))
        spacing = next(
            finest * n for n in (1, 2, 5, 10, 20) if (max_ - min_) / (finest * n) <= self._most
        )
        steps = range(int(np.ceil(min_ / spacing)), int(np.floor(max_ / spacing)) + 1)
        return [float(step * spacing) for step in steps]


class PlotPanel(Vertical):
    """Labels and legend are drawn here: the library reads them as markup, and covers data."""

    _wanted: Plot | None = None
    _drawn: object = None

    def compose(self) -> ComposeResult:
        self._canvas = PlotWidget(allow_pan_and_zoom=False)
        self._canvas.can_focus = False
        self._legend = LinesView()
        yield self._canvas
        yield self._legend

    def on_mount(self) -> None:
        self._canvas.margin_top = 0
        self._canvas.margin_bottom = TICK_ROWS
        self._canvas.margin_left = TICK_COLUMNS
        self.set_interval(REDRAW_S, self._redraw)

    def show(self, plot: Plot) -> None:
        self._wanted = plot

    def _redraw(self) -> None:
        plot, theme = self._wanted, self.app.current_theme
        picture = (plot, theme.name, self.size, self._canvas.size)
        if plot is None or picture == self._drawn or not self._canvas.size:
            return
        self._drawn = picture
        x_range, y_range = _ranges(plot)
        plot = self._with_overlaps(plot, x_range, y_range)
        colours = _colours(plot, theme)
        self.border_title = words(plot.y_label[:1].upper() + plot.y_label[1:])
        samples = {series.label: _sample(series, colour) for series, colour in colours}
        legend = flow(samples.values(), self.size.width)
        if self.size.height - 1 - len(legend) < LEAST_CANVAS_ROWS:
            legend = []  # alarms have taken the room, and a flattened plot would mislead
        self._legend.show([words(plot.x_label, QUIET).right(self.size.width), *legend])

        canvas = self._canvas
        canvas.clear()
        canvas.set_xlimits(*x_range)
        canvas.set_ylimits(*y_range)
        canvas.set_xticks(None if any(any(series.x) for series in plot.series) else [0])
        canvas.set_x_formatter(_Axis(canvas.size.width // 8))
        canvas.set_y_formatter(_Axis(min(canvas.size.height // 2, 7)))
        for series, colour in sorted(colours, key=lambda pair: DRAWING_ORDER.index(pair[0].style)):
            if series.y:
                self._draw(series, colour, x_range, y_range)
        canvas.refresh(layout=True)  # the only time that it fits its canvases to its size

    def _with_overlaps(self, plot: Plot, x_range: Range, y_range: Range) -> Plot:
        """A symmetrical boat puts both sides in the same cells, where one would hide the other."""
        columns, rows = self._canvas.size
        inside_frame = Region(1, 1, columns - TICK_COLUMNS - 2, rows - TICK_ROWS - 2)
        markers: dict[tuple[int, int], str] = {}
        overlaps = []
        for series in plot.series:
            if series.style != "points":
                continue
            for x, y in zip(series.x, series.y, strict=True):
                cell = map_coordinate_to_pixel(x, y, *x_range, *y_range, region=inside_frame)
                if markers.setdefault(cell, series.marker) != series.marker:
                    overlaps.append((x, y))
        if not overlaps:
            return plot
        xs, ys = zip(*overlaps, strict=True)
        both = Series(label="both", style="points", x=xs, y=ys, marker="*")
        return plot.model_copy(update={"series": (*plot.series, both)})

    def _draw(self, series: Series, colour: str, x_range: Range, y_range: Range) -> None:
        canvas = self._canvas
        columns = np.linspace(*x_range, canvas.size.width)
        if series.style == "limit":
            levels = np.full_like(columns, series.y[0])
            canvas.scatter(columns, levels, marker=SAMPLES["limit"], marker_style=colour)
        elif series.style == "band":
            rows = np.linspace(*y_range, 2 * canvas.size.height)
            x, y = _band_cells(series, columns, rows)
            canvas.scatter(x, y, marker=SAMPLES["band"], marker_style=colour)
        elif series.style == "line":
            canvas.plot(series.x, series.y, line_style=colour, hires_mode=HiResMode.BRAILLE)
        else:
            canvas.scatter(series.x, series.y, _marker(series), marker_style=f"bold {colour}")


def _marker(series: Series) -> str:
    return SAMPLES.get(series.style) or plain(series.marker)[:1] or "o"


def _sample(series: Series, colour: str) -> Content:
    mark = _marker(series) * (2 if series.style in SAMPLES else 1)
    return words(mark, f"bold {colour}") + words(f" {series.label}")


def _colours(plot: Plot, theme: Theme) -> list[tuple[Series, str]]:
    fixed = {
        "band": theme.variables["frame"],
        "limit": theme.error,
        "line": theme.primary,
        "next": theme.warning,
    }
    for_points = [theme.success, theme.accent, theme.foreground]
    pairs = []
    for series in plot.series:
        if series.style == "points":
            pairs.append((series, str(for_points[0])))
            for_points = [*for_points[1:], for_points[0]]
        else:
            pairs.append((series, str(fixed[series.style])))
    return pairs


def _ranges(plot: Plot) -> tuple[Range, Range]:
    """A band is left out of the height: near a capsize it would flatten all else."""
    xs = [x for series in plot.series if series.style != "limit" for x in series.x]
    ys = [y for series in plot.series if series.style != "band" for y in series.y]
    x_range = _padded([0, *xs] if any(xs) else [0, 1], 1)
    return x_range, _padded(ys if len(set(ys)) > 1 else [0, *ys], LEAST_TRACE_DEG)


def _padded(values: list[float], least_span: float) -> Range:
    low, high = min(values), max(values)
    padding = max((high - low) * PADDING, (least_span - (high - low)) / 2)
    return low - padding, high + padding


def _band_cells(
    series: Series, columns: np.ndarray, rows: np.ndarray
) -> tuple[list[float], list[float]]:
    edges = sorted(zip(series.x, series.y, series.y_high, strict=False))
    if not edges:
        return [], []
    along, lows, highs = zip(*edges, strict=True)
    cells = [
        (x, y)
        for x in (*along, *columns[(columns > along[0]) & (columns < along[-1])])
        for y in rows[(rows >= np.interp(x, along, lows)) & (rows <= np.interp(x, along, highs))]
    ]
    return [x for x, _ in cells], [y for _, y in cells]
