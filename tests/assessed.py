"""A boat of round figures whose criteria have closed forms, and ways to assess her."""

from copy import deepcopy
from math import radians, sin
from pathlib import Path

from protocols.assessment.assessors import assess
from protocols.assessment.evidence import Evidence
from protocols.boat.boat import Boat
from protocols.curves import Curve

EXAMPLES = Path(__file__).parents[1] / "examples"
MASS_KG = 10250  # 10 m³
WEIGHT_N = MASS_KG * 9.806

_CONDITION = {
    "mass_kg": MASS_KG,
    "curve": "gz",
    "windage_area_m2": 22,
    "windage_lever_m": 2,
    "waterline_length_m": 9,
    "downflooding_angle_deg": 45,
}
_LOADING = {"curve": "crew", "mass_kg": MASS_KG, "downflooding_angle_deg": 40}
BLOCK = {
    "name": "Block",
    "category": "B",
    "option": 1,
    "decking": "fully-enclosed",
    "crew_limit": 4,
    "hull_length_m": 10,
    "hull_beam_m": 4,
    "light_craft_mass_kg": 8000,
    "hull_form": "monohull",
    "tank": [],
    "recess": [],
    "top_weight": [],
    "sails": {"reference_area_m2": 0},
    "condition": {
        "minimum_operating": dict(_CONDITION),
        "loaded_arrival": dict(_CONDITION),
        "maximum_load": {"mass_kg": MASS_KG, "freeboard_amidships_m": 1},
    },
    "mass_properties": {
        "as_built": True,
        "mass_method": "weighing",
        "vcg_method": "inclining",
        "lcg_method": "draughts",
    },
    "offset_load": {
        "crew_beam_m": 3.4,
        "narrow_side_decks": False,
        "lc1": dict(_LOADING),
        "lc2": dict(_LOADING),
    },
}


def tabulated(gz_m, end_deg=90, step_deg=1, **columns):
    """`gz_m` and each further column are functions of the heel in degrees."""
    heels = range(0, end_deg + 1, step_deg)
    others = {name: tuple(map(column, heels)) for name, column in columns.items()}
    return Curve(points=tuple((heel, gz_m(heel)) for heel in heels), **others)


def line(m_per_deg=0.02, end_deg=90, **columns):
    return tabulated(lambda heel: m_per_deg * heel, end_deg, 5, **columns)


def sine(gm_m, end_deg=50, **columns):
    """Against a moment of cos φ, it balances where tan φ is the upright lever over GM."""
    return tabulated(lambda heel: gm_m * sin(radians(heel)), end_deg, **columns)


def changed(keys, changes):
    """Dotted keys are set, or taken out where None."""
    keys = deepcopy(keys)
    for dotted, value in changes.items():
        *tables, key = dotted.split(".")
        table = keys
        for name in tables:
            table = table.setdefault(name, {})
        table.pop(key, None)
        if value is not None:
            table[key] = deepcopy(value)
    return keys


def block(changes=None, **curves):
    boat = Boat.model_validate(changed(BLOCK, changes or {}))
    return assess(boat, Evidence(curves={"gz": line(), "crew": sine(1.0), **curves}))


def section(assessment, key, category=None, option=None):
    """Of the declared category and option, unless others are named. None if it does not apply."""
    wanted = (category or assessment.declared_category, option or assessment.declared_option)
    (attempt,) = (each for each in assessment.attempts if (each.category, each.option) == wanted)
    return next((each for each in attempt.sections if each.test == key), None)


def check(found, name):
    return next(each for each in found.checks if name in each.name)


def value(found, label):
    return next(each.value for each in found.figures if label in each.label)
