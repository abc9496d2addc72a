"""Where a set of weights may stand, and where it should (B.3.3.3 a) and c), B.3.1.7)."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import cos, dist, inf, radians, sin

from protocols.boat.boat import Boat
from protocols.boat.crew_area import CrewArea
from protocols.errors import InputError
from protocols.offset_load.load import Place
from protocols.particulars import Side

EDGE_CLEARANCE_M = 0.2
SPACING_M = 0.5
NARROW_DECK_M = 0.4
TAPE_M = 0.005  # a figure typed to the centimetre is not a wrong placement
NOTICEABLY_INBOARD_M = 0.05
TYPICAL_HEEL_RAD = radians(15)  # at which a place's height is weighed against its lever


def areas_on(boat: Boat, side: Side) -> list[CrewArea]:
    return [area for area in boat.crew_areas if area.side in (side, "both")]


def _is_narrow_side_deck(area: CrewArea) -> bool:
    return area.inner_edge_m > 0 and area.edge_m - area.inner_edge_m < NARROW_DECK_M - TAPE_M


def _outermost_lever_m(area: CrewArea) -> float:
    if _is_narrow_side_deck(area):
        return (area.edge_m + area.inner_edge_m) / 2
    return area.edge_m - EDGE_CLEARANCE_M


def heeling_arm_m(lever_m: float, height_m: float) -> float:
    return lever_m * cos(TYPICAL_HEEL_RAD) + height_m * sin(TYPICAL_HEEL_RAD)


def _position(place: Place) -> tuple[float, float, float]:
    return place.lever_m, place.station_m or 0, place.height_m


def _fault(
    areas: Sequence[CrewArea], area: CrewArea, place: Place, others: Sequence[Place]
) -> str | None:
    outermost_m = _outermost_lever_m(area)
    if _is_narrow_side_deck(area) and abs(place.lever_m - outermost_m) > TAPE_M:
        return f"The {area.name} is narrow: weights go at mid-width, {outermost_m:.2f} m out."
    if place.lever_m > outermost_m + TAPE_M:
        return f"That is under 200 mm from the {area.name}'s edge. Use {outermost_m:.2f} m."
    for number, other in enumerate(others, start=1):
        if dist(_position(place), _position(other)) < SPACING_M - TAPE_M:
            return f"That is under 500 mm from set {number}. Move it along the boat."

    level = [each for each in areas if each.level_name == area.level_name]
    allowed = min((a.max_persons for a in level if a.max_persons is not None), default=None)
    present = sum(other.area in {each.name for each in level} for other in others)
    if allowed is not None and present >= allowed:
        return f"The {area.level_name} takes {allowed} persons at most. Use another area."
    return None


def locate(boat: Boat, side: Side, place: Place, others: Sequence[Place]) -> Place:
    """The place with its area named. Raises InputError where the rules forbid it."""
    if not boat.crew_areas or place.station_m is None:
        return place
    around = [
        area
        for area in areas_on(boat, side)
        if area.aft_m - TAPE_M <= place.station_m <= area.forward_m + TAPE_M
        and area.inner_edge_m - TAPE_M <= place.lever_m <= area.edge_m + TAPE_M
    ]
    if not around:
        raise InputError(f"That is outside the {side} crew area that the boat file gives.")
    area = min(around, key=lambda area: abs(area.height_m - place.height_m))
    if fault := _fault(boat.crew_areas, area, place, others):
        raise InputError(fault)
    return place.model_copy(update={"area": area.name})


def is_free(boat: Boat, side: Side, place: Place, others: Sequence[Place]) -> bool:
    try:
        locate(boat, side, place, others)
    except InputError:
        return False
    return True


def doubt_about(boat: Boat, side: Side, place: Place, others: Sequence[Place]) -> str | None:
    """A place too far inboard flatters the boat."""
    for best in free_places(boat, side, others):
        if best.area == place.area and place.lever_m < best.lever_m - NOTICEABLY_INBOARD_M:
            return f"A set stands {place.lever_m:.2f} m out where {best.lever_m:.2f} m is free."
    if not boat.crew_areas and place.lever_m < boat.hull_beam_m / 4:
        return f"A set stands only {place.lever_m:.2f} m out, under a quarter of the beam."
    return None


def free_places(
    boat: Boat, side: Side, others: Sequence[Place], near_station_m: float | None = None
) -> list[Place]:
    """The outermost free place of each area, the one likely to heel the boat most first."""
    return _free_places(boat.crew_areas, side, others, near_station_m)


def _free_places(
    areas: Sequence[CrewArea],
    side: Side,
    others: Sequence[Place],
    near_station_m: float | None = None,
) -> list[Place]:
    best = []
    for area in (area for area in areas if area.side in (side, "both")):
        places = _places_in(area, near_station_m)
        free = (place for place in places if _fault(areas, area, place, others) is None)
        if place := next(free, None):
            best.append(place)
    return sorted(best, key=lambda p: heeling_arm_m(p.lever_m, p.height_m), reverse=True)


def best_places(boat: Boat, side: Side, count: int) -> list[Place]:
    """In the order of their use. There are fewer where the crew area has no room."""
    return list(_best_places(boat.crew_areas, side, max(count, boat.crew_limit + 1))[:count])


@lru_cache(maxsize=16)
def _best_places(areas: tuple[CrewArea, ...], side: Side, count: int) -> tuple[Place, ...]:
    """Kept, since every step is held against them at every answer."""
    places: list[Place] = []
    while len(places) < count and (free := _free_places(areas, side, places)):
        places.append(free[0])
    return tuple(places)


def aftmost_station_m(area: CrewArea) -> float:
    """Clear of its aft end, as far as that costs no place in the row."""
    spare_m = round(area.forward_m - area.aft_m, 3) % SPACING_M
    return round(area.aft_m + min(EDGE_CLEARANCE_M, spare_m), 3)


def _places_in(area: CrewArea, near_station_m: float | None) -> Iterator[Place]:
    """Row by row from the edge inwards, and in each row outwards from the station."""
    # In line with the places of step i), so that fewer sets have to be moved then.
    aftmost_m = aftmost_station_m(area)
    middle_m = (area.aft_m + area.forward_m) / 2
    start_m = aftmost_m + SPACING_M * round((middle_m - aftmost_m) / SPACING_M)
    if near_station_m is not None:
        start_m = min(max(near_station_m, area.aft_m), area.forward_m)
    reach = int((area.forward_m - area.aft_m) / SPACING_M) + 1
    offsets_m = sorted((n * SPACING_M for n in range(-reach, reach + 1)), key=abs)
    stations_m = [round(start_m + offset_m, 3) for offset_m in offsets_m]

    lever_m = round(_outermost_lever_m(area), 3)
    while lever_m >= area.inner_edge_m:
        for station_m in stations_m:
            if area.aft_m <= station_m <= area.forward_m:
                yield Place(
                    lever_m=lever_m, height_m=area.height_m, station_m=station_m, area=area.name
                )
        lever_m = round(lever_m - SPACING_M, 3)


def crowd_around(boat: Boat, side: Side, count: int, station_m: float) -> list[Place]:
    """Places for step i): as far out as they go, and as near to one station."""
    # A row that begins at the aft end of its area can hold one set more.
    for start_m in (station_m, -inf):
        places: list[Place] = []
        while len(places) < count and (free := free_places(boat, side, places, start_m)):
            places.append(free[0])
        if len(places) == count:
            return places
    raise InputError(f"The {side} crew area has no room for {count} sets 500 mm apart.")


def nearest_order(places: Sequence[Place], now: Sequence[Place]) -> list[Place]:
    """The places, in such an order that a set which stands on one already stays there."""
    free = [place for place in places if place not in now[: len(places)]]
    kept = [place if place in places else None for place in now[: len(places)]]
    return [place or free.pop(0) for place in kept] + free
