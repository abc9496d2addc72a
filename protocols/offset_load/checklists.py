"""The screens before the first weight. What the boat file knows is not asked."""

from protocols.declarations import claimed
from protocols.offset_load import placement, preparation
from protocols.offset_load.carrying import planned_kg
from protocols.offset_load.limits import Limits, limits_for
from protocols.offset_load.one_side import NOTICEABLE_LIST_DEG
from protocols.offset_load.queries import WIDE_TANK_SHARE
from protocols.outboards import outboard_instructions
from protocols.particulars import SIDES
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Answer
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Field, Prompt, choice, heel_field, text, tick
from protocols.procedure.zeroing import zeros

HEAVIEST_OVER_LIGHT = 8  # a loaded mass beyond this is a slip of the hand
LIGHTEST_BAG_KG = 1
NO_OR_YES = {"no": "No", "yes": "Yes"}


def checklist_prompt(situation: Situation) -> Prompt | None:
    limits = limits_for(preparation.declared_boat(situation))
    if situation.latest("loading") is None:
        return loading_prompt(limits)
    if situation.latest("crew_area") is None:
        return crew_area_prompt(limits)
    return (
        _flood_points(situation, limits)
        or _waiver(situation, limits)
        or mounting_prompt(situation)
        or _at_rest(situation, limits)
        or _sides(situation, limits)
        or _one_side(situation, limits)
    )


def loading_prompt(limits: Limits) -> Prompt:
    boat = limits.boat
    wide_m = WIDE_TANK_SHARE * boat.hull_beam_m
    fields = []
    if boat.tanks is None:
        tanks = {
            "none": "She has none",
            "full": f"Full, since none is wider than {wide_m:.2f} m",
            "half": "All about half full, since one is wider",
        }
        fields.append(choice("tanks", "Tanks", tanks))
    elif boat.tanks:
        is_wide = any(tank.breadth_m > wide_m for tank in boat.tanks)
        fields.append(tick("filled", f"All her tanks are {'about half ' * is_wide}full"))
    if not any(recess.quick_draining for recess in boat.recesses or ()):
        fields.append(choice("has_drains", "Drains to the sea?", NO_OR_YES))
    if not boat.loaded_mass_kg:
        fields.append(
            Field(
                name="loaded_mass_kg",
                label="Her mass now, if known",
                unit="kg",
                required=False,
                minimum=boat.light_craft_mass_kg,
                maximum=HEAVIEST_OVER_LIGHT * boat.light_craft_mass_kg,
            )
        )
    return Prompt(
        topic="loading",
        kind="setup",
        title="Loading",
        instruction="Load her with all that she may carry, except people.",
        clause=f"{limits.rules.general_clause}.3",
        details=outboard_instructions(boat),
        help=(
            f"If any tank is wider than {wide_m:.2f} m, all must be between a quarter and three "
            "quarters full, since liquid that runs across heels her more. Tanks that are joined "
            "by an open pipe count as one.",
            "Drains to the sea are those of a self-draining cockpit or well. Leave them as they "
            "are in use. Water may come in by them while she heels, if it runs out again.",
            "Her lines must be slack, and her hull must touch nothing.",
            "Her mass makes the first advice better, and is checked against the boat file.",
        ),
        fields=(
            *fields,
            tick("loaded", "Engine, gear, stores and cargo are aboard, and cannot slide"),
            tick("afloat", "She floats free, with a dry bilge and any drains as in use"),
        ),
    )


def crew_area_prompt(limits: Limits) -> Prompt:
    boat = limits.boat
    listed = tuple(
        f"{area.name}: {area.aft_m:g} to {area.forward_m:g} m from the stern, and "
        f"{area.edge_m:g} m out from the centreline"
        + ("" if area.max_persons is None else f", for {area.max_persons} persons at most")
        for area in boat.crew_areas
    )
    length_m, beam_m = boat.hull_length_m, boat.hull_beam_m
    ranges_m = {
        "edge_m": ("Edge, off centreline", placement.EDGE_CLEARANCE_M + 0.01, beam_m / 2),
        "aft_m": ("Aft end, from stern", -length_m / 4, length_m),
        "forward_m": ("Fore end, from stern", 0, length_m),
        "height_m": ("Seats, above water", -beam_m, length_m),
    }
    figures = [
        Field(name=name, label=label, unit="m", minimum=least_m, maximum=greatest_m)
        for name, (label, least_m, greatest_m) in ranges_m.items()
    ]

    def review(answer: Answer) -> list[str]:
        if answer.number("forward_m") <= answer.number("aft_m"):
            raise FieldError("forward_m", "Measure both ends from the stern, the aft end first.")
        measured = boat.model_copy(update={"crew_areas": (preparation.crew_area_in(answer),)})
        room = len(placement.best_places(measured, "port", boat.crew_limit))
        if room < boat.crew_limit:
            return [f"That leaves room for only {room} of her {boat.crew_limit} on one side."]
        return []

    whole = "That is all of it, or the rest will carry a sign that keeps people off"
    if limits.all_inside_is_crew_area:
        whole = "That is all of her inside: this edition lets no sign keep people off"
    elif limits.rules.cockpit_is_crew_area:
        whole = "It has the whole cockpit, and a sign will keep people off any other part"
    verb = "Check" if listed else "Measure"
    return Prompt(
        topic="crew_area",
        kind="setup",
        title="Where people can be",
        instruction=f"{verb} the space where people can sit, stand or lie.",
        clause=f"{limits.rules.general_clause}.7",
        details=listed,
        help=(
            "The weights go as far to one side as people could, so this decides the result. Count "
            "decks, seats, bunks and sun pads, also those used only when she lies still. In an "
            "open boat it is the whole inside.",
            "Give the widest part, and the height of a weight's middle on the highest seat. "
            "The place of each weight is then worked out, and you can change it.",
            "If she has side decks, several levels or a limit on persons, list each area in the "
            "boat file.",
        ),
        fields=(
            *(() if listed else figures),
            tick("whole", whole),
        ),
        review=None if listed else review,
    )


def _flood_points(situation: Situation, limits: Limits) -> Prompt | None:
    if limits.freeboard.value is None or situation.latest("flood_points"):
        return None
    fields = [choice("obvious", "Water comes first over", preparation.OBVIOUS_POINTS)]
    if not limits.has_hidden_openings:
        hidden = {"no": "None: I have looked", "yes": "Yes: a vent, an outlet or another hole"}
        fields.append(choice("has_hidden", "Vents in her sides?", hidden))
    is_settled = limits.boat.iso_6185 is False or situation.latest("waiver")
    if limits.rules.allows_iso_6185_waiver and not is_settled:
        fields.append(choice("waived", "A RIB to ISO 6185?", NO_OR_YES, "no"))
    return Prompt(
        topic="flood_points",
        kind="setup",
        title="Where water would come in",
        instruction="Find where water would first come in as she heels.",
        clause=f"{limits.rules.general_clause}.6",
        help=(
            "The crew would see water come over the gunwale, and move. They would not see it come "
            "through a vent or an outlet in her side, so more is asked of a boat that has one.",
            "Measure straight up from the water. Behind a coaming or a sill, measure to where "
            "water would spill over it; in a pipe, to where it would spill inside. One cable hole "
            "in an outboard well counts as watertight if it has a sealing boot.",
            "A boat with the buoyancy that ISO 6185 asks for needs no freeboard in this test.",
        ),
        fields=tuple(fields),
    )


def _waiver(situation: Situation, limits: Limits) -> Prompt | None:
    points = situation.latest("flood_points")
    if points is None or points.text("waived") != "yes" or situation.latest("waiver"):
        return None

    def review(answer: Answer) -> list[str]:
        if answer.text("waived") == "yes" and not claimed(True, answer.text("evidence")):
            raise FieldError("evidence", "Name the certificate or the report that shows it.")
        return []

    options = {"yes": "Yes: do not check her freeboard", "no": "No: check it"}
    return Prompt(
        topic="waiver",
        kind="setup",
        title="Inflatables and RIBs",
        instruction="Say what shows that she has the buoyancy that ISO 6185 asks for.",
        clause=limits.item("e"),
        help=("Her freeboard is then not checked at all, and the report quotes your words.",),
        fields=(
            text("evidence", "Certificate or report", required=False),
            choice("waived", "It is shown", options, default="yes"),
        ),
        review=review,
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


def asks_hidden_freeboard(situation: Situation, limits: Limits) -> bool:
    points = situation.latest("flood_points")
    has_looked = points is not None and points.text("has_hidden") == "no"
    return limits.boat.hidden_openings or (limits.has_hidden_openings and not has_looked)


def _at_rest(situation: Situation, limits: Limits) -> Prompt | None:
    if situation.latest("at_rest") or situation.latest("sides"):
        return None
    fields = [
        freeboard_field(limits, f"freeboard_{side}", f"Freeboard, {side}", f"freeboard_{side}")
        for side in SIDES
        if preparation.obvious_at_rest_m(situation, side) is None
    ]
    if asks_hidden_freeboard(situation, limits):
        if not preparation.hidden_points(situation):
            fields.append(text("hidden", "Which vent or outlet"))
        roles = {side: f"hidden_freeboard_{side}" for side in SIDES}
        fields += [freeboard_field(limits, r, f"To it, {side}", r) for side, r in roles.items()]
    # The sign check has heeled her, and this shows that she came back.
    if "heel" in zeros(situation.journal):
        fields.append(heel_field(None, "List", name="list_deg"))
    if not fields:
        return None
    wants_tape = any(field.unit == "m" for field in fields)
    measure = " Measure from the water up to where it would first come in." * wants_tape
    return Prompt(
        topic="at_rest",
        kind="setup",
        title="At rest",
        instruction=f"Let her lie free, with no weight aboard.{measure}",
        help=("The advice starts from these. Without a freeboard it cannot foresee flooding.",),
        fields=tuple(fields),
    )


def _sides(situation: Situation, limits: Limits) -> Prompt | None:
    if situation.latest("sides"):
        return None
    words = {
        "port_first": "Port, then starboard",
        "starboard_first": "Starboard, then port",
        "alternate": "Each weight on both in turn",
        "port_only": "Port only, if clearly worse",
        "starboard_only": "Starboard only, likewise",
    }
    tonnes = {order: f"{planned_kg(limits, order) / 1000:.1f} t" for order in preparation.ORDERS}
    orders = {order: f"{words[order]}: {tonnes[order]} to carry" for order in tonnes}
    listed_deg = preparation.list_at_rest_deg(situation)
    low_side = "starboard" if listed_deg > 0 else "port"
    bag = Field(
        name="bag_kg",
        label="Each bag or set is",
        unit="kg",
        required=False,
        minimum=LIGHTEST_BAG_KG,
        maximum=limits.heaviest_set_kg,
    )
    crews = {"weights": "Test weights", "persons": "People, or both"}
    return Prompt(
        topic="sides",
        kind="setup",
        title="Weights and safety",
        instruction="Get ready. She can capsize in this test, suddenly and with no sign.",
        clause=f"{limits.rules.general_clause}.4, {limits.rules.observers_clause}",
        details=(
            "Leave the bag's mass blank to weigh each set as it is needed.",
            "The advice was tried on simulated boats only, and can miss.",
            f"Taking the sides in turn at each weight would mean {tonnes['alternate']} to carry.",
        ),
        help=(
            "If your bags or sets are all of one known mass, give it, and you weigh only the odd "
            "portion. Otherwise each set is weighed once, and used again on the other side.",
            f"She lists {abs(listed_deg):.1f}° to {low_side}. The worse side is best taken first, "
            "since the other then needs no more weight than it held.",
            "Weights go on the seats, or on the deck where a person would stand. People are "
            "weighed. If they stand, it is with feet together and no handholds unless needed.",
        ),
        fields=(
            choice("crew", "Her crew is", crews),
            bag,
            choice("order", "Sides", orders, default=f"{low_side}_first"),
            tick("rope", "A slack rope will stop a capsize, and nobody could be trapped"),
            tick("ashore", "Freeboard is measured from off the boat, and heel from one spot"),
        ),
    )


def _one_side(situation: Situation, limits: Limits) -> Prompt | None:
    sides = preparation.sides_in_order(situation)
    if len(sides) > 1 or situation.latest("one_side") or limits.one_side_will_do:
        return None

    def review(answer: Answer) -> list[str]:
        if not claimed(True, answer.text("reason")):
            raise FieldError("reason", "That is no clear reason. Give one, or test both sides.")
        listed_deg = preparation.list_at_rest_deg(situation) * (1 if sides[0] == "port" else -1)
        if listed_deg > NOTICEABLE_LIST_DEG:
            return [f"She lists {listed_deg:.1f}° away from {sides[0]}, which favours that side."]
        return []

    return Prompt(
        topic="one_side",
        kind="setup",
        title="One side only",
        instruction=f"Say why {sides[0]} is clearly the worse side.",
        clause=f"{limits.rules.general_clause}.4",
        help=(
            "Such as a list, lower openings, or seats that reach further out. The report quotes "
            "your words. If you are in any doubt, go back and test both sides.",
        ),
        fields=(text("reason", "Reason"),),
        review=review,
    )
