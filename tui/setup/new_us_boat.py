"""The questions for a boat under 33 CFR 183, whose length was given in feet."""

import re
from typing import Any, get_args

from protocols.boat.boat import US_STANDARD
from protocols.boat.us import LENGTH_UNDER_FT, OUT_OF_SCOPE, BoatType, UsParticulars
from protocols.cfr183 import capacity
from protocols.cfr183.boat_queries import boat_queries
from protocols.cfr183.engines import table_row
from protocols.errors import InputError
from protocols.metals import Metal
from protocols.units import format_value
from protocols.written import parse_number, plain
from tui.setup.asking import ask, ask_amount, ask_choice, ask_yes, positive_number
from tui.setup.interview import Interview

COMMENTS = {
    "max_displacement_lb": "level, just before water comes in",
    "boat_weight_lb": "with fixed fittings and full fixed tanks; no engine",
    "marked_max_weight_capacity_lb": "worked out by 183.33",
    "air_chambers_ft3": "her two largest together",
}
_PROPULSIONS = {
    "outboard": "",
    "inboard": "also a sterndrive or an airboat",
    "manual": "rowed or paddled, with no motor",
}


class Feet(float):
    """A length that was typed in feet."""


def length_in_feet(text: str) -> Feet | None:
    """None if it was typed otherwise."""
    if not re.search(r"\d ?(?:ft|foot|feet|')(?![a-z]|\d{3})", plain(text), re.IGNORECASE):
        return None
    length_ft = positive_number(text, "ft")
    if length_ft >= LENGTH_UNDER_FT:
        raise InputError(f"{US_STANDARD} ends below 20 ft. For ISO 12217, give it in metres.")
    return Feet(length_ft)


def ask_for_keys(interview: Interview, name: str, length_ft: float) -> dict[str, Any]:
    answer = interview.answer
    interview.tell(f"She is tested to {US_STANDARD}.")
    keys: dict[str, Any] = {"name": name, "standard": US_STANDARD}
    types = dict.fromkeys(get_args(BoatType), "") | {"monohull": "and none of those below"}
    keys["boat_type"] = answer(lambda: ask_choice("She is a:", types, "monohull"))
    if keys["boat_type"] != "monohull":
        raise InputError(f"{OUT_OF_SCOPE}.")
    keys["propulsion"] = answer(lambda: ask_choice("How she is driven:", _PROPULSIONS))
    keys["hull_length_ft"] = round(length_ft, 3)
    keys["hull_beam_ft"] = answer(lambda: ask("Hull beam, in ft", lambda t: _beam(t, length_ft)))
    if keys["propulsion"] == "outboard":
        keys |= _ask_outboard(interview)
    weight = "Her weight with fixed fittings and full fixed tanks, but no engine"
    keys["boat_weight_lb"] = answer(lambda: ask_amount(weight, "lb"))
    if keys["propulsion"] == "inboard":
        machinery = "Her engines, drives, controls and batteries together"
        keys["machinery_weight_lb"] = answer(lambda: ask_amount(machinery, "lb"))
    displacement = "Her maximum displacement, level and just before water comes in, in lb"
    keys["max_displacement_lb"] = answer(
        lambda: ask(displacement, lambda text: _displacement(text, keys)),
        lambda displacement_lb: _doubt(keys | {"max_displacement_lb": displacement_lb}),
    )
    if keys["propulsion"] == "inboard":
        keys |= _ask_inboard(interview, keys)
    metals = dict.fromkeys(get_args(Metal), "")
    question = "The weights for her flotation test are made of:"
    return keys | {"weights": answer(lambda: ask_choice(question, metals, "steel"))}


def _ask_outboard(interview: Interview) -> dict[str, Any]:
    answer = interview.answer
    horsepower = answer(lambda: ask_amount("The greatest outboard that she is rated for", "hp"))
    keys: dict[str, Any] = {"max_horsepower": horsepower}
    row = table_row(horsepower)
    if row and row.portable_tank:
        portable = "May she be used with a portable fuel tank"
        keys["portable_tank"] = answer(lambda: ask_yes(portable, default=True))
    return keys


def _ask_inboard(interview: Interview, keys: dict[str, Any]) -> dict[str, Any]:
    def capacity_lb(text: str) -> float | None:
        if not text:
            return None
        weight_lb = positive_number(text, "lb")
        _doubt(keys | {"marked_max_weight_capacity_lb": weight_lb})
        return weight_lb

    interview.tell("Our copy lacks the formulas of 183.33, so work this out from your own.")
    marked_lb = interview.answer(
        lambda: ask("Her maximum weight capacity, in lb (Enter to leave it)", capacity_lb),
        lambda weight_lb: _doubt(keys | {"marked_max_weight_capacity_lb": weight_lb}),
    )
    chambers = "Her two largest air chambers together, in ft³ (0 if she relies on none)"
    more = {"air_chambers_ft3": interview.answer(lambda: ask(chambers, _volume))}
    return more | ({"marked_max_weight_capacity_lb": marked_lb} if marked_lb else {})


def _beam(text: str, length_ft: float) -> float:
    beam_ft = positive_number(text, "ft")
    if beam_ft > length_ft:
        raise InputError("That is more than the length. Give it in feet, such as 5 ft 4 in.")
    return round(beam_ft, 3)


def _volume(text: str) -> float:
    if (volume_ft3 := parse_number(text, "ft³")) < 0:
        raise InputError("It cannot be less than 0.")
    return volume_ft3


def _displacement(text: str, keys: dict[str, Any]) -> float:
    displacement_lb = positive_number(text, "lb")
    afloat_lb = keys["boat_weight_lb"] + keys.get("machinery_weight_lb", 0)
    if displacement_lb <= afloat_lb:
        raise InputError(f"It must be more than the {format_value(afloat_lb, 'lb')} she weighs.")
    _doubt(keys | {"max_displacement_lb": displacement_lb})
    return displacement_lb


def _doubt(keys: dict[str, Any]) -> str | None:
    """Raises InputError for a boat that could carry nobody."""
    boat = capacity.boat_of(UsParticulars(**keys))
    return next((query.text for query in boat_queries(boat)), None)
