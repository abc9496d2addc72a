"""The tests of 33 CFR 183, of random skiffs."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from math import ceil
from pathlib import Path
from random import Random

from benchmarks.slip_sources import Case, Outcome, Row, Source, Tolerance, Unrevealable, scored
from benchmarks.slip_sources.afloat import HEEL_NOISE_DEG, attitude, read
from daq.inputs.toml_files import parse_boat
from firmware_sim.design import SEA_WATER_KG_M3, SIGNS, CrewArea, Weight
from firmware_sim.lines import HardChine
from firmware_sim.statics import Attitude, curve_for
from firmware_sim.swamped_design import SideTanks
from firmware_sim.us_boats import INCH_M, LEVEL_FLOTATION_BOATS, POUND_KG, UsDesign
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import engines
from protocols.cfr183.capacity import DRY_TEST_SHARE, plate_of
from protocols.cfr183.swamped.limits import SOAK_H, on_the_scale_lb, weights_for
from protocols.cfr183.swamped.loads import SHARES
from protocols.cfr183.swamped.scoring import LOADINGS

TAPE_NOISE_IN = 0.2


def _skiff(random: Random, beam_m: float) -> UsDesign:
    length_m, depth_m = random.uniform(3.8, 5), random.uniform(0.5, 0.62)
    chine_m = beam_m * random.uniform(0.65, 0.85)
    seat = CrewArea("cockpit", 0.2 * length_m, 0.78 * length_m, 0.4 * beam_m, depth_m / 2)
    mass_kg = round(random.uniform(18, 26) * length_m * beam_m)
    return replace(
        LEVEL_FLOTATION_BOATS["passes"],
        lines=HardChine(length_m, beam_m, chine_m, depth_m, deadrise_deg=5, sheer_m=0.1),
        loaded_mass_kg=mass_kg,
        light_craft_mass_kg=mass_kg,
        crew_areas=(seat,),
        horsepower=random.choice((9.9, 15, 25)),
    )


def _filed(design: UsDesign) -> UsBoat:
    return as_us(parse_boat(design.boat_toml(), design.name))


def _freeboard_in(random: Random, design: UsDesign, afloat: Attitude) -> float:
    least_m = min(map(afloat.height_over_water_m, design.flood_points))
    return round(random.gauss(least_m / INCH_M, TAPE_NOISE_IN), 1)


def level_flotation(random: Random) -> Case | None:
    tanks = SideTanks(
        width_m=0.2, depth_m=random.uniform(0.3, 0.4), reach=random.choice((1, 1, 0.6, 0.45))
    )
    design = replace(_skiff(random, random.uniform(1.5, 1.8)), tanks=tanks)
    persons_lb, gear_lb, engine_lb = (w.value or 0 if w else 0 for w in weights_for(_filed(design)))
    # Foam for little more than she must carry, so that she is near her limits.
    load_kg = design.loaded_mass_kg + POUND_KG * (persons_lb + gear_lb + engine_lb)
    lift_kg = SEA_WATER_KG_M3 * design.flotation(0).volume_m3
    width_m = tanks.width_m * random.uniform(1.1, 1.3) * load_kg / lift_kg
    design = replace(design, tanks=replace(tanks, width_m=width_m))
    rows: list[Row] = []
    for loading in LOADINGS:
        persons_share, gear_share = SHARES[loading.flotation_test]
        aboard_lb = {
            "persons": persons_share * persons_lb,
            "gear": gear_share * gear_lb,
            "engine": engine_lb,
        }
        persons = design.in_the_middle(aboard_lb["persons"])
        if loading.side:
            persons = design.at_the_side(aboard_lb["persons"], loading.side)
        weights = (persons, design.in_the_middle(aboard_lb["gear"]), design.engine(engine_lb))
        curve = curve_for(design, weights, hull=design.flotation(0))
        if curve is None or (heel_deg := curve.balance_deg(0)) is None:
            return None  # she would fail by a word
        rows.append(
            {"flotation_test": loading.flotation_test, "side": loading.side}
            | {f"{n}_weight_lb": ceil(on_the_scale_lb(lb, "steel")) for n, lb in aboard_lb.items()}
            | {"heel_deg": read(random, abs(heel_deg), 2 * HEEL_NOISE_DEG, 1)}
            | _ends(random, design, curve.attitude(heel_deg))
            | {"placed": True, "prepared": True, "chambers_flooded": True, "water": "fresh"}
            | {"soaked_h": 19}
        )
    return Case(design.boat_toml(), {"level-flotation.csv": rows})


def _ends(random: Random, design: UsDesign, afloat: Attitude) -> dict[str, object]:
    heights_m = {end: design.end_heights_m(afloat, end) for end in ("forward", "aft")}
    above = [end for end, (highest_m, _) in heights_m.items() if highest_m > 0]
    if len(above) != 1:
        return {"above_water": "both" if above else "neither"}
    depth_in = -min(centre_m for _, centre_m in heights_m.values()) / INCH_M
    return {"above_water": above[0], "depth_in": abs(round(random.gauss(depth_in, 0.2), 1))}


def basic_flotation(random: Random) -> Case | None:
    """She sinks by a word, which no slip changes. So some float on a short weight or soaking."""
    design = replace(_skiff(random, random.uniform(1.5, 1.8)), propulsion="inboard", horsepower=0)
    design = replace(design, loaded_mass_kg=design.loaded_mass_kg + random.randrange(60, 140))
    boat = _filed(design)
    weight_lb = int((boat.max_displacement_lb - boat.boat_weight_lb) / 70) * 10
    persons_lb = 10 * round(random.uniform(0.06, 0.09) * weight_lb)
    design = replace(design, marked_weight_lb=weight_lb, marked_persons_lb=persons_lb)
    persons, gear, _ = weights_for(_filed(design))
    aboard_lb = {"persons": persons.value or 0, "gear": gear.value or 0}
    soaked_h = random.choice((19, 20, 24, 43))
    match random.choice(("none", "none", "weight", "soaking")):
        case "weight":
            aboard_lb[random.choice(list(aboard_lb))] *= random.uniform(0.5, 0.95)
        case "soaking":
            soaked_h = random.randrange(12, int(SOAK_H))
    load_kg = design.loaded_mass_kg + POUND_KG * sum(aboard_lb.values())
    lift_kg = SEA_WATER_KG_M3 * design.flotation(0).volume_m3 * random.uniform(0.7, 1.3)
    row: Row = (
        {f"{n}_weight_lb": ceil(on_the_scale_lb(lb, "steel")) for n, lb in aboard_lb.items()}
        | {"soaked_h": soaked_h, "air_chambers_ft3": 0, "afloat": lift_kg > load_kg}
        | {"prepared": True, "chambers_flooded": True, "water": "fresh"}
    )
    return Case(design.boat_toml(), {"basic-flotation.csv": [row]})


def _short_is_failing(boat: Path, sheets: Sequence[Path]) -> Outcome:
    outcome = scored(boat, sheets)
    is_short = outcome.verdict == "incomplete" and not outcome.queries
    return outcome._replace(verdict="fail") if is_short else outcome


def dry_stability(random: Random) -> Case | None:
    design = _skiff(random, random.uniform(1.05, 1.3))
    plate = plate_of(boat := _filed(design))
    assert plate is not None
    design = replace(design, marked_persons_lb=min(plate.persons_lb, 540))
    engine_lb, lot_lb = ceil(engines.dry_weight(boat).value or 0), random.choice((25, 40, 50))
    rows: list[dict[str, object]] = []
    for side in SIGNS:
        for load_lb in count(0, lot_lb):
            afloat = attitude(design, [design.engine(engine_lb), design.at_the_side(load_lb, side)])
            row: dict[str, object] = {"side": side, "side_load_lb": load_lb}
            if afloat is None or (freeboard_in := _freeboard_in(random, design, afloat)) < 0.3:
                rows.append(row | {"outcome": "water"})
                break
            heel_deg = read(random, SIGNS[side] * afloat.heel_deg, HEEL_NOISE_DEG, 1)
            rows.append(
                row | {"outcome": "dry", "heel_deg": heel_deg, "freeboard_in": freeboard_in}
            )
            if load_lb >= DRY_TEST_SHARE * (design.marked_persons_lb or 0) + 1:
                break
    rows[0] |= {"engine_weight_lb": engine_lb, "prepared": True, "placed": True}
    return Case(design.boat_toml(), {"dry-stability.csv": rows})


def capacity(random: Random) -> Case | None:
    design = _skiff(random, random.uniform(1.3, 1.8))
    design = replace(design, claimed_share=random.uniform(0.75, 1.2))
    boat = _filed(design)
    full_lb = boat.max_displacement_lb - boat.boat_weight_lb
    rows: list[Row] = []
    for load_lb in count(0, 100 * ceil(full_lb / 600)):
        load = Weight(load_lb * POUND_KG, 0, 0.05, 0.435 * design.lines.length_m)
        afloat = attitude(design, [load])
        row = {"level_load_lb": load_lb, "level": True, "prepared": True}
        if afloat is None or (freeboard_in := _freeboard_in(random, design, afloat)) < 0.3:
            rows.append(row | {"outcome": "water"})
            break
        rows.append(row | {"outcome": "dry", "freeboard_in": freeboard_in})
        if load_lb >= full_lb:
            break
    return Case(design.boat_toml(), {"capacity.csv": rows})


_A_LOWER_PLATE = "It lowers her plate, and she is then passed for that plate."

SOURCES = [
    Source(
        "level-flotation",
        level_flotation,
        tolerances={"heel_deg": Tolerance(amount=4, share=0.2), "depth_in": Tolerance(amount=3)},
        unrevealable=[
            Unrevealable(
                "depth_in",
                "A depth with persons aboard that is written too small, but no smaller than "
                "her other loadings show.",
                lambda case, slip: slip.row == 0,
            )
        ],
    ),
    Source(
        "basic-flotation",
        basic_flotation,
        tolerances={
            "persons_weight_lb": Tolerance(share=0.2),
            "gear_weight_lb": Tolerance(share=0.2),
        },
        unrevealable=[
            Unrevealable("soaked_h", "A soaking that is written too long, but under three days."),
            Unrevealable(
                "[pg]*_weight_lb", "A short weight that is written as about the right one."
            ),
            Unrevealable("marked_*", _A_LOWER_PLATE, lambda case, slip: slip.written < slip.right),
        ],
        judge=_short_is_failing,
    ),
    Source(
        "dry-stability",
        dry_stability,
        tolerances={"side_load_lb": Tolerance(share=0.2)},
        unrevealable=[Unrevealable("marked_persons_capacity_lb", _A_LOWER_PLATE)],
    ),
    Source(
        "capacity",
        capacity,
        tolerances={"level_load_lb": Tolerance(share=0.2)},
        unrevealable=[
            Unrevealable("max_displacement_lb", _A_LOWER_PLATE),
            Unrevealable("boat_weight_lb", _A_LOWER_PLATE),
        ],
    ),
]
