"""Asks for a boat, and gives the text of its file."""

from functools import partial
from typing import Any, get_args

from daq.inputs.toml_files import parse_boat
from protocols.boat.boat import Boat
from protocols.boat.rulebook import edition_under
from protocols.editions import EDITIONS
from protocols.editions.edition import Edition
from protocols.editions.later import USUAL_NAMES
from protocols.errors import InputError
from protocols.metals import Metal
from protocols.packing import tests_needed
from protocols.particulars import Particulars
from protocols.units import key_in_words, value_in_words
from protocols.written import parse_number
from tui.setup import new_us_boat
from tui.setup.asking import (
    GoBack,
    ask,
    ask_amount,
    ask_choice,
    ask_count,
    ask_text,
    ask_yes,
    is_anyone_there,
    positive_number,
    say,
)
from tui.setup.interview import Interview
from tui.setup.new_us_boat import Feet, length_in_feet
from tui.setup.toml_text import commented_toml
from tui.setup.unlikely import (
    unlikely_beam,
    unlikely_crew,
    unlikely_mass,
    unlikely_part,
    unlikely_power,
)

_LENGTH = "Hull length, in m (for the US rules, in feet, such as 14 ft)"
_CATEGORIES = {
    "A": "ocean: up to force 10",
    "B": "offshore: up to force 8",
    "C": "inshore: up to force 6",
    "D": "sheltered waters: up to force 4",
}
_DECKINGS = {
    "open": "little or no deck: an open boat, or one with a small foredeck",
    "partially-protected": "decked over the forward third, with side decks of 100 mm or more",
    "fully-enclosed": "a watertight deck all over; a cockpit is small or drains quickly",
}
_COMMENTS = {
    "category": "the design category that is sought",
    "option": "the column in the standard's table of tests",
    "crew_limit": "persons; the test may confirm fewer",
    "light_craft_mass_kg": "with engine and standard equipment; no crew or fuel",
    "hidden_openings": "flood points that the crew would not notice",
    "weights": "what the flotation test's weights are made of",
    "power_kw": "of all the engines together",
}


def ask_for_boat() -> str:
    interview = Interview()
    return interview.run(partial(_questions, interview))


def _questions(interview: Interview) -> str:
    answer = interview.answer
    keys: dict[str, Any] = {"name": answer(lambda: ask_text("The boat's name or model"))}
    length_m = answer(lambda: ask(_LENGTH, lambda text: length_in_feet(text) or _read_length(text)))
    if isinstance(length_m, Feet):
        return _summed_up(new_us_boat.ask_for_keys(interview, keys["name"], length_m))
    edition = _ask_edition(interview, length_m)
    beam_m = answer(
        lambda: ask("Hull beam, in m", lambda text: _read_beam(text, length_m)),
        lambda beam_m: unlikely_beam(beam_m, length_m),
    )
    keys |= {"standard": edition.name, "hull_length_m": length_m, "hull_beam_m": beam_m}
    keys["light_craft_mass_kg"] = answer(
        lambda: ask_amount("Her mass with engine and standard gear, but no crew or fuel", "kg"),
        lambda mass_kg: unlikely_mass(mass_kg, length_m, beam_m),
    )
    keys["crew_limit"] = answer(
        lambda: ask_count("The most persons that she is to carry", 1, 200),
        lambda persons: unlikely_crew(persons, length_m, beam_m),
    )
    keys |= _ask_option(interview, edition, keys)
    hidden = "Has she vents or outlets in her sides, where water could come in unnoticed"
    keys["hidden_openings"] = answer(lambda: ask_yes(hidden, default=False))
    now = "This option needs a flotation test. Give the details for it now"
    if edition.options[keys["option"]].needs_flotation and answer(
        lambda: ask_yes(now, default=True)
    ):
        keys |= _ask_flotation(interview, keys)
    return _summed_up(keys)


def _summed_up(keys: dict[str, Any]) -> str:
    text = _as_toml(keys)
    _show_summary(keys, parse_boat(text, "the answers"))
    return text


def _show_summary(keys: dict[str, Any], boat: Boat) -> None:
    stated = {key: value for key, value in keys.items() if not isinstance(value, dict)}
    stated |= {f"engine_{key}": value for key, value in keys.get("engine", {}).items()}
    say("\nThis is the boat as you gave her:")
    for key, value in stated.items():
        say(f"  {key_in_words(key).capitalize():21} {value_in_words(key, value)}")
    say(f"Her tests: {'; '.join(tests_needed(boat).values()) or 'none'}.")
    if is_anyone_there() and not ask_yes("Write her file", default=True):
        raise GoBack


def _editions_for(length_m: float) -> list[Edition]:
    return [
        edition
        for edition in (*EDITIONS.values(), *(edition_under(name, None) for name in USUAL_NAMES))
        if edition.least_length_m <= length_m <= edition.greatest_length_m
    ]


def _read_length(text: str) -> float:
    length_m = positive_number(text, "m")
    if not _editions_for(length_m):
        least_m = min(edition.least_length_m for edition in EDITIONS.values())
        greatest_m = max(edition.greatest_length_m for edition in EDITIONS.values())
        raise InputError(f"The standard is for hulls of {least_m:g} to {greatest_m:g} metres.")
    return length_m


def _read_beam(text: str, length_m: float) -> float:
    beam_m = positive_number(text, "m")
    if beam_m > length_m:
        raise InputError("That is more than the length. Give it in metres.")
    return beam_m


def _ask_edition(interview: Interview, length_m: float) -> Edition:
    editions = {str(n): edition for n, edition in enumerate(_editions_for(length_m), start=1)}
    if len(editions) == 1:
        interview.tell(f"At that length the standard is {editions['1'].name}.")
        return editions["1"]
    names = {
        number: edition.name + ", from your own copy of it" * (edition.name in USUAL_NAMES)
        for number, edition in editions.items()
    }
    return editions[interview.answer(lambda: ask_choice("The standard to test to:", names, "1"))]


def _ask_option(interview: Interview, edition: Edition, keys: dict[str, Any]) -> dict[str, Any]:
    """Only what leads to some option is offered."""

    def boat_of(category: str, option: int = 0) -> Particulars:
        more: dict[str, Any] = {"category": category, "decking": decking, "option": option}
        return Particulars.model_construct(**keys | more)

    decking = interview.answer(lambda: ask_choice("Her decking:", _DECKINGS))
    categories = {
        name: words for name, words in _CATEGORIES.items() if edition.options_open_to(boat_of(name))
    }
    category = interview.answer(lambda: ask_choice("The design category you seek:", categories))
    choices = {
        str(option): _what_it_means(edition, boat_of(category, option))
        for option in edition.options_open_to(boat_of(category))
    }
    if len(choices) == 1:
        [(option, meaning)] = choices.items()
        interview.tell(f"That leaves option {option} of the standard. {meaning}")
    else:
        question = "She may pass by any one of these options. You can change it later:"
        option = interview.answer(lambda: ask_choice(question, choices))
    return {"decking": decking, "category": category, "option": int(option)}


def _what_it_means(edition: Edition, boat: Particulars) -> str:
    option = edition.options[boat.option]
    if option.needs_flotation:
        sentences = ["For a boat with foam or air tanks: she must float when swamped."]
    else:
        sentences = ["She is not swamped."]
    if option.sailing:
        tests = ", ".join(test.replace("-", " ") for test in option.recovery_tests)
        sentences.append(f"Under sail, and judged by {tests or 'calculation'}.")
    elif not (option.needs_offset_load and edition.offset_load):
        sentences.append("There is no offset-load test.")
    elif margin_m := edition.offset_load.freeboard_margin_m(boat):
        sentences.append(f"With her crew to one side, {margin_m:.2f} m must stay above the water.")
    return " ".join(sentences)


def _ask_flotation(interview: Interview, boat: dict[str, Any]) -> dict[str, Any]:
    answer, metals = interview.answer, dict.fromkeys(get_args(Metal), "")

    def too_heavy(mass_kg: float) -> str | None:
        return unlikely_part(mass_kg, boat["light_craft_mass_kg"])

    def mass_kg(question: str) -> float:
        return answer(lambda: ask(f"{question}, in kg", _read_mass_or_zero), too_heavy)

    keys: dict[str, Any] = {
        "weights": answer(lambda: ask_choice("The weights for it are made of:", metals, "steel")),
        "stores_mass_kg": mass_kg("Stores and gear that she may carry"),
        "portable_tanks_mass_kg": mass_kg("Portable tanks when full"),
        "air_tanks": answer(lambda: ask_count("How many air tanks keep her afloat", 0, 100)),
    }
    kinds = {"outboard": "", "inboard": "", "none": "she cannot take one"}
    kind = answer(lambda: ask_choice("Her engine:", kinds))
    if kind == "none":
        return keys | {"engine": {"kind": kind}}
    fuels = dict.fromkeys(("petrol", "diesel", "electric"), "")
    fuel = answer(lambda: ask_choice("Its fuel:", fuels, "petrol"))
    engine: dict[str, Any] = {"kind": kind, "fuel": fuel}
    engine["count"] = answer(lambda: ask_count("How many engines", 1, 8, default="1"))
    engine["power_kw"] = answer(
        lambda: ask_amount("Their greatest power together (1 hp is 0.746 kW)", "kW"),
        lambda power_kw: unlikely_power(power_kw, boat["hull_length_m"]),
    )
    if (kind, fuel) != ("outboard", "petrol"):  # the standard has a table for those alone
        question = "Their mass together, with any stern drives"
        engine["mass_kg"] = answer(lambda: ask_amount(question, "kg"), too_heavy)
    return keys | {"engine": engine}


def _read_mass_or_zero(text: str) -> float:
    mass_kg = parse_number(text, "kg")
    if mass_kg < 0:
        raise InputError("It cannot be less than 0.")
    return mass_kg


def _as_toml(keys: dict[str, Any]) -> str:
    heading = "# `heelrig limits` shows what follows from this file. Use decimal points.\n"
    return heading + commented_toml(keys, _COMMENTS | new_us_boat.COMMENTS)
