"""The measurements of a flotation test: what worksheet 10 of ISO 12217-1 asks for."""

from collections.abc import Iterator, Sequence

from daq.report.blocks import Block, Cell, Facts, Heading, Table, Text
from daq.report.charts import chart
from daq.report.checks import verdict_cell
from daq.report.dossier import Performed
from daq.report.steps import step_cell, step_remarks
from daq.report.traces import averaged, heel_before, in_minutes, thinned
from daq.report.words import amount, digits, sentence, stated
from protocols.boat.boat import Boat
from protocols.flotation.findings import CHECKLIST, limits_with, trial
from protocols.flotation.limits import Limits
from protocols.flotation.progress import Progress
from protocols.flotation.step import Step, share_above_water, whole_gunwale_m
from protocols.flotation.weights import coefficient
from protocols.procedure.display import Plot, Series

_MOST_ACROSS = 5
_SETTLED_AFTER_S = 60
_MEAN_OVER_S = 15
_ROWS = {
    "mass_kg": "Mass as weighed, kg",
    "lever_m": "Lever, m",
    "equalized": "Water levels equalized",
    "hold_s": "Held under for, s",
    "wait_s": "Release to reading, s",
    "earlier_heel_deg": "Heel at first look, deg",
    "heel_deg": "Heel, deg",
    "trim_deg": "Trim, deg",
    "stern_freeboard_m": "Stern freeboard, m",
    "above_water_m": "Gunwale above water, m",
    "level": "Judged about level",
    "headroom": "Headroom kept",
    "persons_dry": "Persons clear of the water",
    "can_be_bailed": "Can be bailed",
    "still_moving": "Seen to be still moving",
    "event": "Event",
}


def measurements(test: Performed) -> Iterator[Block]:
    limits = limits_with(test.boat, test.steps)
    yield Heading("Condition of the boat")
    yield Facts(list(_condition(test.boat, test.steps)))
    yield _checklist(test.steps)
    swampings = list(enumerate((step for step in test.steps if step.run), start=1))
    for start in range(0, len(swampings), _MOST_ACROSS):
        yield Heading("Swampings" + ", continued" * bool(start))
        yield _swampings_table(limits, swampings[start : start + _MOST_ACROSS])
    yield from step_remarks(swampings)
    yield from _heel_against_time(test, limits)


def _condition(boat: Boat, steps: Sequence[Step]) -> Iterator[tuple[str, Cell]]:
    engine = boat.engine
    if engine is None or engine.kind == "none":
        yield "Engine", "None" if engine else "Not given"
    else:
        power = f", {amount(engine.power_kw, 'kW')} in all" if engine.power_kw else ""
        yield "Engine", f"{engine.count} × {engine.fuel} {engine.kind}{power}"
    fitted = [amount(s.mass_kg, "kg") for s in steps if s.item == "engine" and s.mass_kg]
    yield "Mass fitted in its place", ", ".join(fitted) or "Not recorded"
    opened = [stated(s.count) for s in steps if s.item == "chambers" and s.count is not None]
    yield "Air chambers opened", ", ".join(opened) or "Not recorded"
    materials = dict.fromkeys(step.material for step in steps if step.run and step.material)
    factors = [f"{material}, factor d = {coefficient(material):.4g}" for material in materials]
    yield "Test weights", sentence("; ".join(factors)) or "Not recorded"


def _checklist(steps: Sequence[Step]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for item, (words, letter) in CHECKLIST.items():
        own = [step for step in steps if step.item == item]
        done = [stated(s.done) + " (no outboard)" * s.without_outboard for s in own]
        notes = " ".join(step.note for step in own if step.note)
        rows.append((Text(sentence(words), note=notes), letter, ", ".join(done) or "not recorded"))
    return Table(("Made ready", "Item", "Done"), "wll", rows)


def _short_title(step: Step) -> str:
    words = (step.position or step.phase).replace("-", " ")
    return words + ", no outboard" * step.without_outboard


def _swampings_table(limits: Limits, swampings: Sequence[tuple[int, Step]]) -> Table:
    steps = [step for _, step in swampings]
    rows: list[list[Cell]] = [
        ["Weights", *(f"{s.material}, in {s.weighed_in}" if s.material else "–" for s in steps)],
        ["Dry mass, kg", *(digits(step.dry_kg, "kg") for step in steps)],
    ]
    rows += [
        [label, *(step_cell(step, key) for step in steps)]
        for key, label in _ROWS.items()
        if any(getattr(step, key) is not None for step in steps)
    ]
    shares = [_share_dry(limits.boat, step) for step in steps]
    if any(step.phase != "stability" for step in steps):
        rows.append(["Share above water", *shares])
    rows.append(["Verdict", *(verdict_cell(trial(limits, step).verdict) for step in steps)])
    titles = (f"Step {number}\n{sentence(_short_title(step))}" for number, step in swampings)
    caption = (
        "A step named by a position is for swamped stability, with the weight there. Heel is "
        "positive to starboard, and trim with the bow up."
    )
    return Table(["", *titles], "l" + "w" * len(steps), rows, caption)


def _share_dry(boat: Boat, step: Step) -> str:
    percent = share_above_water(boat, step)[0]
    if percent is None or step.phase == "stability":
        return "–"
    return f"{amount(percent, '%')} of {amount(whole_gunwale_m(boat, step), 'm')}"


def _heel_against_time(test: Performed, limits: Limits) -> Iterator[Block]:
    if test.recorded is None or test.situation is None:
        return
    whole, settled = [], []
    for number, (answer, step) in enumerate(Progress(test.situation).swampings, start=1):
        released_s = answer.context.get("released_s")
        if released_s is None:
            continue
        label = f"{number} {sentence(_short_title(step))}"
        for trace in heel_before(test.recorded, answer, released_s):
            whole.append(in_minutes(label, thinned(trace), released_s))
            late = [point for point in trace if point[0] >= released_s + _SETTLED_AFTER_S]
            settled.append(in_minutes(label, averaged(late, _MEAN_OVER_S), released_s))
    if (limit_deg := limits.heel.value) is not None:
        label = f"limit, {amount(limit_deg, 'deg')}"
        whole += [Series(label=label, style="limit", y=(y,)) for y in (limit_deg, -limit_deg)]
    captions = (
        "Heel of the swamped boat, positive to starboard. A line breaks where data is missing.",
        f"After the first minute, enlarged, as means over {_MEAN_OVER_S} s. A lasting slope is a "
        "boat that has not come to rest.",
    )
    for series, caption in zip((whole, settled), captions, strict=True):
        plot = Plot(x_label="minutes after release", y_label="heel, deg", series=tuple(series))
        yield from chart(plot, caption, height_mm=50)
