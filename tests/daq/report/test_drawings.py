"""What text cannot show: that marks stand where they should."""

import pytest

from daq.report.blocks import Label
from daq.report.charts import chart, round_ticks
from daq.report.plan import plan
from daq.report.traces import averaged, thinned
from protocols.procedure.display import Plot, Series
from tests.boats import boat


def labels_of(drawing, **style):
    return {
        shape.text: shape.at
        for shape in drawing.shapes
        if isinstance(shape, Label) and all(getattr(shape, k) == v for k, v in style.items())
    }


@pytest.mark.parametrize(
    ("values", "ticks"),
    [
        ([0.1, 0.55], [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]),
        ([-45, 45], [-60, -40, -20, 0, 20, 40, 60]),
        ([1, 2], [0, 1, 2, 3]),
        ([0], [0, 1]),
    ],
)
def test_ticks_are_round_and_span_the_values(values, ticks):
    assert round_ticks(values) == ticks


def test_a_line_passes_through_its_values_on_the_axes():
    series = Series(label="a", style="line", x=(0, 300), y=(-2, 4))
    (drawing,) = chart(Plot(x_label="x", y_label="y", series=(series,)), "")
    x, y = labels_of(drawing, anchor="center"), labels_of(drawing, anchor="right")
    expected = [(x["0"][0], y["−2"][1]), (x["300"][0], y["4"][1])]
    assert expected in [getattr(shape, "points", None) for shape in drawing.shapes]
    assert y["4"][1] < y["−2"][1]


def test_the_plan_is_to_scale_with_port_above_a_bow_on_the_right():
    drawing = plan(boat(), {("port", 2, 1): 71, ("starboard", 4, 1): 72}, "")
    at = labels_of(drawing)
    assert (at["71"][0], at["72"][0]) == (at["2"][0], at["4"][0])
    assert at["72"][1] - at["71"][1] == pytest.approx(at["4"][0] - at["2"][0])
    assert at["4"][0] > at["2"][0]


def test_thinning_keeps_a_lone_peak():
    trace = [(n / 50, 40 if n == 7777 else 1) for n in range(15000)]
    assert len(thinned(trace)) <= 400
    assert (7777 / 50, 40) in thinned(trace)


def test_averaging_leaves_out_the_short_last_bin():
    assert averaged([(0, 1), (1, 3), (2, 5), (3, 9), (4, 0)], 2) == [(0.5, 2), (2.5, 7)]
