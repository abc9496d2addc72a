"""Boat files for tests."""

import json

from daq.inputs.toml_files import parse_boat

TERN = {
    "name": "Tern 6.4",
    "category": "C",
    "option": 6,
    "decking": "open",
    "crew_limit": 6,
    "hull_length_m": 6.4,
    "hull_beam_m": 2.3,
    "light_craft_mass_kg": 860,
}


def boat_toml(tables="", **changes):
    """The Tern, with keys changed, or left out where None."""
    keys = {key: value for key, value in (TERN | changes).items() if value is not None}
    return "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items()) + tables


def boat(tables="", **changes):
    return parse_boat(boat_toml(tables, **changes), "boat.toml")
