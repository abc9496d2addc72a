"""The boat from above, with her crew areas and the places where weights stood."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from daq.report.blocks import Drawing, Label, Line, Point
from daq.report.charts import COLOURS, GREY, PALE, RED, WIDTH_MM, outline, round_ticks
from protocols.boat.boat import Boat
from protocols.offset_load.placement import SPACING_M
from protocols.particulars import SIDES, Side

_MARGIN_MM = 8
_GREATEST_BEAM_MM = 50
# A boat file has no lines plan. Shares of the length and of the half beam:
_OUTLINE = (
    *((0, 0.94), (0.15, 1), (0.6, 1), (0.68, 0.975), (0.75, 0.91), (0.81, 0.81)),
    *((0.87, 0.65), (0.92, 0.46), (0.96, 0.26), (1, 0)),
)

Spot = tuple[Side, float, float]  # side, station and lever


@dataclass(frozen=True)
class _Scale:
    mm_per_m: float
    stern_mm: float
    centreline_mm: float

    def __call__(self, side: Side, station_m: float, lever_m: float) -> Point:
        across_m = lever_m if side == "starboard" else -lever_m
        return (
            self.stern_mm + station_m * self.mm_per_m,
            self.centreline_mm + across_m * self.mm_per_m,
        )


def plan(boat: Boat, spots: Mapping[Spot, int], purpose: str) -> Drawing:
    length_m, half_beam_m = boat.hull_length_m, boat.hull_beam_m / 2
    stations_m = [0, length_m, *(station_m for _, station_m, _ in spots)]
    stations_m += [end for area in boat.crew_areas for end in (area.aft_m, area.forward_m)]
    span_m = max(stations_m) - min(stations_m)
    mm_per_m = min((WIDTH_MM - 3 * _MARGIN_MM) / span_m, _GREATEST_BEAM_MM / boat.hull_beam_m)
    at = _Scale(
        mm_per_m,
        stern_mm=(WIDTH_MM - (max(stations_m) + min(stations_m)) * mm_per_m) / 2,
        centreline_mm=_MARGIN_MM / 2 + half_beam_m * mm_per_m,
    )
    port, starboard = (
        [at(side, along * length_m, out * half_beam_m) for along, out in _OUTLINE] for side in SIDES
    )
    shapes: list[Line | Label] = [Line(port + starboard[::-1], width_pt=1, fill="#ffffff")]
    shapes += sorted(_crew_areas(boat, at), key=lambda shape: isinstance(shape, Label))
    shapes.append(Line([at("port", 0, 0), at("port", length_m, 0)], GREY, 0.4, "dash-dotted"))
    for side in SIDES:
        shapes.append(Label(at(side, length_m, 0.9 * half_beam_m), side, "right", GREY))
    radius_mm = min(SPACING_M / 2 * mm_per_m, 2.3)
    for spot, number in spots.items():
        colour = COLOURS[SIDES.index(spot[0])]
        shapes.append(Line(outline(at(*spot), radius_mm), "#ffffff", 0.3, fill=colour))
        shapes.append(Label(at(*spot), str(number), colour="#ffffff", size_pt=3.4 * radius_mm))
    ruler_mm = at.centreline_mm + half_beam_m * mm_per_m + 4
    shapes += _ruler(length_m, at, ruler_mm)
    caption = (
        f"Where the weights stood {purpose}, to scale, in metres from the stern. The numbers are "
        "the places in the table of steps. Crew areas are shaded. The hull's outline is schematic."
    )
    return Drawing(WIDTH_MM, ruler_mm + 6, caption, shapes)


def _crew_areas(boat: Boat, at: _Scale) -> Iterator[Line | Label]:
    for area in boat.crew_areas:
        barred = area.max_persons == 0
        sides = [side for side in SIDES if area.side in (side, "both")]
        for side in sides:
            corners = [
                at(side, area.aft_m, area.inner_edge_m),
                at(side, area.aft_m, area.edge_m),
                at(side, area.forward_m, area.edge_m),
                at(side, area.forward_m, area.inner_edge_m),
            ]
            yield Line(corners, RED if barred else GREY, 0.3, fill="#f6dede" if barred else PALE)
        x, y = at(sides[0], area.aft_m, area.inner_edge_m)
        yield Label((x + 1, y + 1.8), area.name + ": no access" * barred, "left", GREY, 7)


def _ruler(length_m: float, at: _Scale, y: float) -> Iterator[Line | Label]:
    yield Line([(at("port", end_m, 0)[0], y) for end_m in (0, length_m)], GREY, 0.4)
    for station_m in round_ticks([length_m]):
        if station_m <= length_m:
            x = at("port", station_m, 0)[0]
            yield Line([(x, y), (x, y + 1)], GREY, 0.4)
            yield Label((x, y + 3), f"{station_m:g}", colour=GREY)
