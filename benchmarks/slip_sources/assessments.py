"""Boat files and curves for `assess`: a motor cruiser, a sailing yacht and a large motor yacht.

They are simulated: each curve is a closed form, rounded to the millimetre, and each stated figure
has the scatter of a drawing office. Every boat is drawn near one of her limits.
"""

import tomllib
from collections.abc import Sequence
from math import atan2, degrees, radians, sin
from pathlib import Path
from random import Random
from typing import Any

import tomlkit

from benchmarks.slip_sources import Case, Outcome, Row, Source, Tolerance, Unrevealable
from daq.assessing import assess_files

_DECLARED = (
    *("openings_identified", "closing_appliances", "no_low_hatches", "openings_closable"),
    "owners_manual",
)
_DECLARED_IN_2013 = (
    *("seats_for_crew", "bow_ramp_tight_or_none", "mass_tolerance_considered", "seacocks"),
    *("water_drains", "bilge_pumping"),
)


def assessed(boat: Path, sheets: Sequence[Path]) -> Outcome:
    found = assess_files(boat, sheets)
    attempt = found.deciding(found.declared_category)
    sections = attempt.sections if attempt else ()
    return Outcome(found.verdict, [query.text for s in sections for query in s.open_queries])


def _levers(gm_m: float, vanishing_deg: float, step_deg: int, end_deg: int = 90) -> list[Row]:
    """A sine that begins at the slope of GM, and comes back to zero at that heel."""
    times = 180 / vanishing_deg
    return [
        {"heel_deg": heel, "gz_m": f"{gm_m / times * sin(radians(times * heel)):z.3f}"}
        for heel in range(0, end_deg + 1, step_deg)
    ]


def _about(random: Random, value: float, share: float = 0.02, digits: int = 2) -> float:
    return round(value * random.gauss(1, share), digits)


def _hull(name: str, crew: int, length_m: float, beam_m: float, light_kg: int) -> dict[str, Any]:
    return {
        "name": f"Simulated {name}",
        "decking": "fully-enclosed",
        "hull_form": "monohull",
        "crew_limit": crew,
        "hull_length_m": length_m,
        "hull_beam_m": beam_m,
        "light_craft_mass_kg": light_kg,
    }


def _heights(crew: int, openings: dict[str, float], length_m: float) -> list[Row]:
    blank = dict.fromkeys(("opening", "height_m", "station_m", "crew_mass_kg", "statement", "met"))
    rows: list[dict[str, object]] = [{"crew_mass_kg": 76 * crew}]
    rows += [{"statement": each, "met": "yes"} for each in ("loaded", "trim", "calm")]
    for name, height_m in openings.items():
        rows.append({"opening": name, "height_m": height_m, "station_m": round(length_m / 3, 1)})
    rows.append({"statement": "all-openings", "met": "yes"})
    return [blank | row for row in rows]


def motor_cruiser(random: Random) -> Case:
    length_m = round(random.uniform(9.5, 14), 1)
    beam_m, crew = _about(random, length_m / 3.05, 0.04), random.randint(6, 10)
    light_kg = round(_about(random, 6 * length_m**3, 0.08) / 10) * 10
    freeboard_m, step_deg = _about(random, length_m / 9.5, 0.05), random.choice((5, 10))
    # One of these is drawn from a range that holds her limit; the others are ample.
    weak = random.choice(("GM", "range", "inlet", "cockpit"))
    gm_m = random.uniform(0.45, 0.9) if weak == "GM" else random.uniform(1.1, 1.4)
    vanishing_deg = random.uniform(42, 60) if weak == "range" else random.uniform(72, 88)
    inlet_m = beam_m * (random.uniform(0.22, 0.3) if weak == "inlet" else 0.4)
    cockpit_m = beam_m * (random.uniform(0.75, 0.9) if weak == "cockpit" else 0.62)
    load = {
        "personal_effects_kg": 20 * crew,
        "provisions_kg": 12 * crew,
        "drinking_water_kg": round(light_kg / 27),
        "fuel_kg": round(light_kg / 14),
        "oils_kg": 0,
        "other_liquids_kg": 75,
        "stores_kg": round(light_kg / 45),
        "liferafts_and_tenders_kg": 70,
        "cargo_and_extras_kg": 160,
    }
    loaded_kg = light_kg + 75 * crew + sum(load.values())
    windage_m2, offset_m = _about(random, 0.6 * length_m * beam_m, 0.06), round(0.42 * beam_m, 2)

    conditions: dict[str, Any] = {"maximum_load": {"freeboard_amidships_m": freeboard_m}}
    curves = {}
    for name, sunk_m, share in (("minimum_operating", 0, 1), ("loaded_arrival", 0.04, 0.95)):
        curves[f"{name}.csv"] = _levers(share * gm_m, vanishing_deg, step_deg)
        height_m = round(inlet_m + 0.07 - sunk_m, 2)
        conditions[name] = {
            "curve": f"{name}.csv",
            "gm_m": _about(random, share * gm_m),
            "waterline_length_m": _about(random, 0.89 * length_m + 2 * sunk_m, 0.005),
            "draught_m": _about(random, length_m / 14 + sunk_m, 0.01),
            "windage_area_m2": _about(random, windage_m2 - sunk_m * length_m, 0.005, 1),
            "windage_lever_m": _about(random, 0.58 * windage_m2 / length_m + length_m / 30),
            "flood_points": [{"name": "Air inlet", "height_m": height_m, "offset_m": offset_m}],
        }
    crowding: dict[str, Any] = {"crew_beam_m": round(0.9 * beam_m, 2), "narrow_side_decks": True}
    for key, share in (("lc1", 0.84), ("lc2", 0.87)):
        curves[f"{key}.csv"] = _levers(share * gm_m, vanishing_deg - 4, step_deg, 50)
        angle_deg = round(degrees(atan2(inlet_m, offset_m)) + random.uniform(-3, 1))
        crowding[key] = {
            "curve": f"{key}.csv",
            "mass_kg": loaded_kg - round(load["fuel_kg"] / 2),
            "downflooding_angle_deg": angle_deg,
        }
    cockpit = {
        "name": "Cockpit",
        "aft_m": 0.2,
        "forward_m": _about(random, length_m / 4, 0.05, 1),
        "breadth_m": round(cockpit_m, 2),
        "freeboard_aft_m": _about(random, 0.9 * freeboard_m),
        "freeboard_side_m": _about(random, freeboard_m),
        "freeboard_forward_m": _about(random, 1.1 * freeboard_m),
        "quick_draining": True,
    }
    methods = {"mass_method": "weighing", "vcg_method": "inclining", "lcg_method": "draughts"}
    keys = _hull("cruiser", crew, length_m, beam_m, light_kg) | {
        "category": "B",
        "option": 1,
        "load": load,
        "sails": {"reference_area_m2": 0},
        "condition": conditions,
        "mass_properties": {"as_built": True, **methods},
        "offset_load": crowding,
        "declared": dict.fromkeys((*_DECLARED, *_DECLARED_IN_2013), True),
        "tank": [{"name": "Fuel", "breadth_m": 1.8, "length_m": 0.9, "density_kg_m3": 850}],
        "top_weight": [{"name": "Radar", "mass_kg": 28, "height_m": 4.4}],
        "recess": [cockpit],
    }
    sheet = _heights(crew, {"Air inlet": _about(random, inlet_m, 0.01)}, length_m)
    return Case(tomlkit.dumps(keys), {"heights.csv": sheet}, curves)


def sailing_yacht(random: Random) -> Case:
    length_m = round(random.uniform(9, 12), 1)
    beam_m = _about(random, length_m / 3.2, 0.04)
    light_kg = round(_about(random, 4.6 * length_m**3, 0.1) / 10) * 10
    gm_m, vanishing_deg = random.uniform(0.9, 1.4), random.uniform(108, 135)
    sail_m2, flooding_deg = _about(random, 0.48 * length_m**2, 0.05, 1), random.uniform(100, 120)
    conditions, curves = {}, {}
    for name, load_kg, share in (("minimum_operating", 300, 1), ("maximum_load", 1500, 0.97)):
        curves[f"{name}.csv"] = _levers(share * gm_m, share * vanishing_deg, 10, 150)
        conditions[name] = {
            "curve": f"{name}.csv",
            "mass_kg": light_kg + load_kg,
            "waterline_length_m": _about(random, 0.85 * length_m / share, 0.005),
            "waterline_beam_m": _about(random, 0.85 * beam_m / share, 0.005),
            "downflooding_angle_deg": round(share * flooding_deg),
        }
    cockpit = {
        "aft_m": 0.4,
        "forward_m": round(length_m / 3.8, 1),
        "breadth_m": round(beam_m / 2, 1),
    }
    keys = _hull("sloop", 6, length_m, beam_m, light_kg) | {
        "standard": "ISO 12217-2:2002",
        "category": "A",
        "option": 1,
        "sails": {"reference_area_m2": sail_m2},
        "sailing": {"sail_centre_height_m": _about(random, 0.6 * length_m, 0.04, 1)},
        "condition": conditions,
        "declared": dict.fromkeys(_DECLARED, True),
        "recess": [{"name": "Cockpit", **cockpit, "quick_draining": True}],
    }
    sheet = _heights(6, {"Companionway": _about(random, length_m / 10)}, length_m)
    return Case(tomlkit.dumps(keys), {"heights.csv": sheet}, curves)


def motor_yacht(random: Random) -> Case:
    length_m = round(random.uniform(28, 40), 1)
    beam_m = _about(random, length_m / 4.5, 0.04)
    light_kg = round(_about(random, 5.1 * length_m**3, 0.06) / 100) * 100
    gm_m, vanishing_deg = random.uniform(0.55, 1.3), random.uniform(52, 90)
    windage_m2, flooding_deg = _about(random, 0.14 * length_m**2, 0.05), random.uniform(38, 60)
    step_deg, conditions, curves = random.choice((5, 10)), [], {}
    for name, load, share in (("Departure", 1.17, 1), ("Arrival", 1.05, 0.9)):
        curves[f"{name}.csv"] = _levers(share * gm_m, vanishing_deg, step_deg)
        draught_m = length_m / 16.5 * load**0.6
        conditions.append(
            {
                "name": name,
                "curve": f"{name}.csv",
                "mass_kg": round(load * light_kg),
                "gm_m": _about(random, share * gm_m),
                "vcg_m": _about(random, 0.58 * beam_m - share * gm_m, 0.01),
                "draught_m": _about(random, draught_m, 0.005),
                "waterline_length_m": _about(random, 0.9 * length_m, 0.005, 1),
                "waterline_beam_m": _about(random, 0.95 * beam_m, 0.005),
                "windage_area_m2": round(windage_m2 - (draught_m - length_m / 16) * length_m),
                "windage_lever_m": _about(random, 0.6 * windage_m2 / length_m + draught_m / 2),
                "deck_edge_angle_deg": round(27 / share),
                "downflooding_angle_deg": round(flooding_deg + 30 * (1 - share)),
            }
        )
    yacht = {
        "propulsion": "motor",
        "load_line_length_m": round(0.91 * length_m, 1),
        "all_conditions_given": True,
        "bilge": "round",
        "keel_area_m2": round(length_m / 6.5, 1),
        "condition": conditions,
    }
    tank = {"name": "Fuel", "breadth_m": round(beam_m / 2.5, 1), "length_m": 4.2}
    keys = _hull("yacht", 12, length_m, beam_m, light_kg)
    keys |= {"standard": "yacht", "yacht": yacht, "tank": [tank | {"density_kg_m3": 850}]}
    return Case(tomlkit.dumps(keys), {}, curves)


def _light_kg(case: Case) -> float:
    return float(tomllib.loads(case.boat)["light_craft_mass_kg"])


TOLERANCES = {
    "gz_m": Tolerance(amount=0.03, share=0.1),
    "heel_deg": Tolerance(amount=3),
    "*windage_*": Tolerance(share=0.25),
    "*.gm_m": Tolerance(amount=0.03, share=0.2),
    "*_angle_deg": Tolerance(amount=5, share=0.2),
    "*.flood_points.*": Tolerance(amount=0.1),
    "*.mass_kg": Tolerance(share=0.1),
    "light_craft_mass_kg": Tolerance(share=0.1),
    "*.waterline_*": Tolerance(share=0.1),
    "*.draught_m": Tolerance(share=0.15),
    "*.vcg_m": Tolerance(share=0.2),
    "recess.freeboard_*": Tolerance(amount=0.1, share=0.6),
}
_OUTLINE = "Nothing else gives the outline of a cockpit or well, unless its volume is stated."
UNREVEALABLE = (
    Unrevealable(
        "load.*",
        "An item of her load that is too heavy raises her righting moment. Up to about a tenth of "
        "her mass, only a stated mass or a curve's own displacement can show it.",
        lambda case, slip: slip.written - slip.right < 0.12 * _light_kg(case),
    ),
    Unrevealable(
        "hull_*_m",
        "Her other figures fit a length or beam that is wrong by less than about a tenth.",
        lambda case, slip: abs(slip.written / slip.right - 1) < 0.1,
    ),
    Unrevealable(
        "tank.*",
        "Nothing else gives a tank's length and breadth, while what she carries would fit in it.",
        lambda case, slip: slip.written > slip.right / 5,
    ),
    Unrevealable("top_weight.*", "Nothing else gives the mass and height of a change of outfit."),
    *(Unrevealable(f"recess.{key}", _OUTLINE) for key in ("aft_m", "forward_m", "breadth_m")),
    Unrevealable(
        "yacht.keel_area_m2",
        "Nothing else gives the area of her bilge keels, unless it is far too large.",
    ),
)

SOURCES = [
    Source(f"assess-{name}", make, TOLERANCES, UNREVEALABLE, assessed)
    for name, make in (("motor", motor_cruiser), ("sail", sailing_yacht), ("yacht", motor_yacht))
]
