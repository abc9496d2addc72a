"""The measurements of an offset-load test: what worksheet 5 of ISO 12217-1 asks for."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from daq.report.blocks import Block, Cell, Facts, Heading, Table, Text
from daq.report.charts import chart
from daq.report.dossier import Performed
from daq.report.plan import Spot, plan
from daq.report.steps import column_title, step_cell, step_remarks
from daq.report.traces import whole_test_trace
from daq.report.words import amount, digits, sentence
from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.offset_load import preparation
from protocols.offset_load.limits import Limits, limits_for
from protocols.offset_load.load import Load, Place
from protocols.offset_load.progress import Progress, least_freeboard_m
from protocols.offset_load.step import Step, with_declarations
from protocols.particulars import SIDES
from protocols.procedure.display import Plot, Series
from protocols.procedure.zeroing import list_deg
from protocols.results import holds

_PHASES = {"heel": "for stability", "freeboard": "for least freeboard"}


def measurements(test: Performed) -> Iterator[Block]:
    limits = limits_for(with_declarations(test.boat, test.steps))
    situation = test.situation
    loads = [each.load for each in Progress(situation).measured] if situation else []
    spots = _numbered_spots(loads)
    boat = preparation.declared_boat(situation) if situation else test.boat

    yield Heading("Sides and crew area")
    yield Facts(list(_circumstances(test, limits, boat)))
    if boat.crew_areas:
        yield _crew_area_table(boat)
    if not test.steps:
        return
    if not spots:
        yield Text("There is no plan: how far forward the weights stood was not recorded.")
    yield Heading("Plots")
    yield from _plots(limits, test.steps)
    yield from whole_test_trace(test)

    numbered = list(enumerate(test.steps, start=1))
    by_phase = sorted(numbered, key=lambda each: each[1].phase != "heel")
    drawn: set[Spot] = set()
    for phase, group in groupby(by_phase, key=lambda each: each[1].phase):
        yield Heading(f"Steps {_PHASES[phase]}")
        own = _spots_of([load for load in loads if load.phase == phase])
        if not drawn.issuperset(own):
            drawn.update(own)
            yield plan(boat, {spot: spots[spot] for spot in own}, _PHASES[phase])
        yield _steps_table(limits, list(group), loads, spots)
    yield from step_remarks(numbered)
    if loads:
        yield Heading("Test weights at the greatest load on each side")
        yield _weights_table(loads, spots)


def _spot(load: Load, place: Place) -> Spot | None:
    if place.station_m is None:
        return None
    return load.side, round(place.station_m, 2), round(place.lever_m, 2)


def _spots_of(loads: Sequence[Load]) -> list[Spot]:
    """Port first, and from the stern forwards."""
    return sorted({spot for load in loads for place in load.places if (spot := _spot(load, place))})


def _numbered_spots(loads: Sequence[Load]) -> dict[Spot, int]:
    by_phase = ([load for load in loads if load.phase == phase] for phase in _PHASES)
    spots = dict.fromkeys(spot for own in by_phase for spot in _spots_of(own))
    return {spot: number for number, spot in enumerate(spots, start=1)}


def _place_number(load: Load, place: Place, spots: dict[Spot, int]) -> str:
    spot = _spot(load, place)
    return str(spots[spot]) if spot else "–"


def _circumstances(test: Performed, limits: Limits, boat: Boat) -> Iterator[tuple[str, Cell]]:
    found_deg = list_deg(test.situation) if test.situation else None
    if found_deg is None:
        yield "List at rest", "Not recorded"
    else:
        towards = f" to {'starboard' if found_deg > 0 else 'port'}" if found_deg else ""
        yield "List at rest", amount(abs(found_deg), "deg") + towards
    sides = [side for side in SIDES if any(s.side == side and not s.is_at_rest for s in test.steps)]
    yield "Sides tested", sentence(" and ".join(sides) or "none")
    if limits.one_side_will_do:
        yield "Why one side is the worse", limits.boat.one_side_reason or ""
    for step in test.steps:
        if step.ends_side:
            yield f"Ended at {step.where}", step.ended
        if step.drained is not None:
            yield f"Drains, {step.where}", f"Water {'ran out again' if step.drained else 'stayed'}"
    lopsided = [f"{a.name} ({a.side} only)" for a in boat.crew_areas if a.side != "both"]
    alike = "Alike on both sides" if boat.crew_areas else "Not given"
    if boat.crew_areas != test.boat.crew_areas:
        alike = "Measured on the dock, and taken as alike on both sides"
    yield "Crew area", f"Asymmetric: {', '.join(lopsided)}" if lopsided else alike
    at_rest_m = {step.side: step.freeboard_m for step in test.steps if step.is_at_rest}
    if test.situation:
        at_rest_m = {side: preparation.obvious_at_rest_m(test.situation, side) for side in SIDES}
    freeboards = [f"{amount(m, 'm')} to {side}" for side, m in at_rest_m.items() if m is not None]
    yield "Freeboard at rest", ", ".join(freeboards) or "Not recorded"


def _crew_area_table(boat: Boat) -> Table:
    persons = {None: "no limit", 0: "no access"}
    rows = [
        (
            Text(area.name, note=f"on {area.level}" if area.level else ""),
            area.side,
            f"{area.aft_m:.2f} to {area.forward_m:.2f}",
            f"{area.inner_edge_m:.2f} to {area.edge_m:.2f}",
            f"{area.height_m:.2f}",
            persons.get(area.max_persons, f"at most {area.max_persons}"),
        )
        for area in boat.crew_areas
    ]
    headers = ("Area", "Side", "From the stern, m", "Off centre, m", "Height, m", "Persons")
    return Table(headers, "wlrrrl", rows)


def _judged(step: Step, key: str, limits: Limits) -> Cell:
    cell, value = step_cell(step, key), getattr(step, key)
    limit = limits.heel.value if key == "heel_deg" else limits.freeboard.value
    if value is None or limit is None:
        return cell
    has_held = holds(abs(value), "<", limit) if key == "heel_deg" else holds(value, ">", limit)
    return cell if has_held else Text(cell, "fail", "breach")


def _steps_table(
    limits: Limits, steps: Sequence[tuple[int, Step]], loads: Sequence[Load], spots: dict[Spot, int]
) -> Table:
    keys = ["heel_deg", "freeboard_m"] + ["hidden_freeboard_m"] * limits.has_hidden_openings
    rows = []
    for number, step in steps:
        side = Text(step.side, "fail", step.event) if step.event else step.side
        row: list[Cell] = [str(number), side]
        if spots:
            load = loads[number - 1]
            row.append(", ".join(_place_number(load, place, spots) for place in load.places))
        row += [step_cell(step, "total_mass_kg"), digits(step.lever_m, "m")]
        row += [digits(step.moment_kgm, "kg·m"), *(_judged(step, key, limits) for key in keys)]
        rows.append(row)
    titles = map(column_title, ("total_mass_kg", "lever_m", "moment_kgm", *keys))
    headers = ["Step", "Side", *["Places"] * bool(spots), *titles]
    return Table(headers, "ll" + "w" * bool(spots) + "r" * (3 + len(keys)), rows)


def _weights_table(loads: Sequence[Load], spots: dict[Spot, int]) -> Table:
    rows = []
    for side in SIDES:
        own = [load for load in loads if (load.phase, load.side) == ("heel", side)]
        if not own:
            continue
        load = max(own, key=lambda each: each.total_kg)
        for weights in load.sets:
            place = weights.place
            rows.append(
                (
                    _place_number(load, place, spots),
                    side,
                    place.area or "–",
                    "person" if weights.person else "weights",
                    *(digits(m, "m") for m in (place.station_m, place.lever_m, place.height_m)),
                    *(digits(kg, "kg") for kg in (weights.set_kg, weights.top_up_kg)),
                )
            )
    titles = map(column_title, ("from_the_stern_m", "lever_m", "height_m", "mass_kg", "top-up_kg"))
    return Table(("Place", "Side", "Area", "Kind", *titles), "llwlrrrrr", rows)


def _plots(limits: Limits, steps: Sequence[Step]) -> Iterator[Block]:
    yield from chart(
        _plot(steps, [step.heel_deg for step in steps], "heel, deg", limits.heel),
        "Heel from upright, towards the weights, at each step.",
    )
    freeboards_m = [least_freeboard_m(step) for step in steps]
    yield from chart(
        _plot(steps, freeboards_m, "freeboard, m", limits.freeboard),
        "The least freeboard to any flood point, at each step.",
        height_mm=48,
    )


def _plot(
    steps: Sequence[Step], values: Sequence[float | None], y_label: str, limit: Figure
) -> Plot:
    series = []
    for phase in _PHASES:
        for side in SIDES:
            points = [
                (step.moment_kgm, value)
                for step, value in zip(steps, values, strict=True)
                if (step.phase, step.side) == (phase, side) and value is not None
            ]
            label = side if phase == "heel" else f"{side}, step i)"
            x, y = tuple(x for x, _ in points), tuple(y for _, y in points)
            series.append(Series(label=label, style="points", x=x, y=y))
    if limit.value is not None:
        label = f"limit, {amount(limit.value, limit.unit)}"
        series.append(Series(label=label, style="limit", y=(limit.value,)))
    return Plot(x_label="heeling moment, kg·m", y_label=y_label, series=tuple(series))
