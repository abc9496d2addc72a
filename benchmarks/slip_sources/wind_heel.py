"""Wind-heel tests of random boats, under cabins that bring them near their limit."""

from collections.abc import Iterator
from math import cos, radians, sqrt
from random import Random

from benchmarks.slip_sources import Case, Row, Slip, Source, Tolerance, Unrevealable
from benchmarks.slip_sources.afloat import (
    HEEL_NOISE_DEG,
    attitude,
    boat_file,
    drawn,
    read,
    with_crew_of_one,
)
from daq.inputs.toml_files import parse_boat
from firmware_sim.design import SIGNS, BoatDesign, FloodPoint, Weight
from firmware_sim.statics import Attitude
from protocols.wind_heel import limits
from protocols.wind_heel.formulas import WIND_SPEED_M_S

TALLEST_SIDE_M = 3.0


def make(random: Random) -> Case | None:
    if (design := drawn(random, 6, 24)) is None:
        return None
    design = with_crew_of_one(design)
    station_m, deck = design.own_weight.station_m, design.gunwale("starboard", 3)
    load_kg = 75 * (design.crew_limit - 1) + 0.03 * design.loaded_mass_kg
    load = Weight(load_kg, random.gauss(0, 0.02), deck.height_m / 2, station_m)
    loads = {"minimum_operating": [], "loaded_arrival": [load]}
    upright = {name: attitude(design, weights) for name, weights in loads.items()}
    light, loaded = upright.values()
    if light is None or loaded is None or (area_m2 := _windage_m2(random, design)) is None:
        return None
    tables = {
        f"condition.{name}": _profile(random, design, afloat, light, area_m2)
        for name, afloat in zip(loads, (light, loaded), strict=True)
    }
    text = boat_file(design, tables)
    boat = parse_boat(text, "boat.toml")
    if limits.is_exempt(boat):
        return None
    opening = FloodPoint(station_m, deck.offset_m * random.uniform(0.7, 1), deck.height_m, 0.3)
    lever_m = round(design.lines.beam_m / 2 - 0.1, 2)
    shares = (0.5, 1) if random.random() < 0.3 else (1,)
    rows: list[Row] = []
    for name, afloat in zip(limits.conditions_of(boat), (light, loaded), strict=True):
        centre = FloodPoint(station_m, 0, opening.height_m, 0)
        facts = {
            "prepared": True,
            "flood_height_m": read(random, afloat.height_over_water_m(centre), 0.005, 2),
            "flood_offset_m": read(random, opening.offset_m, 0.005, 2),
        }
        mass_kg = round(1.01 * (limits.to_apply_kgm(boat, name) or 0) / lever_m + 0.5)
        heelings = list(_heelings(random, design, loads[name], mass_kg, lever_m, shares))
        if len(heelings) < 2 * len(shares) or mass_kg > 0.22 * design.loaded_mass_kg:
            return None
        heelings[0] |= facts
        rows += [{"condition": name} | heeling for heeling in heelings]
    return Case(text, {"wind-heel.csv": rows})


def _windage_m2(random: Random, design: BoatDesign) -> float | None:
    """Formula (3) turned round, for a heel of about the limit."""
    length_m, trial_kgm = 0.9 * design.lines.length_m, 0.02 * design.loaded_mass_kg
    trial = Weight(trial_kgm / 2, 2, 0, design.own_weight.station_m)
    before, after = attitude(design, []), attitude(design, [trial])
    if before is None or after is None:
        return None
    limit_deg = 0.7 * (11.5 + (24 - design.lines.length_m) ** 3 / 520)
    heel_deg = limit_deg * random.uniform(0.5, 1.1)
    moment_nm = 9.806 * trial_kgm * heel_deg / (after.heel_deg - before.heel_deg) * cos(radians(10))
    product_m3 = moment_nm / (0.3 * WIND_SPEED_M_S[design.category] ** 2)
    side_m = (sqrt(design.draught_m**2 + 4 * product_m3 / length_m) - design.draught_m) / 2
    is_possible = design.gunwale("port", 3).height_m < side_m < TALLEST_SIDE_M
    return side_m * length_m if is_possible else None


def _profile(
    random: Random, design: BoatDesign, afloat: Attitude, light: Attitude, light_m2: float
) -> dict[str, object]:
    length_m = design.lines.length_m
    keel = FloodPoint(length_m / 2, 0, -design.draught_m, 0)
    sinkage_m = light.height_over_water_m(keel) - afloat.height_over_water_m(keel)
    return {
        "windage_area_m2": round((light_m2 - sinkage_m * length_m) * random.gauss(1, 0.005), 1),
        "waterline_length_m": round(min(0.9 * length_m + 2 * sinkage_m, length_m), 2),
        "draught_m": round(-afloat.height_over_water_m(keel), 2),
    }


def _heelings(
    random: Random,
    design: BoatDesign,
    load: list[Weight],
    mass_kg: float,
    lever_m: float,
    shares: tuple[float, ...],
) -> Iterator[dict[str, object]]:
    station_m = design.own_weight.station_m
    for side, sign in SIGNS.items():
        for share in shares:
            out_m, deck_m = round(share * lever_m, 2), design.gunwale(side, station_m).height_m
            weights = Weight(mass_kg, sign * random.gauss(out_m, 0.01), deck_m, station_m)
            if heeled := attitude(design, [*load, weights]):
                heel = read(random, sign * heeled.heel_deg, HEEL_NOISE_DEG, 1)
                yield {"side": side, "mass_kg": mass_kg, "lever_m": out_m, "heel_deg": heel}


def _is_a_length_that_fits(case: Case, slip: Slip) -> bool:
    return 0.85 < slip.written / slip.right < 1


SOURCES = [
    Source(
        "wind-heel",
        make,
        tolerances={
            "heel_deg": Tolerance(amount=3),
            "flood_*": Tolerance(share=0.3),
            "condition.*.windage_area_m2": Tolerance(share=0.1),
        },
        unrevealable=[
            Unrevealable(
                "hull_length_m",
                "A hull length that is too short, but still longer than her waterline, raises "
                "her heel limit a little.",
                _is_a_length_that_fits,
            )
        ],
    )
]
