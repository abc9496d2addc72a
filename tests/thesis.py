"""The two boats that T. Prosinečki worked through (final thesis, University of Zagreb, 2014).

Their figures are the thesis's, but for those marked as ours.
"""

from protocols.assessment.assessors import assess
from protocols.assessment.evidence import Evidence
from protocols.boat.boat import Boat
from protocols.dock_figures import check_boat
from tests.assessed import changed

_WIND = {"waterline_length_m": 11.25, "windage_area_m2": 37.1, "curve": "gz"}
BALDO = {
    "name": "Baldo Kosić II",
    "standard": "ISO 12217-1:2002",
    "category": "A",
    "option": 1,
    "decking": "fully-enclosed",
    "crew_limit": 5,
    "hull_length_m": 14.3,
    "hull_beam_m": 5.0,
    "light_craft_mass_kg": 48425,
    "hull_form": "monohull",
    "weights": "brass",
    "recess": [],
    "sails": {"reference_area_m2": 0},
    "condition": {
        "minimum_operating": _WIND
        | {"mass_kg": 49214.24, "draught_m": 1.6, "downflooding_angle_deg": 45.4},
        "maximum_load": _WIND
        | {"mass_kg": 48425 + 10119, "draught_m": 1.9, "downflooding_angle_deg": 40.9},
    },
    "crew_test": {
        "heel_deg": 4.0,
        "least_height_m": 0.45,
        "applied_kgm": 2096.5,
        "level": [
            {"area_m2": 15, "breadth_m": 4.5, "persons": 2},
            {"area_m2": 45, "breadth_m": 5.0, "persons": 2},
            {"area_m2": 5, "breadth_m": 4.0, "persons": 1},
        ],
    },
}

_HULL = {"waterline_length_m": 9.96, "waterline_beam_m": 3.15, "downflooding_angle_deg": 120}
_LEVERS = {"gz_area_m_deg": 69.8, "vanishing_angle_deg": 129, "gz_90_m": 0.56}
YD_40 = {
    "name": "YD-40",
    "standard": "ISO 12217-2:2002",
    "category": "A",
    "option": 1,
    "decking": "fully-enclosed",
    "crew_limit": 8,
    "hull_length_m": 12.05,
    "hull_beam_m": 3.71,
    "light_craft_mass_kg": 7250,
    "hull_form": "monohull",
    "recess": [{"name": "Cockpit", "aft_m": 0, "forward_m": 4.05, "breadth_m": 2}],  # our shape
    "sails": {"reference_area_m2": 71.8},
    "condition": {
        "minimum_operating": _HULL | {"mass_kg": 7795},
        "maximum_load": _HULL | {"mass_kg": 9300},
    },
    "sailing": {
        "sail_centre_height_m": 7.28,
        "sail_lever_m": 8.1,
        "minimum_operating": dict(_LEVERS),
        "maximum_load": dict(_LEVERS),
    },
}


def boat_of(keys, changes=None):
    boat = Boat.model_validate(changed(keys, changes or {}))
    check_boat(boat)
    return boat


def assessed(keys, changes=None, *trials, **curves):
    return assess(boat_of(keys, changes), Evidence(trials, curves))


def supplied(value):
    return {"value": value, "source": "our copy"}
