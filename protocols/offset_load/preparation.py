"""What the operator has declared before the first weight, read from the journal."""

from protocols.boat.boat import Boat
from protocols.boat.crew_area import CrewArea
from protocols.offset_load.flood_points import topsides_openings
from protocols.particulars import SIDES, Side
from protocols.procedure.journal import Answer
from protocols.procedure.mounting import gunwale_at_rest_m
from protocols.procedure.procedure import Situation
from protocols.procedure.zeroing import list_deg

ORDERS: dict[str, tuple[Side, ...]] = {
    "port_first": ("port", "starboard"),
    "starboard_first": ("starboard", "port"),
    "alternate": ("port", "starboard"),
    "port_only": ("port",),
    "starboard_only": ("starboard",),
}
AMIDSHIPS = "amidships"
OBVIOUS_POINTS = {
    AMIDSHIPS: "The gunwale, amidships",
    "gunwale": "The gunwale, further aft or forward",
    "transom": "The transom or the engine well",
    "coaming": "A coaming, a door sill or a hatch",
}
AREA_FIGURES = ("edge_m", "aft_m", "forward_m", "height_m")


def declared_boat(situation: Situation) -> Boat:
    """The boat file, with what the operator declared on the dock."""
    declared: dict[str, object] = {}
    if (points := situation.latest("flood_points")) and points.text("has_hidden") == "yes":
        declared["hidden_openings"] = True
    if (waiver := situation.latest("waiver")) and waiver.text("waived") == "yes":
        declared |= {"iso_6185": True, "iso_6185_waiver": waiver.text("evidence")}
    if one_side := situation.latest("one_side"):
        declared |= {"one_side_only": True, "one_side_reason": one_side.text("reason")}
    if area := measured_crew_area(situation):
        declared["crew_areas"] = (area,)
    return situation.boat.model_copy(update=declared)


def measured_crew_area(situation: Situation) -> CrewArea | None:
    """Where the boat file has none."""
    answer = situation.latest("crew_area")
    if situation.boat.crew_areas or answer is None or "edge_m" not in answer.values:
        return None
    return crew_area_in(answer)


def crew_area_in(answer: Answer) -> CrewArea:
    figures = {name: answer.number(name) for name in AREA_FIGURES}
    return CrewArea.model_validate({"name": "crew area", **figures})


def sides_in_order(situation: Situation) -> tuple[Side, ...]:
    answer = situation.latest("sides")
    return ORDERS[answer.text("order")] if answer else SIDES


def alternates(situation: Situation) -> bool:
    answer = situation.latest("sides")
    return answer is not None and answer.text("order") == "alternate"


def uses_persons(situation: Situation) -> bool:
    """The first release asked this on a screen of its own."""
    said = [a.text("crew") for a in situation.answers("people", "sides") if a.text("crew")]
    return said[-1:] == ["persons"]


def typed_loaded_mass_kg(situation: Situation) -> float | None:
    typed_kg = (a.maybe_number("loaded_mass_kg") for a in reversed(situation.answers("loading")))
    return None if situation.boat.loaded_mass_kg else next(filter(None, typed_kg), None)


def loaded_mass_kg(situation: Situation) -> float | None:
    return situation.boat.loaded_mass_kg or typed_loaded_mass_kg(situation)


def may_have_drains(situation: Situation) -> bool:
    if any(recess.quick_draining for recess in situation.boat.recesses or ()):
        return True
    loading = situation.latest("loading")
    return loading is None or loading.text("has_drains") != "no"


def obvious_point(situation: Situation) -> str:
    points = situation.latest("flood_points")
    said = points.text("obvious") if points else ""
    return OBVIOUS_POINTS.get(said, said)


def hidden_points(situation: Situation) -> str:
    said = [a.text("hidden") for a in situation.answers("flood_points", "at_rest")]
    return "; ".join(filter(None, said)) or "; ".join(topsides_openings(situation.boat))


def obvious_at_rest_m(situation: Situation, side: Side) -> float | None:
    """It is not asked again where finding the list has measured that very point."""
    at_rest, points = situation.latest("at_rest"), situation.latest("flood_points")
    if at_rest and f"freeboard_{side}" in at_rest.values:
        return at_rest.maybe_number(f"freeboard_{side}")
    is_amidships = points is not None and points.text("obvious") == AMIDSHIPS
    return gunwale_at_rest_m(situation, side) if is_amidships else None


def freeboard_at_rest_m(situation: Situation, side: Side) -> float | None:
    """The least, to any flood point."""
    at_rest = situation.latest("at_rest")
    hidden_m = at_rest.maybe_number(f"hidden_freeboard_{side}") if at_rest else None
    known_m = [m for m in (obvious_at_rest_m(situation, side), hidden_m) if m is not None]
    return min(known_m, default=None)


def list_at_rest_deg(situation: Situation) -> float:
    at_rest = situation.latest("at_rest")
    measured_deg = at_rest.maybe_number("list_deg") if at_rest else None
    return measured_deg if measured_deg is not None else list_deg(situation) or 0
