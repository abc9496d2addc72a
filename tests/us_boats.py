"""Boat files under 33 CFR 183, for tests."""

import json

from daq.inputs.toml_files import parse_boat

# She may carry (4700 - 320) / 5 = 876 lb, of which a 25 hp outboard and its gear take 350.
SKIFF = {
    "name": "Bluegill 14",
    "standard": "33 CFR 183",
    "propulsion": "outboard",
    "hull_length_ft": 14,
    "max_displacement_lb": 4700,
    "boat_weight_lb": 320,
    "max_horsepower": 25,
}
ROWED = {"propulsion": "manual", "max_horsepower": None}
INBOARD = {"propulsion": "inboard", "max_horsepower": None, "marked_max_weight_capacity_lb": 600}


def us_toml(tables="", **changes):
    """The skiff, with keys changed, or left out where None."""
    keys = {key: value for key, value in (SKIFF | changes).items() if value is not None}
    return "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items()) + tables


def us_boat(tables="", **changes):
    return parse_boat(us_toml(tables, **changes), "boat.toml")
