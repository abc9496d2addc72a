"""Heel against time, from the samples of a recording."""

from collections.abc import Iterator
from itertools import groupby
from math import ceil
from statistics import fmean

from daq.report.blocks import Block
from daq.report.charts import chart
from daq.report.dossier import Performed, Recorded
from protocols.procedure.display import Plot, Series
from protocols.procedure.journal import Answer
from protocols.procedure.zeroing import zeros

_MOST_BINS = 200  # for each step
Trace = list[tuple[float, float]]


def heel_before(recorded: Recorded, answer: Answer, from_s: float) -> list[Trace]:
    """Unbroken stretches up to an answer, by the zero then in force. No line spans a gap."""
    zero = zeros(recorded.journal_before(answer)).get("heel")
    channels = recorded.setup_at(answer).rig.channels()
    channel = next((channel for channel in channels if channel.role == "heel"), None)
    if zero is None or channel is None:
        return []
    stretches: list[Trace] = []
    for sample in recorded.recording.samples(max(from_s, zero.taken_s), answer.time_s):
        is_heel = (sample.sensor, sample.quantity) == (channel.sensor, channel.quantity)
        if not is_heel or sample.value is None:
            continue
        if not stretches or sample.time_s - stretches[-1][-1][0] > channel.stale_after_s:
            stretches.append([])
        stretches[-1].append((sample.time_s, zero.apply(channel.convert(sample.value))))
    return stretches


def thinned(trace: Trace) -> Trace:
    """The least and greatest of each bin, so that no peak is lost."""
    size = ceil(len(trace) / _MOST_BINS)
    kept: Trace = []
    for start in range(0, len(trace), size):
        by_value = sorted(trace[start : start + size], key=lambda point: point[1])
        kept += sorted({by_value[0], by_value[-1]})
    return kept


def averaged(trace: Trace, over_s: float) -> Trace:
    """The last bin is left out: it is short, and part of a roll would look like a trend."""
    by_bin = groupby(trace, lambda point: (point[0] - trace[0][0]) // over_s)
    bins = [list(points) for _, points in by_bin][:-1]
    return [(fmean(t for t, _ in points), fmean(v for _, v in points)) for points in bins]


def in_minutes(label: str, trace: Trace, origin_s: float = 0) -> Series:
    minutes = tuple((time_s - origin_s) / 60 for time_s, _ in trace)
    return Series(label=label, style="line", x=minutes, y=tuple(value for _, value in trace))


def whole_test_trace(test: Performed) -> Iterator[Block]:
    """Nothing, for a test in which no heel came from a sensor."""
    if test.recorded is None:
        return
    own = [a for a in test.recorded.journal.all_answers if a.test == test.procedure.name]
    steps = [answer for answer in own if answer.kind == "step"]
    if not any(r.role == "heel" for answer in steps for r in answer.readings.values()):
        return
    origin_s = from_s = own[0].time_s
    series = []
    for answer in steps:
        traces = heel_before(test.recorded, answer, from_s)
        series += [in_minutes("inclinometer", thinned(trace), origin_s) for trace in traces]
        from_s = answer.time_s
    yield from chart(
        Plot(x_label="minutes into the test", y_label="heel, deg", series=tuple(series)),
        "Heel throughout the test, positive to starboard. The line breaks where data is missing.",
        height_mm=48,
    )
