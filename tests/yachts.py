"""A yacht of round figures whose criteria have closed forms, and a way to assess her."""

from math import radians, sin

import numpy as np

from protocols.assessment.assessors import assess
from protocols.assessment.evidence import Evidence
from protocols.boat.boat import Boat
from protocols.curves import Curve
from tests.assessed import changed, tabulated

MASS_KG = 200_000
WEIGHT_N = MASS_KG * 9.81
PLAN = {"area_m2": 400, "lever_m": 12, "wind_speed_mps": 5}
SAILING = {
    "yacht.propulsion": "sail",
    "yacht.sails": {name: dict(PLAN) for name in ("full", "intermediate", "reduced")},
}
CONDITION = {
    "name": "Full",
    "curve": "gz",
    "mass_kg": MASS_KG,
    "gm_m": 1.0,
    "vcg_m": 2.5,
    "draught_m": 2.5,
    "waterline_length_m": 25,
    "block_coefficient": 0.7,
    "windage_area_m2": 80,
    "windage_lever_m": 2.5,  # its centre is 1.25 m up, so the pressure is half of 0.0514 t/m²
    "deck_edge_angle_deg": 30,
    "downflooding_angle_deg": 60,
}
YACHT = {
    "name": "Round",
    "standard": "yacht",
    "decking": "fully-enclosed",
    "crew_limit": 10,
    "hull_length_m": 30,
    "hull_beam_m": 6,
    "light_craft_mass_kg": 150_000,
    "tank": [],
    "yacht": {
        "propulsion": "motor",
        "load_line_length_m": 26,
        "all_conditions_given": True,
        "bilge": "round",
        "keel_area_m2": 0,
    },
}


def arch(greatest_m=0.5, peak_deg=45, end_deg=90):
    """A sine that peaks there. As it comes, its GM is 1 m."""
    return tabulated(lambda heel: greatest_m * sin(radians(90 * heel / peak_deg)), end_deg)


def corners(*points):
    """Straight between these, with a row for every degree so that no other shape fits."""
    heels, levers = zip((0, 0), *points, strict=True)
    rows = sorted({*heels, *range(int(heels[-1]))})
    return Curve(points=tuple(zip(rows, np.interp(rows, heels, levers), strict=True)))


def boat(changes=None, **condition):
    keys = changed(YACHT, {"yacht.condition": [changed(CONDITION, condition)]} | (changes or {}))
    return Boat.model_validate(keys)


def assessed(curve=None, changes=None, /, **condition):
    return assess(boat(changes, **condition), Evidence(curves={"gz": curve or arch()}), "yacht")


def judged(key, curve=None, changes=None, **condition):
    """That section, or None if it does not apply."""
    (attempt,) = assessed(curve, changes, **condition).attempts
    return next((each for each in attempt.sections if each.test == key), None)
