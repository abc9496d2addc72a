"""What is settled before the first weight goes aboard, and the declarations made then."""

from collections.abc import Callable

from protocols.boat.boat import Boat
from protocols.declarations import refuse_denial
from protocols.errors import InputError
from protocols.offset_load.limits import Limits, limits_for
from protocols.particulars import SIDES, Side
from protocols.procedure.journal import Answer
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Field, Prompt, choice, text, tick
from protocols.procedure.zeroing import list_deg, tare_prompt, zeros

HEAVIEST_OVER_LIGHT = 8  # a loaded mass beyond this is a slip of the hand

_ORDERS: dict[str, tuple[str, tuple[Side, ...]]] = {
    "alternate": ("Both, alternating at each weight", ("port", "starboard")),
    "port_first": ("All of port, then starboard", ("port", "starboard")),
    "starboard_first": ("All of starboard, then port", ("starboard", "port")),
    "port_only": ("Port only: it is clearly worse", ("port",)),
    "starboard_only": ("Starboard only: it is clearly worse", ("starboard",)),
}


def declared_boat(situation: Situation) -> Boat:
    """The boat file, with what the operator declared on the dock."""
    declared: dict[str, str | bool] = {}
    if (points := situation.latest("flood_points")) and points.text("has_hidden") == "yes":
        declared["hidden_openings"] = True
    if (waiver := situation.latest("waiver")) and waiver.text("waived") == "yes":
        declared["iso_6185_waiver"] = waiver.text("evidence")
    if one_side := situation.latest("one_side"):
        declared["one_side_reason"] = one_side.text("reason")
    return situation.boat.model_copy(update=declared)


def sides_in_order(situation: Situation) -> tuple[Side, ...]:
    answer = situation.latest("sides")
    return _ORDERS[answer.text("order")][1] if answer else SIDES


def preparation_prompt(situation: Situation) -> Prompt | None:
    limits = limits_for(declared_boat(situation))
    checklists: dict[str, Callable[[Limits], Prompt | None]] = {
        "loading": loading_prompt,
        "crew_area": _crew_area,
        "waiver": _waiver,
        "flood_points": _flood_points,
        "people": _people,
        "cautions": _cautions,
    }
    for topic, build in checklists.items():
        if situation.latest(topic) is None and (prompt := build(limits)):
            return prompt
    return (
        (None if situation.latest("tare") else tare_prompt(situation))
        or mounting_prompt(situation)
        or _at_rest(situation, limits)
        or _sides(situation, limits)
    )


def loading_prompt(limits: Limits) -> Prompt:
    general = limits.rules.general_clause
    wide_tank_m = 0.35 * limits.boat.hull_beam_m
    tanks = {
        "full": f"None is wider than {wide_tank_m:.2f} m: filled as for the maximum load",
        "half": "One is wider: all are about half full (25 to 75 %)",
        "none": "The boat has no tanks",
    }
    mass = Field(
        name="loaded_mass_kg",
        label="Her mass now, if known (for the advice)",
        unit="kg",
        required=False,
        minimum=limits.boat.light_craft_mass_kg,
        maximum=HEAVIEST_OVER_LIGHT * limits.boat.light_craft_mass_kg,
    )
    return Prompt(
        topic="loading",
        kind="setup",
        title="Loading",
        instruction="Load the boat to its maximum, but with no crew.",
        clause=f"{general}.3, {general}.5",
        details=(
            "Tanks joined by an open pipe count as one, measured right across.",
            "If water comes in by the drains, wait until it stops before you measure. "
            "It must run out again when the weights go to the centreline.",
        ),
        fields=(
            tick("loaded", "Engine, gear, stores and cargo are aboard, and cannot slide"),
            choice("tanks", "Tanks", tanks),
            tick("drains", "The bilge is dry, and the drains are as they are in use"),
            *(() if limits.boat.loaded_mass_kg else (mass,)),
        ),
    )


def loaded_mass_kg(situation: Situation) -> float | None:
    typed_kg = (a.maybe_number("loaded_mass_kg") for a in reversed(situation.answers("loading")))
    return situation.boat.loaded_mass_kg or next(filter(None, typed_kg), None)


def _crew_area(limits: Limits) -> Prompt:
    areas = limits.boat.crew_areas
    listed = tuple(
        f"{area.name}: {area.aft_m:g} to {area.forward_m:g} m from the stern, edge "
        f"{area.edge_m:g} m out"
        + ("" if area.max_persons is None else f", {area.max_persons} persons at most")
        for area in areas
    )
    unchecked = (
        "The boat file gives no crew area, so check each place yourself: 200 mm in from the "
        "edge, 500 mm from the next set, mid-width on a side deck under 0.4 m wide.",
    )
    described = () if areas else (text("areas", "Areas, and any limit on persons"),)
    return Prompt(
        topic="crew_area",
        kind="setup",
        title="Crew area",
        instruction="Check where people can be: decks, seats, bunks, sun pads and soles.",
        clause=f"{limits.rules.general_clause}.7",
        details=listed or unchecked,
        fields=(
            *described,
            tick("whole", "That is everywhere people can be, also when the boat lies still"),
            tick("signs", "Any area that is left out or limited will carry a sign"),
        ),
    )


def _waiver(limits: Limits) -> Prompt | None:
    if not limits.rules.allows_iso_6185_waiver or limits.freeboard.value is None:
        return None

    def review(answer: Answer) -> list[str]:
        if answer.text("waived") == "no":
            return []
        if not answer.text("evidence"):
            raise InputError("Say what shows that the boat has the buoyant volume of ISO 6185.")
        refuse_denial("ISO 6185 boat", answer.text("evidence"))
        return ["With this declaration, freeboard is not checked at all."]

    options = {"no": "No: freeboard is checked", "yes": "Yes: waive the freeboard margin"}
    return Prompt(
        topic="waiver",
        kind="setup",
        title="Inflatables and RIBs",
        instruction="Does the boat have the buoyant volume that ISO 6185 asks for?",
        clause=limits.item("e"),
        fields=(
            choice("waived", "ISO 6185 boat", options, default="no"),
            text("evidence", "If yes: what shows it", required=False),
        ),
        review=review,
    )


def _flood_points(limits: Limits) -> Prompt | None:
    if limits.freeboard.value is None:
        return None
    declared = limits.boat.hidden_openings

    def review(answer: Answer) -> list[str]:
        if answer.text("has_hidden") == "yes" and not answer.text("hidden"):
            raise InputError("Say where the hidden flood points are.")
        if answer.text("has_hidden") == "no" and answer.text("hidden"):
            raise InputError("You named a hidden flood point. Answer yes, or clear it.")
        return []

    options = {"yes": "Yes"} if declared else {"no": "No, I have looked", "yes": "Yes"}
    return Prompt(
        topic="flood_points",
        kind="setup",
        title="Flood points",
        instruction="Find every point where water could first get inside or into the bilge.",
        clause=f"{limits.rules.general_clause}.6",
        details=(
            "Obvious: the crew would see water coming, as over the gunwale or the transom.",
            "Hidden: they would not, as through a vent or an outlet in the topsides.",
            "Measure straight up from the water. Behind a coaming or sill, measure to where "
            "water would spill over it; in a pipe or duct, to where it would spill inside.",
            "One booted cable hole in an outboard well may count as watertight.",
        ),
        fields=(
            text("obvious", "Obvious flood points"),
            choice("has_hidden", "Any hidden ones?", options, "yes" if declared else None),
            text("hidden", "If yes: where", required=False),
        ),
        review=review,
    )


def _people(limits: Limits) -> Prompt:
    options = {"weights": "Test weights", "persons": "Persons, or both"}
    return Prompt(
        topic="people",
        kind="setup",
        title="Weights and people",
        instruction="Agree who stands where.",
        clause=limits.rules.observers_clause,
        details=(
            "Weights go on the seats, or on the deck where a person would stand.",
            "Persons are weighed. If they stand: feet together, and no handholds unless needed.",
        ),
        fields=(
            choice("crew", "The crew is", options, default="weights"),
            tick("ashore", "Whoever measures freeboard stays off the boat"),
            tick("same_spot", "Anyone aboard to read heel returns to the same spot each time"),
        ),
    )


def _cautions(limits: Limits) -> Prompt:
    return Prompt(
        topic="cautions",
        kind="setup",
        title="Cautions",
        instruction="A boat can capsize in this test, suddenly and with no sign.",
        clause=limits.item("e"),
        details=(
            "Advice comes before each weight. It was tried on simulated boats only, and can miss.",
            "Use smaller portions near the crew limit, and keep an eye on the plot.",
        ),
        fields=(
            tick("rope", "A slack capsize-preventer rope is rigged, if the boat is small enough"),
            tick("escape", "Nobody will be anywhere that could trap them in a capsize"),
            tick("moorings", "Mooring lines are slack, and the hull touches nothing"),
        ),
    )


def freeboard_field(limits: Limits, name: str, label: str, role: str) -> Field:
    beam_m = limits.boat.hull_beam_m
    required = limits.freeboard.value is not None
    return Field(
        name=name,
        label=label,
        unit="m",
        role=role,
        required=required,
        minimum=-beam_m,
        maximum=beam_m,
    )


def _at_rest(situation: Situation, limits: Limits) -> Prompt | None:
    if situation.latest("at_rest"):
        return None
    fields = [
        freeboard_field(limits, f"freeboard_{side}", f"Freeboard, {side}", f"freeboard_{side}")
        for side in SIDES
    ]
    if limits.boat.hidden_openings:
        roles = {side: f"hidden_freeboard_{side}" for side in SIDES}
        fields += [freeboard_field(limits, r, f"Hidden, {side}", r) for side, r in roles.items()]
    if "heel" in zeros(situation.journal):
        fields.append(Field(name="list_deg", label="List", unit="deg", role="heel"))
    return Prompt(
        topic="at_rest",
        kind="setup",
        title="At rest",
        instruction="Take off any weight, let her lie free, and measure the freeboards.",
        details=("Without them, the advice cannot foresee flooding.",)
        * (limits.freeboard.value is None),
        fields=tuple(fields),
    )


def list_at_rest_deg(situation: Situation) -> float:
    at_rest = situation.latest("at_rest")
    measured_deg = at_rest.maybe_number("list_deg") if at_rest else None
    return measured_deg if measured_deg is not None else list_deg(situation) or 0


def _sides(situation: Situation, limits: Limits) -> Prompt | None:
    clause = f"{limits.rules.general_clause}.4"
    if situation.latest("sides") is None:
        listed_deg = list_at_rest_deg(situation)
        lists_to = "starboard" if listed_deg > 0 else "port"
        orders = {name: label for name, (label, _) in _ORDERS.items()}
        return Prompt(
            topic="sides",
            kind="setup",
            title="Sides",
            instruction="Choose the order of the sides.",
            clause=clause,
            details=(f"The boat lists {abs(listed_deg):.1f}° to {lists_to}.",),
            fields=(choice("order", "Test", orders, default="alternate"),),
        )
    if len(sides_in_order(situation)) == 1 and situation.latest("one_side") is None:
        return Prompt(
            topic="one_side",
            kind="setup",
            title="One side only",
            instruction=f"Say why {sides_in_order(situation)[0]} is clearly the worse side.",
            clause=clause,
            details=("Such as a list, lower openings, or a crew area that reaches further out.",),
            fields=(text("reason", "Reason", default=limits.boat.one_side_reason),),
            review=_review_reason,
        )
    return None


def _review_reason(answer: Answer) -> list[str]:
    refuse_denial("Reason", answer.text("reason"))
    return []
