"""The gunwale load test and the three sailing tests, of random boats under 6 m.

The simulator has no mast and no crew in the water, so knockdowns and capsizes are drawn by lot.
"""

from dataclasses import replace
from math import cos, radians, sqrt
from random import Random

from benchmarks.slip_sources import Case, Row, Source, Tolerance, Unrevealable
from benchmarks.slip_sources.afloat import (
    HEEL_NOISE_DEG,
    attitude,
    boat_file,
    drawn,
    read,
    with_crew_of_one,
)
from firmware_sim.design import SIGNS, BoatDesign, Side, Weight
from firmware_sim.statics import at, curve_for

SAILING = "ISO 12217-3:2002"


def gunwale_load(random: Random) -> Case | None:
    design = drawn(random, 3, 5)
    if design is None or design.loaded_mass_kg >= 800:
        return None
    design = replace(
        design, light_craft_mass_kg=design.loaded_mass_kg, category="C", decking="open", option=1
    )
    mass_kg = round(random.uniform(85, 90), 1)
    rows: list[Row] = []
    for side in SIGNS:
        edge = design.gunwale(side, design.own_weight.station_m)
        afloat = attitude(design, [Weight(mass_kg, edge.offset_m, edge.height_m, edge.station_m)])
        row: dict[str, object] = {"side": side, "applied": "dry", "mass_kg": mass_kg}
        row |= {"light_craft": True, "worst_place": True, "outcome": "capsized"}
        if afloat:
            freeboard_m = round(random.gauss(afloat.height_over_water_m(edge), 0.005), 2)
            row |= {
                "outcome": "held" if freeboard_m > 0 else "swamped",
                "heel_deg": read(random, abs(afloat.heel_deg), 2 * HEEL_NOISE_DEG, 1),
                "freeboard_m": freeboard_m,
            }
        rows.append(row)
    return Case(boat_file(design), {"gunwale-load.csv": rows})


def wind_stiffness(random: Random) -> Case | None:
    design = drawn(random, 3.5, 6)
    if design is None or design.loaded_mass_kg < 150:
        return None
    design = replace(with_crew_of_one(design), standard=SAILING, option=9, decking="open")
    area_m2 = round(design.lines.length_m**2 * random.uniform(0.35, 0.8), 1)
    lever_m = round(sqrt(area_m2) * random.uniform(0.8, 1.15), 2)
    mast_m = 1.5 * lever_m
    rows = [pull for side in SIGNS for pull in _pulls(random, design, side, mast_m)]
    if not rows:
        return None
    rows[0] |= {"prepared": True, "sail_area_m2": area_m2, "sail_lever_m": lever_m}
    tables = {"sails": {"reference_area_m2": round(area_m2 * random.uniform(0.85, 1), 1)}}
    hull_form = next((form for form in ("catamaran", "trimaran") if form in design.name), None)
    text = boat_file(design, tables if random.random() < 0.5 else None, hull_form=hull_form)
    return Case(text, {"wind-stiffness.csv": rows})


def _pulls(
    random: Random, design: BoatDesign, side: Side, mast_m: float
) -> list[dict[str, object]]:
    """A pull is a couple, so it equals her righting moment. They stop as she begins to fill."""
    curve, sign = curve_for(design, ()), SIGNS[side]
    pulls: list[dict[str, object]] = []
    assert curve is not None
    edge = design.gunwale(side, design.own_weight.station_m)
    wet = (deg for deg in range(45) if curve.attitude(sign * deg).height_over_water_m(edge) < 0.02)
    last_deg = next(wet, 44.6)
    stages = [deg + random.uniform(-2, 2) for deg in range(10, int(last_deg) - 4, 8)]
    for heel_deg in (*stages, last_deg):
        moment_kgm = sign * at(sign * heel_deg, curve.righting_kgm)
        lever_m = mast_m * cos(radians(heel_deg))
        if moment_kgm < lever_m:
            return []
        pulls.append(
            {
                "side": side,
                "tension_kg": read(random, moment_kgm / lever_m, 0.02 * moment_kgm / lever_m, 1),
                "line_lever_m": read(random, lever_m, 0.03, 2),
                "heel_deg": read(random, heel_deg, HEEL_NOISE_DEG, 1),
                "water": "filling" if heel_deg == last_deg < 44 else "dry",
            }
        )
    return pulls


def _sailing_boat(random: Random, option: int) -> BoatDesign | None:
    design = drawn(random, 3.5, 6)
    return design and replace(design, standard=SAILING, option=option, decking="fully-enclosed")


def knockdown(random: Random) -> Case | None:
    if (design := _sailing_boat(random, 8)) is None:
        return None
    needed_s, recovers = (60 if design.category == "C" else 10), random.random() < 0.7
    row = {
        "masthead": "waterline",
        "held_s": needed_s + random.randrange(20),
        "recovered": recovers,
        "can_be_bailed": recovers and random.random() < 0.7,
        "prepared": True,
        "persons": design.crew_limit,
    }
    return Case(boat_file(design), {"knockdown-recovery.csv": [row]})


def capsize(random: Random) -> Case | None:
    if (design := _sailing_boat(random, 7)) is None:
        return None

    def floated(stage: str, **columns: object) -> Row:
        watched = {"duration_s": random.randrange(301, 400), "succeeded": random.random() < 0.9}
        return {"recovery_stage": stage} | watched | columns

    rows = [floated("capsized", prepared=True)]
    usual_s = random.choice((60, 150, 420))
    for attempt in range(3):
        persons = min(attempt + 1, design.crew_limit)
        time_s = round(usual_s * random.uniform(0.6, 1.5))
        crew = {"persons": persons, "crew_mass_kg": persons * random.randrange(55, 100)}
        upright = {"duration_s": time_s, "succeeded": random.random() < 0.6}
        rows.append({"recovery_stage": "righting"} | upright | crew)
        if upright["succeeded"] and time_s < 300:
            break
    rows.append(floated("one-person", persons=1, duration_s=None))
    rows.append(floated("full-crew", persons=design.crew_limit))
    return Case(boat_file(design), {"capsize-recovery.csv": rows})


SOURCES = [
    Source("gunwale-load", gunwale_load),
    Source(
        "wind-stiffness",
        wind_stiffness,
        tolerances={
            "tension_kg": Tolerance(share=0.35),
            "line_lever_m": Tolerance(share=0.35),
            "heel_deg": Tolerance(amount=5),
        },
        unrevealable=[
            Unrevealable(
                "sail_*",
                "A sail area or lever that is too small but still in proportion, where the boat "
                "file does not give it too.",
                lambda case, slip: 0.3 < slip.written / slip.right < 1,
            ),
            Unrevealable(
                "hull_beam_m",
                "A beam that is too great but still likely for her length. It counts for the "
                "person who sits out.",
                lambda case, slip: 1 < slip.written / slip.right < 2,
            ),
        ],
    ),
    Source("knockdown-recovery", knockdown),
    Source(
        "capsize-recovery",
        capsize,
        unrevealable=[
            Unrevealable(
                "duration_s",
                "A righting time that is written too short, such as 42 s for 420 s. A guided "
                "test is timed by heelrig.",
                lambda case, slip: slip.written < 300 <= slip.right,
            )
        ],
    ),
]
