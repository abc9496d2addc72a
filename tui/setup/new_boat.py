"""Asks for a boat, and gives the text of its file."""

from typing import Any, get_args

from daq.inputs.toml_files import parse_boat
from protocols.boat.particulars import Particulars
from protocols.editions import EDITIONS
from protocols.editions.edition import Edition, Option
from protocols.errors import InputError
from protocols.metals import Metal
from protocols.written import parse_number
from tui.setup.asking import (
    ask,
    ask_amount,
    ask_choice,
    ask_count,
    ask_text,
    ask_yes,
    positive_number,
    say,
)
from tui.setup.toml_text import commented_toml

_CATEGORIES = {
    "A": "ocean: up to force 10",
    "B": "offshore: up to force 8",
    "C": "inshore: up to force 6",
    "D": "sheltered waters: up to force 4",
}
_DECKINGS = {
    "open": "neither of those below",
    "partially-protected": "decked at the bow and along the sides, as the standard defines it",
    "fully-enclosed": "a watertight deck, with any recesses within the standard's limits",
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
    keys: dict[str, Any] = {"name": ask_text("The boat's name or model")}
    length_m = ask("Hull length, in m", _read_length)
    edition = _ask_edition(length_m)
    keys |= {"standard": edition.name, "hull_length_m": length_m}
    keys["hull_beam_m"] = ask("Hull beam, in m", lambda text: _read_beam(text, length_m))
    keys["light_craft_mass_kg"] = ask_amount(
        "Mass with engine and standard equipment, but no crew or fuel", "kg"
    )
    keys["crew_limit"] = ask_count("The most persons that it is to carry", 1, 200)
    keys |= _ask_option(edition, length_m)
    keys["hidden_openings"] = ask_yes(
        "When it heels, could water get in where the crew would not notice", default=False
    )
    if edition.options[keys["option"]].needs_flotation and ask_yes(
        "This option needs a flotation test. Give the details for it now", default=True
    ):
        keys |= _ask_flotation()
    text = _as_toml(keys)
    parse_boat(text, "the answers")
    return text


def _editions_for(length_m: float) -> list[Edition]:
    return [
        edition
        for edition in EDITIONS.values()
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


def _ask_edition(length_m: float) -> Edition:
    editions = {str(n): edition for n, edition in enumerate(_editions_for(length_m), start=1)}
    if len(editions) == 1:
        say(f"At that length the standard is {editions['1'].name}.")
        return editions["1"]
    names = {number: edition.name for number, edition in editions.items()}
    return editions[ask_choice("The standard to test to:", names, default="1")]


def _ask_option(edition: Edition, length_m: float) -> dict[str, Any]:
    """Only what leads to some option is offered."""

    def options(category: str, decking: str) -> list[int]:
        facts: dict[str, Any] = {
            "category": category,
            "decking": decking,
            "hull_length_m": length_m,
        }
        return edition.options_open_to(Particulars.model_construct(**facts))

    decking = ask_choice("Its decking:", _DECKINGS)
    categories = {name: words for name, words in _CATEGORIES.items() if options(name, decking)}
    category = ask_choice("The design category that you seek:", categories)
    choices = {str(n): _tests_of(edition.options[n]) for n in options(category, decking)}
    if len(choices) == 1:
        [(option, tests)] = choices.items()
        say(f"That leaves option {option} of the standard: {tests}.")
    else:
        option = ask_choice("The standard's options for such a boat:", choices)
    return {"decking": decking, "category": category, "option": int(option)}


def _tests_of(option: Option) -> str:
    if option.sailing:
        tests = ", ".join(option.recovery_tests) or "assessed by calculation"
        return f"under sail; {tests}" + "; must float when swamped" * option.needs_flotation
    flotation = "must float when swamped" if option.needs_flotation else "no flotation test"
    offset_load = "an" if option.needs_offset_load else "no"
    tests = f"{flotation}; {offset_load} offset-load test"
    return f"{tests}; only for this decking" if len(option.deckings) == 1 else tests


def _ask_flotation() -> dict[str, Any]:
    metals = dict.fromkeys(get_args(Metal), "")
    keys: dict[str, Any] = {
        "weights": ask_choice("What the test weights are made of:", metals, default="steel"),
        "stores_mass_kg": ask("Stores and gear that it may carry, in kg", _read_mass_or_zero),
        "portable_tanks_mass_kg": ask("Portable tanks when full, in kg", _read_mass_or_zero),
        "air_tanks": ask_count("How many air tanks keep it afloat", 0, 100),
    }
    kind = ask_choice("Its engine:", {"outboard": "", "inboard": "", "none": "it cannot take one"})
    if kind == "none":
        return keys | {"engine": {"kind": kind}}
    fuel = ask_choice("Its fuel:", dict.fromkeys(("petrol", "diesel", "electric"), ""), "petrol")
    engine: dict[str, Any] = {"kind": kind, "fuel": fuel}
    engine["count"] = ask_count("How many engines", 1, 8, default="1")
    engine["power_kw"] = ask_amount("Their greatest power together (1 hp is 0.746 kW)", "kW")
    if (kind, fuel) != ("outboard", "petrol"):  # the standard has a table for those alone
        engine["mass_kg"] = ask_amount("Their mass together, with any stern drives", "kg")
    return keys | {"engine": engine}


def _read_mass_or_zero(text: str) -> float:
    mass_kg = parse_number(text, "kg")
    if mass_kg < 0:
        raise InputError("It cannot be less than 0.")
    return mass_kg


def _as_toml(keys: dict[str, Any]) -> str:
    heading = "# `heelrig limits` shows what follows from this file. Use decimal points.\n"
    return heading + commented_toml(keys, _COMMENTS)
